//! Units, and the exact factors between them.

/// Joules in a calorie (IEEE 1584-2018, B.2).
pub const J_PER_CAL: f64 = 4.184;
pub const MM_PER_IN: f64 = 25.4;
/// The onset of a second-degree burn, 1.2 cal/cm², as the 2018 boundary equations embed it.
pub const BOUNDARY_J_CM2: f64 = 5.0208;

/// What a unit measures. A value converts only within its dimension.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dimension {
    Voltage,
    Current,
    Length,
    Time,
    EnergyDensity,
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unit {
    pub symbol: &'static str,
    pub dimension: Dimension,
    /// The size in V, A, mm, ms or J/cm².
    size: f64,
    /// Decimals in a result, as Annex D prints them.
    pub decimals: u8,
}

impl Unit {
    pub const NONE: Self = Self::other("", 3);
    pub const V: Self = Self::new("V", Dimension::Voltage, 1.0, 1);
    pub const KV: Self = Self::new("kV", Dimension::Voltage, 1e3, 3);
    pub const A: Self = Self::new("A", Dimension::Current, 1.0, 1);
    pub const KA: Self = Self::new("kA", Dimension::Current, 1e3, 3);
    pub const MM: Self = Self::new("mm", Dimension::Length, 1.0, 0);
    pub const CM: Self = Self::new("cm", Dimension::Length, 10.0, 1);
    pub const M: Self = Self::new("m", Dimension::Length, 1e3, 2);
    pub const IN: Self = Self::new("in", Dimension::Length, MM_PER_IN, 1);
    pub const FT: Self = Self::new("ft", Dimension::Length, 304.8, 2);
    pub const MS: Self = Self::new("ms", Dimension::Time, 1.0, 1);
    pub const S: Self = Self::new("s", Dimension::Time, 1e3, 4);
    pub const J_CM2: Self = Self::new("J/cm²", Dimension::EnergyDensity, 1.0, 3);
    pub const CAL_CM2: Self = Self::new("cal/cm²", Dimension::EnergyDensity, J_PER_CAL, 3);
    pub const J_MM2: Self = Self::new("J/mm²", Dimension::EnergyDensity, 100.0, 4);
    pub const J: Self = Self::other("J", 0);
    pub const W: Self = Self::other("W", 0);
    pub const V_PER_M: Self = Self::other("V/m", 0);
    pub const OHM: Self = Self::other("Ω", 5);
    pub const OHM_PER_KM: Self = Self::other("Ω/km", 4);
    pub const KVA: Self = Self::other("kVA", 0);
    pub const MVA: Self = Self::other("MVA", 3);
    pub const KW: Self = Self::other("kW", 0);
    pub const HP: Self = Self::other("hp", 0);
    pub const CELSIUS: Self = Self::other("°C", 0);
    pub const HZ: Self = Self::other("Hz", 0);
    pub const CYCLES: Self = Self::other("cycles", 2);
    pub const PERCENT: Self = Self::other("%", 1);
    pub const CYCLES_AT_60_HZ: Self = Self::new("cycles at 60 Hz", Dimension::Time, 1000.0 / 60.0, 2);
    pub const CYCLES_AT_50_HZ: Self = Self::new("cycles at 50 Hz", Dimension::Time, 20.0, 2);

    /// The units that a column of a table may be in.
    pub const TYPED: [Self; 15] = [
        Self::V,
        Self::KV,
        Self::A,
        Self::KA,
        Self::MM,
        Self::CM,
        Self::M,
        Self::IN,
        Self::FT,
        Self::MS,
        Self::S,
        Self::CYCLES_AT_60_HZ,
        Self::CYCLES_AT_50_HZ,
        Self::CAL_CM2,
        Self::J_CM2,
    ];

    const fn new(symbol: &'static str, dimension: Dimension, size: f64, decimals: u8) -> Self {
        Self { symbol, dimension, size, decimals }
    }

    const fn other(symbol: &'static str, decimals: u8) -> Self {
        Self::new(symbol, Dimension::Other, 1.0, decimals)
    }

    /// `value`, given in this unit, in the unit `to`.
    pub fn convert(self, value: f64, to: Self) -> f64 {
        if self.size == to.size { value } else { value * self.size / to.size }
    }

    /// As [`Self::convert`], without the floating-point residue: 0.75 in is 19.05 mm exactly.
    pub fn convert_typed(self, value: f64, to: Self) -> f64 {
        if self.size == to.size {
            value
        } else {
            crate::quantity::digits::round_significant(self.convert(value, to), 13)
        }
    }
}

/// The relative residue that a unit conversion may leave on a value that sits on a limit.
const RESIDUE: f64 = 1e-12;

/// `value <= limit`, for a positive limit, forgiving the residue of a unit conversion.
pub(crate) fn at_most(value: f64, limit: f64) -> bool {
    value <= limit * (1.0 + RESIDUE)
}

/// `value >= limit`, likewise.
pub(crate) fn at_least(value: f64, limit: f64) -> bool {
    value >= limit * (1.0 - RESIDUE)
}
