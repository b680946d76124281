//! The warnings at a bus that come from the plant around it, and not from one arc.

use super::assess::Gathered;
use super::coverage::Coverage;
use super::gaps::Gaps;
use super::model::Bearing;
use super::reach::{Filed, Reach};
use super::standby::Standby;
use super::{Caution, MissingScenario, Model, Part, Side, Tree, phases};
use crate::case::missed_pickup::{RISE, consequence, sentences};
use crate::input::doubts::{BACK_FEEDS, OVER_DUTY};
use crate::input::{Field, Findings, NearPickup, unconfirmed};
use crate::network::{Circuit, Nameplate};
use crate::quantity::digits::{both_energy_units, significant};

/// A no-load voltage further than this from nominal is more than a nameplate's rounding.
const NO_LOAD_MARGIN: f64 = 0.025;
/// A bus lists at most so many remarks of one kind on the parts around it.
const MOST_NAMED: usize = 6;

/// What an arc would give if the pickups that it only just reaches were missed.
pub(super) struct MissedPickup {
    pub scenario: usize,
    pub side: Side,
    pub maintenance: bool,
    pub near: Vec<NearPickup>,
    /// Infinite if nothing would clear it.
    pub energy_j_cm2: f64,
}

impl MissedPickup {
    fn caution(mut self, model: &Model, gathered: &Gathered) -> Option<Caution> {
        // A label quotes the load side's own figure only in maintenance mode.
        let is_quoted = |arc: &super::Arc| {
            arc.maintenance == self.maintenance && (!self.maintenance || arc.side.is_line() == self.side.is_line())
        };
        let (quoted, _) = gathered.result.worst(is_quoted)?;
        self.near.retain(|pickup| pickup.reached);
        let (scenario, mode) =
            (&model.scenarios[self.scenario].name, if self.maintenance { ", maintenance mode" } else { "" });
        let cost = consequence(Some(self.energy_j_cm2).filter(|energy| energy.is_finite()));
        (self.energy_j_cm2 > quoted.energy_j_cm2 * RISE)
            .then(|| Caution::new("near-pickup", format!("{scenario}{mode}: {} {cost}", sentences(&self.near))))
    }

    /// A bus keeps the worst for each figure that its labels quote.
    pub fn keep_if_worse(self, gathered: &mut Gathered) {
        let is_rival = |other: &Self| {
            other.maintenance == self.maintenance && (!self.maintenance || other.side.is_line() == self.side.is_line())
        };
        match gathered.missed.iter_mut().find(|other| is_rival(other)) {
            Some(rival) if rival.energy_j_cm2 >= self.energy_j_cm2 => {}
            Some(rival) => *rival = self,
            None => gathered.missed.push(self),
        }
    }
}

/// For each bus, the first scenario in which it is joined to a transformer that is fed backward.
fn back_feeds(model: &Model, standby: &Standby) -> Vec<Option<Caution>> {
    let mut cautions = vec![None; model.buses.len()];
    for found in standby.back_feeds() {
        let joined = model.connected_to(&model.scenarios[found.scenario], [found.transformer]);
        for (caution, _) in cautions.iter_mut().zip(joined).filter(|(_, is_joined)| *is_joined) {
            caution.get_or_insert_with(|| Caution::new(BACK_FEEDS, found.message.clone()));
        }
    }
    cautions
}

/// Gives the scenarios that the warnings call for.
pub(super) fn add_cautions(
    model: &Model,
    circuit: &Circuit,
    reach: &Reach,
    buses: &mut [Gathered],
) -> Vec<MissingScenario> {
    let on_parts = on_parts(model, circuit, reach);
    let no_load = no_load_ratios(model, circuit);
    let standby = Standby::of(model);
    let coverage = Coverage::of_each_bus(model, &standby);
    let mut back_feeds = back_feeds(model, &standby);
    let mut gaps = Gaps::of(model, circuit, &standby, &coverage, buses);
    let (mut assumed, mut examples) = (reach.file(model), reach.file(model));
    for (part, words) in model.assumptions() {
        match part {
            Part::Bus(_) => examples.add(part, Bearing::Own, words),
            Part::Device(_) => examples.add(part, Bearing::Network, words),
            _ => assumed.add(part, Bearing::Network, words),
        }
    }
    let of_device = |device: usize| Some((device, model.over_duty(device, |bus| &buses[bus].result)?));
    let over_duty: Vec<(usize, String)> = (0..model.devices.len()).filter_map(of_device).collect();
    for (bus, gathered) in buses.iter_mut().enumerate().filter(|(_, one)| !one.result.arcs.is_empty()) {
        let bears = |(device, _): &&(usize, String)| {
            model.devices[*device].bus == Some(bus) || gathered.opened.contains(device)
        };
        let flagged = over_duty.iter().filter(bears).take(MOST_NAMED);
        let mut first: Vec<Caution> = flagged.map(|(_, message)| Caution::new(OVER_DUTY, message.clone())).collect();
        first.extend(listed(&examples, bus).map(|list| {
            Caution::new(unconfirmed::WARNING, format!("These values are proposed, and not yet confirmed: {list}."))
        }));
        first.extend(model.buses[bus].is_phases_unknown.then(phases::caution));
        first.extend(back_feeds[bus].take());
        first.extend(coverage[bus].cautions(model));
        first.extend(gaps.cautions[bus].take());
        first.extend(listed(&assumed, bus).map(|list| Caution::new("assumed", format!("Assumed, not given: {list}."))));
        first.extend(model.buses[bus].lowered_shock.iter().map(|own| Caution::new(own.code, own.message.clone())));
        let is_lowered = gathered.result.is_lowered_in_maintenance();
        let missed = std::mem::take(&mut gathered.missed).into_iter().filter(|one| is_lowered || !one.maintenance);
        first.extend(missed.filter_map(|one| one.caution(model, gathered)));
        first.extend(gathered.result.raised_in_maintenance().map(|energy| {
            let message =
                format!("With the maintenance switches on, the energy is higher: {}.", both_energy_units(energy));
            Caution::new("maintenance-higher", message)
        }));
        first.extend(no_load_caution(no_load[bus]).filter(|_| !model.rules.is_iec()));
        let warnings = &mut gathered.result.warnings;
        warnings.splice(0..0, first);
        let mut counts: Vec<(&Caution, usize)> = Vec::new();
        for caution in on_parts.bearing_on(bus) {
            let kind = counts.iter().position(|(first, _)| first.code == caution.code).unwrap_or_else(|| {
                counts.push((caution, 0));
                counts.len() - 1
            });
            counts[kind].1 += 1;
            warnings.extend((counts[kind].1 <= MOST_NAMED).then(|| caution.clone()));
        }
        warnings.extend(counts.into_iter().filter(|&(_, count)| count > MOST_NAMED).map(|(first, count)| Caution {
            message: format!("In all, {count} parts have a warning like this: {}", first.message),
            ..first.clone()
        }));
    }
    gaps.missing
}

fn listed(filed: &Filed<String>, bus: usize) -> Option<String> {
    let mut all = filed.bearing_on(bus).map(String::as_str);
    let named = all.by_ref().take(MOST_NAMED).collect::<Vec<_>>().join(", ");
    match all.count() {
        _ if named.is_empty() => None,
        0 => Some(named),
        others => Some(format!("{} values, among them {named}", MOST_NAMED + others)),
    }
}

impl Model {
    /// Each value that was filled in for the user, in words.
    pub fn assumptions(&self) -> impl Iterator<Item = (Part, String)> {
        self.assumed.iter().map(|(part, path)| match path.ends_with(".bus") {
            true => (*part, format!("the end at which {} sits", self.name(*part))),
            false if path.ends_with(".isolated") => (*part, format!("the isolation of {}", self.name(*part))),
            false => (*part, format!("{} of {}", Field::at(path).in_sentence(), self.name(*part))),
        })
    }

    /// Every warning about a nameplate or a device. A bus lists only the first few that bear on it.
    pub fn cautions_on_parts(&self) -> Vec<(Part, Caution)> {
        of_each_part(self, &self.circuit())
    }
}

fn on_parts<'a>(model: &'a Model, circuit: &Circuit, reach: &'a Reach) -> Filed<'a, Caution> {
    let mut filed = reach.file(model);
    of_each_part(model, circuit).into_iter().for_each(|(part, caution)| filed.add(part, Bearing::Network, caution));
    filed
}

fn of_each_part(model: &Model, circuit: &Circuit) -> Vec<(Part, Caution)> {
    let mut filed = Vec::new();
    let mut file = |part: Part, owner: &str, findings: Findings| {
        for warning in findings.warnings {
            filed.push((part, Caution::new(warning.code, format!("{owner}{}", warning.message))));
        }
    };
    for (index, element) in model.elements.iter().enumerate() {
        let mut findings = Findings::default();
        let Some(joined) = circuit.joined(index) else { continue };
        joined.nameplate.check(circuit.site(joined), &mut findings);
        if matches!(joined.nameplate, Nameplate::Generator(generator) if generator.fall.is_none()) {
            findings.warn("generator-decay-unknown", || {
                "Its decay is not given, so the arc is calculated three ways and the worst counts: with its current held, \
                 and falling to 3 times rated at 167 ms and at 60 ms. Its own decrement curve may give more."
                    .into()
            });
        }
        if !findings.warnings.is_empty() {
            file(Part::Element(index), &format!("{}: ", element.name), findings);
        }
    }
    for (index, device) in model.devices.iter().enumerate() {
        let mut findings = Findings::default();
        device.settings.iter().for_each(|settings| settings.check_origin(&mut findings));
        file(Part::Device(index), "", findings);
    }
    filed
}

/// Each bus's voltage with no load, over its nominal, where the bus that heads its tree is at nominal.
fn no_load_ratios(model: &Model, circuit: &Circuit) -> Vec<f64> {
    let (tree, mut ratios) = (Tree::of(model), vec![1.0; model.buses.len()]);
    for bus in tree.downward(&tree.roots) {
        let Some((element, parent)) = tree.feeds[bus] else { continue };
        ratios[bus] = ratios[parent];
        if let Some(joined) = circuit.joined(element)
            && let Nameplate::Transformer(transformer) = joined.nameplate
        {
            ratios[bus] *= transformer.no_load_ratio(circuit.site(joined)).powi(if joined.to == bus { 1 } else { -1 });
        }
    }
    ratios
}

fn no_load_caution(ratio: f64) -> Option<Caution> {
    let (code, side, effect) = match ratio - 1.0 {
        excess if excess > NO_LOAD_MARGIN + 1e-9 => ("no-load-voltage", "above", "higher"),
        excess if excess < -NO_LOAD_MARGIN - 1e-9 => ("no-load-voltage-low", "below", "lower, and may clear later"),
        _ => return None,
    };
    let percent = significant((ratio - 1.0).abs() * 100.0, 2);
    let message = format!(
        "The transformers’ ratios put the no-load voltage {percent}% {side} nominal. The fault is driven at nominal, so \
         the true current is {effect}."
    );
    Some(Caution::new(code, message))
}
