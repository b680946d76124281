//! The impedance of each kind of apparatus, in ohms a phase. The helper and the plant both take theirs from here.

use super::OHMIC;
use crate::quantity::units::Unit;
use crate::trace::{Number, Trace};

#[derive(Clone, Copy)]
pub(crate) struct Impedance<N> {
    pub resistance: N,
    pub reactance: N,
}

/// The symbols of one apparatus's impedance, resistance and reactance.
pub(super) struct Symbols {
    z: &'static str,
    pub r: &'static str,
    pub x: &'static str,
}

pub(super) const UTILITY: Symbols = Symbols { z: "Z_U", r: "R_U", x: "X_U" };
pub(super) const TRANSFORMER: Symbols = Symbols { z: "Z_T", r: "R_T", x: "X_T" };
pub(super) const GENERATOR: Symbols = Symbols { z: "Z_G", r: "R_G", x: "X_G" };
pub(super) const MOTOR: Symbols = Symbols { z: "Z_M", r: "R_M", x: "X_M" };

impl<N: Number> Impedance<N> {
    /// From its size and its X/R.
    pub(super) fn split(t: impl Trace<N = N>, symbols: &Symbols, size: N, x_over_r: f64) -> Self {
        let (size, ratio) = (t.row(OHMIC, symbols.z, Unit::OHM, size), t.given("X/R", Unit::NONE, x_over_r));
        let resistance = t.row(OHMIC, symbols.r, Unit::OHM, size / (t.n(1.0) + ratio.powi(2)).sqrt());
        Self { resistance, reactance: t.row(OHMIC, symbols.x, Unit::OHM, resistance * ratio) }
    }

    pub(super) fn in_series_with(self, other: Self) -> Self {
        Self { resistance: self.resistance + other.resistance, reactance: self.reactance + other.reactance }
    }

    pub(super) fn size(self, t: impl Trace<N = N>) -> N {
        t.row(OHMIC, "Z", Unit::OHM, (self.resistance.powi(2) + self.reactance.powi(2)).sqrt())
    }
}

/// The size of a utility's impedance, seen from a bus at `volts`.
pub(super) fn utility_ohms<T: Trace>(t: T, volts: T::N, mva: T::N) -> T::N {
    volts.powi(2) / (mva * t.n(1e6))
}

/// The ohms that are 100% on a nameplate.
pub(super) fn base_ohms<T: Trace>(t: T, volts: T::N, kva: T::N) -> T::N {
    volts.powi(2) / (kva * t.n(1000.0))
}

/// The size of a transformer's impedance, on the side of `volts`. `factor` allows for its tolerance.
pub(super) fn transformer_ohms<T: Trace>(t: T, factor: T::N, percent: f64, volts: T::N, kva: f64) -> T::N {
    factor * (t.given("%Z", Unit::PERCENT, percent) / 100.0) * base_ohms(t, volts, t.given("kVA", Unit::KVA, kva))
}

/// The bolted current in kA that `volts` between lines drive through `ohms` in each phase.
pub(super) fn three_phase_ka<T: Trace>(t: T, volts: T::N, ohms: T::N) -> T::N {
    volts / (t.n(3.0).sqrt() * ohms * 1000.0)
}
