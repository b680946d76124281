//! The three sources of markup that are not templates. Each escapes its own text, and none is a plain `String`.

use maud::{Markup, PreEscaped};
use plotters::coord::Shift;
use plotters::prelude::{DrawingArea, IntoDrawingArea, SVGBackend};
use serde::Deserialize;

use crate::calc::markup::MathMl;

pub fn math(formula: &MathMl) -> Markup {
    PreEscaped(formula.as_str().to_owned())
}

pub type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

/// What plotters draws, without the `svg` element around it.
pub fn plot(size: (u32, u32), draw: impl FnOnce(&Area)) -> Markup {
    let mut svg = String::new();
    draw(&SVGBackend::with_string(&mut svg, size).into_drawing_area());
    let content = svg.split_once('>').and_then(|(_, rest)| rest.trim_end().strip_suffix("</svg>"));
    PreEscaped(content.unwrap_or_default().to_owned())
}

/// A sheet of labels, as `calc` drew it in the worker.
#[derive(Clone, PartialEq, Deserialize)]
pub struct LabelSheet(String);

impl LabelSheet {
    pub fn markup(&self) -> Markup {
        PreEscaped(self.0.clone())
    }
}
