//! What a study keeps about its labels: how they are made, and what each said when it was printed.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// How a study's labels are to be made.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    /// The id of one of the label stocks.
    pub stock: String,
    /// Width and height, for the custom stock.
    pub custom_mm: [f64; 2],
    /// The first free label on the first sheet, from 1.
    pub start: usize,
    /// Moves everything right and down, for a printer that is off.
    pub nudge_mm: [f64; 2],
    pub units: Units,
    /// One or two language codes.
    pub languages: Vec<String>,
    /// DANGER takes the place of WARNING above this energy.
    pub danger_above_cal_cm2: Option<f64>,
    pub qr: bool,
    /// Where the QR codes point, if not at the page that made them.
    pub site_url: String,
    /// The user's own phrases, by "language.phrase".
    pub wording: BTreeMap<String, String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Units {
    Metric,
    Us,
    Both,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            stock: "avery-5164".into(),
            custom_mm: [100.0, 75.0],
            start: 1,
            nudge_mm: [0.0; 2],
            units: Units::Both,
            languages: vec!["en".into()],
            danger_above_cal_cm2: None,
            qr: false,
            site_url: String::new(),
            wording: BTreeMap::new(),
        }
    }
}

/// A label as it was last printed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Printed {
    pub(crate) fingerprint: String,
    pub(crate) assessed: String,
    pub on: String,
}
