//! The enclosure, the electrodes, a person at the working distance and the boundary, all to one scale.

use super::html::escape;
use crate::calc::case::{Electrodes, Equipment, Inputs};
use crate::calc::display::Display;
use crate::calc::units::Unit;

/// The arc is drawn at the chest of a person 1750 mm tall, in mm above the floor.
const ARC_HEIGHT: f64 = 1300.0;
/// That person, facing the arc, with the chest at the origin.
const PERSON: &str = r#"<circle cx="105" cy="-340" r="108"/><path d="M60-215Q0-190 0-60V330L45 1235H-50V1300H165L185 800 235 330V-110Q230-215 150-215Z"/>"#;

pub fn side_view(inputs: &Inputs, boundary_mm: Option<f64>, display: Display, width: f64) -> String {
    let (Some(distance), Some(boundary)) = (inputs.working_distance_mm, boundary_mm) else {
        return String::new();
    };
    let electrodes = inputs.electrodes.filter(|_| inputs.uses("electrodes"));
    let enclosed = electrodes.map_or(
        inputs.uses("equipment") && inputs.housing().is_some_and(Equipment::is_enclosed),
        Electrodes::is_enclosed,
    );
    let sides = inputs.enclosure.filter(|_| inputs.uses("enclosure")).unwrap_or_default();
    let [box_height, depth] =
        [sides.height_mm, sides.depth_mm].map(|side| side.filter(|mm| *mm > 0.0).unwrap_or(508.0).min(2600.0));

    // Pixels for each mm, and the arc's place in pixels.
    let (behind, top) = (200.0, (box_height / 2.0).max(480.0));
    let reach = behind + boundary.max(distance + 260.0).max(depth);
    let scale = ((width - 16.0) / reach).min(290.0 / (top + ARC_HEIGHT));
    let span = reach * scale;
    let (x, y) = ((width - span) / 2.0 + behind * scale, 10.0 + top * scale);
    let floor = y + ARC_HEIGHT * scale;

    let back = -(depth / 2.0).min(100.0);
    let enclosure =
        format!(r#"<path class="box" d="M{} {}H{back}v{box_height}h{depth}"/>"#, back + depth, -box_height / 2.0);
    let rods = match electrodes {
        Some(horizontal) if horizontal.is_horizontal() => "M-190 0H0".to_owned(),
        Some(Electrodes::Vcbb) => format!("M0 {}V0M-70 20H70", -box_height / 2.0),
        _ => format!("M0 {}V0", -box_height / 2.0),
    };
    let dimension = |row: f64, mm: f64, name: &str| {
        let (level, end) = (floor + row, x + mm * scale);
        let text = escape(&format!("{name} {}", display.with_unit(mm, Unit::MM)));
        format!(
            r#"<path class="measure" d="M{x:.1} {:.1}v10m0-5H{end:.1}m0-5v10"/><text x="{:.1}" y="{:.1}">{text}</text>"#,
            level - 5.0,
            x.min(width - 190.0) + 6.0,
            level - 7.0
        )
    };
    let height = floor + 62.0;
    format!(
        r#"<svg class="side-view" translate="no" viewBox="0 0 {width:.0} {height:.0}" role="img"><title>Side view, to scale: the worker is {} the boundary.</title>
<svg width="{width:.0}" height="{floor:.1}"><path class="zone" d="M{x:.1} {:.1}a{radius:.1} {radius:.1} 0 0 1 0 {:.1}"/></svg>
<path class="floor" d="M0 {floor:.1}H{width:.0}"/>
<g transform="translate({x:.1} {y:.1}) scale({scale})">{}<path class="rod" d="{rods}"/><g class="person" transform="translate({distance} 0)">{PERSON}</g></g>
<circle class="arc" cx="{x:.1}" cy="{y:.1}" r="5"/>{}{}</svg>"#,
        if distance < boundary { "inside" } else { "outside" },
        y - boundary * scale,
        2.0 * boundary * scale,
        if enclosed { enclosure.as_str() } else { "" },
        dimension(24.0, distance, "Worker at"),
        dimension(52.0, boundary, "Boundary at"),
        radius = boundary * scale,
    )
}
