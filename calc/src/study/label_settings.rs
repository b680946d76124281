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
    /// Energies in J/cm². An arc rating stays in cal/cm², as garments are marked.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub joules: bool,
    /// Signs to stand at the arc-flash boundary, in place of the equipment's labels.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub signs: bool,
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

/// How a label gives its boundaries. A working distance is always in inches or mm.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Units {
    Feet,
    Metres,
    FeetMetres,
    MetresFeet,
    /// In mm, in inches, and in both.
    Metric,
    Us,
    Both,
}

impl Units {
    /// Whether each of its figures is in US units, in order.
    pub fn systems(self) -> &'static [bool] {
        match self {
            Self::Feet | Self::Us => &[true],
            Self::Metres | Self::Metric => &[false],
            Self::FeetMetres => &[true, false],
            Self::MetresFeet | Self::Both => &[false, true],
        }
    }

    pub(crate) fn is_in_mm_or_inches(self) -> bool {
        matches!(self, Self::Metric | Self::Us | Self::Both)
    }
}

impl Settings {
    /// Whether version 1 of the study file can hold them.
    pub(super) fn fit_version_1(&self) -> bool {
        let has_german = self.languages.iter().any(|code| code == "de");
        self.units.is_in_mm_or_inches() && !(self.joules || self.signs || has_german || self.stock.ends_with("-sheet"))
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            stock: "avery-5164".into(),
            custom_mm: [100.0, 75.0],
            start: 1,
            nudge_mm: [0.0; 2],
            units: Units::Both,
            joules: false,
            signs: false,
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
