//! The typed form of a plant. It keeps every part, however faulty, so that a half-entered plant can still be drawn.

use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;

use crate::case::outcome::Refusal;
use crate::input::{Choice, Problem, Warning, choices, draft};
use crate::methods::Equipment;
use crate::network::{Circuit, Condition, Decay, ElementKind, Joined, Nameplate, Rules};
use crate::protection::Device;

/// A part of a plant, by its position in its list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    Plant,
    Bus(usize),
    Element(usize),
    Device(usize),
    Scenario(usize),
}

impl Part {
    /// The key of its list in the document, and its position there.
    pub(crate) fn place(self) -> Option<(&'static str, usize)> {
        match self {
            Self::Plant => None,
            Self::Bus(index) => Some(("buses", index)),
            Self::Element(index) => Some(("elements", index)),
            Self::Device(index) => Some(("devices", index)),
            Self::Scenario(index) => Some(("scenarios", index)),
        }
    }

    /// The path of one of its fields, as an error names it.
    pub fn path(self, key: &str) -> String {
        self.place().map_or_else(|| key.to_owned(), |(list, index)| format!("{list}.{index}.{key}"))
    }

    pub fn of(self, plant: &Value) -> &Value {
        self.place().map_or(plant, |(list, index)| &plant[list][index])
    }

    pub fn of_mut(self, plant: &mut Value) -> Option<&mut Value> {
        let Some((list, index)) = self.place() else { return Some(plant) };
        plant.get_mut(list)?.get_mut(index)
    }
}

/// Which results a flaw could bear on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Bearing {
    Everything,
    /// Those of the buses whose fault current could pass through the part.
    Network,
    /// Those of the bus alone.
    Own,
}

#[derive(Clone, Debug)]
pub struct Flaw {
    pub part: Part,
    pub problem: Problem,
    pub(super) bearing: Bearing,
}

#[derive(Clone, Debug, Default)]
pub struct Bus {
    pub name: String,
    /// NaN while it is missing or faulty.
    pub voltage_kv: f64,
    pub(super) cap_ms: Option<f64>,
    /// Whether its voltage is often a single-phase one, and it does not say that it has three phases.
    pub is_phases_unknown: bool,
    /// A junction has none.
    pub(super) equipment: Option<Equipment>,
    /// What the arc model refuses in the equipment. It leaves the bus without an energy, but with its current.
    pub refused: Vec<Problem>,
    /// Where its own shock figures are below the defaults.
    pub(super) lowered_shock: Vec<Warning>,
}

impl Bus {
    pub fn has_equipment(&self) -> bool {
        self.equipment.is_some()
    }
}

#[derive(Clone, Debug, Default)]
pub struct Element {
    pub name: String,
    pub kind: Option<ElementKind>,
    /// A source's bus, or a branch's `from`.
    pub bus: Option<usize>,
    pub to: Option<usize>,
    /// Whether it is never closed between two live sides.
    pub is_interlocked: bool,
    /// Those that sit on it.
    pub devices: Vec<usize>,
    /// Whether one of them has a zone, and so may trip with no current of its own.
    pub(super) has_zone: bool,
    /// Absent if it is faulty.
    pub(super) nameplate: Option<Nameplate>,
}

impl Element {
    /// The two buses of a branch, if both are known.
    pub fn ends(&self) -> Option<(usize, usize)> {
        self.bus.zip(self.to)
    }

    pub fn is(&self, kind: ElementKind) -> bool {
        self.kind == Some(kind)
    }

    /// Whether it is of a kind that scenarios usually switch.
    pub fn is_switched(&self) -> bool {
        self.is(ElementKind::Generator) || self.is(ElementKind::Tie)
    }

    /// Whether it keeps a bus live, as a motor does not.
    pub fn supplies(&self) -> bool {
        self.is(ElementKind::Utility) || self.is(ElementKind::Generator)
    }
}

#[derive(Clone, Debug, Default)]
pub struct PlacedDevice {
    pub name: String,
    pub element: Option<usize>,
    /// The end of the element where it sits.
    pub bus: Option<usize>,
    pub isolated: bool,
    pub maintenance: bool,
    pub(super) separate_enclosure: bool,
    /// Empty for a device that counts for a fault anywhere.
    pub zone: Vec<usize>,
    pub(super) covers_line_side: bool,
    pub(super) interrupting_ka: Option<f64>,
    /// The devices with which its manufacturer has tested it to be selective. Sorted.
    pub(super) tested_with: Vec<usize>,
    /// The name in its settings: what it is, where its own name says which it is.
    pub(super) make: String,
    /// Absent if it is faulty.
    pub(super) settings: Option<Device>,
}

impl PlacedDevice {
    /// Whether it is always on, and trips by its current alone.
    pub fn is_graded(&self) -> bool {
        !self.maintenance && self.zone.is_empty()
    }
}

choices! {
    UtilityLevel {
        Greatest = "greatest", "Maximum";
        Least = "least", "Minimum";
        Between = "between", "Every level";
    }
}

impl<'de> Deserialize<'de> for UtilityLevel {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_key(&String::deserialize(deserializer)?).ok_or_else(|| serde::de::Error::custom(Self::one_of()))
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scenario {
    pub name: String,
    pub utility: UtilityLevel,
    /// Sorted.
    pub off: Vec<usize>,
    pub motors: bool,
}

impl Scenario {
    pub fn is_off(&self, element: usize) -> bool {
        self.off.binary_search(&element).is_ok()
    }

    pub(super) fn with_off(&self, elements: impl IntoIterator<Item = usize>) -> Self {
        let mut off: Vec<usize> = self.off.iter().copied().chain(elements).collect();
        off.sort_unstable();
        off.dedup();
        Self { off, ..self.clone() }
    }

    pub(super) fn with_on(&self, elements: &[usize]) -> Self {
        Self { off: self.off.iter().copied().filter(|own| !elements.contains(own)).collect(), ..self.clone() }
    }
}

#[derive(Clone, Debug)]
pub struct Model {
    pub(super) rules: Rules,
    pub(super) cap_ms: Option<f64>,
    pub buses: Vec<Bus>,
    pub elements: Vec<Element>,
    pub devices: Vec<PlacedDevice>,
    pub scenarios: Vec<Scenario>,
    pub flaws: Vec<Flaw>,
    /// The values that were proposed and are not yet confirmed, each by its part and its path.
    pub assumed: Vec<(Part, String)>,
}

impl Model {
    pub fn name(&self, part: Part) -> &str {
        let name = match part {
            Part::Plant => return "The plant",
            Part::Bus(index) => self.buses.get(index).map(|bus| &bus.name),
            Part::Element(index) => self.elements.get(index).map(|element| &element.name),
            Part::Device(index) => self.devices.get(index).map(|device| &device.name),
            Part::Scenario(index) => self.scenarios.get(index).map(|scenario| &scenario.name),
        };
        name.map_or("", String::as_str)
    }

    /// Each element that joins two known buses, with those.
    pub(super) fn branches(&self) -> impl Iterator<Item = (usize, (usize, usize))> {
        self.elements.iter().enumerate().filter_map(|(index, element)| Some((index, element.ends()?)))
    }

    pub(super) fn is_always_off(&self, element: usize) -> bool {
        self.scenarios.iter().all(|scenario| scenario.is_off(element))
    }

    /// Every error, each with its part: the flaws, then what the arc model refuses at each bus.
    pub fn problems(&self) -> impl Iterator<Item = (Part, &Problem)> {
        let refused = self.buses.iter().enumerate();
        let refused =
            refused.flat_map(|(index, bus)| bus.refused.iter().map(move |problem| (Part::Bus(index), problem)));
        self.flaws.iter().map(|flaw| (flaw.part, &flaw.problem)).chain(refused)
    }

    pub(super) fn require_sound(&self) -> Result<(), Refusal> {
        let errors: Vec<Problem> = self.flaws.iter().map(|flaw| flaw.problem.clone()).collect();
        if errors.is_empty() { Ok(()) } else { Err(Refusal::new(errors)) }
    }

    /// It leaves out the faulty elements.
    pub(super) fn circuit<'a>(&'a self) -> Circuit<'a> {
        let joined = |element: &'a Element| {
            let bus = element.bus?;
            Some(Joined { nameplate: element.nameplate.as_ref()?, bus, to: element.to.unwrap_or(bus) })
        };
        Circuit::new(
            self.rules,
            self.buses.iter().map(|bus| bus.voltage_kv).collect(),
            self.elements.iter().map(joined),
        )
    }

    /// Whether the motors feed a fault in a scenario, at any of its levels.
    pub fn motors_run(&self, scenario: &Scenario) -> bool {
        self.condition(scenario).motors
    }

    /// The sources in a scenario. For `between` it is the greatest end.
    pub(super) fn condition(&self, scenario: &Scenario) -> Condition {
        match scenario.utility {
            UtilityLevel::Least => self.least_condition(scenario),
            _ => Condition { level: 0.0, motors: scenario.motors, decay: Decay::Holds },
        }
    }

    /// IEC 60909 leaves the motors out of the least current.
    pub(super) fn least_condition(&self, scenario: &Scenario) -> Condition {
        Condition { level: 1.0, motors: scenario.motors && !self.rules.is_iec(), decay: Decay::Holds }
    }
}

/// One of a plant's lists.
pub(super) fn list<'a>(plant: &'a Value, key: &str) -> &'a [Value] {
    draft::items(&plant[key])
}
