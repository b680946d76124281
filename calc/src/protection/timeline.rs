//! Steps an arc with several sources through time, as each decays or is cut off.

use serde::Serialize;

use super::cleared_by::{NO_DEVICE, not_cleared, time_cap};
use super::slips::check_time;
use super::timing::announce_cap;
use super::{Clearing, Current, Opening, Regime, Source, Tripping};
use crate::input::{Findings, Input};
use crate::quantity::digits::quantity;
use crate::quantity::units::Unit;
use crate::trace::Fast;

/// A stretch of time in which the current is steady.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Stage {
    pub from_ms: f64,
    pub to_ms: f64,
    pub bolted_current_ka: f64,
    pub arcing_current_ka: f64,
    /// The energy of this stage and all before it.
    pub accumulated_j_cm2: f64,
    pub ends_with: String,
    /// Whether it ends as a device cuts off a utility or a generator.
    #[serde(skip)]
    pub(crate) cuts_off_supply: bool,
}

/// The sources of a case, scaled together to a bolted current.
pub(crate) struct Timeline<'a> {
    pub sources: &'a [Source],
    pub cap_ms: Option<f64>,
    pub bus_kv: f64,
    pub bolted_ka: f64,
}

/// The bolted current that a stage is calculated at, and its arcing current, in kA.
#[derive(Clone, Copy)]
pub(crate) struct StageCurrents {
    pub bolted_ka: f64,
    pub arcing_ka: f64,
}

/// What ends a stage: one branch is cut off by the device at a position in it, or its source decays.
#[derive(Clone, Copy)]
struct Event {
    at_ms: f64,
    branch: usize,
    opening: Option<(usize, Opening)>,
}

/// The state of one source's protection.
struct Branch<'a> {
    source: &'a Source,
    devices: Vec<Tripping<'a>>,
    /// When it is cut off, once a device has been told to trip.
    opens_ms: f64,
}

impl Branch<'_> {
    /// The first device to cut the source off, if its current holds from `now_ms` to `until_ms`.
    fn opening(&self, now_ms: f64, until_ms: f64) -> Option<(usize, Opening)> {
        let of = |(index, one): (usize, &Tripping)| Some((index, one.opening(now_ms, until_ms)?));
        self.devices.iter().enumerate().filter_map(of).min_by(|a, b| a.1.at_ms.total_cmp(&b.1.at_ms))
    }

    fn advance(&mut self, now_ms: f64, until_ms: f64) -> Regime {
        self.opens_ms = self.opening(now_ms, until_ms).map_or(f64::INFINITY, |(_, one)| one.at_ms);
        self.devices.iter_mut().fold(Regime::default(), |regime, one| {
            one.advance(now_ms, until_ms);
            regime.and(one.regime)
        })
    }
}

impl<'a> Timeline<'a> {
    /// The stages, without their energies. `currents_at` takes the bolted current of the sources that are left.
    pub fn run(
        &self,
        current: Current,
        currents_at: &dyn Fn(f64, &mut Findings) -> StageCurrents,
        findings: &mut Findings,
    ) -> Option<(Vec<Stage>, Clearing<f64>)> {
        let scale = self.bolted_ka / Source::total_ka(self.sources);
        let branch = |source: &'a Source| Branch {
            source,
            devices: source.devices.iter().map(Tripping::new).collect(),
            opens_ms: f64::INFINITY,
        };
        let mut branches: Vec<Branch> = self.sources.iter().map(branch).collect();
        let (mut stages, mut now_ms, mut regime) = (Vec::<Stage>::new(), 0.0, Regime::default());
        let mut cleared_by = None;
        loop {
            branches.retain(|branch| branch.opens_ms > now_ms && branch.source.level_at(now_ms).ka > 0.0);
            if branches.is_empty() {
                let by = (!findings.quiet).then(|| cleared_by.unwrap_or(NO_DEVICE.into()));
                return Some((stages, Clearing { ms: now_ms, by, regime }));
            }
            let total_ka: f64 = branches.iter().map(|branch| branch.source.level_at(now_ms).ka).sum();
            let StageCurrents { bolted_ka, arcing_ka } = currents_at(total_ka * scale, findings);
            for branch in &mut branches {
                let share_ka = branch.source.level_at(now_ms).ka * scale * arcing_ka / bolted_ka;
                for one in &mut branch.devices {
                    one.see(one.device.seen(Fast, share_ka, self.bus_kv));
                    one.note_near_pickups(current, findings);
                }
            }

            let mut next = Event { at_ms: f64::INFINITY, branch: 0, opening: None };
            for (index, branch) in branches.iter().enumerate() {
                let decays = Event { at_ms: branch.source.level_at(now_ms).until_ms, branch: index, opening: None };
                let opening = branch.opening(now_ms, f64::INFINITY);
                let opens = opening.map(|(_, Opening { at_ms, .. })| Event { at_ms, branch: index, opening });
                for event in opens.into_iter().chain([decays]) {
                    next = if event.at_ms < next.at_ms { event } else { next };
                }
            }
            let stage = |to_ms, ends_with| Stage {
                from_ms: now_ms,
                to_ms,
                bolted_current_ka: bolted_ka,
                arcing_current_ka: arcing_ka,
                accumulated_j_cm2: 0.0,
                ends_with,
                cuts_off_supply: false,
            };
            let Event { at_ms: event_ms, branch: index, opening } = next;
            let device = opening.map(|(device, _)| device);
            if let Some(cap_ms) = self.cap_ms.filter(|&cap_ms| event_ms > cap_ms) {
                announce_cap(cap_ms, None, current, findings);
                let is_supplied = branches.iter().any(|branch| branch.source.is_supply);
                let by = cleared_by.filter(|_| !is_supplied).unwrap_or_else(|| not_cleared(&time_cap(cap_ms)));
                stages.extend((cap_ms > now_ms).then(|| stage(cap_ms, "The time cap".into())));
                return Some((stages, Clearing { ms: cap_ms, by: Some(by), regime }));
            }
            let source = branches[index].source;
            if !(event_ms.is_finite() && event_ms > now_ms) {
                let cause = match device {
                    Some(device) => format!("{} clears in no time. Give it a delay.", source.devices[device].name),
                    None => {
                        format!("nothing cuts off {} at the {}, and there is no time cap.", source.name, current.name())
                    }
                };
                findings.refuse(Input::Sources, &cause);
                return None;
            }
            match opening {
                Some((device, opening)) => opening.check(&source.devices[device], findings),
                None => {
                    check_time(event_ms, || format!("The time for which {} holds its current", source.name), findings)
                }
            }
            let ends_with = match (device, source.level_at(event_ms).ka) {
                _ if findings.quiet => String::new(),
                (Some(device), _) => format!("{} cuts off {}", source.devices[device].name, source.name),
                (None, 0.0) => format!("{}: the contribution ends", source.name),
                (None, ka) => format!("{} falls to {}", source.name, quantity(ka * scale, Unit::KA)),
            };
            let cut_off =
                branches.iter().filter(|branch| branch.source.is_supply && !findings.quiet).find_map(|branch| {
                    let (device, opening) =
                        branch.opening(now_ms, event_ms).filter(|(_, own)| own.at_ms <= event_ms)?;
                    Some(opening.cause(&branch.source.devices[device]))
                });
            stages.push(Stage { cuts_off_supply: cut_off.is_some(), ..stage(event_ms, ends_with) });
            cleared_by = cut_off.or(cleared_by);
            regime =
                opening.iter().fold(regime.then(index), |regime, (device, how)| regime.then(*device).and(how.regime()));
            for branch in &mut branches {
                regime = regime.and(branch.advance(now_ms, event_ms));
            }
            now_ms = event_ms;
        }
    }
}
