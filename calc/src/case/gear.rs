//! The form's choice of equipment and task, after IEEE 1584-2018, Annex C and Tables 8 and 10.

use serde_json::Value;

use super::editing;
use super::presets::{self, Preset};
use crate::input::{Choice, Input, draft, unconfirmed};
use crate::methods::Electrodes;

/// What is being done at the equipment, and so where an arc would be.
#[derive(Debug, PartialEq)]
pub struct Task {
    pub name: &'static str,
    pub electrodes: Electrodes,
    /// Where the annex gives one. Otherwise Table 10's holds.
    distance_mm: Option<f64>,
    /// The grounds for the configuration and the distance.
    pub basis: &'static str,
}

#[derive(Debug, PartialEq)]
pub struct Gear {
    pub name: &'static str,
    dimensions: &'static Preset,
    /// With exactly one, choosing the equipment settles the task.
    pub tasks: &'static [Task],
    /// For equipment that EPRI tested, whose sizes are not published.
    multiplier: Option<f64>,
}

const fn task(name: &'static str, electrodes: Electrodes, distance_mm: Option<f64>, basis: &'static str) -> Task {
    Task { name, electrodes, distance_mm, basis }
}

const DRAWOUT: &[Task] = &[
    task(
        "General work, breaker in",
        Electrodes::Vcb,
        None,
        "Annex C.1 gives VCB with the breaker in; the distance is Table 10’s.",
    ),
    task(
        "Racking the breaker",
        Electrodes::Vcb,
        Some(762.0),
        "Annex C.1, case 1: the arc is at the stabs, 12 in behind the front, and the worker is 18 in from that.",
    ),
    task(
        "Breaker out, stabs exposed",
        Electrodes::Hcb,
        None,
        "Annex C.1, case 2: the bare stabs point at the worker. The distance is Table 10’s.",
    ),
    task(
        "Operating the breaker",
        Electrodes::Vcb,
        Some(406.4),
        "Annex C.1, case 3: the arc is at the contacts, 4 in inside the breaker, and the worker is 12 in from its front.",
    ),
];
const BY_ANALOGY: &str = "Annex C has no medium-voltage gear: this follows its C.1, and the distance is Table 10’s.";
const METAL_CLAD: &[Task] = &[
    task("General work, breaker in", Electrodes::Vcb, None, BY_ANALOGY),
    task("Breaker out, stabs exposed", Electrodes::Hcb, None, BY_ANALOGY),
];
const MCC: &[Task] = &[task(
    "Any",
    Electrodes::Vcb,
    None,
    "Annex C.2 gives VCB for the bus and the buckets; the distance is Table 10’s.",
)];
const PANELBOARD: &[Task] = &[task(
    "Any",
    Electrodes::Vcbb,
    None,
    "Annex C.3 and C.4 give VCBB for a panelboard or an enclosed switch; the distance is Table 10’s.",
)];

const fn gear(name: &'static str, dimensions: &'static Preset, tasks: &'static [Task]) -> Gear {
    Gear { name, dimensions, tasks, multiplier: None }
}

/// From Short and Eblen (2021).
const fn tested(name: &'static str, multiplier: f64, tasks: &'static [Task]) -> Gear {
    Gear { name, dimensions: &presets::SWITCHGEAR_15_KV, tasks, multiplier: Some(multiplier) }
}

const RACK_IN: &[Task] = &[task(
    "Any",
    Electrodes::Hcb,
    None,
    "In EPRI’s tests, 3 times the 2018 model covered every reading. Enter the real sizes: these are 15 kV switchgear’s.",
)];
const PAD_SWITCH: &[Task] = &[task(
    "Any",
    Electrodes::Hcb,
    None,
    "In EPRI’s tests, twice the 2018 model covered most readings, not all. Enter the real sizes: these are 15 kV switchgear’s.",
)];
const AS_MODELLED: &str =
    "In EPRI’s tests the 2018 model needed no multiplier. Enter the real sizes: these are 15 kV switchgear’s.";
const PAD_TRANSFORMER: &[Task] = &[task("Any", Electrodes::Hcb, None, AS_MODELLED)];
const RACK_UP: &[Task] = &[task("Any", Electrodes::Vcb, None, AS_MODELLED)];

const fn as_tabled(dimensions: &'static Preset, tasks: &'static [Task]) -> Gear {
    gear(dimensions.name, dimensions, tasks)
}

pub static GEAR: [Gear; 16] = [
    as_tabled(&presets::SWITCHGEAR_15_KV, METAL_CLAD),
    as_tabled(&presets::MCC_15_KV, &[]),
    as_tabled(&presets::CUBE_5_KV, METAL_CLAD),
    as_tabled(&presets::TALL_5_KV, METAL_CLAD),
    as_tabled(&presets::MCC_5_KV, &[]),
    as_tabled(&presets::LOW_VOLTAGE_SWITCHGEAR, DRAWOUT),
    gear("Deep low-voltage MCC", &presets::DEEP_PANEL, MCC),
    gear("Shallow low-voltage MCC", &presets::SHALLOW_PANEL, MCC),
    gear("Deep low-voltage panelboard or switch", &presets::DEEP_PANEL, PANELBOARD),
    gear("Shallow low-voltage panelboard or switch", &presets::SHALLOW_PANEL, PANELBOARD),
    as_tabled(&presets::DEEP_JUNCTION_BOX, &[]),
    as_tabled(&presets::SHALLOW_JUNCTION_BOX, &[]),
    tested("Rack-in breaker cubicle (EPRI)", 3.0, RACK_IN),
    tested("Rack-up breaker cubicle (EPRI)", 1.0, RACK_UP),
    tested("Live-front pad-mounted switch (EPRI)", 2.0, PAD_SWITCH),
    tested("Live-front pad-mounted transformer (EPRI)", 1.0, PAD_TRANSFORMER),
];

impl Gear {
    /// Where the annex leaves a choice, the electrodes stay as they are, unless they are in open air.
    pub fn apply(&self, case: &mut Value) {
        // A multiplier goes with its preset. One that the user has typed stays, unless the preset's is greater.
        let is_a_presets = Self::matching(case).is_some_and(|old| old.multiplier.is_some());
        if is_a_presets || self.multiplier > Input::EnergyMultiplier.of(case).as_f64() {
            Input::EnergyMultiplier.enter(case, self.multiplier.map(draft::number));
        }
        editing::apply_preset(case, self.dimensions);
        match (self.tasks, electrodes_of(case)) {
            ([only], _) => self.apply_task(only, case),
            (_, Some(open)) if !open.is_enclosed() => editing::propose_electrodes(case, Electrodes::Vcb),
            _ => {}
        }
        if self.multiplier.is_some() {
            self.dimensions.lengths().iter().for_each(|(input, _)| unconfirmed::set_mark(case, input.path(), true));
        }
    }

    pub fn apply_task(&self, task: &Task, case: &mut Value) {
        Input::Electrodes.enter(case, task.electrodes.key());
        Input::WorkingDistance.enter(case, draft::number(self.distance_mm(task)));
    }

    pub fn distance_mm(&self, task: &Task) -> f64 {
        task.distance_mm.unwrap_or(self.dimensions.distance_mm)
    }

    /// The task whose electrodes and distance the case has, as the user's own choice.
    pub fn task_of(&self, case: &Value) -> Option<&'static Task> {
        let electrodes = electrodes_of(case).filter(|_| !unconfirmed::is_marked(case, Input::Electrodes.path()));
        let distance_mm = Input::WorkingDistance.of(case).as_f64();
        self.tasks
            .iter()
            .find(|task| Some(task.electrodes) == electrodes && Some(self.distance_mm(task)) == distance_mm)
    }

    /// The equipment whose gap, box and distance the case has, if any.
    pub fn matching(case: &Value) -> Option<&'static Self> {
        let dimensions = Preset::of_box(case)?;
        let at_tabled_distance = Input::WorkingDistance.of(case).as_f64() == Some(dimensions.distance_mm);
        let fits = |gear: &&Self| gear.task_of(case).is_some() || (gear.tasks.len() != 1 && at_tabled_distance);
        let multiplier = Input::EnergyMultiplier.of(case).as_f64();
        let of_box = || GEAR.iter().filter(|gear| gear.dimensions == dimensions).filter(fits);
        of_box().find(|gear| gear.multiplier == multiplier).or_else(|| of_box().find(|gear| gear.multiplier.is_none()))
    }
}

fn electrodes_of(case: &Value) -> Option<Electrodes> {
    editing::chosen(Input::Electrodes, case)
}
