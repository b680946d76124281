//! The work behind one arc: its impedances, its sources' contributions, its stages and the model's steps.

use num_complex::Complex64;

use super::arc::{Fault, Trial};
use super::sides::Position;
use super::{Arc, Model, Side, UtilityLevel};
use crate::input::{Choice, Findings};
use crate::methods::ieee1584_2018;
use crate::network::{Circuit, Condition, Extreme, Flows, Island, Nameplate, Solver};
use crate::protection::{Current, Duration, Stage};
use crate::quantity::digits::{decimals, result, significant};
use crate::quantity::units::Unit;
use crate::trace::{DataTable, Recorder, Topic, Trace, Working};

/// In a large plant hundreds of motors each add a little. Only the elements that matter most get a step.
const MOST_STEPS: usize = 24;

/// The plant during one stage.
#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    pub stage: Stage,
    /// The share of the bolted current in each element that has any.
    pub shares: Vec<(usize, f64)>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Explanation {
    pub working: Working,
    /// The current that gives the greater energy, which the frames are for.
    pub current: Current,
    pub frames: Vec<Frame>,
    /// Each device that opens, after the time at which it does.
    pub openings: Vec<(f64, usize)>,
}

impl Explanation {
    pub fn duration_ms(&self) -> f64 {
        self.frames.last().map_or(0.0, |frame| frame.stage.to_ms)
    }

    /// The stage at a time, unless the arc is over by then.
    pub fn frame_at(&self, ms: f64) -> Option<&Frame> {
        self.frames.iter().find(|frame| ms < frame.stage.to_ms)
    }

    /// Within a stage the energy mounts evenly.
    pub fn energy_by(&self, ms: f64) -> f64 {
        let mut before = 0.0;
        for Frame { stage, .. } in &self.frames {
            if ms < stage.to_ms {
                return before
                    + (stage.accumulated_j_cm2 - before) * (ms - stage.from_ms) / (stage.to_ms - stage.from_ms);
            }
            before = stage.accumulated_j_cm2;
        }
        before
    }
}

impl Arc {
    /// Its scenario and its side, and whatever else tells it from the bus's other arcs.
    pub fn title(&self, model: &Model) -> String {
        let side = match self.side {
            Side::Whole => String::new(),
            Side::Load => ", load side".to_owned(),
            Side::Line(element) => format!(", line side of {}", model.elements[element].name),
        };
        format!(
            "{}{side}{}",
            model.scenarios[self.scenario].name,
            if self.maintenance { ", maintenance mode" } else { "" }
        )
    }

    /// `None` unless the arc is one of this model's at this bus.
    pub fn explain(&self, model: &Model, bus: usize) -> Option<Explanation> {
        let (circuit, equipment) = (model.circuit(), model.buses.get(bus)?.equipment.as_ref()?);
        let (mut solver, recorder) =
            (Solver::new(&circuit, &model.scenarios.get(self.scenario)?.off), Recorder::default());
        let island = solver.island(bus, &[]).ok()?;
        let network = Network { model, circuit: &circuit, bus, condition: self.condition };
        let (flows, ohms) =
            (solver.flows(&island, bus, self.condition, 0.0)?, solver.ohms(&island, bus, self.condition)?);
        network.record(&recorder, &island, &flows, ohms, model.scenarios[self.scenario].utility);

        let duration = Duration::Stages(self.stages.clone());
        let estimate = ieee1584_2018::METHOD.estimate(
            &recorder,
            equipment,
            Some(flows.bolted_ka),
            Some(&duration),
            &mut Findings::quiet(),
        )?;
        let current =
            if estimate.full.energy_j_cm2 < estimate.energy_j_cm2() { Current::Reduced } else { Current::Full };
        let position = Position { bus, island: &island, side: self.side, maintenance: self.maintenance };
        let trial = Trial { position, condition: self.condition, instead: None };
        let openings =
            Fault::new(model, &mut solver, bus, equipment).course(trial, current, &mut Findings::quiet())?.openings;
        let frame = |stage: &Stage| {
            let middle_ms = stage.from_ms.midpoint(stage.to_ms);
            let opened = openings
                .iter()
                .filter(|(ms, _)| *ms < middle_ms)
                .filter_map(|&(_, device)| model.devices[device].element);
            let mut opened: Vec<usize> = opened.collect();
            opened.sort_unstable();
            let island = solver.island(bus, &opened).ok()?;
            let flows =
                solver.flows(&island, bus, self.condition, solver.steady(&island, self.condition, middle_ms).0)?;
            let carrying = island.elements.iter().filter(|&&element| flows.carries(element));
            Some(Frame {
                stage: stage.clone(),
                shares: carrying.map(|&one| (one, network.share(&flows, one).norm())).collect(),
            })
        };
        let frames = estimate.stages.as_ref()?.at(current).iter().map(frame).collect::<Option<_>>()?;
        Some(Explanation { working: recorder.finish(), current, frames, openings })
    }
}

/// The network as a fault at one bus finds it.
struct Network<'a> {
    model: &'a Model,
    circuit: &'a Circuit<'a>,
    bus: usize,
    condition: Condition,
}

impl Network<'_> {
    /// The bus that an element's impedance is at.
    fn end(&self, element: usize) -> usize {
        self.circuit.joined(element).map_or(self.bus, |joined| joined.to)
    }

    /// The element's current as a fraction of the fault's, both referred to one voltage.
    fn share(&self, flows: &Flows, element: usize) -> Complex64 {
        let (end, kv) = (self.end(element), |bus: usize| self.model.buses[bus].voltage_kv);
        self.circuit.phasor_ka(flows, element, end, self.bus) * kv(end) / (flows.bolted_ka * kv(self.bus))
    }

    /// Each impedance counts with the square of its share, and these terms add up to the Thevenin impedance.
    fn term(&self, flows: &Flows, element: usize) -> Option<Complex64> {
        Some(self.circuit.ohms(element, self.condition, self.bus)? * self.share(flows, element).powi(2))
    }

    fn record(&self, t: &Recorder, island: &Island, flows: &Flows, ohms: Complex64, utility: UtilityLevel) {
        let carrying = island.elements.iter().copied().filter(|&element| flows.carries(element));
        let mut terms: Vec<(usize, Complex64)> =
            carrying.filter_map(|one| Some((one, self.term(flows, one)?))).collect();
        terms.sort_by(|a, b| b.1.norm().total_cmp(&a.1.norm()));
        let others = terms.split_off(terms.len().min(MOST_STEPS));
        terms.sort_by_key(|&(element, _)| element);
        terms.iter().for_each(|&(element, _)| self.record_impedance(t, element));

        t.step(Topic::Supply, "Bolted fault current");
        if utility == UtilityLevel::Between {
            t.note(|| format!(
                "The worst of the utility’s range is {}% of the way from its maximum to its minimum. Each impedance lies \
                 that far between its two values.",
                significant(self.condition.level * 100.0, 4)
            ));
        }
        t.note(|| {
            "The network is solved for each element’s share of the fault current. Its impedance, referred to this bus, \
             counts with the square of that share. The terms add up to R and X, and for one source in series they are \
             the impedances themselves."
                .into()
        });
        t.table(|| {
            let row = |name: String, share: String, term: Complex64| {
                vec![name, share, decimals(term.re * 1000.0, 4), decimals(term.im * 1000.0, 4)]
            };
            let own = |&(element, term): &(usize, Complex64)| {
                row(
                    self.model.elements[element].name.clone(),
                    decimals(self.share(flows, element).norm() * 100.0, 1),
                    term,
                )
            };
            let rest = (!others.is_empty())
                .then(|| row(format!("{} others", others.len()), "–".into(), others.iter().map(|one| one.1).sum()));
            DataTable::new(
                &["Element", "Share (%)", "Term of R (mΩ)", "Term of X (mΩ)"],
                terms.iter().map(own).chain(rest).collect(),
            )
        });
        self.circuit.bolted_ka(t, self.bus, self.condition.level, ohms);
        self.record_contributions(t, island, flows);
    }

    fn record_impedance(&self, t: &Recorder, element: usize) {
        let (Some(joined), own) = (self.circuit.joined(element), &self.model.elements[element]) else { return };
        let kind = own.kind.map_or("", Choice::key);
        let extremes: &[Extreme] = match self.condition.level {
            _ if matches!(joined.nameplate, Nameplate::Motor(_)) => &[Extreme::Greatest],
            0.0 => &[Extreme::Greatest],
            1.0 => &[Extreme::Least],
            _ => &[Extreme::Greatest, Extreme::Least],
        };
        for &extreme in extremes {
            let end = if extremes.len() > 1 { extreme.pick(", at the maximum", ", at the minimum") } else { "" };
            t.step(Topic::Supply, &format!("Impedance of the {kind} “{}”{end}", own.name));
            joined.nameplate.impedance(t, self.circuit.site(joined), extreme);
        }
        if let Some((ms, Some(multiple))) = self.circuit.change(element, self.condition)
            && let Nameplate::Generator(generator) = joined.nameplate
        {
            let tried = if generator.fall.is_none() { ", as tried" } else { "" };
            t.note(|| format!("From {} ms its current has fallen{tried}:", result(ms, Unit::MS)));
            generator.sustained(t, multiple);
        }
    }

    fn record_contributions(&self, t: &Recorder, island: &Island, flows: &Flows) {
        t.step(Topic::Supply, "Each source’s contribution");
        t.note(|| "These are phasors, so their sizes need not add up to the total.".into());
        let row = |&source: &usize| {
            let (share, end) = (self.share(flows, source), self.end(source));
            vec![
                self.model.elements[source].name.clone(),
                result(self.circuit.phasor_ka(flows, source, end, self.bus).norm(), Unit::KA),
                result(share.norm() * flows.bolted_ka, Unit::KA),
                format!("{:.1}", (share.arg().to_degrees() * 10.0).round() / 10.0 + 0.0).replace('-', "−"),
            ]
        };
        let rows = island.sources.iter().filter(|&&source| flows.carries(source)).map(row).collect();
        t.table(|| DataTable::new(&["Source", "At its own bus (kA)", "Referred to this bus (kA)", "Angle (°)"], rows));
    }
}
