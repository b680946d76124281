//! The worst case over a range of bolted current and a set of electrode configurations.
//!
//! Energy is a smooth function of the bolted current only while the same piece of the same device's curve ends
//! the arc. So after a coarse scan, each interval whose ends differ in that respect is halved until the change
//! is pinned down, and each peak that is left is climbed.

use serde::Serialize;

use super::Inputs;
use crate::input::{Choice, Findings, Input, Problem};
use crate::methods::{Electrodes, Estimate};
use crate::network::{FaultLevels, Span};
use crate::protection::{Duration, Regime};
use crate::quantity::digits::quantity;
use crate::quantity::units::Unit;
use crate::solve::geometric;
use crate::trace::Fast;

const SCAN_INTERVALS: usize = 32;
/// The relative width to which a cliff is located.
const EXACT: f64 = 1e-12;
/// A change in duration by this ratio over no change in current is a cliff; less is a corner.
const CLIFF_RATIO: f64 = 1.001;
/// A corner this far below the best so far cannot be the worst case, and is not pinned down.
const CONTENDER: f64 = 0.9;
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
    /// Energy and boundary at the full current, then at the reduced: each is climbed on its own.
    #[serde(skip)]
    heights: [f64; 4],
    #[serde(skip)]
    durations_ms: [f64; 2],
    #[serde(skip)]
    regime: Regime,
}

impl Trial {
    fn new(inputs: &Inputs, motors_ka: f64, estimate: &Estimate) -> Self {
        let bolted_current_ka = inputs.bolted_current_ka.unwrap_or(f64::NAN);
        let (full, reduced) = (&estimate.full, estimate.reduced.as_ref().unwrap_or(&estimate.full));
        let (energy_j_cm2, boundary_mm) = (estimate.energy_j_cm2(), estimate.boundary_mm().unwrap_or(0.0));
        let mut heights = [
            full.energy_j_cm2,
            full.boundary_mm.unwrap_or(0.0),
            reduced.energy_j_cm2,
            reduced.boundary_mm.unwrap_or(0.0),
        ];
        if estimate.tolerances.is_some() {
            heights = [energy_j_cm2, boundary_mm, 0.0, 0.0];
        }
        Self {
            bolted_current_ka,
            motors_ka,
            electrodes: inputs.equipment.electrodes.filter(|_| inputs.uses(Input::Electrodes)),
            energy_j_cm2,
            boundary_mm,
            least_arcing_ka: estimate
                .currents()
                .fold(f64::INFINITY, |least, figures| least.min(figures.arcing_current_ka))
                * (1.0 - motors_ka / bolted_current_ka),
            heights,
            durations_ms: [full.duration_ms, estimate.currents().skip(1).map(|figures| figures.duration_ms).sum()],
            regime: estimate.currents().fold(Regime::default(), |all, figures| all.and(figures.regime)),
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
        self.durations_ms.iter().any(|&duration_ms| duration_ms >= ms)
    }

    fn duration_jumps_to(&self, other: &Self) -> bool {
        self.durations_ms.iter().zip(other.durations_ms).any(|(a, b)| a.max(b) > a.min(b) * CLIFF_RATIO)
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
    trials.copied().reduce(|best, next| if height(&next) > height(&best) { next } else { best })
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

    /// As [`Self::search`], where nobody will read why it fails.
    pub fn worst(&self) -> Option<WorstCase> {
        self.search(&mut Findings::quiet())
    }

    pub fn search(&self, findings: &mut Findings) -> Option<WorstCase> {
        let inputs = &self.entered;
        let entered = Trial::new(inputs, self.top()?.motors_ka, &inputs.estimate(Fast, findings)?);
        let FaultLevels { least_ka, greatest_ka } = self.levels();
        for (input, value) in [(Input::LeastCurrent, least_ka), (Input::GreatestCurrent, greatest_ka)] {
            findings.require(input, Some(value), inputs.limit(Input::BoltedCurrent));
        }
        findings.sound()?;

        let configurations: Vec<_> =
            if inputs.uses(Input::Electrodes) { inputs.configurations().map(Some).collect() } else { vec![None] };
        let (mut curves, mut cliffs) = (Vec::new(), Vec::new());
        for electrodes in configurations {
            for &span in &self.spans {
                let (inputs, motors_ka) = (inputs.with(|case| case.equipment.electrodes = electrodes), span.motors_ka);
                let mut scan = Scan { inputs, motors_ka, trials: Vec::new(), cliffs: &mut cliffs, best: [0.0; 4] };
                if let Err(problems) = scan.run(span.least_ka, span.greatest_ka) {
                    findings.errors.extend(problems);
                    return None;
                }
                curves.push(Curve { span, trials: scan.trials });
            }
        }
        let all = || std::iter::once(&entered).chain(curves.iter().flat_map(|curve| &curve.trials));
        let (energy_at, boundary_at) =
            (greatest(all(), |trial| trial.energy_j_cm2)?, greatest(all(), |trial| trial.boundary_mm)?);
        Some(WorstCase { least_ka, greatest_ka, energy_at, boundary_at, entered, cliffs, curves })
    }
}

/// The search of one span in one configuration.
struct Scan<'a> {
    motors_ka: f64,
    inputs: Inputs,
    trials: Vec<Trial>,
    cliffs: &'a mut Vec<Cliff>,
    best: [f64; 4],
}

type Tried<T> = Result<T, Vec<Problem>>;

impl Scan<'_> {
    fn run(&mut self, least_ka: f64, greatest_ka: f64) -> Tried<()> {
        if least_ka == greatest_ka {
            return self.try_at(least_ka).map(drop);
        }
        let scanned: Vec<Trial> =
            geometric(least_ka, greatest_ka, SCAN_INTERVALS).map(|ka| self.try_at(ka)).collect::<Tried<_>>()?;
        for pair in scanned.windows(2) {
            self.pin_changes(pair[0], pair[1])?;
        }
        // A trial just inside each end shows whether the energy still rises from there.
        for ka in [least_ka * (1.0 + 1e-7), greatest_ka * (1.0 - 1e-7)]
            .into_iter()
            .filter(|ka| (least_ka..greatest_ka).contains(ka))
        {
            self.try_at(ka)?;
        }
        for height in 0..4 {
            let found = self.trials.clone();
            for around in found.windows(3) {
                let [before, peak, after] = [0, 1, 2].map(|index| around[index].heights[height]);
                let wide = around[2].bolted_current_ka / around[0].bolted_current_ka > 1.0 + 1e-6;
                if wide && peak > before && peak >= after && peak > CONTENDER * self.best[height] {
                    self.climb(height, around[0].bolted_current_ka, around[1], around[2].bolted_current_ka)?;
                }
            }
        }
        Ok(())
    }

    fn try_at(&mut self, bolted_ka: f64) -> Tried<Trial> {
        if self.trials.len() > MOST_TRIALS {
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
        let trial = Trial::new(&self.inputs, self.motors_ka, &estimate);
        self.best = std::array::from_fn(|index| self.best[index].max(trial.heights[index]));
        self.trials.insert(self.trials.partition_point(|earlier| earlier.bolted_current_ka < bolted_ka), trial);
        Ok(trial)
    }

    fn pin_changes(&mut self, below: Trial, above: Trial) -> Tried<()> {
        if below.regime == above.regime {
            return Ok(());
        }
        let width = above.bolted_current_ka / below.bolted_current_ka - 1.0;
        let jumps = below.duration_jumps_to(&above);
        if width < EXACT {
            self.cliffs.extend(jumps.then_some(Cliff { below, above }));
            return Ok(());
        }
        let contends =
            (0..4).any(|index| below.heights[index].max(above.heights[index]) > CONTENDER * self.best[index]);
        if !jumps && !contends {
            return Ok(());
        }
        let middle = self.try_at(below.bolted_current_ka.midpoint(above.bolted_current_ka))?;
        self.pin_changes(below, middle)?;
        self.pin_changes(middle, above)
    }

    /// Golden-section search for the top of a peak that lies between `low` and `high`.
    fn climb(&mut self, height: usize, mut low: f64, mut top: Trial, mut high: f64) -> Tried<()> {
        const GOLDEN: f64 = 0.381_966;
        while high / low > 1.0 + 1e-7 {
            let at = top.bolted_current_ka;
            let upwards = high - at > at - low;
            let trial = self.try_at(if upwards { at + GOLDEN * (high - at) } else { at - GOLDEN * (at - low) })?;
            let higher = trial.heights[height] > top.heights[height];
            let bound = if upwards == higher { &mut low } else { &mut high };
            *bound = if higher { at } else { trial.bolted_current_ka };
            top = if higher { trial } else { top };
        }
        Ok(())
    }
}
