//! One row of a table as a scenario. A cell that cannot be read stays in the case as text, for repair.

use std::cmp::Ordering;

use serde_json::Value;

use super::answers::{Answers, EACH_SIZE, LEAVE, Topic};
use super::columns::{Column, of_role};
use super::headings::{DECAYED, Role, speaks_of_dc, squash};
use super::read::{Cell, Row};
use super::remarks::{CellProblem, Place, Remarks};
use super::words;
use crate::case::presets::Preset;
use crate::case::{Inputs, editing};
use crate::input::{Choice, Input, Problem, UNREAD, draft};
use crate::methods::{Equipment, System, ieee1584_2002, ieee1584_2018};
use crate::quantity::digits::{plain, round_significant};
use crate::quantity::typed::{Mark, Unreadable, without_dc};
use crate::quantity::units::{Dimension, Unit};
use crate::study::{Opinion, Scenario, THEIR_BOUNDARY, THEIR_ENERGY, Theirs};

/// Under "Other inputs", an export keeps here what it knows of another program's figures.
pub(super) const THEIRS: &str = "theirs";
const SIZES: [Role; 5] = [Role::Gap, Role::Distance, Role::Height, Role::Width, Role::Depth];

/// What holds for every row of a table.
pub(super) struct Reading<'a> {
    pub columns: &'a [Column],
    pub answers: &'a Answers,
    pub mark: Option<Mark>,
    pub finished: bool,
    /// Nothing is asked of an export: a row that had an error comes back with it.
    pub is_an_export: bool,
}

pub(super) struct RowReader<'a, 'b> {
    reading: &'b Reading<'b>,
    row: &'b Row,
    place: Place<'a>,
    remarks: &'b mut Remarks<'a>,
    scenario: Scenario,
    /// The roles whose faults are told already, so that the method's refusal of them is not.
    told: Vec<Role>,
    /// Whether a cell waits for the decimal mark to be settled.
    pub needs_mark: bool,
    /// Whether cells may be in the wrong columns, so that their words are not worth a question.
    pub is_shifted: bool,
    says_dc: bool,
}

/// The text of a cell that could not be read, made so that nothing can take it for a number.
pub(super) fn as_unread(text: String, unit: Option<Unit>, why: &Unreadable) -> String {
    match why {
        Unreadable::NotANumber | Unreadable::Dc => text,
        _ => format!("{text} {} ?", unit.map_or("", |unit| unit.symbol)).replace("  ", " "),
    }
}

/// The columns that could give the field which an error names.
fn roles_of(field: &str) -> Vec<Role> {
    match (field, Input::at(field)) {
        (THEIR_ENERGY, _) => vec![Role::TheirEnergy],
        (THEIR_BOUNDARY, _) => vec![Role::TheirBoundary],
        (_, Some(Input::Enclosure)) => vec![Role::Height, Role::Width, Role::Depth],
        (_, None) => Vec::new(),
        (_, input) => Role::ALL.iter().copied().filter(|role| role.input() == input).collect(),
    }
}

impl<'a, 'b> RowReader<'a, 'b> {
    pub fn new(reading: &'b Reading, row: &'b Row, place: Place<'a>, remarks: &'b mut Remarks<'a>) -> Self {
        let scenario = Scenario::new("", Value::Object(serde_json::Map::new()));
        Self {
            reading,
            row,
            place,
            remarks,
            scenario,
            told: Vec::new(),
            needs_mark: false,
            is_shifted: false,
            says_dc: false,
        }
    }

    fn column(&self, role: Role) -> Option<&'b Column> {
        of_role(self.reading.columns, role)
    }

    fn cell(&self, role: Role) -> Option<&'b Cell> {
        self.row.cell(self.column(role)?.index)
    }

    fn tell(&mut self, role: Role, cause: &str) {
        let column = self.column(role).filter(|_| role != Role::Ignored);
        self.remarks.problems.push(CellProblem::at(self.place, column, cause));
        self.told.push(role);
    }

    /// A fault that no field of the case would show.
    pub fn unread(&mut self, role: Role, cause: &str) {
        draft::set(&mut self.scenario.case, UNREAD, cause.into());
        self.tell(role, cause);
    }

    pub fn assume(&mut self, role: Role) {
        let path = role.input().map(Input::path).filter(|path| !self.scenario.assumed.iter().any(|own| own == path));
        self.scenario.assumed.extend(path.map(str::to_owned));
    }

    /// The value that the user gave for every row which has none.
    fn given(&mut self, role: Role) -> Option<Cell> {
        let is_absent = role.input().is_some_and(|input| input.of(&self.scenario.case).is_null());
        let cell = self.reading.answers.value(role).filter(|_| is_absent)?;
        self.remarks.ask(self.place, Topic::Value { role });
        self.assume(role);
        Some(cell)
    }

    fn read_number(&mut self, cell: &Cell, unit: Option<Unit>, wanted: Unit) -> Result<f64, Unreadable> {
        let read = cell.number(unit, wanted, self.reading.mark);
        let is_in_cycles = unit.is_some_and(|unit| [Unit::CYCLES_AT_50_HZ, Unit::CYCLES_AT_60_HZ].contains(&unit));
        let text = if read.is_err() { cell.text() } else { return read };
        let bare = match (&read, without_dc(&text), text.to_lowercase().split_once("cyc")) {
            (Err(Unreadable::Dc), Some(bare), _) => {
                self.says_dc = true;
                bare.to_owned()
            }
            (_, _, Some((count, "" | "." | "le" | "les"))) if is_in_cycles => count.trim().to_owned(),
            _ => return read,
        };
        let mark = if cell.as_text().is_some() { self.reading.mark } else { Some(Mark::Point) };
        Cell::Text(bare).number(unit, wanted, mark)
    }

    /// A number in the case's unit; or the text, made so that the case cannot take it for one.
    fn number(&mut self, role: Role) -> Option<Result<f64, String>> {
        let (column, wanted, cell) = (self.column(role)?, role.unit()?, self.cell(role)?);
        self.says_dc |=
            matches!(wanted.dimension, Dimension::Voltage | Dimension::Current) && speaks_of_dc(&column.heading);
        Some(self.read_number(cell, column.unit(), wanted).map_err(|why| {
            self.needs_mark |= matches!(why, Unreadable::Ambiguous(_));
            self.tell(role, &cell.explain(&why));
            as_unread(cell.text(), column.unit(), &why)
        }))
    }

    fn store(&mut self, role: Role, number: Option<Result<f64, String>>) {
        if let Some((input, number)) = role.input().zip(number) {
            input.set(&mut self.scenario.case, number.map_or_else(Value::from, draft::number));
        }
    }

    fn store_own(&mut self, role: Role) {
        let number = self.number(role);
        self.store(role, number);
    }

    fn store_given(&mut self, role: Role) {
        let Some((wanted, cell)) = role.unit().and_then(|wanted| Some((wanted, self.given(role)?))) else { return };
        let unit = Some(wanted).filter(|&unit| unit == Unit::NONE || cell.as_text().is_none());
        let number = cell.number(unit, wanted, None).map_err(|why| {
            self.remarks.reject_answer(Topic::Value { role }, cell.explain(&why));
            self.told.push(role);
            as_unread(cell.text(), None, &why)
        });
        self.store(role, Some(number));
    }

    /// Programs that give no total give the trip time and the breaker's opening time, which add up.
    fn add_up_times(&mut self, total: Role, trip: Role) {
        let Some(input) = total.input().filter(|_| self.cell(trip).is_some()) else { return };
        if let Some(whole_ms) = input.of(&self.scenario.case).as_f64() {
            let part = |role| self.cell(role)?.number(self.column(role)?.unit(), Unit::MS, self.reading.mark).ok();
            if part(trip).is_some_and(|trip_ms| (trip_ms + part(Role::OpeningTime).unwrap_or(0.0)) > whole_ms * 1.05) {
                let words =
                    "the arc duration is used, though it is less than the trip and opening times. A cap would do that.";
                self.remarks.notice(self.place, words);
            }
        } else if input.of(&self.scenario.case).is_null() {
            let Some(trip_ms) = self.number(trip) else { return };
            let opening_ms = self.number(Role::OpeningTime).unwrap_or_else(|| {
                self.tell(Role::OpeningTime, "the opening time is missing. For a fuse, enter 0.");
                Err(format!("{} + ?", self.cell(trip).map(Cell::text).unwrap_or_default()))
            });
            let sum = |a: f64, b: f64| if a.min(b) < 0.0 { a.min(b) } else { round_significant(a + b, 13) };
            let sum = trip_ms.and_then(|trip_ms| Ok(sum(trip_ms, opening_ms?)));
            self.told.extend(sum.is_err().then_some(total));
            self.store(total, Some(sum));
        }
    }

    /// What `word` stands for, by the user's answer. `None` while there is none, which is then asked for.
    fn answer_to<T>(&mut self, role: Role, word: &str, understand: impl Fn(&str) -> Option<T>) -> Option<T> {
        let topic = Topic::Word { role, word: word.chars().take(80).collect() };
        let answer = self.reading.answers.to(&topic).filter(|answer| answer != LEAVE);
        if self.reading.is_an_export || self.is_shifted || !self.remarks.ask(self.place, topic.clone()) {
            self.tell(role, &format!("“{word}” is not known here."));
        }
        let understood = answer.as_deref().and_then(understand);
        match (&understood, answer) {
            (Some(_), _) => self.assume(role),
            (None, Some(answer)) => self.remarks.reject_answer(topic, format!("“{answer}” is not one of the choices.")),
            (None, None) => {}
        }
        self.told.extend(understood.is_none().then_some(role));
        understood
    }

    /// The row's word, understood; or its text if it is not.
    fn word<T>(&mut self, role: Role, understand: impl Fn(&str) -> Option<T>) -> Option<Result<T, String>> {
        let Some(cell) = self.cell(role) else {
            let text = self.given(role)?.text();
            return Some(understand(&text).ok_or_else(|| {
                self.remarks.reject_answer(Topic::Value { role }, format!("“{text}” is not one of the choices."));
                self.told.push(role);
                text
            }));
        };
        let text = cell.text();
        if *cell == Cell::Uncalculated {
            self.tell(role, &cell.explain(&Unreadable::NotANumber));
            return Some(Err(text));
        }
        Some(understand(&text).or_else(|| self.answer_to(role, &text, understand)).ok_or(text))
    }

    /// As [`Self::word`], for one that no field of the case would keep as text.
    fn settled<T>(&mut self, role: Role, understand: impl Fn(&str) -> Option<T>) -> Option<T> {
        let keep = |text| format!("{}: “{text}” is not known.", role.label());
        self.word(role, understand)?.map_err(|text| draft::set(&mut self.scenario.case, UNREAD, keep(text).into())).ok()
    }

    /// `nearby` are the texts that could say so where no column does: the name, the titles above.
    fn is_dc(&mut self, nearby: &[&str]) -> bool {
        let stated = self.settled(Role::System, words::is_dc);
        let has_dc_method = self
            .cell(Role::Method)
            .and_then(|cell| words::method(&cell.text()))
            .is_some_and(|own| own.system == System::Dc);
        if stated == Some(false) && (self.says_dc || has_dc_method) {
            self.unread(Role::System, "it says AC, and the voltage or the method says DC.");
        }
        let voltage = self.cell(Role::Voltage).and_then(Cell::as_text);
        if voltage.is_some_and(|text| squash(text).ends_with("ac")) && (stated == Some(true) || has_dc_method) {
            self.unread(Role::Voltage, "it says AC, and the system or the method says DC.");
        }
        if stated.is_some() || self.says_dc || has_dc_method || self.reading.is_an_export {
            return stated == Some(true) || self.says_dc || has_dc_method;
        }
        let own = [Role::Class, Role::Scenario, Role::Notes].into_iter().filter_map(|role| self.cell(role)?.as_text());
        let Some(text) = own.chain(nearby.iter().copied()).find(|text| speaks_of_dc(text)) else { return false };
        self.answer_to(Role::System, text, words::is_dc).unwrap_or_else(|| {
            draft::set(&mut self.scenario.case, UNREAD, format!("“{text}” may be DC.").into());
            false
        })
    }

    /// So that no AC method takes it, here or after any edit.
    fn mark_voltage_as_dc(&mut self) {
        match Input::Voltage.of(&self.scenario.case).as_f64() {
            Some(kv) => Input::Voltage.set(&mut self.scenario.case, format!("{} kV DC", plain(kv))),
            None if Input::Voltage.of(&self.scenario.case).as_str().and_then(without_dc).is_some() => {}
            None => draft::set(&mut self.scenario.case, UNREAD, "This row is DC.".into()),
        }
    }

    fn read_method(&mut self, is_dc: bool) {
        // A report with a grounding column and no electrodes was made by the 2002 method.
        let by_2002 = self.column(Role::Electrodes).is_none()
            && self.column(Role::Grounded).is_some()
            && self.reading.answers.value(Role::Electrodes).is_none();
        if by_2002 && self.cell(Role::Method).is_none() && !is_dc {
            let words = "calculated by IEEE 1584-2002, since the table has grounding and no electrodes. Add those for the 2018 model.";
            self.remarks.notice(self.place, words);
        }
        let usual = if by_2002 { &ieee1584_2002::METHOD } else { &ieee1584_2018::METHOD };
        let mut method = self.word(Role::Method, words::method).unwrap_or(Ok(usual));
        let kv = Input::Voltage.of(&self.scenario.case).as_f64();
        let range = (ieee1584_2018::TO_35_KV.limit)(Input::Voltage, &Equipment::default());
        if !is_dc && self.cell(Role::Method).is_none() && method == Ok(usual) && kv.is_some_and(|kv| range.contains(kv))
        {
            let chosen = self.answer_to(Role::Method, words::ABOVE_15_KV, words::method);
            self.told.extend(chosen.is_none().then_some(Role::Voltage));
            method = Ok(chosen.unwrap_or(usual));
        }
        if is_dc && !method.as_ref().is_ok_and(|method| method.system == System::Dc) {
            let of_dc = |text: &str| words::method(text).filter(|method| method.system == System::Dc);
            match self.answer_to(Role::Method, words::DC, of_dc) {
                Some(chosen) => method = Ok(chosen),
                None => {
                    self.mark_voltage_as_dc();
                    // What else an AC method would want is beside the point.
                    self.told.extend(Role::ALL);
                }
            }
        }
        Input::Method.set(&mut self.scenario.case, method.map_or_else(Value::from, |method| method.id.into()));
    }

    /// The sizes that the method uses and the case lacks.
    fn missing_sizes(&self) -> Vec<Input> {
        let case = &self.scenario.case;
        let absent: Vec<Input> =
            SIZES.iter().filter_map(|role| role.input()).filter(|input| input.of(case).is_null()).collect();
        let inputs = (!absent.is_empty()).then(|| Inputs::read(case));
        absent.into_iter().filter(|&input| inputs.as_ref().is_some_and(|inputs| inputs.uses(input))).collect()
    }

    fn read_class(&mut self) {
        let (method, missing) = (editing::method_of(&self.scenario.case), self.missing_sizes());
        let kv = Input::Voltage.of(&self.scenario.case).as_f64();
        let understand = |text: &str| {
            let (class, preset) = words::class(text, kv)?;
            // The bare word is what an export writes for the class, and says nothing of a box.
            let of_box = preset.filter(|_| squash(text) != "cable").map(|preset| preset.class_for(method));
            Some((of_box.unwrap_or(class), preset))
        };
        let matters = !missing.is_empty() || method.is_some_and(|method| method.fields.contains(&Input::Class));
        let read = match self.cell(Role::Class).map(Cell::text) {
            _ if matters => self.word(Role::Class, understand),
            text => text.map(|text| understand(&text).ok_or(text)),
        };
        match read {
            Some(Ok((class, preset))) => {
                Input::Class.set(&mut self.scenario.case, class.key());
                for (input, mm) in
                    preset.into_iter().flat_map(Preset::lengths).filter(|(input, _)| missing.contains(input))
                {
                    input.set(&mut self.scenario.case, draft::number(mm));
                    self.scenario.assumed.push(input.path().to_owned());
                }
            }
            Some(Err(text)) => {
                Input::Class.set(&mut self.scenario.case, text);
                self.told
                    .extend(SIZES.into_iter().filter(|role| role.input().is_some_and(|own| missing.contains(&own))));
            }
            None => {}
        }
    }

    fn read_inputs(&mut self, nearby: &[&str]) {
        for &role in Role::ALL.iter().filter(|role| role.unit().is_some() && role.input().is_some()) {
            self.store_own(role);
        }
        self.add_up_times(Role::Duration, Role::TripTime);
        self.add_up_times(Role::ReducedDuration, Role::ReducedTripTime);
        if Input::DurationKind.of(&self.scenario.case).is_null() {
            Input::DurationKind.set(&mut self.scenario.case, "fixed");
        }
        let is_dc = self.is_dc(nearby);
        [Role::Voltage, Role::Bolted, Role::Duration].into_iter().for_each(|role| self.store_given(role));
        self.read_method(is_dc);
        let uses = |reader: &Self, input| {
            editing::method_of(&reader.scenario.case).is_none_or(|own| own.fields.contains(&input))
        };
        let electrodes = match uses(self, Input::Electrodes) {
            true => self.word(Role::Electrodes, words::electrodes),
            false => self.cell(Role::Electrodes).map(|cell| words::electrodes(&cell.text()).ok_or(cell.text())),
        };
        if let Some(electrodes) = electrodes {
            Input::Electrodes.set(&mut self.scenario.case, electrodes.map_or_else(Value::from, |own| own.key().into()));
        }
        for (role, input, understand) in [
            (Role::Grounded, Input::Grounded, words::yes_or_no as fn(&str) -> Option<bool>),
            (Role::Phases, Input::SinglePhase, words::is_single_phase),
        ] {
            if !is_dc && self.settled(role, understand) == Some(true) {
                input.set(&mut self.scenario.case, true);
            }
        }
        if Input::SinglePhase.of(&self.scenario.case) == true && !uses(self, Input::SinglePhase) {
            self.remarks
                .notice(self.place, "single-phase, and calculated as three-phase, which is all that the method has.");
        }
        self.read_class();
        let wanted = |reader: &Self, role: Role| {
            role.input().is_some_and(|input| Inputs::read(&reader.scenario.case).uses(input))
        };
        for role in SIZES.into_iter().chain([Role::ReducedDuration, Role::XOverR, Role::BoxMultiplier]) {
            if self.reading.answers.values.contains_key(&role) && wanted(self, role) {
                self.store_given(role);
            }
        }
    }

    fn read_finished(&mut self, nearby: &[&str]) {
        for role in [Role::Voltage, Role::Distance] {
            self.store_own(role);
            self.store_given(role);
        }
        if self.is_dc(nearby) {
            self.mark_voltage_as_dc();
        }
    }

    /// The greatest in the columns of that role: a report may give one for each current, or each side.
    fn their_figure(&mut self, role: Role, theirs: &mut Theirs) -> Option<f64> {
        let columns = self.reading.columns.iter().filter(|column| column.role == role);
        let (figure, sign) = columns
            .filter_map(|column| self.one_of_theirs(column, theirs.finished))
            .max_by(|a, b| a.0.total_cmp(&b.0))?;
        if role == Role::TheirEnergy {
            (theirs.at_most, theirs.at_least) = (sign == Ordering::Less, sign == Ordering::Greater);
        }
        Some(figure)
    }

    /// With how the true figure stands to it. Beside our own result, one that cannot be read is only noted.
    fn one_of_theirs(&mut self, column: &Column, finished: bool) -> Option<(f64, Ordering)> {
        let (role, mut cell, mut sign) = (column.role, self.row.cell(column.index)?.clone(), Ordering::Equal);
        if let Some(text) = cell.as_text() {
            // "35.2 (*N3)" has the mark of a footnote.
            let mut text = text.split(['(', '*']).next().unwrap_or_default();
            for (signs, side) in [(['<', '≤'], Ordering::Less), (['>', '≥'], Ordering::Greater)] {
                if let Some(bound) =
                    text.strip_prefix(signs).filter(|_| role == Role::TheirEnergy && !(finished && side.is_gt()))
                {
                    (text, sign) = (bound.trim_start_matches('='), side);
                }
            }
            cell = Cell::of_text(text).unwrap_or_else(|| cell.clone());
        }
        let read = cell.number(column.unit(), role.unit()?, self.reading.mark);
        self.needs_mark |= matches!(read, Err(Unreadable::Ambiguous(_)));
        match read {
            Ok(number) if number > 0.0 || finished => return Some((number, sign)),
            Err(why) if finished => self.unread(role, &cell.explain(&why)),
            _ if role == Role::TheirArcing => {}
            _ => self
                .remarks
                .notice(self.place, "their energy or boundary is not a number above 0, so it is not compared."),
        }
        None
    }

    fn read_theirs(&mut self, mut theirs: Theirs) {
        theirs.energy_j_cm2 = self.their_figure(Role::TheirEnergy, &mut theirs);
        theirs.boundary_mm = self.their_figure(Role::TheirBoundary, &mut theirs);
        if !theirs.finished
            && self.column(Role::Bolted).is_some_and(|column| squash(&column.heading).starts_with(DECAYED))
        {
            theirs.decayed_ka = Input::BoltedCurrent.of(&self.scenario.case).as_f64();
        }
        if !theirs.finished && theirs != Theirs::default() {
            theirs.arcing_ka = self.their_figure(Role::TheirArcing, &mut theirs).or(theirs.arcing_ka);
        }
        self.scenario.theirs = (theirs != Theirs::default()).then_some(theirs);
    }

    /// What an export has no column for.
    fn read_other_inputs(&mut self) -> Theirs {
        self.scenario.assumed.extend(
            self.cell(Role::Assumed)
                .iter()
                .flat_map(|cell| cell.text().split_whitespace().map(str::to_owned).collect::<Vec<_>>()),
        );
        let read = |cell: &Cell| {
            let mut other: serde_json::Map<String, Value> = serde_json::from_str(&cell.text()).ok()?;
            let theirs = other.remove(THEIRS).map_or(Ok(Theirs::default()), serde_json::from_value).ok()?;
            Some((Value::Object(other), theirs))
        };
        match self.cell(Role::Other).map(read) {
            Some(Some((case, theirs))) => {
                self.scenario.case = case;
                return theirs;
            }
            Some(None) => self.unread(Role::Other, "this is not the JSON that ArcStep exported."),
            None => {}
        }
        Theirs::default()
    }

    pub fn read(&mut self, nearby: &[&str]) {
        let mut theirs = self.read_other_inputs();
        theirs.finished |= self.reading.finished;
        if theirs.finished {
            self.read_finished(nearby)
        } else {
            self.read_inputs(nearby)
        }
        self.read_theirs(theirs);
        self.scenario.side = self.settled(Role::Side, words::side).flatten();
        self.scenario.maintenance = self.settled(Role::Maintenance, words::yes_or_no) == Some(true);
        [self.scenario.name, self.scenario.device] =
            [Role::Scenario, Role::Device].map(|role| self.cell(role).map(Cell::shown).unwrap_or_default());
    }

    /// Tells what the method refuses, beyond the faults of the cells. A value that is missing is asked for.
    fn tell_refusal(&mut self, errors: Vec<Problem>) {
        let mut lacking: Vec<(Role, CellProblem)> = Vec::new();
        for error in errors.into_iter().filter(|error| error.field != UNREAD) {
            let roles = roles_of(&error.field);
            if roles.iter().any(|role| self.told.contains(role)) {
                continue;
            }
            let problem =
                CellProblem::at(self.place, roles.first().and_then(|&role| self.column(role)), &error.message);
            let is_absent = Input::at(&error.field).is_some_and(|input| input.of(&self.scenario.case).is_null());
            match roles.as_slice() {
                [_, ..] if is_absent && !self.reading.is_an_export => {
                    lacking.extend(roles.into_iter().map(|role| (role, problem.clone())));
                }
                _ => self.remarks.problems.push(problem),
            }
        }
        let is_a_size = |(role, _): &(Role, CellProblem)| SIZES.contains(role) || *role == Role::Class;
        let wants_each = self.reading.answers.values.get(&Role::Class).is_some_and(|answer| answer == EACH_SIZE);
        let has_class = !Input::Class.of(&self.scenario.case).is_null();
        if lacking.iter().filter(|own| is_a_size(own)).count() > 1 && !has_class && !self.scenario.is_finished() {
            let sizes = if wants_each { Vec::new() } else { lacking.extract_if(.., |own| is_a_size(own)).collect() };
            self.remarks.lacks(
                self.place,
                Role::Class,
                sizes.into_iter().map(|(_, problem)| problem).take(1).collect(),
            );
        }
        for (role, problem) in lacking {
            self.remarks.lacks(self.place, role, vec![problem]);
        }
    }

    pub fn finish(mut self) -> Scenario {
        match self.scenario.result() {
            Err(refusal) => self.tell_refusal(refusal.errors),
            Ok(outcome) => match Opinion::of(&self.scenario, &outcome).filter(Opinion::differs) {
                Some(own) if own.ours_is_lower() => {
                    self.remarks.notice(self.place, "our result is more than 2% below theirs.")
                }
                Some(_) => self.remarks.notice(self.place, "our result is more than 2% above theirs."),
                None => {}
            },
        }
        self.scenario
    }
}
