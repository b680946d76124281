//! A small drawing of each electrode configuration, seen from the side, with the worker to the right.

use maud::{Markup, html};

use crate::calc::case::Electrodes;

pub fn drawing(electrodes: Electrodes) -> Markup {
    let (rods, arc) = match electrodes {
        Electrodes::Vcb => ("M15 2v21M22 2v21M29 2v21", "M13 25q-3 14 9 14h21l7-5-7-5q-9 1-12-4z"),
        Electrodes::Vcbb => ("M15 2v32M22 2v32M29 2v32", "M13 33V23q17-2 30-6l8 6-8 7q-6 3-12 3z"),
        Electrodes::Voa => ("M19 2v21M26 2v21M33 2v21", "M17 25q-6 13 9 21 15-8 9-21z"),
        Electrodes::Hcb | Electrodes::Hoa => ("M2 17h21M2 24h21M2 31h21", "M25 15q17-5 29 9-12 14-29 9z"),
    };
    html! {
        svg.electrodes viewBox="0 0 56 48" aria-hidden="true" {
            @if electrodes.is_enclosed() { path class="box" d="M42 5H7v38h35" {} }
            path.arc d=(arc) {}
            path.rod d=(rods) {}
            @if electrodes == Electrodes::Vcbb { path.barrier d="M10 36h26" {} }
        }
    }
}
