//! The arc duration at one arcing current: as typed, or from the fastest of the devices in series.

use super::cleared_by::{not_cleared, time_cap};
use super::device::BRANCH_CLAUSE;
use super::slips::check_time;
use super::{Current, Device, Duration};
use crate::input::{Findings, Input};
use crate::quantity::digits::{quantity, result};
use crate::quantity::units::Unit;
use crate::trace::{Cite, Fast, Number, Trace};

const DURATION_CLAUSE: Cite = Cite::new("IEEE 1584-2018", "6.9.1", "");

/// Identifies what ends the arc, down to the piece of the curve. While it stays the same, the duration
/// changes smoothly with the current; the search looks for where it does not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Regime(u32);

impl Regime {
    pub fn then(self, index: usize) -> Self {
        Self((self.0 ^ (index as u32).wrapping_add(1)).wrapping_mul(0x0100_0193))
    }

    pub fn key(self) -> u32 {
        self.0
    }

    pub fn and(self, other: Self) -> Self {
        self.then(other.0 as usize)
    }
}

pub(crate) struct Clearing<N> {
    pub ms: N,
    pub by: Option<String>,
    pub regime: Regime,
}

/// A case's duration, checked for a method that takes one arc from start to end.
#[derive(Clone, Copy)]
pub(crate) struct Timing<'a> {
    duration: &'a Duration,
    bus_kv: f64,
}

impl<'a> Timing<'a> {
    pub fn require(duration: Option<&'a Duration>, bus_kv: Option<f64>, findings: &mut Findings) -> Option<Self> {
        let Some(duration) = duration else {
            findings.refuse(Input::Duration, "give the arc duration, or the devices that clear the fault.");
            return None;
        };
        Some(Self { duration, bus_kv: bus_kv.unwrap_or(f64::NAN) })
    }

    /// As [`Self::require`], for a method with no arcing current that a device could see.
    pub fn require_fixed(
        duration: Option<&'a Duration>,
        bus_kv: Option<f64>,
        method: &str,
        findings: &mut Findings,
    ) -> Option<Self> {
        if duration.is_some_and(|duration| !duration.is_typed()) {
            findings.refuse(
                Input::DurationKind,
                &format!("{method} has no arcing current, so it takes a typed duration only."),
            );
            return None;
        }
        Self::require(duration, bus_kv, findings)
    }

    /// The duration in ms at `arcing` kA, reported as the row `T`.
    pub fn clear<T: Trace>(
        self,
        t: T,
        current: Current,
        arcing: T::N,
        findings: &mut Findings,
    ) -> Option<Clearing<T::N>> {
        t.turn_to(current);
        match self.duration {
            Duration::Fixed { full_ms, reduced_ms } => {
                let ms = typed_ms(*full_ms, *reduced_ms, current, findings);
                let ms = t.row(DURATION_CLAUSE, "T", Unit::MS, t.n(ms));
                Some(Clearing { ms, by: None, regime: Regime::default() })
            }
            Duration::Devices { devices, cap_ms, share } => {
                self.by_devices(t, (devices, *cap_ms), current, through_devices(t, arcing, *share), findings)
            }
            Duration::Sources { .. } | Duration::Stages(_) => {
                findings.refuse(Input::DurationKind, "several sources are stepped through with IEEE 1584-2018 only.");
                None
            }
        }
    }

    fn by_devices<T: Trace>(
        self,
        t: T,
        (devices, cap_ms): (&[Device], Option<f64>),
        current: Current,
        arcing: T::N,
        findings: &mut Findings,
    ) -> Option<Clearing<T::N>> {
        let mut first: Option<(&Device, usize, Regime, T::N)> = None;
        for (index, device) in devices.iter().enumerate() {
            t.note(|| format!("{}:", device.name));
            let seen = device.seen(t, arcing, self.bus_kv);
            device.note_near_pickups(seen.value(), current, findings);
            let Some((fastest, its_ms)) = device.fastest(seen.value()) else {
                t.note(|| format!("{} does not operate at this current.", device.name));
                continue;
            };
            let element = &device.elements[fastest];
            // The time is known, and is worked again only for its steps.
            let ms = if T::RECORDS { device.clearing_ms(t, device.sensing_ms(t, element, seen)) } else { t.n(its_ms) };
            if first.is_none_or(|(.., best)| ms.value() < best.value()) {
                first = Some((
                    device,
                    fastest,
                    Regime::default().then(index).then(fastest).then(element.piece(seen.value())),
                    ms,
                ));
            }
        }
        let clears_ms = first.map(|(.., ms)| ms.value());
        if let Some(cap_ms) = cap_ms.filter(|&cap_ms| clears_ms.is_none_or(|ms| ms > cap_ms)) {
            t.note(|| {
                format!("No device clears within the cap of {}, so the cap applies.", quantity(cap_ms, Unit::MS))
            });
            announce_cap(cap_ms, clears_ms, current, findings);
            let by = (!findings.quiet).then(|| not_cleared(&time_cap(cap_ms)));
            return Some(Clearing {
                ms: t.row(DURATION_CLAUSE, "T", Unit::MS, t.n(cap_ms)),
                by,
                regime: Regime::default(),
            });
        }
        let Some((device, element, regime, ms)) = first else {
            let names: Vec<&str> = devices.iter().map(|device| device.name.as_str()).collect();
            let at = format!("the {} of {} kA", current.name(), result(arcing.value(), Unit::KA));
            let cause = format!("nothing clears {at} ({}), and there is no time cap.", names.join(", "));
            findings.refuse(Input::Devices, &cause);
            return None;
        };
        if ms.value() <= 0.0 {
            findings.refuse(
                Input::Devices,
                &format!("{} clears in no time. Give it a delay or a breaker time.", device.name),
            );
            return None;
        }
        let element = &device.elements[element];
        device.check_clearing(element, device.seen(Fast, arcing.value(), self.bus_kv), ms.value(), findings);
        let element = element.name;
        t.note(|| format!("{} clears the fault, on its {element} characteristic.", device.name));
        let by = (!findings.quiet).then(|| format!("{} ({element})", device.name));
        Some(Clearing { ms: t.row(DURATION_CLAUSE, "T", Unit::MS, ms), by, regime })
    }
}

fn through_devices<T: Trace>(t: T, arcing: T::N, share: f64) -> T::N {
    if share == 1.0 {
        return arcing;
    }
    t.note(|| "The motors feed the arc directly. The devices carry only the supply’s share of it.".into());
    t.row(BRANCH_CLAUSE, "I_supply", Unit::KA, arcing * (t.given("share", Unit::PERCENT, share * 100.0) / 100.0))
}

fn typed_ms(full_ms: f64, reduced_ms: Option<f64>, current: Current, findings: &mut Findings) -> f64 {
    let ms = match (current, reduced_ms) {
        (Current::Full, _) => full_ms,
        (Current::Reduced, Some(reduced_ms)) => reduced_ms,
        (Current::Reduced, None) => {
            findings.warn("reduced-duration-assumed", || {
                "No duration is given for the reduced arcing current, so the full one serves both. A lower current \
                 often takes longer to clear, and the energy would then be higher."
                    .into()
            });
            full_ms
        }
    };
    if ms < full_ms {
        findings.warn("reduced-duration-shorter", || {
            "The reduced current is given a shorter duration than the full one. Few devices trip faster at a lower \
             current, so the two may be swapped."
                .into()
        });
    }
    check_time(ms, || "The arc duration".into(), findings);
    ms
}

/// Warns that the cap applies.
pub(crate) fn announce_cap(cap_ms: f64, clears_ms: Option<f64>, current: Current, findings: &mut Findings) {
    check_time(cap_ms, || "The time cap".into(), findings);
    findings.warn("duration-capped", || {
        let otherwise = match clears_ms {
            Some(ms) => format!("The fastest device needs {} ms", result(ms, Unit::MS)),
            None => "Nothing has cleared the fault by then".into(),
        };
        format!(
            "At the {} the duration is capped at {}. {otherwise}, so the result holds only if the worker can get away \
             in time (6.9.1).",
            current.name(),
            quantity(cap_ms, Unit::MS)
        )
    });
}
