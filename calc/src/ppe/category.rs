//! NFPA 70E's PPE category method: Tables 130.7(C)(15)(a) and (b) of the 2024 edition, from two or three agreeing
//! transcriptions. A row holds only inside all of its limits.

use super::{Band, Exposure, Garment, Shock, ShockInputs, Voltage};
use crate::input::{Choice, choices};
use crate::quantity::digits::{plain, quantity};
use crate::quantity::display::Display;
use crate::quantity::typed;
use crate::quantity::units::{J_PER_CAL, MM_PER_IN, Unit, at_least, at_most};

/// The least arc rating of categories 1 to 4, in cal/cm².
const RATINGS: [f64; 4] = [4.0, 8.0, 25.0, 40.0];

/// NFPA 70E's threshold for a hazard. A lower figure is likely to be in kV.
const LEAST_VOLTS: f64 = 50.0;

choices! {
    Gear {
        Panelboard = "panelboard", "Panelboard";
        Mcc = "mcc", "Motor control centre, 600 V class";
        Switchboard = "switchboard", "Switchgear or switchboard, 600 V class";
        Starter = "starter", "NEMA E2 fused-contactor starter";
        MetalClad = "metal-clad", "Metal-clad switchgear";
        Interrupter = "interrupter", "Metal-enclosed interrupter switchgear";
        Other = "other", "Other AC equipment";
        Dc = "dc", "Battery or other DC source";
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Volts {
    /// Above the first, and up to the second.
    Over(f64, f64),
    From(f64, f64),
}

#[derive(Debug, PartialEq)]
pub struct Row {
    gear: &'static [Gear],
    volts: Volts,
    /// A DC row holds below this, and an AC row up to it.
    greatest_ka: f64,
    longest_s: f64,
    nearest_mm: f64,
    pub category: u8,
    boundary_m: f64,
    boundary_in: Option<f64>,
}

const fn row(
    gear: &'static [Gear],
    volts: Volts,
    [greatest_ka, longest_s, nearest_mm]: [f64; 3],
    category: u8,
    boundary_m: f64,
    boundary_in: Option<f64>,
) -> Row {
    Row { gear, volts, greatest_ka, longest_s, nearest_mm, category, boundary_m, boundary_in }
}

/// The first that holds counts. Where two cover other equipment, that with the greater boundary comes first.
#[rustfmt::skip]
static ROWS: [Row; 12] = {
    use {Gear::*, Volts::*};
    [
        row(&[Other], From(277.0, 600.0), [65.0, 0.03, 455.0], 2, 1.5, Some(60.0)),
        row(&[Panelboard, Other], Over(0.0, 240.0), [25.0, 0.03, 455.0], 1, 0.485, Some(19.0)),
        row(&[Panelboard, Other], Over(240.0, 600.0), [25.0, 0.03, 455.0], 2, 0.9, Some(36.0)),
        row(&[Mcc], Over(0.0, 600.0), [65.0, 0.03, 455.0], 2, 1.5, Some(60.0)),
        row(&[Mcc], Over(0.0, 600.0), [42.0, 0.33, 455.0], 4, 4.3, Some(168.0)),
        row(&[Switchboard], Over(0.0, 600.0), [35.0, 0.5, 455.0], 4, 6.0, Some(240.0)),
        row(&[Starter], From(2300.0, 7200.0), [35.0, 0.24, 910.0], 4, 12.0, Some(480.0)),
        row(&[MetalClad, Interrupter, Other], From(1000.0, 15_000.0), [35.0, 0.24, 910.0], 4, 12.0, Some(480.0)),
        row(&[Dc], Over(150.0, 600.0), [1.5, 2.0, 455.0], 2, 0.9, None),
        row(&[Dc], Over(150.0, 600.0), [3.0, 2.0, 455.0], 2, 1.2, None),
        row(&[Dc], Over(150.0, 600.0), [7.0, 2.0, 455.0], 3, 1.8, None),
        row(&[Dc], Over(150.0, 600.0), [10.0, 2.0, 455.0], 4, 2.5, None),
    ]
};

/// The equipment and its four figures, as typed.
#[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Typed {
    pub gear: String,
    pub figures: [String; 4],
    /// Whether a bare distance is in inches.
    pub us: bool,
    /// Where the figures are keyed in.
    #[serde(skip)]
    pub usual_mark: typed::Mark,
}

#[derive(Clone, Copy, Debug)]
pub struct Task {
    gear: Gear,
    volts: f64,
    fault_ka: f64,
    seconds: f64,
    distance_mm: f64,
}

/// One of a row's limits, held against the task.
pub struct Check {
    pub name: &'static str,
    pub limit: String,
    pub given: String,
    pub holds: bool,
}

impl Typed {
    /// Each figure's name, and the unit that it is typed in.
    pub fn fields(&self) -> [(&'static str, Unit); 4] {
        let distance = Display { us: self.us, joules: false }.unit(Unit::MM);
        [
            ("Voltage", Unit::V),
            ("Maximum fault current", Unit::KA),
            ("Clearing time", Unit::S),
            ("Working distance", distance),
        ]
    }

    /// # Errors
    /// One for each field that is missing or faulty.
    pub fn read(&self) -> Result<Task, Vec<String>> {
        let gear = Gear::from_key(&self.gear);
        let mut errors = Vec::from_iter(gear.is_none().then(|| "Equipment: choose one.".to_owned()));
        let [volts, fault_ka, seconds, distance_mm] = [0, 1, 2, 3].map(|index| {
            let ((name, shown), text) = (self.fields()[index], self.figures[index].as_str());
            let text = typed::without_dc(text).filter(|_| gear == Some(Gear::Dc)).unwrap_or(text);
            let cause =
                match typed::read_keyed(text, shown, [Unit::V, Unit::KA, Unit::S, Unit::MM][index], self.usual_mark) {
                    _ if gear == Some(Gear::Dc) && typed::says_ac(text) => {
                        "it says AC, and the equipment is DC.".into()
                    }
                    _ if text.trim().is_empty() => "enter a number.".into(),
                    Ok(volts) if index == 0 && volts < LEAST_VOLTS => {
                        format!("the tables start at {LEAST_VOLTS} V. If this is in kV, type the unit too.")
                    }
                    Ok(figure) if figure > 0.0 => return figure,
                    Ok(_) => "it must be above 0.".into(),
                    Err(why) => why.explain(text),
                };
            errors.push(format!("{name}: {cause}"));
            f64::NAN
        });
        gear.filter(|_| errors.is_empty())
            .map(|gear| Task { gear, volts, fault_ka, seconds, distance_mm })
            .ok_or(errors)
    }
}

impl Task {
    /// The rows for its kind of equipment.
    pub fn rows(&self) -> impl Iterator<Item = &'static Row> {
        ROWS.iter().filter(|row| row.gear.contains(&self.gear))
    }

    /// `None` where the method does not apply.
    pub fn row(&self) -> Option<&'static Row> {
        self.rows().find(|row| self.checks(row, Display::default()).iter().all(|check| check.holds))
    }

    pub fn checks(&self, row: &Row, display: Display) -> [Check; 4] {
        let check = |name, limit, given, holds| Check { name, limit, given, holds };
        let (volts, in_range) = match row.volts {
            Volts::Over(0.0, to) => (format!("up to {}", quantity(to, Unit::V)), at_most(self.volts, to)),
            Volts::Over(from, to) => (
                format!("over {}, to {}", plain(from), quantity(to, Unit::V)),
                !at_most(self.volts, from) && at_most(self.volts, to),
            ),
            Volts::From(from, to) => (
                format!("{} to {}", plain(from), quantity(to, Unit::V)),
                at_least(self.volts, from) && at_most(self.volts, to),
            ),
        };
        let is_weak_enough = if row.is_dc() {
            !at_least(self.fault_ka, row.greatest_ka)
        } else {
            at_most(self.fault_ka, row.greatest_ka)
        };
        let nearest = format!("at least {}", display.working_distance(row.nearest_mm(display.us)));
        [
            check("Voltage", volts, quantity(self.volts, Unit::V), in_range),
            check("Fault current", row.current_limit(), quantity(self.fault_ka, Unit::KA), is_weak_enough),
            check(
                "Clearing time",
                format!("up to {}", row.longest()),
                quantity(self.seconds, Unit::S),
                at_most(self.seconds, row.longest_s),
            ),
            check(
                "Working distance",
                nearest,
                display.working_distance(self.distance_mm),
                at_least(self.distance_mm, row.nearest_mm),
            ),
        ]
    }

    pub fn shock(&self) -> Shock {
        let nominal = Voltage { kv: self.volts / 1000.0, dc: self.gear == Gear::Dc };
        Shock::of(&Exposure { nominal, movable: false, given: ShockInputs::default() })
    }
}

impl Row {
    fn is_dc(&self) -> bool {
        self.gear == [Gear::Dc]
    }

    pub fn table(&self) -> &'static str {
        if self.is_dc() { "NFPA 70E, Table 130.7(C)(15)(b)" } else { "NFPA 70E, Table 130.7(C)(15)(a)" }
    }

    fn current_limit(&self) -> String {
        format!("{} {}", if self.is_dc() { "under" } else { "up to" }, self.greatest_current())
    }

    pub fn greatest_current(&self) -> String {
        quantity(self.greatest_ka, Unit::KA)
    }

    pub fn longest(&self) -> String {
        quantity(self.longest_s, Unit::S)
    }

    /// The table gives 18 and 36 in as 455 and 910 mm.
    pub fn nearest_mm(&self, us: bool) -> f64 {
        if us { (self.nearest_mm / MM_PER_IN).ceil() * MM_PER_IN } else { self.nearest_mm }
    }

    /// The table's own figure in those units, where the transcriptions have one.
    pub fn boundary_mm(&self, us: bool) -> f64 {
        self.boundary_in.filter(|_| us).map_or(self.boundary_m * 1000.0, |inches| inches * MM_PER_IN)
    }

    pub fn rating_j_cm2(&self) -> f64 {
        RATINGS[usize::from(self.category) - 1] * J_PER_CAL
    }

    /// Those for an energy of its rating. From category 3 up, the outer layer is a flash suit.
    pub fn garments(&self) -> Vec<(Garment, &'static str)> {
        let mut garments = Band::of(self.rating_j_cm2()).garments();
        if self.category >= 3 {
            garments[0].1 = "Arc flash suit, jacket and trousers";
        }
        garments
    }
}
