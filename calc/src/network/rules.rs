//! The two ways of finding a bolted current, and IEC 60909's voltage factor.

use crate::input::choices;
use crate::quantity::units::at_most;

choices! {
    Standard {
        Ansi = "ansi", "US practice (ANSI)";
        Iec60909 = "iec60909", "IEC 60909";
    }
}

/// An end of the range of bolted current.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Extreme {
    Greatest,
    Least,
}

impl Extreme {
    pub fn pick<T>(self, greatest: T, least: T) -> T {
        if self == Self::Greatest { greatest } else { least }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Rules {
    pub standard: Standard,
    /// Whether the low-voltage system is held within 6%, and not 10%.
    pub close_tolerance: bool,
}

impl Rules {
    pub fn is_iec(self) -> bool {
        self.standard == Standard::Iec60909
    }

    /// The factor c on a bus's nominal voltage.
    pub fn voltage_factor(self, bus_kv: f64, extreme: Extreme) -> f64 {
        match self.standard {
            Standard::Ansi => 1.0,
            Standard::Iec60909 if !at_most(bus_kv, 1.0) => extreme.pick(1.10, 1.00),
            Standard::Iec60909 if self.close_tolerance => extreme.pick(1.05, 0.95),
            Standard::Iec60909 => extreme.pick(1.10, 0.90),
        }
    }
}
