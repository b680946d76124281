//! One of several sources that feed an arc, and how its contribution decays (IEEE 1584-2018, 6.10).

use super::Device;
use crate::input::{Limit, Reader, choices};

choices! {
    SourceKind {
        Utility = "utility", "Utility or feeder";
        Generator = "generator", "Generator";
        Motor = "motor", "Motors";
    }
}

/// A bolted contribution, and the time up to which it holds.
#[derive(Clone, Copy, Debug)]
pub(super) struct Level {
    pub ka: f64,
    pub until_ms: f64,
}

impl Level {
    const fn for_ever(ka: f64) -> Self {
        Self { ka, until_ms: f64::INFINITY }
    }
}

#[derive(Clone, Debug)]
pub struct Source {
    pub(super) name: String,
    /// Whether it keeps the bus live, as motors do not.
    pub(super) is_supply: bool,
    /// In order of time. The last holds for ever.
    levels: Vec<Level>,
    pub(super) devices: Vec<Device>,
}

impl Source {
    pub(super) fn read_all(reader: &mut Reader) -> Vec<Self> {
        if reader.value("sources").is_none_or(|list| list.as_array().is_some_and(Vec::is_empty)) {
            reader.refuse("sources", "add at least one source.");
        }
        reader.list("sources", "Source", Self::read)
    }

    fn read(reader: &mut Reader, name: String) -> Option<Self> {
        let kind = reader.kind()?;
        let initial_ka = reader.positive("current_ka");
        // A limit that depends on an unreadable field gives way, so that one fault is reported once.
        let up_to = |ka: f64| Limit::new(0.0, if ka.is_nan() { f64::MAX } else { ka }, "");
        let levels = match kind {
            SourceKind::Utility => vec![Level::for_ever(initial_ka)],
            SourceKind::Motor => {
                vec![Level { ka: initial_ka, until_ms: reader.positive("lasts_ms") }, Level::for_ever(0.0)]
            }
            SourceKind::Generator => {
                let subtransient = Level { ka: initial_ka, until_ms: reader.positive("subtransient_ms") };
                let transient = (reader.has("transient_ka") | reader.has("transient_ms")).then(|| {
                    let later =
                        Limit::from(if subtransient.until_ms.is_nan() { 0.0 } else { subtransient.until_ms }, "");
                    Level {
                        ka: reader.required("transient_ka", up_to(initial_ka)),
                        until_ms: reader.required("transient_ms", later),
                    }
                });
                let sustained =
                    Level::for_ever(reader.required("sustained_ka", up_to(transient.unwrap_or(subtransient).ka)));
                [subtransient].into_iter().chain(transient).chain([sustained]).collect()
            }
        };
        Some(Self {
            name,
            is_supply: kind != SourceKind::Motor,
            levels,
            devices: reader.list("devices", "Device", Device::read),
        })
    }

    pub(super) fn initial_ka(&self) -> f64 {
        self.levels[0].ka
    }

    pub(crate) fn total_ka(sources: &[Self]) -> f64 {
        sources.iter().map(Self::initial_ka).sum()
    }

    pub(super) fn level_at(&self, now_ms: f64) -> Level {
        self.levels.iter().copied().find(|level| now_ms < level.until_ms).unwrap_or(Level::for_ever(0.0))
    }
}
