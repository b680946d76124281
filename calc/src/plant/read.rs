//! Reads a plant with every fault listed, each against its own part.

use std::collections::HashMap;

use serde_json::Value;

use super::model::{Bearing, Bus, Element, Flaw, Model, Part, PlacedDevice, Scenario, UtilityLevel, list};
use super::phases;
use crate::case::Inputs;
use crate::input::{Faults, Findings, Fix, Input, Limit, Problem, Reader};
use crate::methods::Method;
use crate::methods::ieee1584_2018::{self, ArcingCurrents};
use crate::network::{ElementKind, Extreme, Nameplate, Rules, Site, Standard};
use crate::ppe::ShockInputs;
use crate::protection::Device;
use crate::trace::Fast;

/// Each list's key, the most that it may hold, and that in words.
const LISTS: [(&str, usize, &str); 4] = [
    ("buses", 5_000, "5,000 buses"),
    ("elements", 20_000, "20,000 elements"),
    ("devices", 40_000, "40,000 devices"),
    ("scenarios", 50, "50 scenarios"),
];
const VOLTAGE_KV: Limit = Limit::new(0.01, 1500.0, "");
/// Outside this, a cable's current cannot be told from the rounding of its neighbours'.
const CABLE_OHMS: std::ops::RangeInclusive<f64> = 1e-9..=1e9;
const OF_ONE_CASE: [Input; 2] = [Input::Distances, Input::BoundaryEnergy];
/// What the network gives a bus, or has no meaning for one.
const NOT_OF_A_BUS: [Input; 6] =
    [Input::Voltage, Input::BoltedCurrent, Input::Duration, Input::Search, Input::Supply, Input::SinglePhase];

/// The position of each name in a list; the first, if two have it.
struct Names<'a> {
    noun: &'static str,
    positions: HashMap<&'a str, usize>,
}

impl<'a> Names<'a> {
    fn of(items: &'a [Value], key: &str, noun: &'static str) -> Self {
        let named = items.iter().enumerate().rev().filter_map(|(index, item)| Some((item[key].as_str()?, index)));
        Self { noun, positions: named.collect() }
    }

    fn find(&self, reader: &mut Reader, key: &'static str, name: &Value) -> Option<usize> {
        let found = name.as_str().and_then(|name| self.positions.get(name).copied());
        match name.as_str() {
            _ if found.is_some() => {}
            Some(name) => _ = reader.refuse(key, &format!("there is no {} named “{name}”.", self.noun)),
            None => _ = reader.refuse(key, &format!("name the {}.", self.noun)),
        }
        found
    }

    fn one(&self, reader: &mut Reader, key: &'static str) -> Option<usize> {
        let name = reader.value(key).unwrap_or(&Value::Null);
        self.find(reader, key, name)
    }

    /// Sorted.
    fn several(&self, reader: &mut Reader, key: &'static str) -> Vec<usize> {
        let Some(value) = reader.value(key) else { return Vec::new() };
        let Some(names) = value.as_array() else {
            reader.refuse(key, "must be a list of names.");
            return Vec::new();
        };
        let mut found: Vec<usize> = names.iter().filter_map(|name| self.find(reader, key, name)).collect();
        found.sort_unstable();
        found
    }
}

impl Model {
    pub fn read(plant: &Value) -> Self {
        let mut model = Self::read_network(plant);
        for (index, bus) in list(plant, "buses").iter().enumerate().take(model.buses.len()) {
            model.read_location(index, &bus["location"]);
        }
        model
    }

    /// All but the equipment at each bus, which has no bearing on a bolted current.
    pub(super) fn read_network(plant: &Value) -> Self {
        let mut model = Self {
            rules: Rules { standard: Standard::Ansi, close_tolerance: false },
            cap_ms: None,
            buses: Vec::new(),
            elements: Vec::new(),
            devices: Vec::new(),
            scenarios: Vec::new(),
            flaws: Vec::new(),
            assumed: Vec::new(),
        };
        let Some((rules, cap_ms)) = model.part(Part::Plant, String::new(), plant, read_settings) else { return model };
        (model.rules, model.cap_ms) = (rules, cap_ms);
        if LISTS.iter().any(|&(key, most, _)| list(plant, key).len() > most) {
            return model;
        }
        let buses = model.names(plant, Part::Bus, "id", "bus");
        let elements = model.names(plant, Part::Element, "id", "element");
        let devices = model.names(plant, Part::Device, "id", "device");
        model.names(plant, Part::Scenario, "name", "scenario");
        for (index, item) in list(plant, "buses").iter().enumerate() {
            model.read_bus(index, item);
        }
        for (index, item) in list(plant, "scenarios").iter().enumerate() {
            model.read_scenario(index, item, &elements);
        }
        for (index, item) in list(plant, "elements").iter().enumerate() {
            model.read_element(index, item, &buses);
        }
        for (index, item) in list(plant, "devices").iter().enumerate() {
            model.read_device(index, item, &elements, &buses, &devices);
        }
        model.check_connections();
        model
    }

    pub(super) fn flaw(&mut self, part: Part, key: &str, bearing: Bearing, message: String) {
        self.flaws.push(Flaw { part, bearing, problem: Problem::new(part.path(key).trim_end_matches('.'), message) });
    }

    /// Checks that each item of a list has a name of its own.
    fn names<'a>(&mut self, plant: &'a Value, part: fn(usize) -> Part, key: &str, noun: &'static str) -> Names<'a> {
        let items = part(0).place().map_or(&[][..], |(own, _)| list(plant, own));
        let names = Names::of(items, key, noun);
        for (index, item) in items.iter().enumerate().filter(|(_, item)| item.is_object()) {
            let message = match item[key].as_str().filter(|name| !name.trim().is_empty()) {
                None => format!("Name: {noun} {} needs one, as text.", index + 1),
                Some(name) if names.positions[name] != index => format!("{name}. Name: another {noun} has it already."),
                Some(_) => continue,
            };
            self.flaw(part(index), key, Bearing::Everything, message);
        }
        names
    }

    /// Reads one object, and files what is wrong with it. `None` if it is not an object.
    fn part<T>(&mut self, part: Part, name: String, item: &Value, read: impl FnOnce(&mut Reader) -> T) -> Option<T> {
        let owner = if name.is_empty() { name } else { name + ". " };
        let Some(map) = item.as_object() else {
            let what = if part == Part::Plant { "The plant" } else { "It" };
            self.flaw(part, "", Bearing::Everything, format!("{owner}{what} must be an object with named fields."));
            return None;
        };
        let mut faults = Faults::default();
        let mut reader = Reader::of_part(map, part.path(""), owner, &mut faults);
        let value = read(&mut reader);
        reader.finish();
        let bearing =
            if matches!(part, Part::Plant | Part::Scenario(_)) { Bearing::Everything } else { Bearing::Network };
        // An unknown field could have been meant as anything, and a device's flags bear on the bus where it sits too.
        let is_a_flag = |problem: &Problem| {
            [".isolated", ".maintenance", ".separate_enclosure"].iter().any(|key| problem.field.ends_with(key))
        };
        self.flaws.extend(faults.unknown.into_iter().map(|problem| Flaw {
            part,
            problem,
            bearing: Bearing::Everything,
        }));
        let flaw =
            |problem| Flaw { part, bearing: if is_a_flag(&problem) { Bearing::Everything } else { bearing }, problem };
        self.flaws.extend(faults.values.into_iter().map(flaw));
        self.assumed.extend(faults.unconfirmed.into_iter().map(|path| (part, path)));
        Some(value)
    }

    fn read_bus(&mut self, index: usize, item: &Value) {
        let name = name_of(item, "id", "Bus", index);
        let read = |reader: &mut Reader| {
            let _ = ["id", "location"].map(|key| reader.has(key));
            let is_split_phase = phases::refuse_split_phase(reader);
            let voltage_kv = if is_split_phase { f64::NAN } else { reader.required("voltage_kv", VOLTAGE_KV) };
            let is_phases_unknown = !phases::read(reader) && phases::is_often_single(voltage_kv);
            Bus {
                voltage_kv,
                is_phases_unknown,
                cap_ms: reader.optional("cap_ms", Limit::ABOVE_ZERO),
                ..Bus::default()
            }
        };
        let bus = self.part(Part::Bus(index), name.clone(), item, read);
        self.buses.push(Bus { name, ..bus.unwrap_or(Bus { voltage_kv: f64::NAN, ..Bus::default() }) });
    }

    fn read_location(&mut self, index: usize, location: &Value) {
        if location.is_null() {
            return;
        }
        let (part, name, inputs) = (Part::Bus(index), self.buses[index].name.clone(), Inputs::read(location));
        let placed = |problem: Problem| {
            let path = |field: &str| match Input::at(field) {
                Some(Input::Voltage) => part.path(field),
                _ => part.path(format!("location.{field}").trim_end_matches('.')),
            };
            let mut placed =
                Problem { field: path(&problem.field), message: format!("{name}. {}", problem.message), ..problem };
            placed.fixes.iter_mut().flat_map(|fix| &mut fix.set).for_each(|(field, _)| *field = path(field));
            placed
        };
        let mut misplaced = Findings::default();
        for input in
            NOT_OF_A_BUS.into_iter().filter(|input| !matches!(input.of(location), Value::Null | Value::Bool(false)))
        {
            misplaced.refuse(input, "at a plant’s bus this follows from the network. Leave it out.");
        }
        for input in OF_ONE_CASE.into_iter().filter(|input| !input.of(location).is_null()) {
            misplaced
                .refuse(input, "a plant’s bus does not take this. Open its arc in the calculator, and add it there.");
        }
        if inputs.method.is_some_and(|method| !method.is_of_2018()) {
            misplaced.refuse(Input::Method, "a plant’s bus takes IEEE 1584-2018, or that carried to 35 kV.");
        }
        let unread: Vec<Problem> = inputs.problems.iter().cloned().chain(misplaced.errors).map(placed).collect();

        let (bus, mut refused) = (&mut self.buses[index], Findings::quiet());
        if inputs.shock != ShockInputs::default() {
            let mut findings = Findings::default();
            inputs
                .with(|case| case.equipment.voltage_kv = Some(bus.voltage_kv))
                .exposure()
                .warn_if_lowered(&mut findings);
            bus.lowered_shock = findings.warnings;
        }
        let equipment = bus.equipment.insert(inputs.equipment);
        equipment.voltage_kv = Some(bus.voltage_kv);
        equipment.as_15_kv_gear = inputs.method == Some(&ieee1584_2018::TO_35_KV);
        ArcingCurrents::new(equipment, None, &mut refused);
        let covers = |method: &&Method| (method.limit)(Input::Voltage, equipment).contains(bus.voltage_kv);
        let other = [&ieee1584_2018::METHOD, &ieee1584_2018::TO_35_KV].into_iter().find(covers);
        for problem in refused.errors.iter_mut().filter(|problem| problem.field == Input::Voltage.path()) {
            let fix = |method: &Method| Fix {
                label: format!("Use {}", method.name),
                set: vec![(Input::Method.path().into(), method.id.into())],
            };
            problem.fixes.extend(other.map(fix));
        }
        let is_new = |problem: &Problem| match Input::at(&problem.field) {
            Some(Input::BoltedCurrent) => false,
            Some(Input::Voltage) => !bus.voltage_kv.is_nan(),
            _ => inputs.problems.iter().all(|unread| unread.field != problem.field),
        };
        bus.refused = refused.errors.into_iter().filter(is_new).map(placed).collect();
        self.flaws.extend(unread.into_iter().map(|problem| Flaw { part, problem, bearing: Bearing::Own }));
        self.assumed.extend(inputs.unconfirmed.iter().map(|path| (part, part.path(&format!("location.{path}")))));
    }

    fn read_scenario(&mut self, index: usize, item: &Value, elements: &Names) {
        let name = name_of(item, "name", "Scenario", index);
        let read = |reader: &mut Reader| {
            reader.has("name");
            (
                reader.required_choice("utility"),
                elements.several(reader, "off"),
                !reader.has("motors") || reader.flag("motors"),
            )
        };
        let (utility, off, motors) = self.part(Part::Scenario(index), name.clone(), item, read).unwrap_or_default();
        self.scenarios.push(Scenario { name, utility: utility.unwrap_or(UtilityLevel::Greatest), off, motors });
    }

    fn read_element(&mut self, index: usize, item: &Value, buses: &Names) {
        let (name, flaws_before, rules) = (name_of(item, "id", "Element", index), self.flaws.len(), self.rules);
        let needs_least = self.scenarios.iter().any(|scenario| scenario.utility != UtilityLevel::Greatest);
        let known = std::mem::take(&mut self.buses);
        let read = |reader: &mut Reader| {
            reader.has("id");
            let kind: ElementKind = reader.kind()?;
            let bus = buses.one(reader, if kind.is_branch() { "from" } else { "bus" });
            let mut to = kind.is_branch().then(|| buses.one(reader, "to")).flatten();
            if to.take_if(|to| Some(*to) == bus).is_some() {
                reader.refuse("to", "both ends are at the same bus.");
            }
            let kv = |bus: Option<usize>| bus.map_or(f64::NAN, |bus| known[bus].voltage_kv);
            let site = Site { rules, bus_kv: kv(bus), to_kv: kv(if kind.is_branch() { to } else { bus }) };
            let nameplate = Nameplate::read(reader, kind, &name, site, needs_least);
            nameplate.iter().for_each(|nameplate| check_cable(reader, nameplate, site));
            let nameplate = nameplate.filter(|_| !(site.bus_kv + site.to_kv).is_nan());
            let is_interlocked = kind.is_branch() && reader.flag("interlocked");
            Some(Element { kind: Some(kind), bus, to, is_interlocked, nameplate, ..Element::default() })
        };
        let mut element = self.part(Part::Element(index), name.clone(), item, read).flatten().unwrap_or_default();
        element.nameplate.take_if(|_| self.flaws.len() > flaws_before);
        self.buses = known;
        self.elements.push(Element { name, ..element });
    }

    fn read_device(&mut self, index: usize, item: &Value, elements: &Names, buses: &Names, devices: &Names) {
        let (name, flaws_before) = (name_of(item, "id", "Device", index), self.flaws.len());
        let mut known = std::mem::take(&mut self.elements);
        let read = |reader: &mut Reader| {
            reader.has("id");
            let interrupting_ka = reader.optional("interrupting_ka", Limit::ABOVE_ZERO);
            let (element, mut bus) = (elements.one(reader, "element"), buses.one(reader, "bus"));
            if let Some(own) = element.map(|element| &known[element]).filter(|own| own.bus.is_some())
                && bus.take_if(|bus| ![own.bus, own.to].contains(&Some(*bus))).is_some()
            {
                reader.refuse(
                    "bus",
                    &format!("that is not an end of {}. A device sits at an end of its element.", own.name),
                );
            }
            if !reader.has("settings") {
                reader.refuse("settings", "enter those of the device.");
            }
            let settings = reader.object("settings", |reader| Device::read_placed(reader, name.clone())).flatten();
            let zone = buses.several(reader, "zone");
            if zone.is_empty() && settings.as_ref().is_some_and(|device| device.least_pickup_a() == 0.0) {
                reader.refuse("zone", "with neither a pickup nor a zone, this would clear every fault in the plant.");
            }
            PlacedDevice {
                name: name.clone(),
                element,
                bus,
                isolated: reader.flag("isolated"),
                maintenance: reader.flag("maintenance"),
                separate_enclosure: reader.flag("separate_enclosure"),
                zone,
                covers_line_side: reader.flag("covers_line_side"),
                interrupting_ka,
                tested_with: devices.several(reader, "tested_with"),
                make: item["settings"]["name"].as_str().unwrap_or_default().to_owned(),
                settings,
            }
        };
        let mut device = self.part(Part::Device(index), name.clone(), item, read).unwrap_or_default();
        device.settings.take_if(|_| self.flaws.len() > flaws_before);
        if let Some(element) = device.element {
            known[element].devices.push(index);
            known[element].has_zone |= !device.zone.is_empty();
        }
        self.elements = known;
        self.devices.push(PlacedDevice { name, ..device });
    }
}

fn name_of(item: &Value, key: &str, noun: &str, index: usize) -> String {
    item[key]
        .as_str()
        .filter(|name| !name.trim().is_empty())
        .map_or_else(|| format!("{noun} {}", index + 1), str::to_owned)
}

/// The rules and the time cap.
fn read_settings(reader: &mut Reader) -> (Rules, Option<f64>) {
    for (key, most, words) in LISTS {
        match reader.value(key).map(Value::as_array) {
            Some(None) => _ = reader.refuse(key, "must be a list."),
            Some(Some(items)) if items.len() > most => {
                reader.refuse(key, &format!("the limit is {words}, and this plant has {}.", items.len()));
            }
            Some(Some(items)) if !items.is_empty() => {}
            _ if key == "devices" => {}
            _ => _ = reader.refuse(key, "add at least one."),
        }
    }
    let tolerance = reader.number("lv_tolerance_percent");
    if tolerance.is_some_and(|percent| !(percent.is_nan() || percent == 6.0 || percent == 10.0)) {
        reader.refuse("lv_tolerance_percent", "must be 6 or 10.");
    }
    let standard = reader.required_choice("standard").unwrap_or(Standard::Ansi);
    (Rules { standard, close_tolerance: tolerance == Some(6.0) }, reader.optional("cap_ms", Limit::ABOVE_ZERO))
}

fn check_cable(reader: &mut Reader, nameplate: &Nameplate, site: Site) {
    let Nameplate::Cable(_) = nameplate else { return };
    match nameplate.impedance(Fast, site, Extreme::Greatest).map(|ohms| ohms.resistance + ohms.reactance) {
        Some(ohms) if ohms < *CABLE_OHMS.start() => {
            reader.refuse("length_m", "this leaves the cable with next to no impedance. Enter it as a tie.");
        }
        Some(ohms) if ohms > *CABLE_OHMS.end() => {
            _ = reader.refuse("length_m", "this gives more ohms than any cable has.")
        }
        _ => {}
    }
}
