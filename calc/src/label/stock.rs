//! Label stocks. Sheet geometry is from the gLabels templates, and for L7993 is centred. All in mm.

use crate::input::Limit;
use crate::quantity::units::{MM_PER_IN, Unit};
use crate::study::Settings;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stock {
    pub id: &'static str,
    pub name: &'static str,
    pub page: [f64; 2],
    pub label: [f64; 2],
    /// Across and down.
    pub count: [usize; 2],
    margin: [f64; 2],
    pitch: [f64; 2],
}

const fn inches(across: f64, down: f64) -> [f64; 2] {
    [across * MM_PER_IN, down * MM_PER_IN]
}

const LETTER: [f64; 2] = inches(8.5, 11.0);
const CUSTOM_SIDE_MM: Limit = Limit::new(45.0, 300.0, "");
const LARGEST_NUDGE_MM: f64 = 10.0;

const fn one_a_page(id: &'static str, name: &'static str, size: [f64; 2]) -> Stock {
    Stock { id, name, page: size, label: size, count: [1, 1], margin: [0.0; 2], pitch: size }
}

/// Inside the margin that a printer leaves.
const fn whole_sheet(id: &'static str, name: &'static str, page: [f64; 2]) -> Stock {
    Stock { page, margin: [8.0; 2], ..one_a_page(id, name, [page[0] - 16.0, page[1] - 16.0]) }
}

#[rustfmt::skip]
pub static STOCKS: [Stock; 8] = [
    Stock { id: "avery-5163", name: "Letter: Avery 5163 (4 × 2 in, 10 a sheet)", page: LETTER, label: inches(4.0, 2.0), count: [2, 5], margin: inches(0.1625, 0.5), pitch: inches(4.1875, 2.0) },
    Stock { id: "avery-5164", name: "Letter: Avery 5164 (4 × 3⅓ in, 6 a sheet)", page: LETTER, label: inches(4.0, 10.0 / 3.0), count: [2, 3], margin: inches(0.15625, 0.5), pitch: inches(4.1875, 10.0 / 3.0) },
    Stock { id: "avery-5168", name: "Letter: Avery 5168 (3.5 × 5 in, 4 a sheet)", page: LETTER, label: inches(3.5, 5.0), count: [2, 2], margin: inches(0.5, 0.5), pitch: inches(4.0, 5.0) },
    Stock { id: "avery-l7993", name: "A4: Avery L7993 (99.1 × 67.7 mm, 8 a sheet)", page: [210.0, 297.0], label: [99.1, 67.7], count: [2, 4], margin: [4.65, 13.1], pitch: [101.6, 67.7] },
    whole_sheet("letter-sheet", "Letter: the whole sheet, for a sign", inches(11.0, 8.5)),
    whole_sheet("a4-sheet", "A4: the whole sheet, for a sign", [297.0, 210.0]),
    one_a_page("roll-4x6", "Roll (4 × 6 in)", inches(4.0, 6.0)),
    one_a_page("custom", "Custom size, one a page", [0.0; 2]),
];

impl Stock {
    /// The chosen stock, with the nudge applied.
    ///
    /// # Errors
    /// Names the setting that cannot be used.
    pub fn of(settings: &Settings) -> Result<Self, String> {
        let ids = || STOCKS.map(|stock| stock.id).join(", ");
        let mut stock = *STOCKS
            .iter()
            .find(|stock| stock.id == settings.stock)
            .ok_or_else(|| format!("Label stock: choose one of {}.", ids()))?;
        if stock.id == "custom" {
            if !settings.custom_mm.iter().all(|&side| CUSTOM_SIDE_MM.contains(side)) {
                return Err(format!("Label size: each side must be {}.", CUSTOM_SIDE_MM.describe(Unit::MM, Unit::MM)));
            }
            stock = one_a_page(stock.id, stock.name, settings.custom_mm);
        }
        if settings.start == 0 || (stock.per_page() > 1 && settings.start > stock.per_page()) {
            return Err(format!("First free label: must be 1 to {} on this stock.", stock.per_page()));
        }
        if !settings.nudge_mm.iter().all(|nudge| nudge.abs() <= LARGEST_NUDGE_MM) {
            return Err(format!("Printer nudge: must be within {LARGEST_NUDGE_MM} mm either way."));
        }
        stock.margin = [0, 1].map(|axis| stock.margin[axis] + settings.nudge_mm[axis]);
        Ok(stock)
    }

    pub fn per_page(&self) -> usize {
        self.count[0] * self.count[1]
    }

    /// The top left corner of the label at this position, counted across and then down from 0.
    pub fn corner(&self, position: usize) -> [f64; 2] {
        let cell = [position % self.count[0], position / self.count[0]];
        [0, 1].map(|axis| self.margin[axis] + cell[axis] as f64 * self.pitch[axis])
    }
}
