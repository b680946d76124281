//! What each label says. Energies and distances are rounded up, never down.

use super::{Card, card};

use crate::case::calculate::NO_VOLTAGE;
use crate::case::outcome::Outcome;
use crate::case::{Inputs, link};
use crate::input::{Choice, unconfirmed};
use crate::methods::Method;
use crate::ppe::{Approach, Voltage, rounded_up_cal_cm2};
use crate::quantity::digits::{plain, round_up};
use crate::quantity::units::{J_PER_CAL, Unit};
use crate::study::{Assessment, Location, Printed, Scenario, Settings, Units, Worst};

/// NFPA 70E, 130.5(H), has the data reviewed at least this often.
const REVIEW_YEARS: u32 = 5;

/// One entry on a label.
#[derive(Clone, Debug, PartialEq)]
pub struct Fact {
    pub caption: String,
    pub value: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    /// The location's key, with "/maintenance" for that mode's label.
    pub key: String,
    pub name: String,
    pub danger: bool,
    pub signal_word: String,
    pub hazard: String,
    /// For a maintenance-mode label: when it applies, and what holds otherwise.
    pub condition: Option<String>,
    pub energy: Fact,
    pub boundary: Fact,
    /// Where those two do not hold: on the line side, at another working distance, or if a device fails.
    pub exceptions: Vec<String>,
    pub facts: Vec<Fact>,
    pub footer: String,
    /// What its QR code adds to the address of `#/field`, if the settings ask for one.
    pub query: Option<Result<String, String>>,
    /// What the user should know before printing: a label has no room for warnings.
    pub remarks: Vec<String>,
    assessed: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Staleness {
    Current,
    NeverPrinted,
    Changed,
    OverFiveYears,
}

/// Whether the text is a calendar date in the form YYYY-MM-DD.
pub fn is_date(text: &str) -> bool {
    let parts: Vec<Option<u32>> = text.split('-').map(|part| part.parse().ok()).collect();
    let [Some(year @ 1900..=9999), Some(month @ 1..=12), Some(day)] = parts[..] else { return false };
    let leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    let days = [31, 28 + u32::from(leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month as usize - 1];
    (1..=days).contains(&day) && text == format!("{year}-{month:02}-{day:02}")
}

impl Label {
    fn fingerprint(&self) -> String {
        let pair = |fact: &Fact| (fact.caption.clone(), fact.value.clone());
        let (headline, facts) =
            ([&self.energy, &self.boundary].map(pair), self.facts.iter().map(pair).collect::<Vec<_>>());
        let said = (&self.name, &self.signal_word, &self.condition, headline, facts, &self.footer);
        // With no exceptions this is as stored studies have it, so that their labels do not all turn stale.
        link::checksum(&(serde_json::json!(said).to_string() + &self.exceptions.concat()))
    }

    pub fn printed_on(&self, today: &str) -> Printed {
        Printed { fingerprint: self.fingerprint(), assessed: self.assessed.clone(), on: today.to_owned() }
    }

    pub fn staleness(&self, printed: Option<&Printed>, today: &str) -> Staleness {
        let Some(printed) = printed else { return Staleness::NeverPrinted };
        let (year, rest) = printed.assessed.as_str().min(&printed.on).split_once('-').unwrap_or_default();
        let due = format!("{}-{rest}", year.parse::<u32>().unwrap_or(0).saturating_add(REVIEW_YEARS));
        match (printed.fingerprint == self.fingerprint(), today > due.as_str()) {
            (false, _) => Staleness::Changed,
            (true, true) => Staleness::OverFiveYears,
            (true, false) => Staleness::Current,
        }
    }
}

/// `per_unit` is 1 for whole units, and 10 for tenths.
fn length(mm: f64, units: Units, per_unit: f64) -> String {
    let [metric, us] = [Unit::MM, Unit::IN]
        .map(|unit| format!("{}\u{a0}{}", plain(round_up(Unit::MM.convert(mm, unit), per_unit)), unit.symbol));
    match units {
        Units::Metric => metric,
        Units::Us => us,
        Units::Both => format!("{metric} ({us})"),
    }
}

fn energy(j_cm2: f64) -> String {
    format!("{:.1}\u{a0}cal/cm²", rounded_up_cal_cm2(j_cm2))
}

/// Why the location gets no label, if it gets none.
pub fn withheld(assessment: &Assessment) -> Option<String> {
    let for_history = |outcome: &Outcome| Method::named(outcome.method).filter(|method| method.is_for_history());
    let example = assessment.warnings.iter().find(|warning| warning.code == unconfirmed::WARNING);
    let no_voltage = assessment.warnings.iter().find(|warning| warning.code == NO_VOLTAGE);
    let error = assessment.errors.first().map(|error| &error.message).or(no_voltage.map(|own| &own.message)).cloned();
    error.or(example.map(|warning| format!("{} Change or confirm them first.", warning.message))).or_else(|| {
        let method = assessment.scenarios.iter().flatten().find_map(for_history)?;
        Some(format!("The {} is a reconstruction, for history only. Use a current method.", method.name))
    })
}

/// The location's label, and one for its maintenance mode if it has one. See [`withheld`] for when it has none.
pub fn labels_of(location: &Location, assessment: &Assessment, settings: &Settings, date: &str) -> Vec<Label> {
    let Some(normal) = assessment.worst.filter(|_| withheld(assessment).is_none()) else { return Vec::new() };
    let quoted = |caption: String, scenario: usize| {
        let at = location
            .distance_mm(scenario)
            .map(|mm| format!(" {} {}", settings.phrase("at"), length(mm, settings.units, 10.0)));
        Some(format!("{caption}: {}{}", energy(assessment.outcome(scenario)?.energy_j_cm2), at.unwrap_or_default()))
    };
    let over = |worst: Worst, wanted: fn(&Scenario) -> bool| {
        let mut label = label(location, assessment, worst, settings, date)?;
        let farther = card::farther(location, assessment, worst, wanted);
        let caption = |index: usize| format!("{} ({})", settings.phrase("also"), location.scenarios[index].title());
        label.exceptions = farther.into_iter().filter_map(|(index, _)| quoted(caption(index), index)).collect();
        let is_over_duty = assessment.warnings.iter().any(|warning| warning.code == crate::plant::OVER_DUTY);
        label.exceptions.extend(is_over_duty.then(|| settings.phrase("over_duty")));
        Some(label)
    };
    let mut labels: Vec<Label> = over(normal, |_| true).into_iter().collect();
    if let Some(mut label) = assessment.maintenance.and_then(|worst| over(worst, |scenario| scenario.maintenance)) {
        let line_side = assessment.line_side_in_maintenance.and_then(|line| {
            let boundary = line
                .boundary_mm
                .map(|mm| format!(". {}: {}", settings.phrase("boundary"), length(mm, settings.units, 1.0)));
            Some(quoted(settings.phrase("line_side"), line.energy_scenario)? + &boundary.unwrap_or_default())
        });
        label.exceptions.splice(0..0, line_side);
        let [only, otherwise] = ["maintenance", "otherwise"].map(|key| settings.phrase(key));
        label.condition =
            Some(format!("{only}: {}. {otherwise}: {}.", card::modes(location), energy(normal.energy_j_cm2)));
        label.key += "/maintenance";
        labels.push(label);
    }
    labels
}

fn label(location: &Location, assessment: &Assessment, worst: Worst, settings: &Settings, date: &str) -> Option<Label> {
    let (scenario, outcome) = (&location.scenarios[worst.energy_scenario], assessment.outcome(worst.energy_scenario)?);
    let inputs = Inputs::read(&scenario.case);
    let (equipment, shock) = (inputs.equipment, assessment.advice(location)?.shock);

    let phrase = |key| settings.phrase(key);
    let fact = |key, value| Fact { caption: phrase(key), value };
    let approach = |approach| match approach {
        Approach::Millimetres(mm) => length(mm, settings.units, 1.0),
        Approach::AvoidContact => phrase("avoid_contact"),
        Approach::Unknown => phrase("not_determined"),
    };
    let distance = location.distance_mm(worst.energy_scenario).map(|mm| length(mm, settings.units, 10.0));
    let mut facts = vec![
        fact("distance", distance.or(equipment.work_method.map(|method| method.label().to_owned()))?),
        fact("rating", energy(worst.energy_j_cm2)),
        fact("voltage", Voltage::in_words(&shock.nominal)),
        fact("limited", approach(shock.limited)),
        fact("restricted", approach(shock.restricted)),
        fact("gloves", shock.glove_class.map_or_else(|| phrase("not_determined"), str::to_owned)),
    ];
    facts.extend((shock.voltages != shock.nominal).then(|| fact("shock_voltage", Voltage::in_words(&shock.voltages))));

    let (governing, noted_device) =
        (outcome.governing(), Some(scenario.device.as_str()).filter(|name| !name.is_empty()));
    let time = format!("{}\u{a0}ms", crate::quantity::digits::result(governing.duration_ms, Unit::MS));
    let cleared_by: Vec<&str> = (governing.cleared_by.as_deref().or(noted_device).into_iter())
        .chain(outcome.is_calculated().then_some(time.as_str()))
        .collect();
    let mut footer = Vec::from_iter((!cleared_by.is_empty()).then(|| (phrase("device"), cleared_by.join(", "))));
    footer.extend((location.scenarios.len() > 1).then(|| (phrase("scenario"), scenario.title())));
    footer.extend([
        (phrase("method"), if outcome.is_calculated() { inputs.method_in_words() } else { phrase("not_calculated") }),
        (phrase("date"), date.to_owned()),
    ]);

    let danger = settings.danger_above_cal_cm2.is_some_and(|threshold| worst.energy_j_cm2 / J_PER_CAL > threshold);
    let mut remarks: Vec<String> = assessment.warnings.iter().map(|warning| warning.message.clone()).collect();
    if [shock.limited, shock.restricted].contains(&Approach::Unknown) {
        remarks.push(
            "Its shock boundaries are not determined. Enter them under “Shock protection” in the calculator.".into(),
        );
    }
    Some(Label {
        key: location.key(),
        name: location.name.clone(),
        danger,
        signal_word: phrase(if danger { "danger" } else { "warning" }),
        hazard: phrase("hazard"),
        condition: None,
        energy: fact(if outcome.upper_bound { "at_most" } else { "energy" }, energy(worst.energy_j_cm2)),
        boundary: fact(
            "boundary",
            worst.boundary_mm.map_or_else(|| phrase("not_determined"), |mm| length(mm, settings.units, 1.0)),
        ),
        exceptions: Vec::new(),
        facts,
        footer: footer
            .iter()
            .map(|(caption, value)| format!("{caption}:\u{a0}{value}"))
            .collect::<Vec<_>>()
            .join(" · "),
        query: settings.qr.then(|| Card::query(location, assessment, date)).flatten(),
        remarks,
        assessed: date.to_owned(),
    })
}
