//! The card under each bus: its current, its energy and its boundary, in its band's colour and in words.

use maud::{Markup, html};

use super::layout::{CARD_GAP, CARD_HEIGHT, COLUMN};
use super::scene::{Scene, fitted};
use crate::calc::digits::{quantity, significant};
use crate::calc::plant::{BusResult, Part};
use crate::calc::ppe::Band;
use crate::calc::units::Unit;

const WIDTH: f64 = COLUMN - 24.0;

#[derive(Clone, Copy, Default, PartialEq)]
enum Tone {
    #[default]
    Plain,
    Fault,
    Hazard(Band),
}

impl Tone {
    /// Its class on the page; and its fill and its edge in a saved drawing.
    fn look(self) -> [&'static str; 3] {
        match self {
            Self::Plain => ["plain", "#f3f6f8", "#7f8e99"],
            Self::Fault => ["wrong", "#fff", "#b3201b"],
            Self::Hazard(Band::BelowBurn) => ["band-0", "#e4f0f8", "#0b5c8a"],
            Self::Hazard(Band::UpTo12) => ["band-1", "#fff6e0", "#a86a00"],
            Self::Hazard(Band::UpTo40) => ["band-2", "#ffdfc2", "#a84300"],
            Self::Hazard(Band::Above40) => ["band-3", "#ffd0cc", "#b3201b"],
        }
    }
}

#[derive(Default)]
pub struct Card {
    name: String,
    voltage: String,
    current: String,
    headline: String,
    lines: [String; 2],
    warnings: usize,
    is_over_duty: bool,
    tone: Tone,
}

fn current(scene: &Scene, result: &BusResult) -> String {
    let in_view =
        result.bolted_ka.iter().enumerate().filter(|(index, _)| scene.scenario.is_none_or(|own| own == *index));
    let greatest = in_view.filter_map(|(_, ka)| *ka).reduce(f64::max);
    greatest.map(|ka| format!(" · {} kA", significant(ka, 4))).unwrap_or_default()
}

impl Card {
    pub fn of_bus(scene: &Scene, bus: usize) -> Self {
        let (own, display) = (&scene.model.buses[bus], scene.display);
        let voltage = match own.voltage_kv {
            kv if kv < 1.0 => quantity(Unit::KV.convert_typed(kv, Unit::V), Unit::V),
            kv if kv >= 1.0 => quantity(kv, Unit::KV),
            _ => "No voltage yet".into(),
        };
        let card = Self { name: own.name.clone(), voltage, ..Self::default() };
        let say = |card: Self, tone, headline: &str, lines: [&str; 2]| Self {
            tone,
            headline: headline.into(),
            lines: lines.map(String::from),
            ..card
        };
        if scene.faulty.contains(&Part::Bus(bus)) {
            return say(card, Tone::Fault, "To correct", ["Tap it to see what is", "missing or wrong"]);
        }
        let Some(result) = scene.result(bus) else { return say(card, Tone::Plain, "…", ["Calculating", ""]) };
        let card = Self { current: current(scene, result), ..card };
        if let Some((shown, ms)) = scene.replay {
            let so_far = shown.work.energy_by(ms);
            return match shown.bus == bus {
                true => {
                    let current = shown
                        .work
                        .frame_at(ms)
                        .map(|frame| format!(" · {} kA", significant(frame.stage.bolted_current_ka, 4)));
                    let state = if current.is_some() { "Arcing: the energy so far" } else { "The arc is over" };
                    let card = Self { current: current.unwrap_or_default(), ..card };
                    say(
                        card,
                        Tone::Hazard(Band::of(so_far)),
                        &display.with_unit(so_far, Unit::J_CM2),
                        [state, &format!("At {}", display.with_unit(ms, Unit::MS))],
                    )
                }
                false => Self { current: String::new(), ..card },
            };
        }
        let worst = match scene.scenario {
            Some(scenario) => result.worst(|arc| arc.scenario == scenario && !arc.maintenance),
            None => result.overall(|_| true),
        };
        match worst {
            Some((by_energy, by_boundary)) => {
                let (band, energy) =
                    (Band::of(by_energy.energy_j_cm2), display.with_unit(by_energy.energy_j_cm2, Unit::J_CM2));
                let boundary = format!("Boundary {}", display.with_unit(by_boundary.boundary_mm, Unit::MM));
                say(
                    Self { warnings: result.warnings.len(), is_over_duty: result.is_over_duty(), ..card },
                    Tone::Hazard(band),
                    &energy,
                    [band.label(), &boundary],
                )
            }
            None if result.waits_for.is_some() => {
                say(card, Tone::Plain, "No result yet", ["It depends on a part", "that is still to correct"])
            }
            None if scene.is_dead(bus) => say(card, Tone::Plain, "Dead", ["Nothing feeds it", "in this scenario"]),
            None if own.has_equipment() => say(card, Tone::Fault, "No result", ["Tap it to see why", ""]),
            None => say(card, Tone::Plain, "", ["Junction only:", "not labeled"]),
        }
    }

    /// For all that a bus feeds: it takes the colour of the worst, so that a fold hides no hazard.
    pub fn of_fold(scene: &Scene, bus: usize) -> Self {
        let hidden = scene.read.tree.downward(&scene.read.tree.children[bus]);
        let energy = |&bus: &usize| {
            scene
                .result(bus)?
                .overall(|arc| scene.scenario.is_none_or(|own| own == arc.scenario))
                .map(|(arc, _)| arc.energy_j_cm2)
        };
        let unknown = hidden
            .iter()
            .filter(|&&own| scene.model.buses[own].has_equipment() && !scene.is_dead(own) && energy(&own).is_none())
            .count();
        let worst =
            hidden.iter().filter_map(energy).reduce(f64::max).filter(|_| unknown == 0 && scene.replay.is_none());
        Self {
            name: format!("{} more {}", hidden.len(), if hidden.len() == 1 { "bus" } else { "buses" }),
            voltage: "Tap to unfold".into(),
            headline: worst.map(|energy| scene.display.with_unit(energy, Unit::J_CM2)).unwrap_or_default(),
            lines: [
                worst.map_or("", |_| "At the worst of them").into(),
                if unknown > 0 { format!("{unknown} with no result") } else { String::new() },
            ],
            tone: worst.map_or(Tone::Plain, |energy| Tone::Hazard(Band::of(energy))),
            ..Self::default()
        }
    }

    /// For a screen reader.
    pub fn in_words(&self) -> String {
        format!(
            "{}, {}{}. {} {} {}{}",
            self.name,
            self.voltage,
            self.current,
            self.headline,
            self.lines[0],
            self.lines[1],
            if self.is_over_duty { ". A device is over its interrupting rating" } else { "" }
        )
    }

    /// Under a bar whose left end is at `x`, `y`.
    pub fn markup(&self, x: f64, y: f64) -> Markup {
        let [class, fill, edge] = self.tone.look();
        let (name, size) = fitted(&self.name, 21, 13.0);
        let warnings = if self.warnings > 0 { format!("⚠\u{fe0e} {}", self.warnings) } else { String::new() };
        html! {
            g.bus-card.(class) transform=(format!("translate({x} {})", y + CARD_GAP)) fill="currentColor" stroke="none" {
                rect width=(WIDTH) height=(CARD_HEIGHT) rx="8" fill=(fill) stroke=(edge) stroke-width="1.5" {}
                text x="10" y="21" font-size=(size) font-weight="600" { (name) }
                text x="10" y="39" { (self.voltage) tspan.figure { (self.current) " " } }
                g.figure {
                    text x="10" y="65" font-size="19" font-weight="600" { (self.headline) " " }
                    text x="10" y="84" { (self.lines[0]) " " }
                    text x="10" y="101" { (self.lines[1]) " " }
                    @if self.is_over_duty {
                        rect x="14" y=(CARD_HEIGHT - 4.0) width=(WIDTH - 28.0) height="17" rx="4" fill="#b3201b" {}
                        text x=(WIDTH / 2.0) y=(CARD_HEIGHT + 8.5) text-anchor="middle" font-size="11" font-weight="600" fill="#fff" { "Device over its rating" }
                    }
                    text x=(WIDTH - 8.0) y="101" text-anchor="end" { (warnings) " " }
                }
            }
        }
    }
}
