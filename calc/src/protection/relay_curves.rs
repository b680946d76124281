//! A relay's inverse-time curves.

use crate::input::choices;
use crate::quantity::units::Unit;
use crate::trace::{Cite, Number, Table, Trace};

choices! {
    /// Each family is in the order of its table.
    RelayCurve {
        IecSi = "iec-si", "IEC standard inverse";
        IecVi = "iec-vi", "IEC very inverse";
        IecEi = "iec-ei", "IEC extremely inverse";
        IecLti = "iec-lti", "IEC long-time inverse";
        IecSti = "iec-sti", "IEC short-time inverse";
        IeeeMi = "ieee-mi", "IEEE moderately inverse";
        IeeeVi = "ieee-vi", "IEEE very inverse";
        IeeeEi = "ieee-ei", "IEEE extremely inverse";
        UsU1 = "us-u1", "US U1 moderately inverse";
        UsU2 = "us-u2", "US U2 inverse";
        UsU3 = "us-u3", "US U3 very inverse";
        UsU4 = "us-u4", "US U4 extremely inverse";
        UsU4Sel400 = "us-u4-sel400", "US U4 as in SEL-421 and 411L";
        UsU5 = "us-u5", "US U5 short-time inverse";
        GeIacEi = "ge-iac-ei", "GE IAC extremely inverse";
        GeIacVi = "ge-iac-vi", "GE IAC very inverse";
        GeIacI = "ge-iac-i", "GE IAC inverse";
        GeIacSi = "ge-iac-si", "GE IAC short inverse";
        GeAnsiEi = "ge-ansi-ei", "GE ANSI extremely inverse";
        GeAnsiVi = "ge-ansi-vi", "GE ANSI very inverse";
        GeAnsiNi = "ge-ansi-ni", "GE ANSI normally inverse";
        GeAnsiMi = "ge-ansi-mi", "GE ANSI moderately inverse";
        BaslerS1 = "basler-s1", "Basler S1 short inverse";
        BaslerL1 = "basler-l1", "Basler L1 long inverse";
        BaslerD = "basler-d", "Basler D definite time";
        BaslerM = "basler-m", "Basler M moderately inverse";
        BaslerI1 = "basler-i1", "Basler I1 inverse";
        BaslerV1 = "basler-v1", "Basler V1 very inverse";
        BaslerE1 = "basler-e1", "Basler E1 extremely inverse";
        AbbRi = "abb-ri", "ABB RI";
        DefiniteTime = "definite-time", "Definite time";
    }
}

pub(super) const INVERSE_TIME: Cite = Cite::new("Relay manuals", "", "inverse-time curve");

/// A curve with nothing to end it is flat above this multiple of its pickup: the slower of the choices that relays make.
pub(super) const HOLD_MULTIPLE: f64 = 20.0;
const BASLER_HOLD_MULTIPLE: f64 = 40.0;

/// From the ABB REX610 and the SEL-751, SEL-421 and SEL-411L manuals.
static STANDARD: Table = Table {
    cite: INVERSE_TIME,
    columns: &["A_curve", "B_curve", "p"],
    rows: &[
        ("IEC standard inverse", &[0.14, 0.0, 0.02]),
        ("IEC very inverse", &[13.5, 0.0, 1.0]),
        ("IEC extremely inverse", &[80.0, 0.0, 2.0]),
        ("IEC long-time inverse", &[120.0, 0.0, 1.0]),
        ("IEC short-time inverse", &[0.05, 0.0, 0.04]),
        ("IEEE moderately inverse", &[0.0515, 0.114, 0.02]),
        ("IEEE very inverse", &[19.61, 0.491, 2.0]),
        ("IEEE extremely inverse", &[28.2, 0.1217, 2.0]),
        ("US U1", &[0.0104, 0.0226, 0.02]),
        ("US U2", &[5.95, 0.180, 2.0]),
        ("US U3", &[3.88, 0.0963, 2.0]),
        ("US U4", &[5.67, 0.0352, 2.0]),
        ("US U4, SEL-421 and 411L", &[5.64, 0.02434, 2.0]),
        ("US U5", &[0.00342, 0.00262, 0.02]),
    ],
};

static GE: Table = Table {
    cite: Cite::new("GE 745 and D30 manuals", "", ""),
    columns: &["A_curve", "B_curve", "C_curve", "D_curve", "E_curve"],
    rows: &[
        ("GE IAC extremely inverse", &[0.0040, 0.6379, 0.62, 1.7872, 0.2461]),
        ("GE IAC very inverse", &[0.0900, 0.7955, 0.10, -1.2885, 7.9586]),
        ("GE IAC inverse", &[0.2078, 0.8630, 0.80, -0.4180, 0.1947]),
        ("GE IAC short inverse", &[0.0428, 0.0609, 0.62, -0.0010, 0.0221]),
        ("GE ANSI extremely inverse", &[0.0399, 0.2294, 0.50, 3.0094, 0.7222]),
        ("GE ANSI very inverse", &[0.0615, 0.7989, 0.34, -0.2840, 4.0505]),
        ("GE ANSI normally inverse", &[0.0274, 2.2614, 0.30, -4.1899, 9.1272]),
        ("GE ANSI moderately inverse", &[0.1735, 0.6791, 0.80, -0.0800, 0.1271]),
    ],
};

static BASLER: Table = Table {
    cite: Cite::new("Basler BE1-851 manual", "", ""),
    columns: &["A_curve", "B_curve", "p"],
    rows: &[
        ("S1", &[0.2663, 0.03393, 1.2969]),
        ("L1", &[5.6143, 2.18592, 1.0]),
        ("D", &[0.4797, 0.21359, 1.5625]),
        ("M", &[0.3022, 0.12840, 0.5]),
        ("I1", &[8.9341, 0.17966, 2.0938]),
        ("V1", &[5.4678, 0.10814, 2.0469]),
        ("E1", &[7.7624, 0.02758, 2.0938]),
    ],
};

/// Curves that share an equation. Those with a table hold their row in it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Family {
    Standard(usize),
    Ge(usize),
    Basler(usize),
    Abb,
}

impl RelayCurve {
    /// `None` for the definite time.
    pub(crate) fn family(self) -> Option<Family> {
        let from = |first: Self| (self as usize).checked_sub(first as usize);
        match self {
            Self::DefiniteTime => None,
            Self::AbbRi => Some(Family::Abb),
            _ => (from(Self::BaslerS1).map(Family::Basler))
                .or(from(Self::GeIacEi).map(Family::Ge))
                .or(from(Self::IecSi).map(Family::Standard)),
        }
    }

    pub(super) fn usual_hold(self) -> f64 {
        if matches!(self.family(), Some(Family::Basler(_))) { BASLER_HOLD_MULTIPLE } else { HOLD_MULTIPLE }
    }

    /// At a multiple of the pickup.
    pub(super) fn seconds<T: Trace>(self, t: T, dial: f64, multiple: T::N) -> T::N {
        let dial = t.given("TD", Unit::NONE, dial);
        let power_law = |table, row| {
            let [a, b, p] = t.coefficients(table, row);
            dial * (a / (multiple.pow(p) - 1.0) + b)
        };
        match self.family() {
            Some(Family::Standard(row)) => power_law(&STANDARD, row),
            Some(Family::Basler(row)) => power_law(&BASLER, row) + 0.028,
            Some(Family::Ge(row)) => {
                let [a, b, c, d, e] = t.coefficients(&GE, row);
                let excess = multiple - c;
                dial * (a + b / excess + d / excess.powi(2) + e / excess.powi(3))
            }
            // The Relion 620 manual.
            Some(Family::Abb) | None => dial / (t.n(0.339) - t.n(0.236) / multiple),
        }
    }
}
