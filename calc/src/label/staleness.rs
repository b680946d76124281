//! Whether a printed label still holds. That depends on what it states, and not on its words, units or stock.

use std::sync::Arc;

use serde_json::{Value, json};

use super::content::Content;
use super::worded::SOFTWARE;
use super::{Fact, Hazard, Label, labels_of};
use crate::case::link::checksum;
use crate::ppe::{Approach, Shock, Voltage, rounded_up_cal_cm2};
use crate::quantity::digits::round_up;
use crate::study::{Assessed, Printed, Settings, Study};

/// NFPA 70E, 130.5(H), has the data reviewed at least this often.
const REVIEW_YEARS: u32 = 5;
/// Starts a fingerprint of the content. One without it is of the label's very words, as the first release made them.
const OF_CONTENT: &str = "2:";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Staleness {
    Current,
    NeverPrinted,
    Changed,
    OverFiveYears,
}

/// Both are dates.
pub fn is_due_for_review(since: &str, today: &str) -> bool {
    let (year, rest) = since.split_once('-').unwrap_or_default();
    today > format!("{}-{rest}", year.parse::<u32>().unwrap_or(0).saturating_add(REVIEW_YEARS)).as_str()
}

/// Whether the text is a calendar date in the form YYYY-MM-DD.
pub fn is_date(text: &str) -> bool {
    let parts: Vec<Option<u32>> = text.split('-').map(|part| part.parse().ok()).collect();
    let [Some(year @ 1900..=9999), Some(month @ 1..=12), Some(day)] = parts[..] else { return false };
    let leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    let days = [31, 28 + u32::from(leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month as usize - 1];
    (1..=days).contains(&day) && text == format!("{year}-{month:02}-{day:02}")
}

fn whole(mm: Option<f64>) -> Option<f64> {
    mm.map(|mm| round_up(mm, 1.0))
}

fn rounded(own: &Hazard) -> Value {
    json!([rounded_up_cal_cm2(own.energy_j_cm2), whole(own.boundary_mm), whole(own.distance_mm)])
}

impl Content {
    /// Stored studies depend on this: what it takes in must not change.
    fn fingerprint(&self) -> String {
        let approach = |own| {
            if let Approach::Millimetres(mm) = own { json!(whole(Some(mm))) } else { json!(own == Approach::Unknown) }
        };
        let voltages = |all: &[Voltage]| all.iter().map(|own| (own.kv, own.dc)).collect::<Vec<_>>();
        let (shock, mode) = (&self.shock, self.mode.as_ref());
        let stated = json!([
            [&self.name, &self.date],
            [rounded(&self.hazard), json!([self.upper_bound, self.is_over_duty])],
            [voltages(&shock.nominal), voltages(&shock.voltages)],
            [approach(shock.limited), approach(shock.restricted), json!(shock.glove_class)],
            mode.map(|own| (&own.switch, rounded_up_cal_cm2(own.otherwise_j_cm2), own.line_side.as_ref().map(rounded))),
            self.sides.map(|sides| sides.map(|own| rounded_up_cal_cm2(own.energy_j_cm2))),
            self.farther.iter().map(|(_, own)| rounded(own)).collect::<Vec<_>>(),
            [json!(self.cleared_by), json!([&self.scenario, &self.method]), json!(self.work_method)],
        ]);
        format!("{OF_CONTENT}{}", checksum(&stated.to_string()))
    }

    /// The first release had another caption for the rating, and neither the two sides nor the software.
    fn fingerprint_of_words(&self, settings: &Settings) -> String {
        let mut settings = settings.clone();
        let rating = settings.wording.entry("en.rating".into()).or_default();
        if rating.trim().is_empty() {
            *rating = "Least arc rating".into();
        }
        let label = Self { sides: None, ..self.clone() }.worded(&settings);
        let pair = |fact: &Fact| (fact.caption.clone(), fact.value.clone());
        let (headline, facts) =
            ([&label.energy, &label.boundary].map(pair), label.facts.iter().map(pair).collect::<Vec<_>>());
        let footer = label.footer.trim_end_matches(SOFTWARE).trim_end_matches(" · ");
        let said = (&label.name, &label.signal_word, &label.condition, headline, facts, footer);
        checksum(&(json!(said).to_string() + &label.exceptions.concat()))
    }

    /// A label's QR code holds the figures of both modes, so it can go out of date while the label's own text has not.
    fn code_fingerprint(&self) -> String {
        checksum(&json!(self.in_its_code.iter().map(rounded).collect::<Vec<_>>()).to_string())
    }

    /// A label that gives the same arc in the words of version 0.1.0 still holds.
    fn is_as(&self, printed: &Printed, settings: &Settings) -> bool {
        let as_then = || Self { cleared_by: self.last_event.clone(), arc_duration: None, ..self.clone() };
        self.has_fingerprint_of(printed, settings) || as_then().has_fingerprint_of(printed, settings)
    }

    fn has_fingerprint_of(&self, printed: &Printed, settings: &Settings) -> bool {
        if printed.fingerprint.starts_with(OF_CONTENT) {
            let (own, of_code) = printed.fingerprint.split_once('/').unwrap_or((&printed.fingerprint, ""));
            return own == self.fingerprint() && (of_code.is_empty() || of_code == self.code_fingerprint());
        }
        // The first release printed "Not determined" for shock boundaries above 15 kV, or 1 kV DC. That still holds.
        let is_above = self.shock.voltages.iter().any(|own| own.kv > if own.dc { 1.0 } else { 15.0 });
        let undetermined = Shock { limited: Approach::Unknown, restricted: Approach::Unknown, ..self.shock.clone() };
        printed.fingerprint == self.fingerprint_of_words(settings)
            || (is_above
                && printed.fingerprint == Self { shock: undetermined, ..self.clone() }.fingerprint_of_words(settings))
    }
}

impl Label {
    pub fn printed_on(&self, today: &str) -> Printed {
        let of_code =
            |own: &Content| self.query.as_ref().map(|_| format!("/{}", own.code_fingerprint())).unwrap_or_default();
        let (fingerprint, assessed) =
            self.content.as_ref().map(|own| (own.fingerprint() + &of_code(own), own.date.clone())).unwrap_or_default();
        Printed { fingerprint, assessed, on: today.to_owned() }
    }

    /// `settings` are those that the label was made with.
    pub fn staleness(&self, printed: Option<&Printed>, settings: &Settings, today: &str) -> Staleness {
        let Some((printed, content)) = printed.zip(self.content.as_ref()) else { return Staleness::NeverPrinted };
        match (content.is_as(printed, settings), is_due_for_review(printed.assessed.as_str().min(&printed.on), today)) {
            (false, _) => Staleness::Changed,
            (true, true) => Staleness::OverFiveYears,
            (true, false) => Staleness::Current,
        }
    }
}

/// Records by their content the labels that were recorded by their words. It has to come before the settings change.
pub fn restate(study: &mut Study, all: &[Assessed]) {
    if study.printed.values().all(|printed| printed.fingerprint.starts_with(OF_CONTENT)) {
        return;
    }
    let labels =
        all.iter().flat_map(|one| labels_of(&one.location, &one.assessment, &study.labels, &study.assessment_date));
    for Label { key, content, .. } in labels.collect::<Vec<_>>() {
        let printed = Arc::make_mut(&mut study.printed).get_mut(&key);
        let printed = printed.filter(|own| !own.fingerprint.starts_with(OF_CONTENT));
        if let Some((printed, content)) =
            printed.zip(content).filter(|(printed, content)| content.is_as(printed, &study.labels))
        {
            printed.fingerprint = content.fingerprint();
        }
    }
}
