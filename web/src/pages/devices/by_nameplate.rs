//! The library's own devices: by class and rating, by a trip unit's dials, and the relays' curves.

use std::collections::HashMap;

use leptos::prelude::*;

use super::offer::{Offer, origin_note};
use crate::calc::case::Choice;
use crate::calc::devices::{Dial, Dials, Range, TRIP_UNITS, TripUnit, relay, relay_origin};
use crate::calc::protection::RelayCurve;
use crate::components::{Checkbox, Fixed, Group, Select, Text, dynamic, offers};
use crate::host::unique_id;

/// What has been chosen so far. Nothing is chosen for the user.
#[derive(Clone, Copy)]
pub struct Nameplate {
    range: RwSignal<String>,
    entry: RwSignal<String>,
    unit: RwSignal<String>,
    dials: RwSignal<Dials>,
    /// The dials of the other units.
    parked: StoredValue<HashMap<String, Dials>>,
    curve: RwSignal<String>,
}

impl Nameplate {
    pub fn new() -> Self {
        let text = RwSignal::default;
        Self {
            range: text(),
            entry: text(),
            unit: text(),
            dials: RwSignal::default(),
            parked: StoredValue::default(),
            curve: text(),
        }
    }
}

#[component]
pub fn ByRating(nameplate: Nameplate) -> impl IntoView {
    let range = move || Range::from_key(&nameplate.range.get());
    let device = Memo::new(move |_| {
        let entries = range().ok_or("Choose its class.")?.entries();
        Ok(entries.into_iter().find(|entry| entry.id == nameplate.entry.get()).ok_or("Choose its rating.")?.device)
    });
    let ratings = move || {
        let range = range()?;
        let options =
            offers(range.entries().into_iter().map(|entry| (entry.id, format!("{} A", entry.device["rating_a"]))));
        Some(view! {
            <Select label="Rating" options chosen=nameplate.entry on_choose=nameplate.entry />
            <Fixed class="wide" markup=origin_note(range.origin()) />
        })
    };
    view! {
        <Group class="two-columns">
            <Group class="fields">
                <Select label="Class" options=offers(Range::options()) chosen=nameplate.range on_choose=nameplate.range />
                {dynamic(ratings)}
                <p class="hint wide">"US fuses of class J, RK1, RK5 and L have no confirmed bound. Trace the maker’s curve, or open its file."</p>
            </Group>
            <Offer device />
        </Group>
    }
}

#[component]
pub fn ByDials(nameplate: Nameplate) -> impl IntoView {
    let (dials, unit) = (nameplate.dials, move || TRIP_UNITS.iter().find(|unit| unit.name == nameplate.unit.get()));
    let read = Memo::new(move |_| Some(unit()?.device(&dials.read(), crate::preferences::usual_mark())));
    // The same figure means another setting on another make, so each keeps its own.
    let choose = move |name: String| {
        let mut parked = nameplate.parked.write_value();
        let returning = parked.remove(&name).unwrap_or_default();
        parked.insert(nameplate.unit.get_untracked(), dials.get_untracked());
        dials.set(returning);
        nameplate.unit.set(name);
    };
    let device = Memo::new(move |_| {
        let to_do = |faults: Vec<(Dial, String)>| {
            format!(
                "Still to enter or correct: {}.",
                faults.iter().map(|(dial, _)| dial.label()).collect::<Vec<_>>().join("; ")
            )
        };
        read.get().ok_or("Choose the unit.")?.map_err(to_do)
    });
    let fields = move || {
        let unit = unit()?;
        let field = move |&dial: &Dial| {
            let fault = Memo::new(move |_| {
                let faults = read.get()?.err().filter(|_| !dials.read().get(dial).trim().is_empty())?;
                Some(faults.into_iter().find(|(own, _)| *own == dial)?.1)
            });
            view! { <DialField unit dial dials fault /> }
        };
        Some(view! {
            {unit.dials().iter().map(field).collect_view()}
            <Group class="wide">
                <Checkbox label="Short-time I²t is in" checked=move || dials.read().i2t_in on_change=move |on: bool| dials.write().i2t_in = on />
            </Group>
            <Fixed class="wide" markup=origin_note(unit.origin()) />
        })
    };
    view! {
        <Group class="two-columns">
            <Group class="fields">
                <Select label="Unit" options=offers(TRIP_UNITS.iter().map(|unit| (unit.name, unit.name))) chosen=nameplate.unit on_choose=choose />
                {dynamic(fields)}
            </Group>
            <Offer device on_used=move |()| dials.set(Dials::default()) />
        </Group>
    }
}

#[component]
fn DialField(
    unit: &'static TripUnit,
    dial: Dial,
    dials: RwSignal<Dials>,
    fault: Memo<Option<String>>,
) -> impl IntoView {
    let (id, may_be_off) = (unique_id(), matches!(dial, Dial::ShortPickup | Dial::Instantaneous));
    view! {
        <div class="field number">
            <label for=id.clone()>{dial.label()}</label>
            <div>
                <div class="entry">
                    <div><input id=id.clone() type="text" inputmode=if may_be_off { "text" } else { "decimal" } autocomplete="off"
                        aria-describedby=format!("{id}h") aria-invalid=move || fault.read().is_some().to_string()
                        prop:value=move || dials.read().get(dial).to_owned()
                        on:input=move |event| dials.write().set(dial, &event_target_value(&event)) /></div>
                    <span translate="no">{unit.unit(dial)}</span>
                </div>
                <div id=format!("{id}h") class="hint" class:wrong=move || fault.read().is_some()>
                    <Text text=move || fault.get().unwrap_or_else(|| unit.hint(dial)) />
                </div>
            </div>
        </div>
    }
}

#[component]
pub fn RelayCurves(nameplate: Nameplate) -> impl IntoView {
    let curve = move || RelayCurve::from_key(&nameplate.curve.get());
    let device = Memo::new(move |_| Ok(relay(curve().ok_or("Choose its curve.")?)));
    let inverse = RelayCurve::ALL.iter().filter(|&&curve| relay_origin(curve).is_some());
    let options = offers(inverse.map(|curve| (curve.key(), curve.label())));
    view! {
        <Group class="two-columns">
            <Group class="fields">
                <Select label="Relay curve" options chosen=nameplate.curve on_choose=nameplate.curve />
                {dynamic(move || Some(view! { <Fixed class="wide" markup=origin_note(relay_origin(curve()?)?) /> }))}
                <p class="hint wide">"Its pickup, its time dial and its breaker’s time come next, in the form."</p>
            </Group>
            <Offer device />
        </Group>
    }
}
