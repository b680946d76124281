//! A plant as impedances. They are in per unit of 1 MVA and of each bus's nominal voltage.

use num_complex::Complex64;

use super::apparatus::IEC;
use super::impedance::{Impedance, three_phase_ka};
use super::nameplate::Fall;
use super::{Extreme, Nameplate, OHMIC, Rules, Site};
use crate::quantity::units::Unit;
use crate::trace::{Cite, Fast, Trace};

/// A generator that has no decay given is tried as falling to this multiple of its rated current.
const USUAL_MULTIPLE: f64 = 3.0;

/// What becomes of the generators that have no decay given.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, serde::Serialize, serde::Deserialize)]
pub enum Decay {
    #[default]
    Holds,
    /// After ten cycles.
    Falls,
    /// Soon enough for a short-time element to drop out, as it does under a real decrement.
    FallsEarly,
}

impl Decay {
    pub(crate) const TRIALS: [Self; 3] = [Self::Holds, Self::Falls, Self::FallsEarly];

    fn fall(self) -> Option<Fall> {
        let after_ms = match self {
            Self::Holds => return None,
            Self::Falls => 167.0,
            Self::FallsEarly => 60.0,
        };
        Some(Fall { after_ms, multiple: USUAL_MULTIPLE })
    }
}

/// The state of the sources.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Condition {
    /// From 0 for the greatest current to 1 for the least.
    pub level: f64,
    pub motors: bool,
    pub decay: Decay,
}

/// An element at its buses.
#[derive(Clone, Copy)]
pub(crate) struct Joined<'a> {
    pub nameplate: &'a Nameplate,
    pub bus: usize,
    /// The same as `bus`, for a source.
    pub to: usize,
}

pub(super) struct Component<'a> {
    pub joined: Joined<'a>,
    pub greatest: Complex64,
    pub least: Complex64,
    /// The voltage at `to` with no load, for 1 at `bus`.
    pub ratio: f64,
    /// A generator's, once it has fallen.
    sustained: Complex64,
}

impl Component<'_> {
    fn fall(&self, decay: Decay) -> Option<Fall> {
        let Nameplate::Generator(generator) = self.joined.nameplate else { return None };
        generator.fall.or(decay.fall())
    }

    /// When a source ends or falls, if it does.
    pub fn changes_ms(&self, condition: Condition) -> Option<f64> {
        match self.joined.nameplate {
            Nameplate::Motor(motor) => condition.motors.then_some(motor.lasts_ms),
            _ => self.fall(condition.decay).map(|fall| fall.after_ms),
        }
    }

    /// `None` for a tie, and for a motor that gives nothing.
    pub fn impedance(&self, condition: Condition, now_ms: f64) -> Option<Complex64> {
        match self.joined.nameplate {
            Nameplate::Tie => None,
            Nameplate::Motor(motor) => (condition.motors && now_ms < motor.lasts_ms).then_some(self.greatest),
            _ if self.fall(condition.decay).is_some_and(|fall| now_ms >= fall.after_ms) => Some(self.sustained),
            _ => Some(self.greatest * (1.0 - condition.level) + self.least * condition.level),
        }
    }
}

pub(crate) struct Circuit<'a> {
    rules: Rules,
    pub(super) bus_kv: Vec<f64>,
    /// In the plant's order. A faulty element has none.
    pub(super) components: Vec<Option<Component<'a>>>,
    /// The elements at each bus.
    pub attached: Vec<Vec<usize>>,
}

/// The current into an element at each of its ends, in per unit.
#[derive(Clone, Copy, Default)]
pub(super) struct EndCurrents {
    pub at_bus: Complex64,
    pub at_to: Complex64,
}

/// A bolted fault, with the current in each element.
pub(crate) struct Flows {
    pub bolted_ka: f64,
    pub(super) currents: Vec<EndCurrents>,
}

impl Flows {
    /// Whether an element has more of the fault's current than rounding would give it.
    pub fn carries(&self, element: usize) -> bool {
        self.currents[element].at_bus.norm_sqr() > 1e-20
    }
}

impl<'a> Circuit<'a> {
    pub fn new(rules: Rules, bus_kv: Vec<f64>, elements: impl Iterator<Item = Option<Joined<'a>>>) -> Self {
        let mut circuit = Self { rules, attached: vec![Vec::new(); bus_kv.len()], bus_kv, components: Vec::new() };
        for (index, joined) in elements.enumerate() {
            let component = joined.map(|joined| circuit.component(joined));
            circuit.components.push(component);
            if let Some(Joined { bus, to, .. }) = joined {
                circuit.attached[bus].push(index);
                circuit.attached[to].extend((to != bus).then_some(index));
            }
        }
        circuit
    }

    pub fn site(&self, joined: Joined) -> Site {
        Site { rules: self.rules, bus_kv: self.bus_kv[joined.bus], to_kv: self.bus_kv[joined.to] }
    }

    fn component(&self, joined: Joined<'a>) -> Component<'a> {
        let site = self.site(joined);
        let per_unit = |ohms: Impedance<f64>| Complex64::new(ohms.resistance, ohms.reactance) / site.to_kv.powi(2);
        let at = |extreme| joined.nameplate.impedance(Fast, site, extreme).map(per_unit).unwrap_or_default();
        let (ratio, sustained) = match joined.nameplate {
            Nameplate::Transformer(transformer) => (transformer.no_load_ratio(site), Complex64::default()),
            Nameplate::Generator(generator) => {
                (1.0, per_unit(generator.sustained(Fast, generator.fall.map_or(USUAL_MULTIPLE, |fall| fall.multiple))))
            }
            _ => (1.0, Complex64::default()),
        };
        Component { joined, greatest: at(Extreme::Greatest), least: at(Extreme::Least), ratio, sustained }
    }

    pub fn joined(&self, element: usize) -> Option<Joined<'a>> {
        self.components[element].as_ref().map(|component| component.joined)
    }

    /// The greatest ratio by which any impedance grows from the greatest current to the least.
    pub fn spread(&self) -> f64 {
        self.components.iter().flatten().fold(1.0, |spread, one| (one.least.norm() / one.greatest.norm()).max(spread))
    }

    /// When a source ends or falls, and a generator's multiple of rated current from then on.
    pub fn change(&self, element: usize, condition: Condition) -> Option<(f64, Option<f64>)> {
        let component = self.components[element].as_ref()?;
        Some((component.changes_ms(condition)?, component.fall(condition.decay).map(|fall| fall.multiple)))
    }

    /// An element's first impedance in ohms, referred to the nominal voltage of `bus`.
    pub fn ohms(&self, element: usize, condition: Condition, bus: usize) -> Option<Complex64> {
        Some(self.components[element].as_ref()?.impedance(condition, 0.0)? * self.bus_kv[bus].powi(2))
    }

    /// The bolted current at a bus whose Thevenin impedance is `ohms`.
    pub fn bolted_ka<T: Trace>(&self, t: T, bus: usize, level: f64, ohms: Complex64) -> T::N {
        const SUMMED: Cite = Cite::new("Sum of the terms", "", "");
        let [resistance, reactance] =
            [("R", ohms.re), ("X", ohms.im)].map(|(symbol, ohms)| t.row(SUMMED, symbol, Unit::OHM, t.n(ohms)));
        let (size, kv) = (Impedance { resistance, reactance }.size(t), self.bus_kv[bus]);
        let volts = t.given("V_LL", Unit::V, kv * 1000.0);
        if !self.rules.is_iec() {
            return t.row(OHMIC, "I_bf", Unit::KA, three_phase_ka(t, volts, size));
        }
        let [greatest, least] = [Extreme::Greatest, Extreme::Least].map(|end| self.rules.voltage_factor(kv, end));
        let factor = t.given("c_V", Unit::NONE, greatest * (1.0 - level) + least * level);
        t.row(IEC, "I_bf", Unit::KA, three_phase_ka(t, factor * volts, size))
    }

    /// The current into an element at its end on `bus`, in kA there, with the fault's own current as the reference.
    pub fn phasor_ka(&self, flows: &Flows, element: usize, bus: usize, faulted: usize) -> Complex64 {
        let (EndCurrents { at_bus, at_to }, joined) = (flows.currents[element], self.joined(element));
        let per_unit = if joined.is_some_and(|joined| joined.bus == bus) { at_bus } else { at_to };
        per_unit * (flows.bolted_ka * self.bus_kv[faulted] / self.bus_kv[bus])
    }
}
