//! A drawing of each thing to wear.

use maud::{Markup, html};

use crate::calc::ppe::Garment;

/// On a square of 48: the shape that is tinted, and the lines over it.
fn paths(garment: Garment) -> [&'static str; 2] {
    match garment {
        Garment::Suit => [
            "M19 4l5 3 5-3 7 3 7 19-5 2-5-12v12l1 17h-8l-2-15-2 15h-8l1-17V16l-5 12-5-2 7-19z",
            "M24 7v19M15 26h18M27 13h3",
        ],
        Garment::FaceShield => [
            "M11 17h26v11c0 8-6 13-13 13s-13-5-13-13z",
            "M12 16c0-7 5-11 12-11s12 4 12 11M7 16.5h34M16 22v7M16 39l-3 6h22l-3-6",
        ],
        Garment::Hood => [
            "M24 4c8 0 13 5 13 12v14l6 12c-12 3-26 3-38 0l6-12V16c0-7 5-12 13-12z",
            "M16 15h16v9q0 4-4 4h-8q-4 0-4-4zM20 19v4",
        ],
        Garment::Gloves => [
            "M16 34l-8-11c-2-4 2-6 4-3l4 5V9c0-3 5-3 5 0V6c0-3 5-3 5 0v2c0-3 5-3 5 0v4c0-3 5-3 5 0v16l-2 6 2 11H14z",
            "M21 9v11M26 8v12M31 12v9M16 34h18",
        ],
        Garment::HardHat => ["M8 32c0-12 6-19 16-19s16 7 16 19h4v5H4v-5z", "M20 26V11h8v15M8 32h32"],
        Garment::Glasses => {
            ["M5 19h38v7c0 5-3 7-8 7s-7-2-8-6q-3-3-6 0c-1 4-3 6-8 6s-8-2-8-7z", "M5 19l5-8h3M43 19l-5-8h-3M10 23v3"]
        }
        Garment::Muffs => [
            "M15 23v18h-4c-4 0-6-4-6-9s2-9 6-9zM33 23v18h4c4 0 6-4 6-9s-2-9-6-9z",
            "M10 23C10 11 15 6 24 6s14 5 14 17M18 26v12M30 26v12",
        ],
        Garment::Boots => ["M10 6h15v15c2 5 7 6 12 8 4 1 6 4 6 8v5H8V28z", "M8 37h35M25 13h-5M25 19h-5M29 25l-3 3"],
    }
}

pub fn wear(garments: &[(Garment, impl AsRef<str>)]) -> Markup {
    html! {
        ul.garments { @for (garment, words) in garments {
            @let [shape, lines] = paths(*garment);
            li { svg viewBox="0 0 48 48" aria-hidden="true" { path.shape d=(shape) {} path d=(lines) {} } (words.as_ref()) }
        } }
    }
}
