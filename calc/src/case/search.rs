//! The worst case over a range of bolted current and a set of electrode configurations.

use serde::Serialize;

use super::Inputs;
use crate::input::{Choice, Findings, Input, Problem};
use crate::methods::{Electrodes, Estimate};
use crate::network::{FaultLevels, Span};
use crate::protection::Duration;
use crate::quantity::digits::quantity;
use crate::quantity::units::Unit;
use crate::solve::scan::{Aim, Known, Profile, Sample, Scan};
use crate::trace::Fast;

pub(super) const EVERY_CLIFF: Aim = Aim { intervals: 32, exact: 1e-12, peak: 1e-7, above: None };
/// As exact, but only where the greatest energy or boundary could be.
pub(super) const TOP_ALONE: Aim = Aim { intervals: 12, above: Some([0.0; 2]), ..EVERY_CLIFF };
/// Bounds the work for the largest curves and lists that a case may hold.
const MOST_TRIALS: usize = 200_000;

/// All that a case's result has to hold for: each of its spans, in each of its configurations.
#[derive(Clone, Debug)]
pub(crate) struct Coverage {
    /// The case as entered. With the helper, at its greatest current.
    pub entered: Inputs,
    pub spans: Vec<Span>,
}

impl Inputs {
    fn move_to(&mut self, bolted_ka: f64, motors_ka: f64) {
        self.bolted_current_ka = Some(bolted_ka);
        if let Some(Duration::Devices { share, .. }) = &mut self.duration {
            *share = 1.0 - motors_ka / bolted_ka;
        }
    }
}

/// One bolted current in one configuration.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Trial {
    pub bolted_current_ka: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub electrodes: Option<Electrodes>,
    pub energy_j_cm2: f64,
    pub boundary_mm: f64,
    #[serde(skip)]
    motors_ka: f64,
    /// The lowest of the method's arcing currents, less the motors' part in it.
    #[serde(skip)]
    pub(crate) least_arcing_ka: f64,
    #[serde(skip)]
    profile: Profile,
}

impl Sample for Trial {
    fn at(&self) -> f64 {
        self.bolted_current_ka
    }

    fn profile(&self) -> &Profile {
        &self.profile
    }
}

impl Trial {
    fn new(inputs: &Inputs, motors_ka: f64, estimate: &Estimate) -> Self {
        let bolted_current_ka = inputs.bolted_current_ka.unwrap_or(f64::NAN);
        Self {
            bolted_current_ka,
            motors_ka,
            electrodes: inputs.equipment.electrodes.filter(|_| inputs.uses(Input::Electrodes)),
            energy_j_cm2: estimate.energy_j_cm2(),
            boundary_mm: estimate.boundary_mm().unwrap_or(0.0),
            least_arcing_ka: estimate
                .currents()
                .fold(f64::INFINITY, |least, figures| least.min(figures.arcing_current_ka))
                * (1.0 - motors_ka / bolted_current_ka),
            profile: estimate.profile(),
        }
    }

    /// The case moved to this trial.
    pub fn place(&self, inputs: &Inputs) -> Inputs {
        inputs.with(|case| {
            case.equipment.electrodes = self.electrodes.or(case.equipment.electrodes);
            case.move_to(self.bolted_current_ka, self.motors_ka);
        })
    }

    pub(crate) fn lasts_at_least(&self, ms: f64) -> bool {
        self.profile.durations_ms.iter().any(|&duration_ms| duration_ms >= ms)
    }
}

/// A bolted current at which the duration jumps.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Cliff {
    pub below: Trial,
    pub above: Trial,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct WorstCase {
    pub least_ka: f64,
    pub greatest_ka: f64,
    pub energy_at: Trial,
    pub boundary_at: Trial,
    /// The case as it was entered.
    pub entered: Trial,
    pub cliffs: Vec<Cliff>,
    #[serde(skip)]
    pub curves: Vec<Curve>,
}

/// Every trial of one span in one configuration, in order of current.
#[derive(Clone, Debug, PartialEq)]
pub struct Curve {
    span: Span,
    pub trials: Vec<Trial>,
}

impl Curve {
    pub fn name(&self) -> String {
        let configuration = self.trials.first().and_then(|trial| trial.electrodes).map_or("Energy", Choice::key);
        [configuration, self.span.reading, if self.span.motors_ka > 0.0 { ", with motors" } else { "" }].concat()
    }
}

impl WorstCase {
    /// The lowest arcing current that comes through the devices.
    pub(crate) fn least_arcing_ka(&self) -> f64 {
        let trials = self.curves.iter().flat_map(|curve| &curve.trials);
        trials.fold(self.entered.least_arcing_ka, |least, trial| least.min(trial.least_arcing_ka))
    }
}

fn greatest<'a>(trials: impl Iterator<Item = &'a Trial>, height: fn(&Trial) -> f64) -> Option<Trial> {
    trials.reduce(|best, next| if height(next) > height(best) { next } else { best }).copied()
}

impl Coverage {
    /// The helper's spans; or else the case's own range, widened to take in the bolted current as entered.
    pub fn of(inputs: &Inputs) -> Self {
        let own = inputs.bolted_current_ka.unwrap_or(f64::NAN);
        let [least, greatest] = inputs.search.and_then(|search| search.range_ka).unwrap_or([own; 2]);
        let typed = Span { least_ka: least.min(own), greatest_ka: greatest.max(own), motors_ka: 0.0, reading: "" };
        let spans = inputs
            .supply
            .as_ref()
            .map_or_else(|| vec![typed], |supply| supply.spans(Fast, inputs.bus_kv(), inputs.equipment.single_phase));
        let mut coverage = Self { entered: inputs.clone(), spans };
        if let Some(top) = coverage.top().filter(|_| inputs.supply.is_some()) {
            coverage.entered.move_to(top.greatest_ka, top.motors_ka);
        }
        coverage
    }

    fn top(&self) -> Option<Span> {
        self.spans.iter().copied().max_by(|a, b| a.greatest_ka.total_cmp(&b.greatest_ka))
    }

    pub fn levels(&self) -> FaultLevels {
        FaultLevels::over(&self.spans)
    }

    /// The same spans and configurations, with something else changed.
    pub fn with(&self, change: impl FnOnce(&mut Inputs)) -> Self {
        Self { entered: self.entered.with(change), spans: self.spans.clone() }
    }

    /// The whole search, where nobody will read why it fails.
    pub fn worst(&self) -> Option<WorstCase> {
        self.search(EVERY_CLIFF, &mut Findings::quiet())
    }

    /// The point of greatest energy, to the digits of a sentence. Below `energy_j_cm2` it is only roughly placed.
    pub fn worst_above(&self, energy_j_cm2: f64) -> Option<Trial> {
        let aim = Aim { intervals: 12, exact: 1e-6, peak: 1e-4, above: Some([energy_j_cm2, f64::INFINITY]) };
        Some(self.search(aim, &mut Findings::quiet())?.energy_at)
    }

    pub(super) fn search(&self, mut aim: Aim, findings: &mut Findings) -> Option<WorstCase> {
        let inputs = &self.entered;
        let entered = Trial::new(inputs, self.top()?.motors_ka, &inputs.estimate(Fast, findings)?);
        let FaultLevels { least_ka, greatest_ka } = self.levels();
        for (input, value) in [(Input::LeastCurrent, least_ka), (Input::GreatestCurrent, greatest_ka)] {
            findings.require(input, Some(value), inputs.limit(Input::BoltedCurrent));
        }
        findings.sound()?;

        let configurations: Vec<_> =
            if inputs.uses(Input::Electrodes) { inputs.configurations().map(Some).collect() } else { vec![None] };
        let (mut curves, mut cliffs, mut known) = (Vec::new(), Vec::new(), Known::default());
        for (device, _) in inputs.duration.iter().flat_map(Duration::devices) {
            device.corners_ka(inputs.bus_kv()).for_each(|ka| known.expect([ka; 2]));
        }
        for electrodes in configurations {
            for &span in &self.spans {
                let inputs = inputs.with(|case| case.equipment.electrodes = electrodes);
                let mut trials = Trials { inputs, motors_ka: span.motors_ka, count: 0 };
                let mut take = |bolted_ka| trials.at(bolted_ka);
                let scan = Scan::run(aim, [span.least_ka, span.greatest_ka], &mut known, &mut take);
                let scan = scan.map_err(|problems| findings.errors.extend(problems)).ok()?;
                aim = scan.aim_higher();
                cliffs.extend(scan.cliffs.into_iter().map(|(below, above)| Cliff { below, above }));
                curves.push(Curve { span, trials: scan.samples });
            }
        }
        let all = || std::iter::once(&entered).chain(curves.iter().flat_map(|curve| &curve.trials));
        let (energy_at, boundary_at) =
            (greatest(all(), |trial| trial.energy_j_cm2)?, greatest(all(), |trial| trial.boundary_mm)?);
        Some(WorstCase { least_ka, greatest_ka, energy_at, boundary_at, entered, cliffs, curves })
    }
}

/// The trials of one span in one configuration.
struct Trials {
    inputs: Inputs,
    motors_ka: f64,
    count: usize,
}

impl Trials {
    fn at(&mut self, bolted_ka: f64) -> Result<Trial, Vec<Problem>> {
        self.count += 1;
        if self.count > MOST_TRIALS {
            return Err(vec![Problem::new(
                Input::Search.path(),
                "Worst-case search: the curves have too many steps to search. Narrow the range.".into(),
            )]);
        }
        self.inputs.move_to(bolted_ka, self.motors_ka);
        let mut findings = Findings::quiet();
        let Some(estimate) = self.inputs.estimate(Fast, &mut findings) else {
            let configuration = self
                .inputs
                .equipment
                .electrodes
                .map(|electrodes| format!(", {}", electrodes.key()))
                .unwrap_or_default();
            let place = format!(" The search met this at {} bolted{configuration}.", quantity(bolted_ka, Unit::KA));
            findings.errors.iter_mut().for_each(|problem| problem.message += &place);
            return Err(findings.errors);
        };
        Ok(Trial::new(&self.inputs, self.motors_ka, &estimate))
    }
}
