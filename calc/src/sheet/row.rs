//! One row of a table as a scenario. A cell that cannot be read stays in the case as text, for repair.

use serde_json::Value;

use super::columns::Column;
use super::headings::{Role, squash};
use super::read::{Cell, Row};
use crate::case::presets::{PRESETS, Preset};
use crate::case::{Inputs, editing};
use crate::input::{Choice, Input, draft};
use crate::methods::{Electrodes, EquipmentClass, METHODS};
use crate::quantity::typed::{self, Mark, Unreadable};
use crate::quantity::units::{Unit, at_most};
use crate::study::{Scenario, Side};

/// A case that holds this unknown field has no result until someone has looked at it.
pub(super) const UNREAD: &str = "unread_cells";

pub(super) struct RowReader<'a> {
    pub row: &'a Row,
    pub columns: &'a [Column],
    pub mark: Option<Mark>,
    /// What is wrong with the row's cells, as opposed to their values.
    pub faults: Vec<(Role, String)>,
    /// Whether a cell waits for the decimal mark to be settled.
    pub needs_mark: bool,
}

impl Cell {
    /// Its value in `wanted`, where its column is in `unit`.
    pub fn number(&self, unit: Option<Unit>, wanted: Unit, mark: Option<Mark>) -> Result<f64, Unreadable> {
        let read = match (self, mark) {
            (Self::Number(number), _) => unit.map(|unit| unit.convert_typed(*number, wanted)).ok_or(Unreadable::NoUnit),
            (Self::Text(text), Some(mark)) => typed::read(text, unit, wanted, Some(mark)),
            (Self::Text(text), None) => {
                match [Mark::Comma, Mark::Point].map(|mark| typed::read(text, unit, wanted, Some(mark))) {
                    [Ok(a), Ok(b)] if a != b => Err(Unreadable::Ambiguous(
                        [a.max(b), a.min(b)].map(|value| wanted.convert_typed(value, unit.unwrap_or(wanted))),
                    )),
                    [_, either] => either,
                }
            }
        };
        read.and_then(|value| if value.is_finite() { Ok(value) } else { Err(Unreadable::NotANumber) })
    }
}

/// The text of a cell that could not be read, made so that nothing can take it for a number.
pub(super) fn as_unread(text: String, unit: Option<Unit>, why: &Unreadable) -> String {
    match why {
        Unreadable::NotANumber => text,
        _ => format!("{text} {} ?", unit.map_or("", |unit| unit.symbol)).replace("  ", " "),
    }
}

pub(super) fn yes_or_no(text: &str) -> Option<bool> {
    match squash(text).as_str() {
        "yes" | "y" | "true" | "1" | "x" | "on" | "grounded" | "solid" | "solidlygrounded" => Some(true),
        "no" | "n" | "false" | "0" | "off" | "" | "ungrounded" | "hrg" => Some(false),
        _ => None,
    }
}

impl RowReader<'_> {
    fn column(&self, role: Role) -> Option<&Column> {
        self.columns.iter().find(|column| column.role == role)
    }

    pub fn text(&self, role: Role) -> Option<String> {
        self.row.cell(self.column(role)?.index).map(Cell::text)
    }

    /// A number in the case's unit; or the text, made so that the case cannot take it for one.
    fn number(&mut self, role: Role) -> Option<Result<f64, String>> {
        let (column, wanted) = (self.column(role)?, role.unit()?);
        let (cell, unit) = (self.row.cell(column.index)?, column.unit());
        let text = cell.text();
        Some(cell.number(unit, wanted, self.mark).map_err(|why| {
            self.needs_mark |= matches!(why, Unreadable::Ambiguous(_));
            self.faults.push((role, why.explain(&text)));
            as_unread(text, unit, &why)
        }))
    }

    fn yes(&mut self, role: Role, case: &mut Value) -> bool {
        let Some(text) = self.text(role) else { return false };
        yes_or_no(&text).unwrap_or_else(|| {
            self.unread(role, format!("“{text}” is neither yes nor no."), case);
            false
        })
    }

    pub fn unread(&mut self, role: Role, cause: String, case: &mut Value) {
        draft::set(case, UNREAD, cause.as_str().into());
        self.faults.push((role, cause));
    }

    pub fn scenario(&mut self) -> Scenario {
        let mut case = Value::Object(serde_json::Map::new());
        match self.text(Role::Other).map(|json| serde_json::from_str(&json)) {
            Some(Ok(Value::Object(other))) => case = other.into(),
            Some(_) => self.unread(Role::Other, "this is not the JSON that ArcStep exported.".into(), &mut case),
            None => {}
        }
        let mut assumed: Vec<String> =
            self.text(Role::Assumed).iter().flat_map(|list| list.split_whitespace()).map(str::to_owned).collect();
        let store = |case: &mut Value, input: Input, number: Result<f64, String>| {
            input.set(case, number.map_or_else(Value::from, draft::number))
        };
        for &role in Role::ALL.iter().filter(|role| !matches!(role, Role::TripTime | Role::OpeningTime)) {
            if let (Some(input), Some(number)) = (role.number_input(), self.number(role)) {
                store(&mut case, input, number);
            }
        }
        // Programs that give no total give the trip time and the breaker's opening time, which add up.
        if Input::FullDuration.of(&case).is_null()
            && let Some(trip) = self.number(Role::TripTime)
        {
            let opening = self.number(Role::OpeningTime).unwrap_or_else(|| {
                self.faults.push((Role::OpeningTime, "the opening time is missing. For a fuse, enter 0.".into()));
                Err(format!("{} + ?", self.text(Role::TripTime).unwrap_or_default()))
            });
            let total = |trip: f64, opening: f64| {
                if trip.min(opening) < 0.0 {
                    trip.min(opening)
                } else {
                    crate::quantity::digits::round_significant(trip + opening, 13)
                }
            };
            store(&mut case, Input::FullDuration, trip.and_then(|trip| Ok(total(trip, opening?))));
        }
        if Input::DurationKind.of(&case).is_null() {
            Input::DurationKind.set(&mut case, "fixed");
        }
        self.read_choices(&mut case, &mut assumed);

        let side = self
            .text(Role::Side)
            .map(|text| squash(&text))
            .and_then(|text| [Side::Line, Side::Load].into_iter().find(|side| text.starts_with(&side.label()[..4])));
        let maintenance = self.yes(Role::Maintenance, &mut case);
        let [name, device] = [Role::Scenario, Role::Device].map(|role| self.text(role).unwrap_or_default());
        Scenario { name, side, maintenance, device, assumed, case }
    }

    fn read_choices(&mut self, case: &mut Value, assumed: &mut Vec<String>) {
        // A report with a grounding column and no electrodes was made by the 2002 method.
        let by_2002 = self.column(Role::Electrodes).is_none() && self.column(Role::Grounded).is_some();
        match self.text(Role::Method) {
            Some(text) => {
                let name = squash(&text);
                let is_named = |id: &str, label| {
                    [squash(id), squash(label)].iter().any(|known| {
                        *known == name || (name.len() >= 4 && known.starts_with("ieee15842") && known.ends_with(&name))
                    })
                };
                let known = METHODS.iter().find(|method| is_named(method.id, method.name));
                Input::Method.set(case, known.map_or(text.as_str(), |method| method.id));
            }
            None => Input::Method.set(case, if by_2002 { "ieee1584-2002" } else { "ieee1584-2018" }),
        }
        if let Some(text) = self.text(Role::Electrodes) {
            let key = squash(&text).to_uppercase();
            Input::Electrodes.set(case, if Electrodes::from_key(&key).is_some() { key } else { text });
        }
        if self.yes(Role::Grounded, case) {
            Input::Grounded.set(case, true);
        }
        let Some(text) = self.text(Role::Class) else { return };
        let (class, preset) = class_named(&text, Input::Voltage.of(case).as_f64());
        // The bare word is what an export writes for the class, and says nothing of a box.
        let of_box =
            preset.filter(|_| squash(&text) != "cable").map(|preset| preset.class_for(editing::method_of(case)));
        Input::Class.set(case, of_box.or(class).map_or(text.as_str(), |class| class.key()));
        for (input, length) in preset.into_iter().flat_map(Preset::lengths) {
            if input.of(case).is_null() && Inputs::read(case).uses(input) {
                input.set(case, draft::number(length));
                assumed.push(input.path().to_owned());
            }
        }
    }
}

/// Where the words leave a choice, the first preset that fits is the one that gives more energy.
pub(super) fn class_named(text: &str, voltage_kv: Option<f64>) -> (Option<EquipmentClass>, Option<&'static Preset>) {
    let name = squash(text);
    if let Some(preset) = PRESETS.into_iter().find(|preset| squash(preset.name) == name) {
        return (Some(preset.class), Some(preset));
    }
    let has = |words: &[&str]| words.iter().any(|word| name.contains(word));
    let word = match () {
        () if has(&["air"]) => return (Some(EquipmentClass::OpenAir), None),
        () if has(&["cable", "cbl", "junction"]) => "cable",
        () if has(&["mcc", "motorcontrol"]) => "MCC",
        () if has(&["panel", "pnl"]) => "panelboard",
        () if has(&["switchgear", "swg", "switchboard", "swbd"]) => "switchgear",
        () => return (None, None),
    };
    let stated_kv = [("15kv", 15.0), ("5kv", 5.0), ("lowvoltage", 0.6), ("lv", 0.6)]
        .into_iter()
        .find_map(|(word, kv)| name.starts_with(word).then_some(kv));
    let class_kv =
        stated_kv.or_else(|| [0.6, 5.0, 15.0].into_iter().find(|&top| voltage_kv.is_some_and(|kv| at_most(kv, top))));
    let fits = |preset: &&Preset| {
        preset.name.contains(word)
            && Some(preset.class_kv) == class_kv
            && preset.name.starts_with("Shallow") == has(&["shallow"])
    };
    let preset = PRESETS.into_iter().find(fits);
    let plain = match word {
        "cable" => EquipmentClass::Cable,
        "switchgear" => EquipmentClass::Switchgear,
        _ => EquipmentClass::Panel,
    };
    (Some(preset.map_or(plain, |preset| preset.class)), preset)
}
