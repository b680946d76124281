//! NFPA 70E's Tables 130.4(E)(a) and (b), at second hand.
//!
//! An older set in feet and a newer one in metres are in circulation, and each figure here is the greater of the two.
//! Up to 15 kV AC and 1 kV DC, the newer set's 3.1 m and 0.31 m are taken as 10 ft and 1 ft, rounded up.

use Standing::{OneCopy, RestrictedAsOsha, SeveralCopies, TwoCopies};

#[derive(Clone, Copy)]
pub(super) enum Standing {
    SeveralCopies,
    RestrictedAsOsha,
    TwoCopies,
    OneCopy,
}

impl Standing {
    pub fn in_words(self) -> &'static str {
        match self {
            Self::SeveralCopies => {
                "The approach boundaries are NFPA 70E’s, Table 130.4(E), from several secondary sources. Their edition \
                 is unconfirmed."
            }
            Self::RestrictedAsOsha => {
                "The approach boundaries are NFPA 70E’s, Table 130.4(E)(a), at second hand. The restricted one is \
                 confirmed by OSHA’s 29 CFR 1910.269; the limited ones are not."
            }
            Self::TwoCopies => {
                "The approach boundaries are NFPA 70E’s, Table 130.4(E)(b), from two transcriptions. Neither is \
                 confirmed."
            }
            Self::OneCopy => {
                "The approach boundaries are NFPA 70E’s, Table 130.4(E)(b), from one transcription. No second source \
                 confirms them."
            }
        }
    }
}

pub(super) struct Row {
    pub up_to_kv: f64,
    /// The limited approach to a conductor that can move, and to a fixed part.
    pub movable_mm: f64,
    pub fixed_mm: f64,
    /// `None` for "avoid contact".
    pub restricted_mm: Option<f64>,
    pub standing: Standing,
}

const fn row(up_to_kv: f64, movable_mm: f64, fixed_mm: f64, restricted_mm: Option<f64>, standing: Standing) -> Row {
    Row { up_to_kv, movable_mm, fixed_mm, restricted_mm, standing }
}

pub(super) const AC_ROWS: &[Row] = &[
    row(0.15, 3048.0, 1066.8, None, SeveralCopies),
    row(0.75, 3048.0, 1066.8, Some(304.8), SeveralCopies),
    row(15.0, 3048.0, 1524.0, Some(660.4), SeveralCopies),
    row(36.0, 3100.0, 1828.8, Some(787.4), RestrictedAsOsha),
    row(46.0, 3100.0, 2500.0, Some(840.0), RestrictedAsOsha),
    row(72.5, 3100.0, 2500.0, Some(1000.0), RestrictedAsOsha),
    row(121.0, 3300.0, 2500.0, Some(1200.0), RestrictedAsOsha),
    row(145.0, 3400.0, 3100.0, Some(1300.0), RestrictedAsOsha),
    row(169.0, 3600.0, 3600.0, Some(1500.0), RestrictedAsOsha),
    row(242.0, 4000.0, 4000.0, Some(2100.0), RestrictedAsOsha),
    row(362.0, 4700.0, 4700.0, Some(3500.0), RestrictedAsOsha),
    row(420.0, 5800.0, 5800.0, Some(4300.0), RestrictedAsOsha),
    row(550.0, 5800.0, 5800.0, Some(5100.0), RestrictedAsOsha),
    row(800.0, 7200.0, 7200.0, Some(6900.0), RestrictedAsOsha),
];

pub(super) const DC_ROWS: &[Row] = &[
    row(0.3, 3048.0, 1066.8, None, TwoCopies),
    row(1.0, 3048.0, 1066.8, Some(304.8), SeveralCopies),
    row(5.0, 3100.0, 1500.0, Some(500.0), TwoCopies),
    row(15.0, 3100.0, 1500.0, Some(700.0), TwoCopies),
    row(45.0, 3100.0, 2500.0, Some(800.0), OneCopy),
    row(75.0, 3100.0, 2500.0, Some(1000.0), OneCopy),
    row(150.0, 3300.0, 3100.0, Some(1200.0), OneCopy),
    row(250.0, 3600.0, 3600.0, Some(1600.0), OneCopy),
    row(500.0, 6000.0, 6000.0, Some(3500.0), OneCopy),
    row(800.0, 8000.0, 8000.0, Some(5000.0), OneCopy),
];
