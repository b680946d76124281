//! The fields of the helper that works out the bolted current.

use leptos::prelude::*;

use super::Path;
use super::fields::{ChoiceField, NumberFields};
use super::parts::{Addition, List};
use super::problems::Problems;
use crate::calc::case::{Choice, Input, draft, examples};
use crate::calc::supply::{Conduit, Metal, is_metric, sizes};
use crate::calc::units::Unit;
use crate::components::{Group, Reader, Select, Text, When, offers};
use crate::editor::Editor;

#[component]
pub fn SupplyFields() -> impl IntoView {
    let at = Path::from(Input::Supply);
    let additions = vec![Addition { label: "cable run", starts_as: examples::new_cable() }];
    view! {
        <Text tag="p" class="hint wide"
            text="Works out the greatest and the least bolted current, and searches between them." />
        <TransformerPhases />
        <NumberFields within=at keys=&[
            ("transformer_kva", ""),
            ("impedance_percent", "Nameplate %Z"),
            ("transformer_x_over_r", ""),
            ("utility_x_over_r", "The transformer’s if empty"),
            ("utility_greatest_mva", "Empty for an infinite bus"),
            ("utility_least_mva", "Ask the utility"),
            ("motor_full_load_a", "Of all that run"),
            ("motor_multiple", "4 if empty"),
        ] />
        <List at=at.join("cables") noun="Cable run" additions fields=|at| view! { <CableFields at /> }.into_any() />
    }
}

#[component]
fn TransformerPhases() -> impl IntoView {
    let (editor, at) = (Editor::here(), Path::from(Input::TransformerPhases));
    let is_asked = editor.flag(move |_| editor.value(Input::SinglePhase) == true || at.is_set());
    let chosen = editor.watch(Reader::new(move || draft::to_typed(&at.dotted(), &at.get(), Unit::NONE)));
    let choose = move |phases: String| {
        at.enter(draft::from_typed(&at.dotted(), &phases, Unit::NONE, crate::preferences::usual_mark()))
    };
    let options = [("", "Not known: search both"), ("1", "Single-phase"), ("3", "Three-phase, line to line")];
    view! {
        <When holds=is_asked><Group class="wide">
            <Select label=at.field().label options=offers(options.to_vec()) chosen on_choose=choose />
            <Problems at />
        </Group></When>
    }
}

#[component]
pub fn CableFields(at: Path) -> impl IntoView {
    let size = at.join("size");
    let (sized, key) = (size.watch_presence(), size.watch_text());
    view! {
        <NumberFields within=at keys=&[("length_m", ""), ("per_phase", "1 if empty")] />
        <ChoiceField at=size options=[sizes(), vec![("", "By ohms per length")]].concat() />
        <When holds=sized>
            <ChoiceField at=at.join("metal") options=Metal::options() />
            <When holds=move || !is_metric(&key.get())><ChoiceField at=at.join("conduit") options=Conduit::options() /></When>
        </When>
        <When holds=move || is_metric(&key.get())>
            <NumberFields within=at keys=&[("reactance_ohm_km", "Of one conductor")] />
        </When>
        <When holds=move || !sized.get()>
            <NumberFields within=at
                keys=&[("resistance_ohm_km", "Of one conductor"), ("reactance_ohm_km", "Of one conductor")] />
        </When>
    }
}
