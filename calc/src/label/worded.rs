//! A label in the user's words and units. Energies and distances are rounded up, never down.

use super::Hazard;
use super::content::Content;
use crate::ppe::{Approach, Shock, Voltage};
use crate::quantity::display::Display;
use crate::quantity::units::J_PER_CAL;
use crate::study::Settings;

pub(super) const SOFTWARE: &str = concat!("ArcStep\u{a0}", env!("CARGO_PKG_VERSION"));

/// One entry on a label.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Fact {
    pub caption: String,
    pub value: String,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Label {
    /// The location's key, with "/maintenance" for that mode's label.
    pub key: String,
    pub name: String,
    pub danger: bool,
    /// Whether it is a sign, to stand at the boundary.
    pub is_sign: bool,
    pub signal_word: String,
    pub hazard: String,
    /// For a maintenance-mode label: when it applies, and what holds otherwise.
    pub condition: Option<String>,
    /// On a category label, the category.
    pub energy: Fact,
    pub boundary: Fact,
    /// Where those two do not hold: on one side, at another working distance, or if a device fails.
    pub exceptions: Vec<String>,
    pub facts: Vec<Fact>,
    pub footer: String,
    /// What its QR code adds to the address of `#/field`, if the settings ask for one.
    pub query: Option<Result<String, String>>,
    /// What the user should know before printing: a label has no room for warnings.
    pub remarks: Vec<String>,
    /// Absent for a category label, of which no record is kept.
    pub(super) content: Option<Content>,
}

impl Settings {
    /// In the first of the label's units, and then the second in brackets.
    pub(super) fn in_each_unit(&self, figure: impl Fn(Display) -> String) -> String {
        let mut each = self.units.systems().iter().map(|&us| figure(Display { us, joules: false }));
        each.next().unwrap_or_default() + &each.next().map(|second| format!(" ({second})")).unwrap_or_default()
    }

    pub(super) fn reach(&self, mm: impl Fn(bool) -> f64) -> String {
        self.in_each_unit(|display| match self.units.is_in_mm_or_inches() {
            true => display.length_up(mm(display.us), 1.0),
            false => display.reach(mm(display.us)),
        })
    }

    fn energy(&self, j_cm2: f64) -> String {
        Display { us: false, joules: self.joules }.rounded_up(j_cm2)
    }

    pub(super) fn fact(&self, key: &str, value: String) -> Fact {
        Fact { caption: self.phrase(key), value }
    }

    pub(super) fn shock_facts(&self, shock: &Shock) -> Vec<Fact> {
        let approach = |approach| match approach {
            Approach::Millimetres(mm) => self.reach(|_| mm),
            Approach::AvoidContact => self.phrase("avoid_contact"),
            Approach::Unknown => self.phrase("not_determined"),
        };
        let mut facts = vec![
            self.fact("voltage", Voltage::in_words(&shock.nominal)),
            self.fact("limited", approach(shock.limited)),
            self.fact("restricted", approach(shock.restricted)),
            self.fact("gloves", shock.glove_class.map_or_else(|| self.phrase("not_determined"), str::to_owned)),
        ];
        facts.extend(
            (shock.voltages != shock.nominal).then(|| self.fact("shock_voltage", Voltage::in_words(&shock.voltages))),
        );
        facts
    }

    fn quoted(&self, caption: &str, hazard: &Hazard) -> String {
        let at = |mm| format!(" {} {}", self.phrase("at"), self.in_each_unit(|display| display.working_distance(mm)));
        format!("{caption}: {}{}", self.energy(hazard.energy_j_cm2), hazard.distance_mm.map(at).unwrap_or_default())
    }

    fn with_boundary(&self, key: &str, hazard: &Hazard) -> String {
        let boundary = hazard.boundary_mm.map(|mm| format!(". {}: {}", self.phrase("boundary"), self.reach(|_| mm)));
        self.quoted(&self.phrase(key), hazard) + &boundary.unwrap_or_default()
    }

    pub(super) fn footer(&self, entries: &[(&str, Option<String>)]) -> String {
        let entry =
            |(key, value): &(&str, Option<String>)| Some(format!("{}:\u{a0}{} · ", self.phrase(key), value.as_ref()?));
        entries.iter().filter_map(entry).collect::<String>() + SOFTWARE
    }
}

impl Content {
    fn exceptions(&self, settings: &Settings) -> Vec<String> {
        let line_side =
            self.mode.iter().flat_map(|mode| &mode.line_side).map(|line| settings.with_boundary("line_side", line));
        let side = |key, own: &Hazard| match own.distance_mm == self.hazard.distance_mm {
            true => settings.quoted(&settings.phrase(key), &Hazard { distance_mm: None, ..*own }),
            false => settings.quoted(&settings.phrase(key), own),
        };
        let sides = self
            .sides
            .iter()
            .map(|[line, load]| format!("{} · {}", side("line", line), side("load", load)).replace(": ", ":\u{a0}"));
        let also = |(scenario, own): &(String, Hazard)| {
            settings.quoted(&format!("{} ({scenario})", settings.phrase("also")), own)
        };
        let over_duty = self.is_over_duty.then(|| settings.phrase("over_duty"));
        line_side.chain(sides).chain(self.farther.iter().map(also)).chain(over_duty).collect()
    }

    pub fn worded(&self, settings: &Settings) -> Label {
        let (phrase, Hazard { energy_j_cm2, boundary_mm, distance_mm }) = (|key| settings.phrase(key), self.hazard);
        let distance = distance_mm.map(|mm| settings.in_each_unit(|display| display.working_distance(mm)));
        let own = [
            settings.fact(
                "distance",
                distance.or(self.work_method.map(str::to_owned)).unwrap_or_else(|| phrase("not_determined")),
            ),
            settings.fact("rating", Display::default().rounded_up(energy_j_cm2)),
        ];
        let condition = self.mode.as_ref().map(|mode| {
            format!(
                "{}: {}. {}: {}.",
                phrase("maintenance"),
                mode.switch,
                phrase("otherwise"),
                settings.energy(mode.otherwise_j_cm2)
            )
        });
        let danger = settings.danger_above_cal_cm2.is_some_and(|threshold| energy_j_cm2 / J_PER_CAL > threshold);
        Label {
            name: self.name.clone(),
            danger,
            is_sign: settings.signs,
            signal_word: phrase(if danger { "danger" } else { "warning" }),
            hazard: phrase(if settings.signs { "keep_out" } else { "hazard" }),
            condition,
            energy: settings.fact(if self.upper_bound { "at_most" } else { "energy" }, settings.energy(energy_j_cm2)),
            boundary: settings
                .fact("boundary", boundary_mm.map_or_else(|| phrase("not_determined"), |mm| settings.reach(|_| mm))),
            exceptions: self.exceptions(settings),
            facts: own.into_iter().chain(settings.shock_facts(&self.shock)).collect(),
            footer: settings.footer(&[
                ("device", (!self.cleared_by.is_empty()).then(|| self.cleared_by.join(", "))),
                ("duration", self.arc_duration.clone()),
                ("scenario", self.scenario.clone()),
                ("method", Some(self.method.clone().unwrap_or_else(|| phrase("not_calculated")))),
                ("date", Some(self.date.clone())),
            ]),
            content: Some(self.clone()),
            ..Label::default()
        }
    }
}
