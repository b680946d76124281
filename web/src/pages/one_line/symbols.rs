//! The usual symbols of a one-line, each drawn about its own centre, and the few words beside each.

use maud::{Markup, html};
use serde_json::Value;

use crate::calc::case::{Choice, Field, draft};
use crate::calc::digits::significant;
use crate::calc::display::Display;
use crate::calc::plant::ElementKind;
use crate::calc::protection::DeviceKind;
use crate::calc::supply::sizes;

/// The page's style sheet gives this the theme's colour. A saved drawing keeps it.
pub const PAPER: &str = "#fff";

fn lettered(radius: u8, letters: &str, size: u8) -> Markup {
    html! { circle.paper r=(radius) fill=(PAPER) {} text y=(f64::from(size) * 0.36) text-anchor="middle" font-size=(size) font-weight="600" stroke="none" fill="currentColor" { (letters) } }
}

/// Hides the line behind a symbol.
fn gap(half: i8) -> Markup {
    html! { rect.paper x="-3" y=(-half) width="6" height=(2 * half) fill=(PAPER) stroke="none" {} }
}

fn switch(is_open: bool) -> Markup {
    html! {
        (gap(11))
        path d=(if is_open { "M0 11L12-8" } else { "M0 11L4-13" }) {}
        circle.paper cy="11" r="2.5" fill=(PAPER) {}
        circle.paper cy="-11" r="2.5" fill=(PAPER) {}
    }
}

pub fn element(kind: Option<ElementKind>, is_off: bool) -> Markup {
    html! { @match kind {
        Some(ElementKind::Utility) => {
            rect.paper x="-15" y="-15" width="30" height="30" fill=(PAPER) {}
            path d="M-15 0L0-15L15 0L0 15ZM-15-15L15 15M15-15L-15 15" stroke-width="1" {}
        }
        Some(ElementKind::Transformer) => { (gap(19)) circle cy="-7" r="12" {} circle cy="7" r="12" {} }
        Some(ElementKind::Cable) => path d="M-6 1L6-9M-6 9L6-1" stroke-width="1.2" {},
        Some(ElementKind::Tie) => (switch(is_off)),
        Some(ElementKind::Generator) => (lettered(16, "G", 16)),
        Some(ElementKind::Motor) => (lettered(16, "M", 16)),
        None => (lettered(12, "?", 14)),
    } }
}

pub fn device(settings: &Value, has_zone: bool, is_maintenance: bool, is_open: bool) -> Markup {
    html! { @match settings["kind"].as_str().and_then(DeviceKind::from_key) {
        _ if is_open => (switch(true)),
        _ if is_maintenance || has_zone => { path d="M0 0H-5" {} g transform="translate(-16)" stroke-width="1.2" { (lettered(11, if is_maintenance { "MS" } else { "87" }, 10)) } }
        Some(DeviceKind::Breaker) => {
            (gap(11))
            path d="M4-11a12 12 0 0 1 0 22" {}
            circle.paper cy="11" r="2.5" fill=(PAPER) {}
            circle.paper cy="-11" r="2.5" fill=(PAPER) {}
        }
        Some(DeviceKind::Curve) => { rect.paper x="-6" y="-13" width="12" height="26" fill=(PAPER) {} path d="M-6-8H6M-6 8H6" stroke-width="1" {} }
        _ => rect.paper x="-9" y="-9" width="18" height="18" fill=(PAPER) {},
    } }
}

pub fn continuation() -> Markup {
    html! { path.paper d="M-8-7H8L0 7Z" fill=(PAPER) {} }
}

/// The numbers at `paths` that are given, each with its unit.
fn figures(part: &Value, paths: &[&str], display: Display) -> Vec<String> {
    let figure = |path: &&str| {
        let kept = Field::at(path).unit;
        let (value, unit) = (display.convert(draft::get(part, path).as_f64()?, kept), display.unit(kept).symbol);
        Some(format!("{}{}{unit}", significant(value, 4), if unit == "%" { "" } else { " " }))
    };
    paths.iter().filter_map(figure).collect()
}

pub fn element_caption(element: &Value, kind: Option<ElementKind>, display: Display) -> String {
    let given = |paths: &[&str]| figures(element, paths, display);
    match kind {
        Some(ElementKind::Utility) => given(&["least_mva", "greatest_mva", "minimum_ka", "maximum_ka"]).join(" to "),
        Some(ElementKind::Cable) => {
            let runs = element["per_phase"]
                .as_f64()
                .filter(|&runs| runs > 1.0)
                .map(|runs| format!("{runs} × "))
                .unwrap_or_default();
            let size =
                sizes().into_iter().find(|(key, _)| element["size"] == *key).map(|(_, label)| format!("{runs}{label}"));
            size.into_iter().chain(given(&["length_m"])).collect::<Vec<_>>().join(", ")
        }
        _ => given(&["kva", "kw", "hp", "impedance_percent"]).join(", "),
    }
}

/// Its overload pickup, else its rating. Any other figure says what it is, so as not to pass for either.
pub fn device_caption(settings: &Value, display: Display) -> String {
    let first = |paths: &[&str]| figures(settings, paths, display).into_iter().next();
    first(&["long_time.pickup_a", "pickup_a", "rating_a", "clearing_ms"])
        .or_else(|| first(&["short_time.pickup_a", "instantaneous.pickup_a"]).map(|own| format!("Pickup {own}")))
        .unwrap_or_default()
}
