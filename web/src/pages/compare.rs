//! One case by every method.

use std::sync::Arc;

use leptos::prelude::*;
use maud::{Markup, html};

use crate::calc::case::unconfirmed;
use crate::calc::compare::{AMMERMAN_CASES, AMMERMAN_CHOICES, Entry, compare};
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

fn cautions(entry: &Entry) -> impl Iterator<Item = String> {
    (entry.result.iter().flat_map(|outcome| &outcome.warnings))
        .filter(|warning| !["superseded", unconfirmed::WARNING].contains(&warning.code))
        .map(|warning| format!("{}: {}", entry.method.name, warning.message))
}

fn results(entries: &[Entry], display: Display) -> Markup {
    let rows = entries.iter().map(|entry| row(entry, display)).collect();
    html! {
        (table(&DataTable::new(&["Method", "Arcing current", "Energy", "Boundary", "Ratio to 2018"], rows)))
        p.quiet {
            "† Superseded. ARCPRO and the Duke heat flux calculator are not implemented; "
            "OSHA computed its tables with ARCPRO."
        }
        (messages(Severity::Caution, &entries.iter().flat_map(cautions).collect::<Vec<_>>(), usize::MAX))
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
