//! Equipment labels in the manner of ANSI Z535: what they say, and how they are laid out and printed.

#[cfg(feature = "pdf")]
mod address;
mod card;
#[cfg(feature = "pdf")]
mod category;
mod clearing;
mod content;
#[cfg(feature = "pdf")]
mod font;
#[cfg(feature = "pdf")]
mod layout;
#[cfg(feature = "pdf")]
mod pdf;
#[cfg(feature = "pdf")]
mod sheets;
mod staleness;
mod stock;
#[cfg(feature = "pdf")]
mod svg;
mod worded;
mod wording;

pub use card::{Card, Hazard, Maintenance};
pub use clearing::Clearing;
pub use content::{labels_of, withheld};
#[cfg(feature = "pdf")]
pub use sheets::{Job, alignment_page};
pub use staleness::{Staleness, is_date, is_due_for_review, restate};
pub use stock::{STOCKS, Stock};
pub use worded::{Fact, Label};
pub use wording::{LANGUAGES, PHRASES};

/// The dark modules of a QR code as runs: row, first column, length. Also the number of modules to a side.
pub fn qr_runs(text: &str) -> Option<(i32, Vec<[i32; 3]>)> {
    use qrcodegen::{Mask, QrCode, QrCodeEcc, QrSegment, Version};
    // Any mask is valid, and choosing the best would take most of the time of a large print run.
    let code = QrCode::encode_segments_advanced(
        &QrSegment::make_segments(text),
        QrCodeEcc::Low,
        Version::MIN,
        Version::MAX,
        Some(Mask::new(2)),
        true,
    )
    .ok()?;
    let mut runs: Vec<[i32; 3]> = Vec::new();
    for (row, column) in (0..code.size())
        .flat_map(|row| (0..code.size()).map(move |column| (row, column)))
        .filter(|&(row, column)| code.get_module(column, row))
    {
        match runs.last_mut().filter(|[own_row, start, length]| *own_row == row && start + length == column) {
            Some([.., length]) => *length += 1,
            None => runs.push([row, column, 1]),
        }
    }
    Some((code.size(), runs))
}

/// Those runs as an SVG path, one unit to a module.
pub fn qr_path(runs: &[[i32; 3]]) -> String {
    runs.iter().map(|[row, column, length]| format!("M{column} {row}h{length}v1h-{length}z")).collect()
}
