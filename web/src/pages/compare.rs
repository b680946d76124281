//! One case by every method.

use std::sync::Arc;

use leptos::prelude::*;
use maud::{Markup, html};

use crate::calc::case::unconfirmed;
use crate::calc::compare::{AMMERMAN_CASES, AMMERMAN_CHOICES, Entry, Factor, compare};
use crate::calc::curves::Varied;
use crate::calc::display::Display;
use crate::calc::trace::DataTable;
use crate::calc::units::Unit;
use crate::charts::{Chart, Figure, comparison};
use crate::components::{Alert, Card, CopyLink, Group, Part, Patched, Segmented, Select, Text, When, offers};
use crate::editor::Editor;
use crate::form::{CaseForm, ExampleNotice, Scope};
use crate::markup::{Severity, messages, table};
use crate::route::Route;
use crate::{host, preferences};

type Entries = Memo<Arc<Vec<Entry>>>;

fn row(entry: &Entry, display: Display) -> Vec<String> {
    let name = format!("{}{}", entry.method.name, if entry.method.superseded.is_some() { " †" } else { "" });
    match &entry.result {
        Err(reason) => vec![name, format!("Does not apply. {reason}")],
        Ok(outcome) => {
            let current = display.with_unit(outcome.full.arcing_current_ka, Unit::KA);
            let ratio = entry.ratio.map_or("–".to_owned(), |ratio| format!("{ratio:.2}"));
            let current = if entry.method.has_arcing_current { current } else { "none".to_owned() };
            vec![name, current, display.energy(outcome), display.boundary(outcome.boundary_mm), ratio]
        }
    }
}

/// A warning that several methods share is given once, with all their names.
fn cautions(entries: &[Entry]) -> Vec<String> {
    let mut found: Vec<(Vec<&str>, &str)> = Vec::new();
    for entry in entries {
        let warnings = entry.result.iter().flat_map(|outcome| &outcome.warnings);
        for warning in warnings.filter(|warning| !["superseded", unconfirmed::WARNING].contains(&warning.code)) {
            match found.iter_mut().find(|(_, message)| *message == warning.message) {
                Some((names, _)) => names.push(entry.method.name),
                None => found.push((vec![entry.method.name], &warning.message)),
            }
        }
    }
    found.iter().map(|(names, message)| format!("{}: {message}", names.join("; "))).collect()
}

fn factors(entries: &[Entry], display: Display) -> Markup {
    let between =
        |[least, greatest]: [String; 2]| if least == greatest { least } else { format!("{least} to {greatest}") };
    let row = |(factor, energies): (&Factor, [f64; 2])| {
        let energies = between(energies.map(|j_cm2| display.figure(j_cm2, Unit::J_CM2)));
        vec![format!("{} ({})", factor.arc, factor.source), between(factor.range.map(|by| by.to_string())), energies]
    };
    let energy = format!("Energy ({})", display.unit(Unit::J_CM2).symbol);
    html! {
        p {
            "Ammerman et al. collect factors that take one arc in open air to other arcs. They differ so widely that "
            "the paper uses none of them, and none reaches a label here."
        }
        @for entry in entries.iter().filter(|entry| !entry.adjusted().is_empty()) {
            (table(&DataTable::new(&[entry.method.name, "Factor", &energy], entry.adjusted().into_iter().map(row).collect())))
        }
    }
}

fn results(entries: &[Entry], display: Display) -> Markup {
    let rows = entries.iter().map(|entry| row(entry, display)).collect();
    html! {
        (table(&DataTable::new(&["Method", "Arcing current", "Energy", "Boundary", "Ratio to 2018"], rows)))
        p.quiet { "† Superseded. The ARCPRO and Duke rows are fits to those programs’ published results, and not the programs." }
        (messages(Severity::Caution, &cautions(entries), usize::MAX))
    }
}

#[component]
pub fn ComparePage(route: Route) -> impl IntoView {
    let (editor, display) = (Editor::in_url(&route), preferences::display());
    let entries = Memo::new_with_compare(move |_| Arc::new(editor.draft.with(compare)), |_, _| true);
    view! {
        <h1>"Compare the methods"</h1>
        <Alert message=editor.link_fault />
        <Group class="workbench results-first">
            <Group class="inputs"><PublishedCases /><CaseForm scope=Scope::AllMethods /></Group>
            <Group class="outputs">
                <Group class="row actions"><CopyLink url=move || host::site_url() + &editor.href("#/compare?") /></Group>
                <ExampleNotice />
                <Card title="This case by every method">
                    <Patched class="by-method" markup=move || results(&entries.get(), display.get()) />
                </Card>
                <When holds=move || entries.read().iter().any(|entry| !entry.adjusted().is_empty())>
                    <Card title="From one arc to three, and to a box">
                        <Patched markup=move || factors(&entries.get(), display.get()) />
                    </Card>
                </When>
                <Card title="Side by side"><Group class="pair">
                    <Bars entries plot=comparison::by_method />
                    <Bars entries plot=comparison::what_changed />
                </Group></Card>
                <Curves entries />
            </Group>
        </Group>
    }
}

#[component]
fn PublishedCases() -> impl IntoView {
    let editor = Editor::here();
    let matching = move || {
        let same = AMMERMAN_CASES.iter().find(|one| editor.draft.with(|case| one.case() == *case));
        same.map_or("", |one| one.name).to_owned()
    };
    let open = move |name: String| {
        AMMERMAN_CASES.iter().filter(|one| one.name == name).for_each(|one| editor.load(one.case()))
    };
    view! {
        <Part title="Published cases">
            <Select label="Case from the Ammerman study" placeholder="Your own case"
                options=offers(AMMERMAN_CASES.iter().map(|one| (one.name, one.name))) chosen=matching on_choose=open />
            <Text tag="p" class="hint wide" text=AMMERMAN_CHOICES />
        </Part>
    }
}

#[component]
fn Bars(entries: Entries, plot: fn(&[Entry], Display) -> Option<Chart>) -> impl IntoView {
    let display = preferences::display();
    let chart = Memo::new_with_compare(move |_| plot(&entries.get(), display.get()), |_, _| true);
    view! { <When holds=move || chart.read().is_some()><Figure chart /></When> }
}

#[component]
fn Curves(entries: Entries) -> impl IntoView {
    const NAMED: [(Varied, &str); 4] = [
        (Varied::Current, "Current"),
        (Varied::Distance, "Distance"),
        (Varied::Voltage, "Voltage"),
        (Varied::Gap, "Gap"),
    ];
    let (display, chosen) = (preferences::display(), RwSignal::new("Current".to_owned()));
    let chart = move || {
        let (varied, _) = NAMED.into_iter().find(|&(_, name)| name == chosen.get())?;
        Some(comparison::curves(&entries.get(), varied, display.get()))
    };
    view! {
        <Card title="Curves">
            <Segmented legend="Input to vary" options=offers(NAMED.map(|(_, name)| (name, name))) chosen on_choose=chosen />
            <Figure chart />
        </Card>
    }
}
