//! Edits to a plant that reach beyond one field. Each leaves every reference whole.

use std::collections::{HashMap, HashSet};

use serde_json::{Value, json};

use super::model::list;
use super::names::{self, items_mut};
use super::scenarios::Usual;
use super::{Element, ElementKind, Model, Part, Standard, Tree, phases, typical};
use crate::input::{Choice, draft};
use crate::methods::ieee1584_2018;
use crate::protection::{CUSTOMARY_CAP_MS, DeviceKind};

/// One of the plant's lists, as the part at each position in it.
type PartAt = fn(usize) -> Part;

/// Adds an item under the name that `name` finds for it.
pub(super) fn append(plant: &mut Value, part: PartAt, mut item: Value, name: impl Fn(&Value, Part) -> String) -> usize {
    let key = part(0).place().unwrap_or_default().0;
    let index = list(plant, key).len();
    draft::set(&mut item, names::key(part(index)), name(plant, part(index)).into());
    if !plant[key].is_array() {
        draft::set(plant, key, json!([]));
    }
    draft::set(plant, &format!("{key}.{index}"), item);
    index
}

/// A plant with nothing in it.
pub(crate) fn usual_settings() -> Value {
    json!({"standard": Standard::Ansi.key(), "cap_ms": draft::number(CUSTOMARY_CAP_MS)})
}

/// A service bus and its utility, with nothing filled in that the user has to find out.
pub fn new_plant() -> Value {
    let mut plant = usual_settings();
    add_service(&mut plant);
    Usual::OF_A_NEW_PLANT.into_iter().for_each(|usual| usual.add_to(&mut plant));
    plant
}

/// A junction that a utility feeds. Gives that bus.
pub fn add_service(plant: &mut Value) -> Part {
    let bus = append(plant, Part::Bus, json!({}), |plant, part| names::free(plant, part, "Service"));
    add_source(plant, bus, ElementKind::Utility);
    Part::Bus(bus)
}

/// The equipment of a bus before any is chosen.
pub fn blank_location() -> Value {
    json!({"method": ieee1584_2018::METHOD.id})
}

fn add_element(plant: &mut Value, kind: ElementKind, mut element: Value) -> usize {
    let name = |plant: &Value, part| match kind {
        ElementKind::Utility => names::free(plant, part, "Utility"),
        ElementKind::Transformer => names::numbered(plant, part, "T"),
        ElementKind::Cable => names::numbered(plant, part, "F"),
        ElementKind::Tie => names::numbered(plant, part, "Tie "),
        ElementKind::Generator => names::numbered(plant, part, "G"),
        ElementKind::Motor => names::numbered(plant, part, "M"),
    };
    draft::set(&mut element, "kind", kind.key().into());
    let index = append(plant, Part::Element, element, name);
    typical::propose(plant, Part::Element(index), "");
    index
}

pub fn add_source(plant: &mut Value, bus: usize, kind: ElementKind) -> Part {
    Part::Element(add_element(plant, kind, json!({"bus": names::of(plant, Part::Bus(bus))})))
}

/// A cable, transformer or tie from `bus` to the bus `to`, or else to a new one. Gives what to fill in next.
pub fn add_branch(plant: &mut Value, bus: usize, kind: ElementKind, to: Option<usize>) -> Part {
    let far = to.unwrap_or_else(|| {
        let mut new = json!({"location": blank_location()});
        if kind != ElementKind::Transformer {
            for key in ["voltage_kv", phases::KEY] {
                draft::set(&mut new, key, Part::Bus(bus).of(plant)[key].clone());
            }
        }
        append(plant, Part::Bus, new, |plant, part| names::numbered(plant, part, "Bus "))
    });
    let element = add_element(
        plant,
        kind,
        json!({"from": names::of(plant, Part::Bus(bus)), "to": names::of(plant, Part::Bus(far))}),
    );
    to.map_or(Part::Bus(far), |_| Part::Element(element))
}

/// A device with its settings left to fill in.
pub fn add_device(plant: &mut Value, element: usize, bus: usize, kind: DeviceKind) -> Part {
    let settings = match kind {
        DeviceKind::Breaker => json!({"kind": kind.key(), "long_time": {}, "instantaneous": {}}),
        _ => json!({"kind": kind.key()}),
    };
    place_device(plant, element, bus, settings)
}

pub fn place_device(plant: &mut Value, element: usize, bus: usize, settings: Value) -> Part {
    let is_miniature = settings["name"].as_str().is_some_and(|name| name.contains("breaker"));
    let stem = match settings["kind"].as_str().and_then(DeviceKind::from_key) {
        Some(DeviceKind::Relay) => "Relay ",
        Some(DeviceKind::Curve) if !is_miniature => "Fuse ",
        Some(DeviceKind::Fixed) => "Trip ",
        _ => "CB-",
    };
    let (element, bus) = (names::of(plant, Part::Element(element)), names::of(plant, Part::Bus(bus)));
    let device = json!({"element": element, "bus": bus, "settings": settings});
    Part::Device(append(plant, Part::Device, device, |plant, part| names::numbered(plant, part, stem)))
}

/// `bus`, and those of its voltage that cables and ties join to it.
fn on_the_same_conductors(plant: &Value, bus: usize) -> Vec<usize> {
    let model = Model::read_network(plant);
    let mut groups = super::checks::Groups::new(model.buses.len());
    let conductors = model.elements.iter().filter(|one| !one.is(ElementKind::Transformer)).filter_map(Element::ends);
    let has_its_voltage = |own: usize| Part::Bus(own).of(plant)["voltage_kv"] == Part::Bus(bus).of(plant)["voltage_kv"];
    conductors.filter(|&(a, b)| has_its_voltage(a) && has_its_voltage(b)).for_each(|(a, b)| _ = groups.join(a, b));
    (0..model.buses.len()).filter(|&other| groups.of(other) == groups.of(bus)).collect()
}

/// The buses on the same conductors take the voltage too. If it may be a single-phase one, they ask for their phases.
pub fn set_voltage(plant: &mut Value, bus: usize, voltage: &Value) {
    for other in on_the_same_conductors(plant, bus) {
        let Some(other) = Part::Bus(other).of_mut(plant) else { continue };
        draft::enter(other, "voltage_kv", voltage.clone());
        phases::ask_if_in_doubt(other);
    }
}

/// The buses on the same conductors have as many.
pub fn set_phases(plant: &mut Value, bus: usize, count: u8) {
    for other in on_the_same_conductors(plant, bus) {
        draft::set(plant, &Part::Bus(other).path(phases::KEY), count.into());
    }
}

/// Takes a device out of every pair that is recorded as tested.
pub fn forget_tested_pairs(plant: &mut Value, device: Part) {
    let name = names::of(plant, device).clone();
    draft::set(plant, &device.path("tested_with"), Value::Null);
    let lists = items_mut(plant, "devices").filter_map(|own| own.get_mut("tested_with")?.as_array_mut());
    lists.for_each(|names| names.retain(|own| *own != name));
}

/// Connects one end of an element, by that end's key, to another bus. The devices at that end go with it.
pub fn move_end(plant: &mut Value, element: usize, end: &str, bus: usize) {
    let (part, new) = (Part::Element(element), names::of(plant, Part::Bus(bus)).clone());
    let (name, old) = (names::of(plant, part).clone(), part.of(plant)[end].clone());
    // With both ends at one bus, the devices of the two could no longer be told apart.
    if ["from", "to"].iter().any(|other| *other != end && part.of(plant)[other] == new) {
        return;
    }
    for device in items_mut(plant, "devices").filter(|device| device["element"] == name && device["bus"] == old) {
        draft::set(device, "bus", new.clone());
    }
    draft::set(plant, &part.path(end), new);
}

/// Swaps a bus with its neighbour to the left or to the right, among those that the same bus feeds.
pub fn shift(plant: &mut Value, bus: usize, by: isize) -> Option<()> {
    let tree = Tree::of(&Model::read_network(plant));
    let (own, parent) = (*tree.feeds.get(bus)?)?;
    let position = tree.children[parent].iter().position(|&child| child == bus)?;
    let (other, _) = tree.feeds[*tree.children[parent].get(position.checked_add_signed(by)?)?]?;
    plant.get_mut("elements")?.as_array_mut()?.swap(own, other);
    Some(())
}

/// The parts that stand or fall with one: for a bus, all that is fed through it alone.
struct Belongings {
    buses: Vec<usize>,
    elements: Vec<usize>,
    devices: Vec<usize>,
}

impl Belongings {
    fn of(model: &Model, part: Part) -> Self {
        let mut buses = Vec::new();
        if let Part::Bus(bus) = part {
            let mut groups = super::checks::Groups::new(model.buses.len());
            model
                .elements
                .iter()
                .filter_map(Element::ends)
                .filter(|&(a, b)| a != bus && b != bus)
                .for_each(|(a, b)| _ = groups.join(a, b));
            let utilities = model.elements.iter().filter(|one| one.is(ElementKind::Utility)).filter_map(|one| one.bus);
            let (tree, fed) = (Tree::of(model), utilities.map(|own| groups.of(own)).collect::<HashSet<_>>());
            buses =
                tree.downward(&[bus]).into_iter().filter(|&own| own == bus || !fed.contains(&groups.of(own))).collect();
        }
        let inside: HashSet<Option<usize>> = buses.iter().copied().map(Some).collect();
        let belongs = |index: usize, one: &Element| {
            part == Part::Element(index) || inside.contains(&one.bus) || inside.contains(&one.to)
        };
        let elements: Vec<usize> =
            (0..model.elements.len()).filter(|&index| belongs(index, &model.elements[index])).collect();
        let mut devices: Vec<usize> =
            elements.iter().flat_map(|&element| model.elements[element].devices.clone()).collect();
        devices.extend(if let Part::Device(device) = part { Some(device) } else { None });
        Self { buses, elements, devices }
    }

    fn lists(&self) -> [(PartAt, &[usize]); 3] {
        [(Part::Bus, &self.buses), (Part::Element, &self.elements), (Part::Device, &self.devices)]
    }
}

fn exists(model: &Model, part: Part) -> bool {
    part != Part::Plant && !model.name(part).is_empty()
}

pub fn remove(plant: &mut Value, part: Part) {
    let model = Model::read_network(plant);
    if !exists(&model, part) {
        return;
    }
    let mut gone = Belongings::of(&model, part);
    // With its whole zone gone, a device would count for every fault in the plant.
    let is_orphaned = |zone: &[usize]| !zone.is_empty() && zone.iter().all(|bus| gone.buses.contains(bus));
    let orphans: Vec<usize> =
        (0..model.devices.len()).filter(|&device| is_orphaned(&model.devices[device].zone)).collect();
    gone.devices.extend(orphans);
    let scenarios: Vec<usize> = if let Part::Scenario(scenario) = part { vec![scenario] } else { Vec::new() };
    for (kind, indices) in gone.lists().into_iter().chain([(Part::Scenario as PartAt, &scenarios[..])]) {
        let (key, indices) = (kind(0).place().unwrap_or_default().0, indices.iter().collect::<HashSet<_>>());
        let mut lost: HashSet<&str> = indices.iter().map(|&&index| model.name(kind(index))).collect();
        if let Some(items) = plant.get_mut(key).and_then(Value::as_array_mut) {
            *items = std::mem::take(items)
                .into_iter()
                .enumerate()
                .filter(|(index, _)| !indices.contains(index))
                .map(|(_, item)| item)
                .collect();
            items.iter().filter_map(|item| item["id"].as_str()).for_each(|kept| _ = lost.remove(kept));
        }
        for &(list, field) in names::references(kind(0)) {
            let lists = items_mut(plant, list).filter_map(|item| item.get_mut(field)?.as_array_mut());
            lists.for_each(|names| names.retain(|name| !name.as_str().is_some_and(|name| lost.contains(name))));
        }
    }
}

/// Copies a part with its belongings, and gives the copy. What is off in a scenario has its copy off too.
pub fn duplicate(plant: &mut Value, part: Part) -> Option<Part> {
    let model = Model::read_network(plant);
    let copy = |plant: &mut Value, kind: PartAt, item: Value, name: &str| {
        kind(append(plant, kind, item, |plant, part| names::free(plant, part, name)))
    };
    if let Part::Scenario(_) = Some(part).filter(|&part| exists(&model, part))? {
        return Some(copy(plant, Part::Scenario, part.of(plant).clone(), model.name(part)));
    }
    let mut copies: HashMap<Part, Part> = HashMap::new();
    for (kind, indices) in Belongings::of(&model, part).lists() {
        for original in indices.iter().map(|&index| kind(index)) {
            let mut item = original.of(plant).clone();
            let renamed = |own: Part| names::of(plant, copies.get(&own).copied().unwrap_or(own)).clone();
            let mut follow = |key: &str, own: Option<Part>| {
                own.filter(|_| item.get(key).is_some()).inspect(|&own| draft::set(&mut item, key, renamed(own)));
            };
            match original {
                Part::Element(index) => {
                    let Element { bus, to, .. } = model.elements[index];
                    [("bus", bus), ("from", bus), ("to", to)]
                        .into_iter()
                        .for_each(|(key, end)| follow(key, end.map(Part::Bus)));
                }
                Part::Device(index) => {
                    let device = &model.devices[index];
                    follow("element", device.element.map(Part::Element));
                    follow("bus", device.bus.map(Part::Bus));
                    if !device.zone.is_empty() {
                        draft::set(&mut item, "zone", device.zone.iter().map(|&bus| renamed(Part::Bus(bus))).collect());
                    }
                }
                _ => {}
            }
            let new = copy(plant, kind, item, model.name(original));
            copies.insert(original, new);
            if let Part::Element(index) = original {
                let name = names::of(plant, new).clone();
                let scenarios =
                    items_mut(plant, "scenarios").zip(&model.scenarios).filter(|(_, own)| own.is_off(index));
                scenarios
                    .filter_map(|(scenario, _)| scenario["off"].as_array_mut())
                    .for_each(|off| off.push(name.clone()));
            }
        }
    }
    copies.get(&part).copied()
}
