//! Draws a page of labels as SVG, for the preview.

use maud::{Markup, html};

use super::layout::{Colour, Shape};
use super::qr_path;
use super::sheets::Placed;

fn paint([red, green, blue]: Colour) -> String {
    format!("rgb({red} {green} {blue})")
}

fn micrometres(mm: f64) -> String {
    format!("{mm:.3}")
}

fn element(shape: &Shape) -> Markup {
    html! {
        @match shape {
            Shape::Fill { corners, colour } => {
                polygon points={ @for [x, y] in corners { (micrometres(*x)) "," (micrometres(*y)) " " } } fill=(paint(*colour)) {}
            }
            Shape::Outline { at: [x, y], size: [width, height], weight } => {
                rect x=(x) y=(y) width=(width) height=(height) fill="none" stroke="black" stroke-width=(weight) {}
            }
            Shape::Text { at: [x, y], size, bold, colour, text } => {
                text x=(micrometres(*x)) y=(micrometres(*y)) font-size=(micrometres(*size))
                    font-weight=(if *bold { 700 } else { 400 }) fill=(paint(*colour)) { (text) }
            }
            Shape::Qr { at: [x, y], module, runs } => {
                path transform={ "translate(" (x) " " (y) ") scale(" (module) ")" } d=(qr_path(runs)) {}
            }
        }
    }
}

pub(super) fn write([width, height]: [f64; 2], placed: &[Placed]) -> String {
    let sheet = html! {
        svg.label-sheet translate="no" viewBox={ "0 0 " (width) " " (height) } {
            @for ([x, y], shapes) in placed {
                g transform={ "translate(" (x) " " (y) ")" } { @for shape in shapes { (element(shape)) } }
            }
        }
    };
    sheet.into_string()
}
