//! Protective equipment for a calculated energy, and shock protection for a voltage.
//!
//! The figures are those of NFPA 70E's Tables 130.5(G) and 130.4(E), taken from secondary sources, and of
//! 29 CFR 1910.137. No PPE category appears here: categories belong to the table method, not to an energy.

use crate::case::{Electrodes, Inputs, Reader};
use crate::digits::{quantity, round_up};
use crate::findings::{Findings, Limit};
use crate::methods::System;
use crate::units::{J_PER_CAL, Unit, at_least, at_most};

/// An energy in cal/cm², rounded up to a tenth. It is also the least arc rating.
pub fn rounded_up_cal_cm2(energy_j_cm2: f64) -> f64 {
    round_up(energy_j_cm2 / J_PER_CAL, 10.0)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Band {
    BelowBurn,
    UpTo12,
    UpTo40,
    Above40,
}

impl Band {
    pub const ALL: [Self; 4] = [Self::BelowBurn, Self::UpTo12, Self::UpTo40, Self::Above40];

    pub fn of(energy_j_cm2: f64) -> Self {
        match energy_j_cm2 / J_PER_CAL {
            cal if !at_least(cal, 1.2) => Self::BelowBurn,
            cal if at_most(cal, 12.0) => Self::UpTo12,
            cal if at_most(cal, 40.0) => Self::UpTo40,
            _ => Self::Above40,
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::BelowBurn => "Below 1.2 cal/cm²",
            Self::UpTo12 => "1.2 to 12 cal/cm²",
            Self::UpTo40 => "Over 12, to 40 cal/cm²",
            Self::Above40 => "Over 40 cal/cm²",
        }
    }

    /// What to wear, by part of the body.
    pub fn clothing(self) -> Vec<(&'static str, &'static str)> {
        let body = (
            "Body",
            "Arc-rated long sleeves and trousers, a coverall or a flash suit, with arc-rated outerwear as needed.",
        );
        let always = ("Always", "Hard hat, safety glasses or goggles, hearing protection and leather footwear.");
        let hood = ("Head", "An arc-rated hood, which covers the head and the neck.");
        let hands = ("Hands", "Arc-rated gloves, or rubber insulating gloves with protectors.");
        match self {
            Self::BelowBurn => vec![
                (
                    "At this distance",
                    "The table for arc-rated clothing starts at 1.2 cal/cm². Hands and anything nearer the arc get \
                     more energy, and your site's rules still apply.",
                ),
                ("Always", "Safety glasses or goggles, and hearing protection."),
            ],
            Self::UpTo12 => vec![
                body,
                ("Head", "An arc-rated face shield with a balaclava, or an arc-rated hood."),
                ("Hands", "Heavy leather or arc-rated gloves, or rubber insulating gloves with protectors."),
                always,
            ],
            Self::UpTo40 => vec![body, hood, hands, always],
            Self::Above40 => vec![
                body,
                hood,
                hands,
                always,
                ("Note", "Many sites allow no energized work above 40 cal/cm². That is a custom, and yours to check."),
            ],
        }
    }
}

const FABRIC_CAUTION: &str = "Horizontal and barrier electrodes throw the plasma at the worker. In tests of such arcs, \
                              fabrics reached only half of their arc rating (Ammerman et al.), so allow a margin.";

/// The protection for one case, or for all the scenarios of a location together.
#[derive(Clone, Debug, PartialEq)]
pub struct Advice {
    pub energy_j_cm2: f64,
    pub shock: Shock,
    pub cautions: Vec<&'static str>,
}

impl Advice {
    /// `energy_j_cm2` is the greatest over `cases`.
    pub fn new(energy_j_cm2: f64, cases: &[Inputs]) -> Self {
        let throws_plasma = |case: &Inputs| {
            case.uses("electrodes") && case.configurations().any(|one| one.is_horizontal() || one == Electrodes::Vcbb)
        };
        let for_history = |case: &Inputs| case.method.is_some_and(|method| method.is_for_history());
        let cautions = [
            (
                cases.iter().any(for_history),
                "This method is a reconstruction, for history. Choose no clothing from it.",
            ),
            (cases.iter().any(throws_plasma) && Band::of(energy_j_cm2) != Band::BelowBurn, FABRIC_CAUTION),
        ];
        let cautions = cautions.into_iter().filter_map(|(applies, caution)| applies.then_some(caution)).collect();
        Self { energy_j_cm2, shock: Shock::over(cases), cautions }
    }
}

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
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Voltage {
    pub kv: f64,
    pub dc: bool,
}

impl Voltage {
    fn of(inputs: &Inputs, kv: Option<f64>) -> Self {
        Self { kv: kv.unwrap_or(f64::NAN), dc: inputs.method.is_some_and(|method| method.system == System::Dc) }
    }

    /// Each system among the cases, once.
    pub fn nominal(cases: &[Inputs]) -> Vec<Self> {
        distinct(cases.iter().map(|case| Self::of(case, case.voltage_kv)))
    }

    /// "208 V AC, 250 V DC".
    pub fn in_words(voltages: &[Self]) -> String {
        let one = |&Self { kv, dc }: &Self| {
            let figure = if kv < 1.0 { quantity(kv * 1000.0, Unit::V) } else { quantity(kv, Unit::KV) };
            format!("{figure} {}", if dc { "DC" } else { "AC" })
        };
        voltages.iter().map(one).collect::<Vec<_>>().join(", ")
    }
}

fn distinct<T: PartialEq>(items: impl Iterator<Item = T>) -> Vec<T> {
    items.fold(Vec::new(), |mut kept, item| {
        kept.extend((!kept.contains(&item)).then_some(item));
        kept
    })
}

#[derive(Clone, Debug, PartialEq)]
pub struct Shock {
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

/// The top of each row in volts, the limited approach to a fixed part, and the restricted approach, in inches.
type ShockRow = (f64, f64, Option<f64>);
const AC_ROWS: [ShockRow; 3] = [(150.0, 42.0, None), (750.0, 42.0, Some(12.0)), (15_000.0, 60.0, Some(26.0))];
const DC_ROWS: [ShockRow; 2] = [(300.0, 42.0, None), (1000.0, 42.0, Some(12.0))];
const MOVABLE_IN: f64 = 120.0;
const LOWEST_ROW_V: f64 = 50.0;
/// Each class with its greatest use voltage, AC and DC.
const GLOVES: [(&str, [f64; 2]); 6] = [
    ("00", [500.0, 750.0]),
    ("0", [1000.0, 1500.0]),
    ("1", [7500.0, 11_250.0]),
    ("2", [17_000.0, 25_500.0]),
    ("3", [26_500.0, 39_750.0]),
    ("4", [36_000.0, 54_000.0]),
];

/// A case may lower its shock figures, since the user's standard may differ from ours. It is told that it has.
#[inline]
pub(crate) fn warn_of_lowered_shock(inputs: &Inputs, findings: &mut Findings) {
    if inputs.shock == ShockInputs::default() {
        return;
    }
    if let Some((given, system)) = inputs.shock.voltage_kv.zip(inputs.voltage_kv).filter(|kv| !at_least(kv.0, kv.1)) {
        findings.warn("shock-below-default", || {
            let [given, system] = [given, system].map(|kv| quantity(kv, Unit::KV));
            format!(
                "The shock voltage of {given} is below the default, the system’s {system}. The approach boundaries \
                 and the glove class do not protect against the system."
            )
        });
    }
    // Above our last row, a distance has to be at least that row's.
    let own = Voltage::of(inputs, inputs.shock.voltage_kv.or(inputs.voltage_kv));
    let (last_row_v, ..) = if own.dc { DC_ROWS[DC_ROWS.len() - 1] } else { AC_ROWS[AC_ROWS.len() - 1] };
    let by_voltage = ShockInputs { voltage_kv: Some(own.kv.min(last_row_v / 1000.0)), ..ShockInputs::default() };
    let default = Shock::of(&Inputs { shock: by_voltage, ..inputs.clone() });
    for (name, given, default) in [
        ("limited", inputs.shock.limited_mm, default.limited),
        ("restricted", inputs.shock.restricted_mm, default.restricted),
    ] {
        if let (Some(given), Approach::Millimetres(default)) = (given, default)
            && !at_least(given, default)
        {
            findings.warn("shock-below-default", || {
                let [given, default] = [given, default].map(|mm| quantity(mm, Unit::MM));
                format!("The {name} approach of {given} is below the default of {default}. Check it and its unit.")
            });
        }
    }
}

impl Shock {
    /// Each figure is the worst over the cases, on its own: a higher DC voltage may ask for less than a lower AC one.
    pub fn over(cases: &[Inputs]) -> Self {
        let each: Vec<Self> = cases.iter().map(Self::of).collect();
        let farthest =
            |pick: fn(&Self) -> Approach| each.iter().map(pick).fold(Approach::AvoidContact, Approach::farther);
        let rank =
            |one: &&Self| GLOVES.iter().position(|glove| Some(glove.0) == one.glove_class).unwrap_or(GLOVES.len());
        Self {
            voltages: distinct(each.iter().flat_map(|one| one.voltages.clone())),
            limited: farthest(|one| one.limited),
            limited_movable: farthest(|one| one.limited_movable),
            restricted: farthest(|one| one.restricted),
            glove_class: each.iter().max_by_key(rank).and_then(|one| one.glove_class),
            sources: distinct(each.iter().flat_map(|one| one.sources.clone())),
        }
    }

    pub fn of(inputs: &Inputs) -> Self {
        let given = inputs.shock;
        let voltage = Voltage::of(inputs, given.voltage_kv.or(inputs.voltage_kv));
        let (volts, dc, system) = (voltage.kv * 1000.0, voltage.dc, inputs.method.map(|method| method.system));
        let rows: &[ShockRow] = if dc { &DC_ROWS } else { &AC_ROWS };
        let row = rows.iter().find(|row| at_least(volts, LOWEST_ROW_V) && at_most(volts, row.0));
        let inches = |inches| Approach::Millimetres(Unit::IN.convert_typed(inches, Unit::MM));
        let or_given = |given: Option<f64>, default: Option<Approach>| {
            given.map(Approach::Millimetres).or(default).unwrap_or(Approach::Unknown)
        };
        let movable = row.map(|_| inches(MOVABLE_IN));
        Self {
            voltages: vec![voltage],
            limited: or_given(
                given.limited_mm,
                if system == Some(System::OverheadLine) { movable } else { row.map(|row| inches(row.1)) },
            ),
            limited_movable: or_given(None, movable),
            restricted: or_given(given.restricted_mm, row.map(|row| row.2.map_or(Approach::AvoidContact, inches))),
            glove_class: GLOVES.iter().find(|glove| at_most(volts, glove.1[usize::from(dc)])).map(|glove| glove.0),
            sources: vec![match (row, dc) {
                (None, _) => {
                    "This voltage is outside the rows that ArcStep has. Enter the approach boundaries from your \
                     standard."
                }
                (Some(row), true) if row.2.is_none() => {
                    "Defaults after NFPA 70E Table 130.4(E)(b), from secondary sources; this row and the edition are \
                     unconfirmed. Edit them to suit your standard."
                }
                _ => {
                    "Defaults after NFPA 70E Table 130.4(E), in feet, from secondary sources; the edition is \
                     unconfirmed. Edit them to suit your standard."
                }
            }],
        }
    }
}
