//! The sources of markup that are not templates. Each escapes its own text, and none is a plain `String`.

use maud::{Markup, PreEscaped};
use plotters::coord::Shift;
use plotters::prelude::{DrawingArea, IntoDrawingArea, SVGBackend};
use serde::Deserialize;
use wasm_bindgen::{JsCast, JsValue};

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

/// How a study's row stands in its location. The later pages' program writes it, and the calculator's shows it.
#[derive(Clone, Default)]
pub struct Standing {
    /// The location's energy in brief; empty where the row alone gives it.
    pub brief: String,
    pub description: Markup,
    pub clothing: Markup,
    /// Whether its study is not on this device, or no longer has its location.
    pub is_orphaned: bool,
}

impl Standing {
    pub fn send(self) -> JsValue {
        let texts = [self.brief, self.description.0, self.clothing.0].map(JsValue::from);
        texts.into_iter().chain([self.is_orphaned.into()]).collect::<js_sys::Array>().into()
    }

    pub fn receive(sent: &JsValue) -> Option<Self> {
        let parts = sent.dyn_ref::<js_sys::Array>()?;
        Some(Self {
            brief: parts.get(0).as_string()?,
            description: PreEscaped(parts.get(1).as_string()?),
            clothing: PreEscaped(parts.get(2).as_string()?),
            is_orphaned: parts.get(3).is_truthy(),
        })
    }
}

/// A sheet of labels, as `calc` drew it in the worker.
#[derive(Clone, PartialEq, Deserialize)]
pub struct LabelSheet(String);

impl LabelSheet {
    pub fn markup(&self) -> Markup {
        PreEscaped(self.0.clone())
    }
}
