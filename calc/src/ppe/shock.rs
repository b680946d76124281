//! Approach boundaries and the glove class for a voltage.

use super::approach_tables::{AC_ROWS, DC_ROWS, Row};
use crate::input::{Findings, Limit, Reader};
use crate::quantity::digits::{quantity, round_up};
use crate::quantity::display::Display;
use crate::quantity::units::{Unit, at_least, at_most};

const LOWEST_ROW_V: f64 = 50.0;
/// Each class with its greatest use voltage, AC and then DC.
const GLOVES: [(&str, f64, f64); 6] = [
    ("00", 500.0, 750.0),
    ("0", 1000.0, 1500.0),
    ("1", 7500.0, 11_250.0),
    ("2", 17_000.0, 25_500.0),
    ("3", 26_500.0, 39_750.0),
    ("4", 36_000.0, 54_000.0),
];

/// What a case may say about shock protection, in place of the defaults.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ShockInputs {
    voltage_kv: Option<f64>,
    limited_mm: Option<f64>,
    restricted_mm: Option<f64>,
}

impl ShockInputs {
    pub(crate) fn read(reader: &mut Reader) -> Self {
        let [voltage_kv, limited_mm, restricted_mm] =
            ["voltage_kv", "limited_mm", "restricted_mm"].map(|key| reader.optional(key, Limit::ABOVE_ZERO));
        Self { voltage_kv, limited_mm, restricted_mm }
    }
}

/// In order of caution: where two meet, the later counts.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Approach {
    AvoidContact,
    Millimetres(f64),
    /// Outside the rows that we have; the user enters it.
    Unknown,
}

impl Approach {
    fn farther(self, other: Self) -> Self {
        if other > self { other } else { self }
    }

    /// A boundary is never shown nearer than it is.
    pub fn in_words(self, display: Display) -> String {
        match self {
            Self::Millimetres(mm) => quantity(round_up(display.convert(mm, Unit::MM), 1.0), display.unit(Unit::MM)),
            Self::AvoidContact => "Avoid contact".into(),
            Self::Unknown => "Not entered".into(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Voltage {
    pub kv: f64,
    pub dc: bool,
}

impl Voltage {
    /// "208 V AC, 250 V DC".
    pub fn in_words(voltages: &[Self]) -> String {
        let one = |&Self { kv, dc }: &Self| {
            if kv.is_nan() {
                return "a voltage that is not given".to_owned();
            }
            let figure = if kv < 1.0 { quantity(kv * 1000.0, Unit::V) } else { quantity(kv, Unit::KV) };
            format!("{figure} {}", if dc { "DC" } else { "AC" })
        };
        voltages.iter().map(one).collect::<Vec<_>>().join(", ")
    }

    fn rows(self) -> &'static [Row] {
        if self.dc { DC_ROWS } else { AC_ROWS }
    }
}

/// The live parts that a worker is near.
#[derive(Clone, Copy, Debug)]
pub struct Exposure {
    pub nominal: Voltage,
    /// Whether the conductor can move, as an overhead line can.
    pub movable: bool,
    pub given: ShockInputs,
}

impl Exposure {
    fn voltage(&self) -> Voltage {
        Voltage { kv: self.given.voltage_kv.unwrap_or(self.nominal.kv), ..self.nominal }
    }

    /// A case may lower its shock figures, since the user's standard may differ from ours. It is told that it has.
    pub(crate) fn warn_if_lowered(&self, findings: &mut Findings) {
        let own = self.voltage();
        if !at_least(own.kv, self.nominal.kv) {
            findings.warn("shock-below-default", || {
                let [given, system] = [own.kv, self.nominal.kv].map(|kv| quantity(kv, Unit::KV));
                format!(
                    "The shock voltage of {given} is below the default, the system’s {system}. The approach boundaries \
                     and the glove class do not protect against the system."
                )
            });
        }
        // Above our last row, a distance has to be at least that row's.
        let kv = own.kv.min(own.rows().last().map_or(0.0, |row| row.up_to_kv));
        let default = Shock::of(&Self { nominal: Voltage { kv, ..own }, given: ShockInputs::default(), ..*self });
        for (name, given, default) in [
            ("limited", self.given.limited_mm, default.limited),
            ("restricted", self.given.restricted_mm, default.restricted),
        ] {
            if let (Some(given), Approach::Millimetres(default)) = (given, default)
                && !at_least(given, default)
            {
                findings.warn("shock-below-default", || {
                    let [given, default] = [given, default].map(|mm| quantity(mm, Unit::MM));
                    format!("The {name} approach of {given} is below the default of {default}. Its unit may be wrong.")
                });
            }
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Shock {
    /// Each system, once.
    pub nominal: Vec<Voltage>,
    /// The voltages that the figures are for.
    pub voltages: Vec<Voltage>,
    /// To a fixed part.
    pub limited: Approach,
    /// To a conductor that can move, such as an overhead line.
    pub limited_movable: Approach,
    pub restricted: Approach,
    pub glove_class: Option<&'static str>,
    /// Where the default distances come from, and how far they are confirmed.
    pub sources: Vec<&'static str>,
}

fn join<T: PartialEq>(kept: &mut Vec<T>, more: Vec<T>) {
    for item in more {
        kept.extend((!kept.contains(&item)).then_some(item));
    }
}

impl Shock {
    pub fn of(exposure: &Exposure) -> Self {
        let (voltage, given) = (exposure.voltage(), exposure.given);
        let volts = voltage.kv * 1000.0;
        let row = voltage.rows().iter().find(|row| at_least(volts, LOWEST_ROW_V) && at_most(voltage.kv, row.up_to_kv));
        let or_given = |given: Option<f64>, default: Option<Approach>| {
            given.map(Approach::Millimetres).or(default).unwrap_or(Approach::Unknown)
        };
        let (movable, fixed) =
            (row.map(|row| Approach::Millimetres(row.movable_mm)), row.map(|row| Approach::Millimetres(row.fixed_mm)));
        let glove = GLOVES.iter().find(|&&(_, ac_v, dc_v)| at_most(volts, if voltage.dc { dc_v } else { ac_v }));
        let source = row.map_or("No approach boundaries are tabled for this voltage.", |row| row.standing.in_words());
        Self {
            nominal: vec![exposure.nominal],
            voltages: vec![voltage],
            limited: or_given(given.limited_mm, if exposure.movable { movable } else { fixed }),
            limited_movable: or_given(None, movable),
            restricted: or_given(
                given.restricted_mm,
                row.map(|row| row.restricted_mm.map_or(Approach::AvoidContact, Approach::Millimetres)),
            ),
            glove_class: glove.map(|&(class, ..)| class),
            sources: vec![source],
        }
    }

    /// The worse of each figure, on its own: a higher DC voltage may ask for less than a lower AC one.
    pub fn and(mut self, other: Self) -> Self {
        let rank = |own| GLOVES.iter().position(|&(class, ..)| Some(class) == own).unwrap_or(GLOVES.len());
        if rank(other.glove_class) > rank(self.glove_class) {
            self.glove_class = other.glove_class;
        }
        self.limited = self.limited.farther(other.limited);
        self.limited_movable = self.limited_movable.farther(other.limited_movable);
        self.restricted = self.restricted.farther(other.restricted);
        join(&mut self.nominal, other.nominal);
        join(&mut self.voltages, other.voltages);
        join(&mut self.sources, other.sources);
        self
    }
}
