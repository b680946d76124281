//! A small drawing of each electrode configuration, seen from the side, with the worker to the right.

use crate::calc::case::Electrodes;

pub fn drawing(electrodes: Electrodes) -> String {
    let enclosure = if electrodes.is_enclosed() { r#"<path class="box" d="M42 5H7v38h35"/>"# } else { "" };
    let parts = match electrodes {
        Electrodes::Vcb => {
            r#"<path class="rod" d="M15 2v21M22 2v21M29 2v21"/><path class="arc" d="M13 25q-3 14 9 14h21l7-5-7-5q-9 1-12-4z"/>"#
        }
        Electrodes::Vcbb => {
            r#"<path class="arc" d="M13 33V23q17-2 30-6l8 6-8 7q-6 3-12 3z"/><path class="rod" d="M15 2v32M22 2v32M29 2v32"/><path class="barrier" d="M10 36h26"/>"#
        }
        Electrodes::Voa => {
            r#"<path class="rod" d="M19 2v21M26 2v21M33 2v21"/><path class="arc" d="M17 25q-6 13 9 21 15-8 9-21z"/>"#
        }
        Electrodes::Hcb | Electrodes::Hoa => {
            r#"<path class="rod" d="M2 17h21M2 24h21M2 31h21"/><path class="arc" d="M25 15q17-5 29 9-12 14-29 9z"/>"#
        }
    };
    format!(r#"<svg class="electrodes" viewBox="0 0 56 48" aria-hidden="true">{enclosure}{parts}</svg>"#)
}
