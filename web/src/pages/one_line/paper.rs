//! The diagram on sheets of paper, and as an SVG file.

use leptos::prelude::*;
use maud::{Markup, html};

use super::diagram::{Area, diagram};
use super::layout::{COLUMN, Layout};
use super::scene::{Scene, shortened};
use super::state::Desk;
use super::symbols::PAPER;
use super::tools::ScenarioSwitch;
use crate::calc::display::Display;
use crate::components::{Checkbox, Group, LinkButton, Patched, PrintButton, Select, When, offers};
use crate::markup::text;
use crate::pages::study::{PlantProgress, file_name};
use crate::{host, preferences};

/// Each sheet's class in the style sheet, its name, and its landscape size in mm.
const PAPERS: [(&str, &str, [f64; 2]); 6] = [
    ("letter", "Letter", [279.4, 215.9]),
    ("tabloid", "Tabloid, 11 × 17 in", [431.8, 279.4]),
    ("ansi-d", "ANSI D, 22 × 34 in", [863.6, 558.8]),
    ("a4", "A4", [297.0, 210.0]),
    ("a3", "A3", [420.0, 297.0]),
    ("a1", "A1", [841.0, 594.0]),
];
/// What the margins and the title block take from a sheet, as the style sheet sets them.
const LOST_MM: [f64; 2] = [24.0, 42.0];
/// The mm on paper of a unit of the layout: at its greatest, and where its small print is down to 5 pt.
const GREATEST_SCALE: f64 = 0.28;
const LEAST_SCALE: f64 = 0.16;

/// The frames that cover a layout on sheets with `room_mm`, by rows, less the empty ones. They part between columns.
pub fn frames(layout: &Layout, [width_mm, height_mm]: [f64; 2], on_one: bool) -> Vec<Area> {
    let fitting = (width_mm / layout.width).min(height_mm / layout.height).min(GREATEST_SCALE);
    if on_one || fitting >= LEAST_SCALE {
        return vec![Area { left: 0.0, top: 0.0, width: width_mm / fitting, height: height_mm / fitting }];
    }
    let width = (width_mm / LEAST_SCALE / COLUMN).floor() * COLUMN;
    let height = width * height_mm / width_mm;
    // Rows overlap by more than a bus and its card, so that each is whole on some sheet.
    let starts = |length: f64, size: f64, step: f64| {
        (0..)
            .map(move |index| f64::from(index) * step)
            .take_while(move |&start| start == 0.0 || start - step + size < length - 16.0)
    };
    let rows = starts(layout.height, height, height - COLUMN);
    let all =
        rows.flat_map(|top| starts(layout.width, width, width).map(move |left| Area { left, top, width, height }));
    all.filter(|area| area.shows_a_bus(layout)).collect()
}

fn in_scene<T>(desk: Desk, display: Display, describe: impl FnOnce(&Scene, &Layout) -> T) -> Option<T> {
    let own = desk.document.plant.calculated()?;
    Some(describe(
        &Scene::new(&own.read, Some(&own.results), desk.scenario_in(&own.read), display),
        &desk.layout(&own.read),
    ))
}

/// Which scenario the figures are for, and what the marks mean.
fn legend(scene: &Scene) -> String {
    format!("{}{}", scene.title(), if scene.assumed.is_empty() { "" } else { ". * marks assumed values" })
}

pub fn save_svg(desk: Desk, display: Display) {
    const LEGEND_HEIGHT: f64 = 24.0;
    let draw = |scene: &Scene, layout: &Layout| {
        let (area, width) = (Area::whole(layout), layout.width.max(3.0 * COLUMN));
        html! {
            svg xmlns="http://www.w3.org/2000/svg" width=(width) height=(layout.height + LEGEND_HEIGHT) {
                rect width="100%" height="100%" fill=(PAPER) {}
                (diagram(scene, layout, area, area))
                text x="10" y=(layout.height + 12.0) font-family="system-ui, Arial, sans-serif" font-size="12" { (shortened(&legend(scene), 100)) }
            }
        }
    };
    if let Some(drawing) = untrack(|| in_scene(desk, display, draw)) {
        let name = file_name(&desk.document.study.read_untracked(), " one-line.svg");
        _ = host::save_file(&name, "image/svg+xml", drawing.into_string().as_bytes());
    }
}

#[component]
pub fn PrintedDiagram(desk: Desk) -> impl IntoView {
    let display = preferences::display();
    let (paper, on_one) =
        (RwSignal::new(if display.get_untracked().us { "letter" } else { "a4" }.to_owned()), RwSignal::new(false));
    let sheets = move |scene: &Scene, layout: &Layout| -> Markup {
        let (class, _, size_mm) = PAPERS.into_iter().find(|(class, ..)| *class == paper.get()).unwrap_or(PAPERS[0]);
        let (frames, study) = (
            frames(layout, [0, 1].map(|side| size_mm[side] - LOST_MM[side]), on_one.get()),
            desk.document.study.read(),
        );
        html! { @for (frame, number) in frames.iter().zip(1..) {
            .drawing-sheet.(class) {
                (diagram(scene, layout, *frame, *frame))
                p.title-block {
                    b { (text(study.title())) }
                    span { (text(&legend(scene))) }
                    span { (text(&host::today())) }
                    span { "Sheet " (number) " of " (frames.len()) }
                }
            }
        } }
    };
    view! {
        <Group class="card on-screen"><Group class="row">
            <Select label="Sheet size" options=offers(PAPERS.map(|(class, name, _)| (class, name))) chosen=paper on_choose=paper />
            <ScenarioSwitch desk />
            <Checkbox label="All on one sheet" checked=on_one on_change=on_one />
            <When holds=move || !desk.document.plant.is_pending()><PrintButton /></When>
            <LinkButton label="Back to the one-line" href="#/study/one-line" />
        </Group></Group>
        <PlantProgress plant=desk.document.plant at_once=true />
        <Patched class="drawing-sheets" markup=move || in_scene(desk, display.get(), sheets).unwrap_or_default() />
    }
}
