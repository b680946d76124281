//! A row's cells as the inputs of a case: its times, its system, its method and its equipment.

use serde_json::Value;

use super::{RowReader, SIZES};
use crate::case::presets::Preset;
use crate::case::{Inputs, editing};
use crate::input::{Choice, Input, UNREAD, draft};
use crate::methods::{Equipment, System, ieee1584_2002, ieee1584_2018};
use crate::quantity::digits::{plain, round_significant};
use crate::quantity::typed::without_dc;
use crate::quantity::units::Unit;
use crate::sheet::headings::{Role, speaks_of_dc, squash};
use crate::sheet::read::Cell;
use crate::sheet::words;

impl RowReader<'_, '_> {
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

    pub(super) fn read_inputs(&mut self, nearby: &[&str]) {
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

    pub(super) fn read_finished(&mut self, nearby: &[&str]) {
        for role in [Role::Voltage, Role::Distance] {
            self.store_own(role);
            self.store_given(role);
        }
        if self.is_dc(nearby) {
            self.mark_voltage_as_dc();
        }
    }
}
