//! From a nameplate to ohms, by US practice or by IEC 60909. The IEC rules are second-hand: see `docs/plant.md`.

use super::cable::REFERENCE_C;
use super::impedance::{GENERATOR, Impedance, MOTOR, TRANSFORMER, UTILITY, base_ohms, transformer_ohms, utility_ohms};
use super::nameplate::{FaultLevel, Feeder, Generator, Motor, Rating, Transformer, Utility};
use super::{Extreme, Nameplate, OHMIC, Site};
use crate::quantity::units::Unit;
use crate::trace::{Cite, Number, Trace};

pub(super) const IEC: Cite = Cite::new("IEC 60909-0", "", "");

impl Nameplate {
    /// In ohms at a source's bus, or at a branch's `to`. A tie has none.
    pub fn impedance<T: Trace>(&self, t: T, site: Site, extreme: Extreme) -> Option<Impedance<T::N>> {
        Some(match self {
            Self::Utility(utility) => utility.impedance(t, site, extreme),
            Self::Transformer(transformer) => transformer.impedance(t, site, extreme),
            Self::Cable(feeder) => feeder.impedance(t, site, extreme),
            Self::Tie => return None,
            Self::Generator(generator) => generator.impedance(t, site, extreme),
            Self::Motor(motor) => motor.impedance(t),
        })
    }
}

fn volts<T: Trace>(t: T, symbol: &'static str, kv: f64) -> T::N {
    t.given(symbol, Unit::V, kv * 1000.0)
}

fn greatest_c<T: Trace>(t: T, site: Site, bus_kv: f64) -> T::N {
    t.given("c_max", Unit::NONE, site.rules.voltage_factor(bus_kv, Extreme::Greatest))
}

impl Rating {
    pub(super) fn kva<T: Trace>(self, t: T) -> T::N {
        let kva = match self {
            Self::Kva(kva) => return t.given("kVA", Unit::KVA, kva),
            Self::Hp { hp, kva_per_hp } => t.given("hp", Unit::HP, hp) * t.given("kVA/hp", Unit::NONE, kva_per_hp),
            Self::Kw { kw, efficiency_percent, power_factor } => {
                let power_factor = t.given("PF", Unit::NONE, power_factor);
                let efficiency = efficiency_percent.map(|percent| t.given("η", Unit::PERCENT, percent) / 100.0);
                t.given("kW", Unit::KW, kw) / efficiency.map_or(power_factor, |efficiency| efficiency * power_factor)
            }
        };
        t.row(Cite::DERIVED, "kVA", Unit::KVA, kva)
    }
}

impl Utility {
    fn impedance<T: Trace>(&self, t: T, site: Site, extreme: Extreme) -> Impedance<T::N> {
        let volts = volts(t, "V_LL", site.bus_kv);
        let mva = match extreme.pick(self.greatest, self.least) {
            FaultLevel::Mva(mva) => t.given("MVA_bf", Unit::MVA, mva),
            FaultLevel::Ka(ka) => {
                let mva = t.n(3.0).sqrt() * volts * t.given("I_bf", Unit::KA, ka) / 1000.0;
                t.row(Cite::DERIVED, "MVA_bf", Unit::MVA, mva)
            }
        };
        let mut ohms = utility_ohms(t, volts, mva);
        if site.rules.is_iec() {
            ohms = t.given(extreme.pick("c_max", "c_min"), Unit::NONE, site.rules.voltage_factor(site.bus_kv, extreme))
                * ohms;
        }
        Impedance::split(t, &UTILITY, ohms, self.x_over_r)
    }
}

impl Transformer {
    fn impedance<T: Trace>(&self, t: T, site: Site, extreme: Extreme) -> Impedance<T::N> {
        let factor = match (site.rules.is_iec(), extreme) {
            (true, Extreme::Greatest) => {
                let ratio = t.given("X/R", Unit::NONE, self.x_over_r);
                let per_unit = t.given("%Z", Unit::PERCENT, self.impedance_percent) / 100.0;
                let x_t = t.row(IEC, "x_T", Unit::NONE, per_unit * ratio / (t.n(1.0) + ratio.powi(2)).sqrt());
                let c_max = greatest_c(t, site, site.bus_kv.min(site.to_kv));
                t.row(IEC, "K_T", Unit::NONE, t.n(0.95) * c_max / (t.n(1.0) + t.n(0.6) * x_t))
            }
            (true, Extreme::Least) => t.n(1.0),
            (false, _) => {
                let tolerance = t.given("tol", Unit::PERCENT, self.tolerance_percent) / 100.0;
                extreme.pick(t.n(1.0) - tolerance, t.n(1.0) + tolerance)
            }
        };
        let ohms = transformer_ohms(t, factor, self.impedance_percent, volts(t, "V_sec", self.secondary_kv), self.kva);
        Impedance::split(t, &TRANSFORMER, ohms, self.x_over_r)
    }
}

impl Feeder {
    fn impedance<T: Trace>(&self, t: T, site: Site, extreme: Extreme) -> Impedance<T::N> {
        if !site.rules.is_iec() {
            let run = self.cable.hot_and_cold(t, false);
            if self.cable.tabled.is_some() {
                t.note(|| extreme.pick("Here it is cold.", "Here it is hot, at 75 °C.").into());
            }
            return extreme.pick(run.cold, run.hot);
        }
        let warming = |celsius| t.n(1.0) + t.n(0.004) * (t.given("θ", Unit::CELSIUS, celsius) - REFERENCE_C);
        let mut run = self.cable.as_given(t, false);
        if self.resistance_at_c != REFERENCE_C {
            run.resistance = t.row(IEC, "R_20", Unit::OHM, run.resistance / warming(self.resistance_at_c));
        }
        if let Some(celsius) = self.end_temperature_c.filter(|_| extreme == Extreme::Least) {
            run.resistance = t.row(IEC, "R_hot", Unit::OHM, run.resistance * warming(celsius));
        }
        run
    }
}

impl Generator {
    pub fn rated_kva(&self) -> f64 {
        self.rating.kva(crate::trace::Fast)
    }

    fn impedance<T: Trace>(&self, t: T, site: Site, extreme: Extreme) -> Impedance<T::N> {
        let (rated, kva) = (volts(t, "V_rated", self.rated_kv), self.rating.kva(t));
        let per_unit = t.given("x″_d", Unit::PERCENT, self.subtransient_percent) / 100.0;
        let mut ohms = per_unit * base_ohms(t, rated, kva);
        if site.rules.is_iec() && extreme == Extreme::Greatest {
            let sine = (t.n(1.0) - t.given("PF", Unit::NONE, self.power_factor).powi(2)).sqrt();
            let factor =
                volts(t, "V_LL", site.bus_kv) / rated * greatest_c(t, site, site.bus_kv) / (t.n(1.0) + per_unit * sine);
            ohms = t.row(IEC, "K_G", Unit::NONE, factor) * ohms;
        }
        let reactance = t.row(OHMIC, GENERATOR.x, Unit::OHM, ohms);
        let resistance = t.row(OHMIC, GENERATOR.r, Unit::OHM, reactance / t.given("X/R", Unit::NONE, self.x_over_r));
        Impedance { resistance, reactance }
    }

    /// Once its current has fallen to `multiple` times the rated one.
    pub fn sustained<T: Trace>(&self, t: T, multiple: f64) -> Impedance<T::N> {
        let base = base_ohms(t, volts(t, "V_rated", self.rated_kv), self.rating.kva(t));
        Impedance::split(t, &GENERATOR, base / t.given("m_G", Unit::NONE, multiple), self.x_over_r)
    }
}

impl Motor {
    fn impedance<T: Trace>(&self, t: T) -> Impedance<T::N> {
        let base = base_ohms(t, volts(t, "V_rated", self.rated_kv), self.rating.kva(t));
        Impedance::split(t, &MOTOR, base / t.given("m_motor", Unit::NONE, self.locked_rotor_multiple), self.x_over_r)
    }
}
