//! One of several sources that feed an arc, and how its contribution decays (IEEE 1584-2018, 6.10).

use super::Device;
use crate::case::{Reader, choices};
use crate::findings::Limit;

choices! {
    SourceKind {
        Utility = "utility", "Utility or feeder";
        Generator = "generator", "Generator";
        Motor = "motor", "Motors";
    }
}

#[derive(Clone, Debug)]
pub struct Source {
    pub(super) name: String,
    /// The bolted contribution in kA, and the time in ms up to which it holds. The last holds for ever.
    levels: Vec<(f64, f64)>,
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
            SourceKind::Utility => vec![(initial_ka, f64::INFINITY)],
            SourceKind::Motor => vec![(initial_ka, reader.positive("lasts_ms")), (0.0, f64::INFINITY)],
            SourceKind::Generator => {
                let subtransient_ms = reader.positive("subtransient_ms");
                let mut levels = vec![(initial_ka, subtransient_ms)];
                if reader.has("transient_ka") | reader.has("transient_ms") {
                    let later = Limit::from(if subtransient_ms.is_nan() { 0.0 } else { subtransient_ms }, "");
                    levels.push((
                        reader.required("transient_ka", up_to(initial_ka)),
                        reader.required("transient_ms", later),
                    ));
                }
                let before_ka = levels[levels.len() - 1].0;
                levels.push((reader.required("sustained_ka", up_to(before_ka)), f64::INFINITY));
                levels
            }
        };
        Some(Self { name, levels, devices: reader.list("devices", "Device", Device::read) })
    }

    pub(super) fn initial_ka(&self) -> f64 {
        self.levels[0].0
    }

    pub(crate) fn total_ka(sources: &[Self]) -> f64 {
        sources.iter().map(Self::initial_ka).sum()
    }

    pub(super) fn level_at(&self, now_ms: f64) -> (f64, f64) {
        self.levels.iter().copied().find(|&(_, until_ms)| now_ms < until_ms).unwrap_or((0.0, f64::INFINITY))
    }
}
