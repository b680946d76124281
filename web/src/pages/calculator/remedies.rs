//! "What would it take" to reach a target energy.

use leptos::prelude::*;
use maud::{Markup, html};

use crate::calc::case::{Input, draft};
use crate::calc::digits::{quantity, round_down, round_up};
use crate::calc::display::Display;
use crate::calc::target::{CUSTOMARY_TARGETS_CAL_CM2, Remedies};
use crate::calc::units::Unit;
use crate::components::{Button, Card, Group, Patched};
use crate::editor::Editor;
use crate::markup::{self, text};
use crate::preferences;

/// Each figure is rounded to the side on which it still meets the target.
fn describe(remedies: &Remedies, display: Display) -> Markup {
    let unreachable = || "None would do".to_owned();
    let duration = remedies.longest_duration_ms.map_or_else(unreachable, |ms| quantity(round_down(ms, 10.0), Unit::MS));
    let distance = |mm| quantity(round_up(display.convert(mm, Unit::MM), 10.0), display.unit(Unit::MM));
    let mut facts = vec![
        ("Longest arc duration".to_owned(), duration),
        ("Or least working distance".to_owned(), remedies.least_working_distance_mm.map_or_else(unreachable, distance)),
    ];
    facts.extend(remedies.instantaneous.iter().map(|setting| {
        let device = setting.device.as_ref().map(|name| format!(", {name}")).unwrap_or_default();
        let [highest, with_margin] = [setting.highest_a, setting.with_margin_a].map(f64::floor);
        let within = setting
            .longest_delay_ms
            .map(|ms| format!(". It has to act within {}", quantity(round_down(ms, 10.0), Unit::MS)));
        (
            format!("Or highest instantaneous setting{device}"),
            format!(
                "{highest} A catches the lowest arcing current; {with_margin} A leaves 10% to spare{}",
                within.unwrap_or_default()
            ),
        )
    }));
    facts.extend(
        remedies
            .too_slow
            .iter()
            .map(|name| (format!("Instantaneous setting, {name}"), "None would do alone".to_owned())),
    );
    markup::facts(&facts)
}

#[component]
pub fn WhatWouldItTake() -> impl IntoView {
    let (editor, display) = (Editor::here(), preferences::display());
    let target = move |cal_cm2: f64| {
        let choose =
            move || editor.enter(Input::Target, draft::number(Unit::CAL_CM2.convert_typed(cal_cm2, Unit::J_CM2)));
        view! { <Button label=format!("{cal_cm2} cal/cm²") class="small" on_click=choose /> }
    };
    let answer = move || {
        let (now, display) = (editor.calculation.get(), display.get());
        html! {
            @if let Some(remedies) = now.outcome().and_then(|outcome| outcome.extras().target.as_ref()) {
                h3 {
                    "For at most " (text(&display.with_unit(remedies.energy_j_cm2, Unit::J_CM2)))
                    @if editor.row.read().is_some() { ", in this scenario alone" }
                }
                (describe(remedies, display))
            } @else {
                p.quiet { "Choose a target here, or type your own under “Go further”." }
            }
        }
    };
    view! {
        <Card title="What would it take?">
            <Group class="row actions">{CUSTOMARY_TARGETS_CAL_CM2.into_iter().map(target).collect_view()}</Group>
            <Patched markup=answer />
        </Card>
    }
}
