//! Every term and symbol.

use leptos::prelude::*;
use maud::html;

use crate::calc::learn::glossary::{SYMBOLS, TERMS};
use crate::components::{Card, Fixed, Group};
use crate::markup::steps::symbol;
use crate::markup::text;

#[component]
pub fn Glossary() -> impl IntoView {
    let terms = html! { dl.glossary { @for (term, meaning) in TERMS { dt { (text(term)) } dd { (text(meaning)) } } } };
    let symbols = html! {
        dl.glossary { @for (names, meaning) in SYMBOLS {
            dt { @for (index, name) in names.iter().enumerate() {
                @if index > 0 { ", " }
                @if name.ends_with('_') { (symbol(&format!("{name}i"))) } @else { (symbol(name)) }
            } }
            dd { (meaning) }
        } }
    };
    view! {
        <h1>"Glossary"</h1>
        <Group class="pair">
            <Card title="Terms"><Fixed markup=terms /></Card>
            <Card title="Symbols"><Fixed markup=symbols /></Card>
        </Group>
    }
}
