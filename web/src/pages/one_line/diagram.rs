//! Draws a plant as SVG. It carries its own colours, so that it can be saved and opened anywhere.

use maud::{Markup, html};

use super::card::Card;
use super::layout::{Bar, CARD_GAP, COLUMN, LINE, Layout, Run, SYMBOL, Symbol};
use super::scene::{Scene, fitted, shortened, tag};
use super::symbols::{self, PAPER};
use crate::calc::digits::significant;
use crate::calc::plant::{ElementKind, Part};
use crate::calc::units::Unit;

const WRONG: &str = "#b3201b";
const FADED: &str = "#66757f";

/// A rectangle of the layout.
#[derive(Clone, Copy, PartialEq)]
pub struct Area {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

impl Area {
    pub fn whole(layout: &Layout) -> Self {
        Self { left: 0.0, top: 0.0, width: layout.width, height: layout.height }
    }

    fn meets(&self, [left, right]: [f64; 2], [top, bottom]: [f64; 2]) -> bool {
        right >= self.left && left <= self.left + self.width && bottom >= self.top && top <= self.top + self.height
    }

    pub fn shows_a_bus(&self, layout: &Layout) -> bool {
        layout.bars.iter().any(|bar| self.meets([bar.left, bar.right], [bar.y - SYMBOL, bar.y + 3.0 * SYMBOL]))
    }
}

/// The part of the plant in `frame`. Only what is within `drawn` is put in, so a large plant costs what a small one does.
pub fn diagram(scene: &Scene, layout: &Layout, frame: Area, drawn: Area) -> Markup {
    let runs = layout.runs.iter().filter(|run| {
        drawn.meets([run.x - LINE, run.across_to.unwrap_or(run.x) + COLUMN], [run.top - SYMBOL, run.bottom + SYMBOL])
    });
    let bars = layout.bars.iter().filter(|bar| drawn.meets([bar.left, bar.right], [bar.y, bar.y + 3.0 * SYMBOL]));
    let folds = layout
        .folds
        .iter()
        .filter(|fold| drawn.meets([fold.x - LINE, fold.x + COLUMN], [fold.y, fold.y + 3.0 * SYMBOL]));
    html! {
        svg.diagram xmlns="http://www.w3.org/2000/svg" viewBox=(format!("{} {} {} {}", frame.left, frame.top, frame.width, frame.height))
            width=(frame.width) height=(frame.height) role="img" aria-label=(format!("One-line diagram: {}", shortened(scene.title(), 200))) translate="no"
            color="#16222b" fill="none" stroke-width="1.8" font-family="system-ui, Arial, sans-serif" font-size="12" {
            rect.paper x=(frame.left) y=(frame.top) width=(frame.width) height=(frame.height) fill=(PAPER) {}
            @for run in runs { (draw_run(scene, run)) }
            @for bar in bars { (draw_bus(scene, bar)) }
            @for fold in folds {
                g data-fold=(fold.bus) {
                    path d=(format!("M{} {}v{CARD_GAP}", fold.x, fold.y)) stroke="currentColor" {}
                    (Card::of_fold(scene, fold.bus).markup(fold.x - 20.0, fold.y))
                }
            }
        }
    }
}

fn draw_bus(scene: &Scene, bar: &Bar) -> Markup {
    let (part, is_dead) = (Part::Bus(bar.bus), scene.is_dead(bar.bus));
    let is_faulted = scene.replay.is_some_and(|(shown, ms)| shown.bus == bar.bus && shown.work.frame_at(ms).is_some());
    html! {
        g.part.selected[scene.selected == part] data-part=(tag(part)) {
            title { (shortened(scene.model.name(part), 200)) }
            rect x=(bar.left) y=(bar.y - 8.0) width=(bar.right - bar.left) height="22" fill=(PAPER) fill-opacity="0" {}
            path.bar.off[is_dead] d=(format!("M{} {}H{}", bar.left, bar.y, bar.right)) stroke=(if is_dead { FADED } else { "currentColor" })
                stroke-width="5" stroke-dasharray=(if is_dead { "10 6" } else { "none" }) {}
            (Card::of_bus(scene, bar.bus).markup(bar.left, bar.y))
            @if is_faulted { path.flash d=(format!("M{} {}l-13 20h9l-5 16 18-23h-10l7-13z", bar.left + 160.0, bar.y - 18.0)) fill="#f08a24" {} }
        }
    }
}

fn draw_run(scene: &Scene, run: &Run) -> Markup {
    let (is_off, is_live) = (scene.is_off(run.element), scene.share(run.element).is_some());
    let across = run.across_to.map(|x| format!("H{x}")).unwrap_or_default();
    html! {
        g.off[is_off].live[is_live] color=(if is_off { FADED } else { "inherit" }) stroke="currentColor" {
            path.wire d=(format!("M{} {}V{}{across}", run.x, run.top, run.bottom)) stroke-dasharray=(if is_off { "5 5" } else { "none" }) {}
            @for &(y, symbol) in &run.symbols { (draw_symbol(scene, run, y, symbol)) }
        }
    }
}

/// A symbol with what is written beside it.
struct Captioned {
    part: Part,
    drawing: Markup,
    name: String,
    caption: String,
}

fn of_element(scene: &Scene, index: usize) -> Captioned {
    let (part, element, is_off) = (Part::Element(index), &scene.model.elements[index], scene.is_off(index));
    let in_replay = scene.share(index).zip(scene.replay).and_then(|(share, (shown, ms))| {
        Some(format!("Gives {} kA", significant(share * shown.work.frame_at(ms)?.stage.bolted_current_ka, 3)))
    });
    let is_tie = element.is(ElementKind::Tie);
    let caption = match in_replay {
        Some(words) if element.to.is_some() => words.replace("Gives", "Carries"),
        Some(words) => words,
        None if is_off => if is_tie { "Open" } else { "Off" }.into(),
        None if is_tie && scene.scenario.is_none() && scene.model.scenarios.iter().any(|own| own.is_off(index)) => {
            "Open or closed".into()
        }
        None if is_tie => "Closed".into(),
        None => symbols::element_caption(part.of(scene.read.document()), element.kind, scene.display),
    };
    Captioned { part, drawing: symbols::element(element.kind, is_off), name: element.name.clone(), caption }
}

fn of_device(scene: &Scene, index: usize) -> Captioned {
    let (part, device, opened_ms) = (Part::Device(index), &scene.model.devices[index], scene.opened_ms(index));
    let settings = &part.of(scene.read.document())["settings"];
    let pickup = Some(symbols::device_caption(settings, scene.display)).filter(|words| !words.is_empty());
    let caption = match opened_ms {
        Some(ms) => format!("Opened at {}", scene.display.with_unit(ms, Unit::MS)),
        None => pickup.into_iter().chain(device.isolated.then(|| "isolated".into())).collect::<Vec<_>>().join(", "),
    };
    let drawing = symbols::device(settings, !device.zone.is_empty(), device.maintenance, opened_ms.is_some());
    Captioned { part, drawing, name: device.name.clone(), caption }
}

fn draw_symbol(scene: &Scene, run: &Run, y: f64, symbol: Symbol) -> Markup {
    let Captioned { part, drawing, name, caption } = match symbol {
        Symbol::Element => of_element(scene, run.element),
        Symbol::Device(device) => of_device(scene, device),
        Symbol::Continues(bus) => Captioned {
            part: bus.map_or(Part::Element(run.element), Part::Bus),
            drawing: symbols::continuation(),
            name: bus.map_or("No such bus", |bus| &scene.model.buses[bus].name).to_owned(),
            caption: format!("by {}", scene.model.elements[run.element].name),
        },
    };
    let is_own = !matches!(symbol, Symbol::Continues(Some(_)));
    let is_wrong = is_own && scene.faulty.contains(&part);
    let (name, size) = fitted(&name, 20, 12.0);
    let mark = if is_own && scene.assumed.contains(&part) { " *" } else { "" };
    html! {
        g.part.wrong[is_wrong].selected[is_own && scene.selected == part] data-part=(tag(part))
            transform=(format!("translate({} {y})", run.x)) color=(if is_wrong { WRONG } else { "inherit" }) stroke="currentColor" {
            rect.target x="-28" y=(-SYMBOL / 2.0) width=(COLUMN - 8.0) height=(SYMBOL) rx="8" fill=(PAPER) fill-opacity="0" stroke="none" {}
            (drawing)
            g fill="currentColor" stroke="none" {
                text x="24" y=(if caption.is_empty() && !is_wrong { 4 } else { -3 }) font-size=(size) font-weight="600" { (name) (mark) }
                text.caption x="24" y="12" font-size="11" { @if is_wrong { "To correct" } @else { (shortened(&caption, 25)) " " } }
            }
        }
    }
}
