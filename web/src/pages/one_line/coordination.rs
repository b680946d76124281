//! A bus's coordination chart, with its devices' settings beside it.

use leptos::prelude::*;
use maud::html;

use super::backing::Bound;
use super::confirming::Confirmations;
use super::device_panel::Settings;
use super::state::Desk;
use super::work::arcs_table;
use crate::calc::digits::significant;
use crate::calc::display::Display;
use crate::calc::plant::coordination::Coordination;
use crate::calc::plant::{BusResult, Part};
use crate::calc::units::Unit;
use crate::charts::{Chart, Figure, TimeCurrent, Tone};
use crate::components::{Card, Group, LinkButton, Patched, PrintButton, Select, Text, When, dynamic, offers};
use crate::markup::{Severity, facts, messages, notice, text};
use crate::pages::study::{PlantProgress, ReadPlant, UndoRedo};
use crate::preferences;

const SPAN_MS: [f64; 2] = [8.0, 1.2e6];
pub const SLOW_EDGES: &str = "Each curve is a device’s slow edge. Such curves can show that two devices are not selective, but never that they are.";

pub fn chart(read: &ReadPlant, bus: usize, scenario: usize, own: &Coordination, display: Display) -> Chart {
    let (model, volts) = (&read.model, read.model.buses[bus].voltage_kv * 1000.0);
    let title = format!(
        "{}, {}: all currents at {} V",
        model.buses[bus].name,
        model.scenarios[scenario].name,
        significant(volts, 5)
    );
    let mut plot = TimeCurrent::new(&title, "Current", [own.span_ka, SPAN_MS], display);
    plot.equal_energies(own.equal_energy.clone());
    let mut tones = (0..=6).cycle().map(Tone::Series);
    for (curve, tone) in own.devices.iter().zip(tones.by_ref()) {
        plot.device(&curve.name, tone, curve.points.clone());
    }
    let mut chart = Chart { is_tall: true, ..plot.chart };
    own.damage.iter().zip(tones).for_each(|((name, points), tone)| chart.line(name, tone, points.clone()));
    own.inrush
        .iter()
        .filter(|(_, at)| (own.span_ka[0]..own.span_ka[1]).contains(&at.0))
        .for_each(|(name, at)| chart.mark(name, Tone::Series(1), *at));
    for (ka, (name, ms)) in own.arcing_ka.into_iter().flatten().zip([("Full", 6e5), ("Reduced", 1.5e5)]) {
        chart.line("Arcing current from the supply", Tone::Hazard, SPAN_MS.map(|ms| (ka, ms)).into());
        chart.mark(&format!("{name}, {} kA", significant(ka, 3)), Tone::Hazard, (ka, ms));
    }
    chart.mark(&format!("Bolted, {} kA", significant(own.bolted_ka, 3)), Tone::Guide, (own.bolted_ka, SPAN_MS[0]));
    chart
}

/// The scenario of the greatest energy; for a junction, the first in which it is live.
pub fn worst_scenario(result: &BusResult) -> Option<usize> {
    result.worst(|_| true).map(|(arc, _)| arc.scenario).or(result.bolted_ka.iter().position(Option::is_some))
}

#[component]
pub fn CoordinationPage(desk: Desk, device: Option<usize>) -> impl IntoView {
    let (display, plant) = (preferences::display(), desk.document.plant);
    let bus = Memo::new(move |_| match desk.selected.get() {
        Part::Bus(bus) => Some(bus),
        _ => desk.read()?.model.buses.iter().rposition(|bus| bus.has_equipment()),
    });
    // It is settled once for a bus, so that the chart does not change scenario under an edit.
    let worst = Memo::new(move |before: Option<&Option<(usize, usize)>>| {
        let bus = bus.get()?;
        let kept = before.copied().flatten().filter(|&(own, _)| own == bus);
        kept.or_else(|| Some((bus, worst_scenario(plant.calculated()?.results.buses.get(bus)?)?)))
    });
    let scenario = Memo::new(move |_| desk.scenario.get().or(worst.get().map(|(_, own)| own)).unwrap_or(0));
    let found = Memo::new_with_compare(
        move |_| {
            let (read, bus) = desk.read().zip(bus.get()).ok_or("Choose a bus.")?;
            Coordination::of(read.document(), &read.model, bus, scenario.get())
        },
        |_, _| true,
    );
    // The list holds while a half-typed setting keeps the chart away.
    let devices = Memo::new(move |before: Option<&Vec<usize>>| match &*found.read() {
        Ok(own) => own.devices.iter().map(|curve| curve.device).collect(),
        Err(_) => before.cloned().unwrap_or_default(),
    });
    let drawn =
        move || Some(chart(&*desk.read()?, bus.get()?, scenario.get(), found.read().as_ref().ok()?, display.get()));
    let why_none =
        move || found.read().as_ref().err().map(|reason| notice(Severity::Error, reason)).unwrap_or_default();
    view! {
        <Group class="one-line coordination">
            <Group class="board"><section class="card">
                <h2 class="unseen">"Coordination chart"</h2>
                <Choices desk bus scenario />
                <Patched class="headline-figures" markup=move || headline(desk, bus.get(), display.get()) />
                <Patched markup=why_none />
                <Figure chart=drawn />
                <Text tag="p" class="quiet" text=format!("{SLOW_EDGES} The damage curves are second-hand.") />
                <PlantProgress plant />
            </section></Group>
            <DeviceSettings desk devices first=device />
            <Group class="outputs"><Card title="Energies at this bus"><Patched markup=move || energies(desk, bus.get(), display.get()) /></Card></Group>
        </Group>
    }
}

fn headline(desk: Desk, bus: Option<usize>, display: Display) -> maud::Markup {
    let figures = desk.document.plant.calculated().and_then(|own| {
        let (by_energy, by_boundary) = own.results.buses.get(bus?)?.overall(|_| true)?;
        Some([
            display.with_unit(by_energy.energy_j_cm2, Unit::J_CM2),
            display.with_unit(by_boundary.boundary_mm, Unit::MM),
        ])
    });
    let [energy, boundary] = figures.unwrap_or_else(|| ["–", "–"].map(String::from));
    facts(&[("Greatest energy", energy), ("Greatest boundary", boundary)])
}

fn energies(desk: Desk, bus: Option<usize>, display: Display) -> maud::Markup {
    let Some((own, bus)) = desk.document.plant.calculated().zip(bus) else {
        return html! { p.quiet { "Calculating…" } };
    };
    let (model, result) = (&own.read.model, &own.results.buses[bus]);
    let warnings: Vec<String> = result.warnings.iter().map(|caution| caution.message.clone()).collect();
    let errors: Vec<String> = result.errors(model, bus).into_iter().map(|problem| problem.message).collect();
    html! {
        (messages(Severity::Error, &errors, usize::MAX))
        (arcs_table(model, result, display))
        (messages(Severity::Caution, &warnings, usize::MAX))
    }
}

#[component]
fn Choices(desk: Desk, bus: Memo<Option<usize>>, scenario: Memo<usize>) -> impl IntoView {
    let lists = move || {
        desk.document.layout.track();
        let read = desk.read_once()?;
        let numbered =
            |names: Vec<&String>| offers(names.into_iter().enumerate().map(|(index, name)| (index.to_string(), name)));
        let (buses, scenarios) = (
            numbered(read.model.buses.iter().map(|own| &own.name).collect()),
            numbered(read.model.scenarios.iter().map(|own| &own.name).collect()),
        );
        let choose_bus = move |key: String| {
            desk.scenario.set(None);
            key.parse().into_iter().for_each(|bus| desk.select_bus(bus));
        };
        Some(view! {
            <Select label="Bus" options=buses chosen=move || bus.get().map(|own| own.to_string()).unwrap_or_default() on_choose=choose_bus />
            <Select label="Scenario" options=scenarios chosen=move || scenario.get().to_string() on_choose=move |key: String| desk.scenario.set(key.parse().ok()) />
        })
    };
    view! {
        <Group class="row actions tools">
            {dynamic(lists)}
            <Group class="row"><UndoRedo document=desk.document /><PrintButton class="" /></Group>
        </Group>
    }
}

#[component]
fn DeviceSettings(desk: Desk, devices: Memo<Vec<usize>>, first: Option<usize>) -> impl IntoView {
    let (wanted, display) = (RwSignal::new(first), preferences::display());
    let device =
        Memo::new(move |_| wanted.get().filter(|own| devices.read().contains(own)).or(devices.read().first().copied()));
    let panel = move || {
        desk.document.layout.track();
        let (read, part) = (desk.read_once()?, Part::Device(device.get()?));
        let options = offers(
            devices.get().into_iter().map(|own| (own.to_string(), read.model.name(Part::Device(own)).to_owned())),
        );
        Some(untrack(|| {
            view! {
                <Group class="part">
                    <Select label="Device, from the bus to the source" options chosen=move || device.get().map(|own| own.to_string()).unwrap_or_default()
                        on_choose=move |key: String| wanted.set(key.parse().ok()) />
                </Group>
                <Bound desk part><Group class="part"><Group class="fields"><Settings desk part /><Confirmations desk part /></Group></Group></Bound>
            }
        }))
    };
    let on_paper = move || {
        let Some(read) = desk.read() else { return html! {} };
        let row = |&own: &usize| {
            (read.model.name(Part::Device(own)), display.get().nameplate(read.document(), Part::Device(own)))
        };
        html! { @for (name, settings) in devices.read().iter().map(row) { p { b { (text(name)) ". " } (text(&settings)) } } }
    };
    view! {
        <section class="inputs" aria-label="Settings">
            {dynamic(panel)}
            <When holds=move || devices.read().is_empty()>
                <Group class="part"><p>"No device is between this bus and its source."</p><LinkButton label="Add one on the one-line" href="#/study/one-line" /></Group>
            </When>
        </section>
        <Patched class="on-paper" markup=on_paper />
    }
}
