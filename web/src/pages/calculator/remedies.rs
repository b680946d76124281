//! "What would it take" to reach a target energy.

use leptos::prelude::*;

use crate::calc::case::draft;
use crate::calc::digits::{quantity, round_down, round_up};
use crate::calc::display::Display;
use crate::calc::target::{CUSTOMARY_TARGETS_CAL_CM2, Remedies};
use crate::calc::units::Unit;
use crate::components::{button, card, group, html, markup};
use crate::editor::Editor;
use crate::preferences;

const TARGET: &str = "target_j_cm2";

/// Each figure is rounded to the side on which it still meets the target.
fn describe(remedies: &Remedies, display: Display) -> String {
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
    html::facts(&facts)
}

pub fn remedies(editor: Editor) -> AnyView {
    let display = preferences::display();
    let choose = |cal_cm2: f64| {
        button(&format!("{cal_cm2} cal/cm²"), "small", move || {
            editor.set(TARGET, draft::number(Unit::CAL_CM2.convert_typed(cal_cm2, Unit::J_CM2)))
        })
    };
    let answer = markup("", move || {
        match editor.calculation.get().outcome().and_then(|outcome| outcome.extras().target.as_ref()) {
            Some(remedies) => {
                html::element(
                    "h3",
                    "",
                    &format!(
                        "For at most {}{}",
                        display.get().with_unit(remedies.energy_j_cm2, Unit::J_CM2),
                        if editor.row.read().is_some() { ", in this scenario alone" } else { "" }
                    ),
                ) + &describe(remedies, display.get())
            }
            None => html::element("p", "quiet", "Choose a target here, or type your own under “Go further”."),
        }
    });
    card("What would it take?", vec![group("row actions", CUSTOMARY_TARGETS_CAL_CM2.map(choose).into()), answer])
}
