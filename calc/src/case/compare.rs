//! One case by every method.

use serde_json::Value;

use super::calculate::{as_calculated, evaluate};
use super::curves::{ByConfiguration, Points, Varied};
use super::outcome::Outcome;
use super::{Inputs, editing};
use crate::input::{Input, draft, unconfirmed};
use crate::methods::open_air::{arcpro, duke};
use crate::methods::{EquipmentClass, METHODS, Method, System, epri_padmount_switch, ieee1584_2002, ieee1584_2018};
use crate::solve::{geometric, sort};

pub struct Entry {
    pub method: &'static Method,
    /// The outcome, or why the method does not apply.
    pub result: Result<Outcome, String>,
    /// This energy over that of IEEE 1584-2018, where both apply.
    pub ratio: Option<f64>,
    /// Absent if the method is for another kind of system, or the case could not be read.
    inputs: Option<Inputs>,
}

fn entry(method: &'static Method, case: &Value, system: System) -> Entry {
    let mut moved = case.clone();
    editing::choose(&mut moved, Input::Method, method.id);
    let inputs = Inputs::read(&moved);
    let is_like_the_switch = inputs.bus_kv() >= epri_padmount_switch::LEAST_LIKELY_KV
        && inputs.equipment.class != Some(EquipmentClass::OpenAir);
    let other_system = match (method.system, system) {
        (System::Dc, System::Ac | System::SingleArc) => Some("For DC systems; this case is AC."),
        (System::Ac | System::SingleArc, System::Dc) => Some("For AC systems; this case is DC."),
        _ if *method == epri_padmount_switch::METHOD
            && editing::method_of(case) != Some(method)
            && !is_like_the_switch =>
        {
            Some("For a pad-mounted switch, as tested at 21 kV.")
        }
        (System::SingleArc, System::Ac) if method.gives_bound() && (method.understates)(&inputs.equipment) => {
            Some("For phase-to-ground arcs on overhead lines; this case is three-phase.")
        }
        _ => None,
    };
    if let Some(reason) = other_system {
        return Entry { method, result: Err(reason.into()), ratio: None, inputs: None };
    }
    let result = evaluate(&inputs).map_err(|refusal| refusal.to_string());
    let calculated = result.as_ref().map_or(inputs.clone(), |outcome| as_calculated(&inputs, outcome));
    Entry { method, result, ratio: None, inputs: inputs.problems.is_empty().then_some(calculated) }
}

pub fn compare(case: &Value) -> Vec<Entry> {
    let system = editing::method_of(case).map_or(System::Ac, |method| method.system);
    let mut entries: Vec<Entry> = METHODS.iter().map(|method| entry(method, case, system)).collect();
    let reference = entries.iter().filter(|entry| entry.method.is_of_2018()).find_map(Entry::energy_j_cm2);
    for entry in &mut entries {
        entry.ratio = entry.energy_j_cm2().zip(reference).map(|(energy, reference)| energy / reference);
    }
    entries
}

impl Entry {
    pub fn energy_j_cm2(&self) -> Option<f64> {
        self.result.as_ref().ok().map(|outcome| outcome.energy_j_cm2)
    }

    /// For a fit to one arc in open air: each factor that the literature has for another arc, with the energies it gives.
    pub fn adjusted(&self) -> Vec<(&'static Factor, [f64; 2])> {
        let own = FACTORS.iter().filter(|factor| factor.methods.contains(&self.method));
        own.filter_map(|factor| Some((factor, self.energy_j_cm2().map(|energy| factor.range.map(|by| by * energy))?)))
            .collect()
    }

    /// The energy against an input, from `least` to `greatest`: one run of points for each stretch that the method covers.
    pub fn curve(&self, varied: Varied, [least, greatest]: [f64; 2]) -> Vec<Points> {
        let Some(inputs) = self.inputs.as_ref().filter(|_| !self.method.gives_bound()) else { return Vec::new() };
        // The ends of the method's range, and the voltages at which the methods change equation, are hit exactly.
        let limit = inputs.limit(varied.input());
        let borders = [0.48, 0.6, 1.0, 5.0]
            .into_iter()
            .filter(|_| varied == Varied::Voltage)
            .flat_map(|kv| [kv * (1.0 - 1e-9), kv, kv * (1.0 + 1e-9)]);
        let mut values: Vec<f64> =
            geometric(least, greatest, 48).chain([limit.least, limit.greatest]).chain(borders).collect();
        values.retain(|value| (least..=greatest).contains(value));
        sort(&mut values);
        let energies: Vec<_> = values
            .into_iter()
            .map(|value| varied.at(inputs, value).trial().map(|estimate| (value, estimate.energy_j_cm2())))
            .collect();
        energies
            .split(Option::is_none)
            .filter(|run| !run.is_empty())
            .map(|run| run.iter().flatten().copied().collect())
            .collect()
    }
}

impl Varied {
    /// The values that the comparison's chart covers.
    pub fn span(self) -> [f64; 2] {
        match self {
            Self::Current => [0.5, 106.0],
            Self::Distance => [250.0, 3000.0],
            Self::Voltage => [0.208, 15.0],
            Self::Gap => [6.35, 254.0],
        }
    }
}

/// The energy by IEEE 1584-2002, and by the 2018 model in each configuration.
pub fn since_2002(entries: &[Entry]) -> Option<(f64, ByConfiguration)> {
    let by = |method| entries.iter().find(|entry| entry.method == method);
    let configurations = super::curves::by_configuration(by(&ieee1584_2018::METHOD)?.inputs.as_ref()?);
    Some((by(&ieee1584_2002::METHOD)?.energy_j_cm2()?, configurations))
}

/// A multiple of one arc in open air, as Ammerman et al. collect them in their section IV.A. None is fit for a label.
pub struct Factor {
    methods: &'static [&'static Method],
    pub arc: &'static str,
    pub range: [f64; 2],
    pub source: &'static str,
}

static FACTORS: [Factor; 6] = {
    const ARCPRO: &[&Method] = &[&arcpro::METHOD];
    const DUKE: &[&Method] = &[&duke::METHOD];
    const BOTH: &[&Method] = &[&arcpro::METHOD, &duke::METHOD];
    [
        Factor { methods: ARCPRO, arc: "One phase in a box", range: [1.5, 1.5], source: "ARCPRO’s guide" },
        Factor { methods: ARCPRO, arc: "Three phases in open air", range: [1.2, 2.2], source: "ARCPRO’s guide" },
        Factor { methods: DUKE, arc: "Three phases in open air", range: [1.7, 2.8], source: "Two other sources" },
        Factor { methods: BOTH, arc: "Three phases in open air", range: [2.5, 3.0], source: "Tests at 600 V" },
        Factor { methods: ARCPRO, arc: "Three phases in a box", range: [3.7, 6.5], source: "ARCPRO’s guide" },
        Factor { methods: BOTH, arc: "Three phases in a box", range: [5.2, 12.2], source: "Tests at 600 V" },
    ]
};

/// A case of the comparative study by Ammerman, Gammon, Sen and Nelson.
pub struct StudyCase {
    pub name: &'static str,
    kv: f64,
    gap_mm: f64,
    ms: f64,
    enclosed: bool,
}

const fn study_case(name: &'static str, kv: f64, gap_mm: f64, ms: f64, enclosed: bool) -> StudyCase {
    StudyCase { name, kv, gap_mm, ms, enclosed }
}

pub static AMMERMAN_CASES: [StudyCase; 7] = [
    study_case("480 V in a box", 0.48, 19.05, 100.0, true),
    study_case("480 V in open air", 0.48, 19.05, 100.0, false),
    study_case("600 V in a box", 0.6, 31.75, 100.0, true),
    study_case("600 V in open air", 0.6, 31.75, 100.0, false),
    study_case("2.4 kV in a box", 2.4, 101.6, 200.0, true),
    study_case("2.4 kV in open air", 2.4, 101.6, 200.0, false),
    study_case("13.8 kV in open air", 13.8, 152.0, 200.0, false),
];

pub const AMMERMAN_CHOICES: &str = "The paper sweeps the bolted current, and gives no X/R or box size. We chose 20 \
                                    kA, X/R 8, vertical electrodes and Wilkins's switchgear boxes. Its text also \
                                    lacks the 13.8 kV inputs: we chose a 152 mm gap, 24 in and 0.2 s.";

impl StudyCase {
    /// Its values come marked as an example's, since the calculator does not know it for one.
    pub fn case(&self) -> Value {
        let (electrodes, equipment) = if self.enclosed { ("VCB", "switchgear") } else { ("VOA", "open-air") };
        let [height, width] = if ieee1584_2018::is_low_voltage(self.kv) { [508, 508] } else { [1143, 762] };
        let Self { kv, gap_mm, ms, .. } = self;
        unconfirmed::marked(draft::constant(&format!(
            r#"{{"method":"ieee1584-2018","voltage_kv":{kv},"bolted_current_ka":20,"electrodes":"{electrodes}","equipment":"{equipment}",
            "gap_mm":{gap_mm},"working_distance_mm":609.6,"x_over_r":8,"enclosure":{{"height_mm":{height},"width_mm":{width},"depth_mm":{width}}},
            "duration":{{"kind":"fixed","full_ms":{ms},"reduced_ms":{ms}}}}}"#
        )))
    }
}
