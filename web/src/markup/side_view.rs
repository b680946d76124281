//! The enclosure, the electrodes, a person at the working distance and the boundary, all to one scale.

use maud::{Markup, html};

use crate::calc::case::{Electrodes, EquipmentClass, Input, Inputs};
use crate::calc::display::Display;
use crate::calc::units::Unit;

/// The arc is drawn at the chest of a person 1750 mm tall, in mm above the floor.
const ARC_HEIGHT: f64 = 1300.0;
/// That person's body, facing the arc, with the chest at the origin.
const BODY: &str = "M60-215Q0-190 0-60V330L45 1235H-50V1300H165L185 800 235 330V-110Q230-215 150-215Z";

/// The equipment as it is drawn, in mm from the arc.
struct Housing {
    electrodes: Option<Electrodes>,
    is_enclosed: bool,
    height: f64,
    depth: f64,
}

impl Housing {
    fn of(inputs: &Inputs) -> Self {
        let electrodes = inputs.equipment.electrodes.filter(|_| inputs.uses(Input::Electrodes));
        let by_class = inputs.uses(Input::Class) && inputs.equipment.housing().is_some_and(EquipmentClass::is_enclosed);
        let sides = inputs.equipment.enclosure.filter(|_| inputs.uses(Input::Enclosure)).unwrap_or_default();
        let drawn = |side: Option<f64>| side.filter(|mm| *mm > 0.0).unwrap_or(508.0).min(2600.0);
        Self {
            electrodes,
            is_enclosed: electrodes.map_or(by_class, Electrodes::is_enclosed),
            height: drawn(sides.height_mm),
            depth: drawn(sides.depth_mm),
        }
    }

    fn markup(&self) -> Markup {
        let Self { height, depth, .. } = *self;
        let (back, top) = (-(depth / 2.0).min(100.0), -height / 2.0);
        let rods = match self.electrodes {
            Some(horizontal) if horizontal.is_horizontal() => "M-190 0H0".to_owned(),
            Some(Electrodes::Vcbb) => format!("M0 {top}V0M-70 20H70"),
            _ => format!("M0 {top}V0"),
        };
        html! {
            @if self.is_enclosed { path class="box" d=(format!("M{} {top}H{back}v{height}h{depth}", back + depth)) {} }
            path.rod d=(rods) {}
        }
    }
}

fn pixels(value: f64) -> String {
    format!("{value:.1}")
}

pub fn side_view(inputs: &Inputs, boundary_mm: Option<f64>, display: Display, width: f64) -> Option<Markup> {
    let distance = inputs.equipment.working_distance_mm.filter(|_| inputs.uses(Input::WorkingDistance))?;
    let (boundary, housing) = (boundary_mm.unwrap_or(0.0), Housing::of(inputs));

    // Pixels for each mm, and the arc's place in pixels.
    let (behind, top) = (200.0, (housing.height / 2.0).max(480.0));
    let reach = behind + boundary.max(distance + 260.0).max(housing.depth);
    let scale = ((width - 16.0) / reach).min(290.0 / (top + ARC_HEIGHT));
    let (x, y) = ((width - reach * scale) / 2.0 + behind * scale, 10.0 + top * scale);
    let (floor, radius) = (y + ARC_HEIGHT * scale, boundary * scale);

    let dimension = |level: f64, mm: f64, name: &str| {
        html! {
            path.measure d=(format!("M{x:.1} {:.1}v10m0-5H{:.1}m0-5v10", level - 5.0, x + mm * scale)) {}
            text x=(pixels(x.min(width - 190.0) + 6.0)) y=(pixels(level - 7.0)) {
                (name) " " (display.with_unit(mm, Unit::MM))
            }
        }
    };
    let side = if distance < boundary { "inside" } else { "outside" };
    Some(html! {
        svg.side-view translate="no" viewBox=(format!("0 0 {width:.0} {:.0}", floor + 62.0)) role="img" {
            title { "Side view, to scale" @if boundary_mm.is_some() { ": the worker is " (side) " the boundary" } "." }
            svg width=(pixels(width)) height=(pixels(floor)) {
                path.zone d=(format!("M{x:.1} {:.1}a{radius:.1} {radius:.1} 0 0 1 0 {:.1}", y - radius, 2.0 * radius)) {}
            }
            path.floor d=(format!("M0 {floor:.1}H{width:.0}")) {}
            g transform=(format!("translate({x:.1} {y:.1}) scale({scale})")) {
                (housing.markup())
                g.person transform=(format!("translate({distance} 0)")) {
                    circle cx="105" cy="-340" r="108" {}
                    path d=(BODY) {}
                }
            }
            circle.arc cx=(pixels(x)) cy=(pixels(y)) r="5" {}
            (dimension(floor + 24.0, distance, "Worker at"))
            @if boundary_mm.is_some() { (dimension(floor + 52.0, boundary, "Boundary at")) }
        }
    })
}
