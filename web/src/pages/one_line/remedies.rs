//! The page of checks and remedies. Both come from the worker, and are shown only for the very plant that they are for.

use std::sync::Arc;

use js_sys::Uint8Array;
use leptos::prelude::*;
use leptos::task::spawn_local;
use maud::{Markup, html};

use super::checks::checks;
use super::state::Desk;
use crate::calc::display::Display;
use crate::calc::plant::Part;
use crate::calc::plant::remedies::{BusRemedies, Change, Judged, Remedy, SideEffect, apply, read_target};
use crate::calc::plant::review::Review;
use crate::calc::study::{ChosenRemedy, Study};
use crate::calc::units::Unit;
use crate::components::{Button, Card, Checkbox, Fixed, Group, Patched, Text, TextBox, When, dynamic};
use crate::markup::{Severity, facts, messages, notice, text};
use crate::pages::study::{ReadPlant, Task, UndoRedo};
use crate::{host, preferences};

const TARGET: &str = "remedies.target";
const BUSES_A_PAGE: usize = 10;
const OTHERS_NAMED: usize = 6;

struct Reviewed {
    read: Arc<ReadPlant>,
    target_j_cm2: Option<f64>,
    review: Review,
    remedies: Option<Vec<BusRemedies>>,
}

#[component]
pub fn ChecksAndRemedies(desk: Desk, task: Task) -> impl IntoView {
    let (latest, asked) = (RwSignal::new(None::<Arc<Reviewed>>), RwSignal::new(None::<f64>));
    Effect::new(move || {
        let (Some(read), target_j_cm2) = (desk.read(), asked.get()) else { return };
        let request = serde_json::json!({"plant": read.document(), "target_j_cm2": target_j_cm2}).to_string();
        spawn_local(async move {
            let reply = task.run("review", &request, &Uint8Array::default()).await.and_then(|reply| reply.as_string());
            if let Some((review, remedies)) = reply.and_then(|json| serde_json::from_str(&json).ok()) {
                latest.try_set(Some(Arc::new(Reviewed { read, target_j_cm2, review, remedies })));
            }
        });
    });
    let current =
        move || latest.get().zip(desk.read()).filter(|(own, now)| Arc::ptr_eq(&own.read, now)).map(|(own, _)| own);
    let found = move || match current() {
        Some(own) => checks(&own.review, &own.read.model),
        None if task.fault.read().is_some() => {
            html! { p.quiet { "The plant is not checked. Find remedies to try again." } }
        }
        None => html! { p.quiet { "Checking…" } },
    };
    let typed = RwSignal::new(host::recall(TARGET).unwrap_or_default());
    let for_target = move || {
        let own = current().filter(|own| {
            own.target_j_cm2.is_some() && own.target_j_cm2 == read_target(&typed.get(), preferences::usual_mark()).ok()
        })?;
        Some(view! { <Buses desk own /> })
    };
    view! {
        <Card title="Remedies">
            <p>
                "For each bus over your target, ArcStep tries lower pickups, shorter delays, a maintenance switch and an isolated main. "
                <strong>"Each is a proposal for an engineer."</strong>
                " Check that the device has the setting. One that may trip on inrush or starting is flagged, and comes last."
            </p>
            <Target desk typed asked />
            <Unconfirmed desk />
            {dynamic(for_target)}
        </Card>
        <Card title="Checks"><Patched markup=found /></Card>
    }
}

#[component]
fn Target(desk: Desk, typed: RwSignal<String>, asked: RwSignal<Option<f64>>) -> impl IntoView {
    let fault = RwSignal::new(String::new());
    let find = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        let target = read_target(&typed.get_untracked(), preferences::usual_mark());
        host::remember(TARGET, &typed.get_untracked());
        fault.set(target.clone().err().unwrap_or_default());
        asked.set(target.ok());
    };
    view! {
        <form class="row actions target" on:submit=find>
            <TextBox label="Target energy (cal/cm²)" text=typed on_input=typed />
            <button class="primary">"Find remedies"</button>
            <UndoRedo document=desk.document />
        </form>
        <When holds=move || !fault.read().is_empty()><Text tag="p" class="error" role="alert" text=fault /></When>
    }
}

/// A remedy that is applied here is not yet made in the field.
#[component]
fn Unconfirmed(desk: Desk) -> impl IntoView {
    let markup = move || {
        let read = desk.read()?;
        let devices = read.model.assumed.iter().filter(|(part, _)| matches!(part, Part::Device(_)));
        let mut names: Vec<&str> = devices.map(|(part, _)| read.model.name(*part)).collect();
        names.dedup();
        let words = format!(
            "Not yet confirmed: {}. The buses that they bear on get no label until you confirm each setting, under “Still to do” on the one-line.",
            names.join(", ")
        );
        (!names.is_empty()).then(|| notice(Severity::Caution, &words))
    };
    view! { <div role="status"><Patched markup=move || markup().unwrap_or_default() /></div> }
}

#[component]
fn Buses(desk: Desk, own: Arc<Reviewed>) -> impl IntoView {
    let (display, shown, own) = (preferences::display(), RwSignal::new(BUSES_A_PAGE), StoredValue::new(own));
    let count = own.read_value().remedies.as_ref().map_or(0, Vec::len);
    let list = move || {
        let (own, display) = (own.get_value(), display.get());
        let buses = own.remedies.iter().flatten().take(shown.get());
        buses.map(|found| view! { <Bus desk read=own.read.clone() found=found.clone() display /> }).collect_view()
    };
    let summary = match count {
        0 => "No bus that has a result is over the target.".to_owned(),
        1 => "One bus is over the target.".to_owned(),
        _ => format!("{count} buses are over the target, the worst first."),
    };
    view! {
        <Text tag="p" role="status" text=summary />
        {dynamic(list)}
        <When holds=move || shown.get().lt(&count)><Button label="Show more buses" on_click=move || *shown.write() += BUSES_A_PAGE /></When>
    }
}

#[component]
fn Bus(desk: Desk, read: Arc<ReadPlant>, found: BusRemedies, display: Display) -> impl IntoView {
    let energy = |j_cm2| display.with_unit(j_cm2, Unit::J_CM2);
    let one = |remedy: &Remedy| {
        let markup = described(&read, found.energy_j_cm2, remedy, display);
        let drawbacks = drawbacks(&read, remedy, display).concat();
        let chosen = ChosenRemedy::proposed(
            read.document(),
            &read.model.buses[found.bus].name,
            found.energy_j_cm2,
            remedy,
            drawbacks,
        );
        view! { <li><Fixed markup /><Choose desk chosen changes=remedy.changes.clone() /></li> }
    };
    let over_duty = found.is_over_duty.then(|| notice(Severity::Error, "A device here is rated below the fault current, so none of these figures can be trusted until it is replaced."));
    let nearest = found.nearest_j_cm2.map(|own| format!(" The lowest figure was {}.", energy(own))).unwrap_or_default();
    let none = format!(
        "None of these changes reaches the target.{nearest} Consider other protection, or working from farther off."
    );
    view! {
        <section class="remedies">
            <Text tag="h3" text=format!("{}: {}", read.model.buses[found.bus].name, energy(found.energy_j_cm2)) />
            {found.in_maintenance_j_cm2.map(|own| view! {
                <Text tag="p" class="quiet" text=format!("Its present maintenance switches give {}, leaving aside any line side.", energy(own)) />
            })}
            {over_duty.map(|markup| view! { <Fixed markup /> })}
            {match found.remedies.is_empty() {
                true => view! { <Text tag="p" text=none /> }.into_any(),
                false => view! { <ol>{found.remedies.iter().map(one).collect_view()}</ol> }.into_any(),
            }}
        </section>
    }
}

/// Either way the report lists it. Only one of them changes the plant.
#[component]
fn Choose(desk: Desk, chosen: ChosenRemedy, changes: Vec<Change>) -> impl IntoView {
    let chosen = StoredValue::new(chosen);
    let list = move |study: &mut Study, own: Option<ChosenRemedy>| {
        study.report.remedies.retain(|other| !other.is_same_as(&chosen.read_value()));
        study.report.remedies.extend(own);
    };
    let make = move || {
        desk.document.change(&|study| {
            let Some(plant) = study.plant_mut() else { return };
            let before = plant.clone();
            apply(plant, &changes);
            let applied = chosen.get_value().applied(&before, plant);
            list(study, Some(applied));
        });
    };
    let is_listed = move || desk.document.study.read().report.remedies.contains(&chosen.read_value());
    view! {
        <Group class="row">
            <Button label="Apply" on_click=make />
            <Checkbox label="Propose it in the report" checked=is_listed
                on_change=move |on: bool| desk.document.change(&|study| list(study, on.then(|| chosen.get_value()))) />
        </Group>
    }
}

fn when(remedy: &Remedy) -> &'static str {
    match remedy.judged {
        Judged::Whole => "",
        Judged::LoadSide => ", on the load side",
        Judged::Maintenance => ", with the switch on",
    }
}

fn effect(read: &ReadPlant, own: &SideEffect, display: Display) -> String {
    let [before, after] = [own.before_j_cm2, own.after_j_cm2]
        .map(|own| own.map_or("no result".into(), |own| display.with_unit(own, Unit::J_CM2)));
    format!("{}, {before} to {after}", read.model.buses[own.bus].name)
}

/// What rules it out: the buses that it raises, and the loads that it trips on. Then the selectivity that it loses.
fn drawbacks(read: &ReadPlant, remedy: &Remedy, display: Display) -> [Vec<String>; 2] {
    let (raised, when) = (remedy.others.iter().filter(|own| !own.is_lower()), when(remedy));
    let opening = if remedy.judged == Judged::Maintenance { "With the switch on, " } else { "" };
    let trips = remedy.trips_on.iter().map(|words| format!("{opening}{words}"));
    [
        raised.map(|own| format!("It raises{when}: {}.", effect(read, own, display))).chain(trips).collect(),
        remedy.loses.iter().map(|words| format!("Selectivity lost{when}. {words}")).collect(),
    ]
}

fn described(read: &ReadPlant, before_j_cm2: f64, remedy: &Remedy, display: Display) -> Markup {
    let (energy, when) = (|j_cm2| display.with_unit(j_cm2, Unit::J_CM2), when(remedy));
    let after = if remedy.judged == Judged::Maintenance { "With the switch on".into() } else { format!("After{when}") };
    let mut figures = vec![("Before", energy(before_j_cm2)), (&after, energy(remedy.energy_j_cm2))];
    figures.extend(remedy.line_side_j_cm2.map(|own| ("Line side, even so", energy(own))));
    let lowered: Vec<&SideEffect> = remedy.others.iter().filter(|own| own.is_lower()).collect();
    let mut named: Vec<String> = lowered.iter().take(OTHERS_NAMED).map(|own| effect(read, own, display)).collect();
    named.extend((lowered.len() > OTHERS_NAMED).then(|| format!("and {} more", lowered.len() - OTHERS_NAMED)));
    let [raised, losses] = drawbacks(read, remedy, display);
    html! {
        @for change in &remedy.changes { p.change { (text(&change.in_words(read.document()))) } }
        (facts(&figures))
        (messages(Severity::Error, &raised, usize::MAX))
        (messages(Severity::Caution, &losses, 3))
        p.quiet {
            @if remedy.others.is_empty() { "No other bus’s energy changes. " } @else if !named.is_empty() { (text(&format!("It also lowers{when}: {}. ", named.join("; ")))) }
            @if losses.is_empty() { "No new loss of selectivity was found." }
        }
    }
}
