//! Draws a page of labels as SVG, for the preview.

use super::layout::{Colour, Shape};
use super::qr_path;
use super::sheets::Placed;
use crate::internals::markup::escape;

fn paint([red, green, blue]: Colour) -> String {
    format!("rgb({red} {green} {blue})")
}

fn element(shape: &Shape) -> String {
    match shape {
        Shape::Fill { corners, colour } => {
            let points: String = corners.iter().map(|[x, y]| format!("{x:.3},{y:.3} ")).collect();
            format!(r#"<polygon points="{points}" fill="{}"/>"#, paint(*colour))
        }
        Shape::Outline { at: [x, y], size: [width, height], weight } => {
            format!(
                r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="none" stroke="black" stroke-width="{weight}"/>"#
            )
        }
        Shape::Text { at: [x, y], size, bold, colour, text } => {
            let weight = if *bold { 700 } else { 400 };
            format!(
                r#"<text x="{x:.3}" y="{y:.3}" font-size="{size:.3}" font-weight="{weight}" fill="{}">{}</text>"#,
                paint(*colour),
                escape(text)
            )
        }
        Shape::Qr { at: [x, y], module, runs } => {
            format!(r#"<path transform="translate({x} {y}) scale({module})" d="{}"/>"#, qr_path(runs))
        }
    }
}

pub(super) fn write([width, height]: [f64; 2], placed: &[Placed]) -> String {
    let group = |([x, y], shapes): &Placed| {
        format!(r#"<g transform="translate({x} {y})">{}</g>"#, shapes.iter().map(element).collect::<String>())
    };
    format!(
        r#"<svg class="label-sheet" translate="no" viewBox="0 0 {width} {height}">{}</svg>"#,
        placed.iter().map(group).collect::<String>()
    )
}
