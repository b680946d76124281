//! Devices that are known by their class and rating alone, and where each figure comes from.

use serde::Serialize;
use serde_json::{Value, json};

use crate::input::{Choice, choices, draft};
use crate::protection::{Family, RelayCurve, molded_case};
use crate::quantity::digits::{plain, round_up};

choices! {
    /// How far a device's times can be trusted.
    Standing {
        Bound = "bound", "A bound";
        Maker = "maker", "The maker’s figures";
        Typical = "typical", "Only typical";
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Origin {
    pub standing: Standing,
    pub source: &'static str,
}

choices! {
    /// Devices that differ only in their rating.
    Range {
        Gg = "gg", "gG fuse";
        McbB = "mcb-b", "Miniature breaker, type B";
        McbC = "mcb-c", "Miniature breaker, type C";
        McbD = "mcb-d", "Miniature breaker, type D";
        Mccb = "mccb", "Molded-case breaker";
    }
}

#[derive(Clone, Debug, Serialize)]
pub struct Entry {
    pub id: String,
    pub name: String,
    pub source: &'static str,
    pub standing: &'static str,
    pub device: Value,
}

pub const GG_NAME_STARTS: &str = "gG fuse";

/// IEC 60269-1's upper gates: the rating, the amperes that melt it in 5 s and in 0.1 s, and its melting I²t in 1,000 A²s.
#[rustfmt::skip]
const GG_GATES: [[f64; 4]; 20] = [
    [16.0, 65.0, 150.0, 1.0], [20.0, 85.0, 200.0, 1.8], [25.0, 110.0, 260.0, 3.0], [32.0, 150.0, 350.0, 5.0],
    [40.0, 190.0, 450.0, 9.0], [50.0, 250.0, 610.0, 16.0], [63.0, 320.0, 820.0, 27.0], [80.0, 425.0, 1100.0, 46.0],
    [100.0, 580.0, 1450.0, 86.0], [125.0, 715.0, 1910.0, 140.0], [160.0, 950.0, 2590.0, 250.0],
    [200.0, 1250.0, 3420.0, 400.0], [250.0, 1650.0, 4500.0, 760.0], [315.0, 2200.0, 6000.0, 1300.0],
    [400.0, 2840.0, 8060.0, 2250.0], [500.0, 3800.0, 10_600.0, 3800.0], [630.0, 5100.0, 14_140.0, 7500.0],
    [800.0, 7000.0, 19_000.0, 13_600.0], [1000.0, 9500.0, 24_000.0, 25_000.0], [1250.0, 13_000.0, 35_000.0, 47_000.0],
];
/// Makers' curves lie up to 16% beyond a line through the bare gates.
const GG_MARGIN: f64 = 1.2;
const MCB_RATINGS: [u16; 13] = [6, 10, 13, 16, 20, 25, 32, 40, 50, 63, 80, 100, 125];
const MCCB_RATINGS: [u16; 35] = [
    15, 16, 20, 25, 30, 32, 35, 40, 45, 50, 60, 63, 70, 80, 90, 100, 110, 125, 150, 160, 175, 200, 225, 250, 300, 350,
    400, 450, 500, 600, 630, 700, 800, 1000, 1200,
];
/// A curve is carried flat to here, so that a high current is not taken for a slip of units.
const CURVE_END_A: f64 = 200_000.0;

fn curve(points: [[f64; 2]; 3]) -> Value {
    let points = points.into_iter().chain([[CURVE_END_A, points[2][1]]]);
    json!({"kind": "curve", "points": Value::from_iter(points.map(|point| point.map(draft::number).to_vec()))})
}

/// Each time has 10 ms of arcing after the melting.
fn gg([_, at_5_s, at_100_ms, i2t]: [f64; 4]) -> Value {
    let at_10_ms = (i2t * 1000.0 / 0.01).sqrt();
    curve([[at_5_s, 5.01], [at_100_ms, 0.11], [at_10_ms, 0.02]].map(|[a, s]| [round_up(a * GG_MARGIN, 10.0), s]))
}

fn mcb(rating_a: f64, magnetic_multiple: f64) -> Value {
    let (thermal_s, magnetic_a) = (if rating_a <= 32.0 { 60.0 } else { 120.0 }, rating_a * magnetic_multiple);
    curve([[round_up(rating_a * 2.55, 100.0), thermal_s], [magnetic_a, thermal_s], [magnetic_a, 0.1]])
}

fn mccb(rating_a: f64) -> Value {
    let mut device = json!({"kind": "breaker"});
    draft::propose(&mut device, molded_case::PICKUP, draft::number(molded_case::pickup_a(rating_a)));
    draft::propose(&mut device, "instantaneous.delay_ms", 25.into());
    device
}

impl Range {
    pub fn origin(self) -> Origin {
        let (standing, source) = match self {
            Self::Gg => (
                Standing::Bound,
                "The upper gates of IEC 60269-1, at second hand, with 20% more current and 10 ms of arcing. That margin is \
                 empirical: it covered all 34 makers’ curves that were tried. Below its 5 s point it is taken not to blow.",
            ),
            Self::McbB | Self::McbC | Self::McbD => (
                Standing::Bound,
                "The limits of IEC 60898, at second hand: 0.1 s above 5, 10 or 20 times the rating, and 60 or 120 s from \
                 2.55 times. A real breaker is usually far quicker.",
            ),
            Self::Mccb => (
                Standing::Typical,
                "It trips at once above 13 times its rating (IEEE 1584-2018, Annex I), but never below 1,690 A, 1,800 A over \
                 30 A, or 2,400 A over 70 A. Those floors cover one manufacturer’s frames. Below the pickup it is taken not \
                 to trip. Its 25 ms is NFPA 70E’s typical 1.5 cycles. Both are assumed: confirm them from the data sheet.",
            ),
        };
        Origin { standing, source }
    }

    /// From the least rating up.
    pub fn entries(self) -> Vec<Entry> {
        let mcbs = |multiple| MCB_RATINGS.map(f64::from).map(|rating| (rating, mcb(rating, multiple))).to_vec();
        let devices = match self {
            Self::Gg => GG_GATES.map(|gates| (gates[0], gg(gates))).to_vec(),
            Self::McbB => mcbs(5.0),
            Self::McbC => mcbs(10.0),
            Self::McbD => mcbs(20.0),
            Self::Mccb => MCCB_RATINGS.map(f64::from).map(|rating| (rating, mccb(rating))).to_vec(),
        };
        let Origin { standing, source } = self.origin();
        let entry = |(rating_a, mut device): (f64, Value)| {
            let name = format!("{}, {} A", self.label(), plain(rating_a));
            (device["name"], device["rating_a"]) = (name.as_str().into(), draft::number(rating_a));
            Entry { id: format!("{}-{}", self.key(), plain(rating_a)), name, source, standing: standing.key(), device }
        };
        devices.into_iter().map(entry).collect()
    }
}

/// Every device that needs no dials.
pub fn library() -> Vec<Entry> {
    Range::ALL.iter().flat_map(|range| range.entries()).collect()
}

/// Whether a device's assumed values are all the library's own, so that none of them is a remedy's.
pub fn is_as_picked(settings: &Value) -> bool {
    let Some(entry) = settings["rating_a"].as_f64().map(mccb) else { return false };
    let mut rest = settings.clone();
    for key in ["name", "rating_a"] {
        draft::set(&mut rest, key, Value::Null);
    }
    rest == entry
}

/// A relay on a curve, with its pickup, its dial and its breaker's time left to fill in.
pub fn relay(curve: RelayCurve) -> Value {
    json!({"kind": "relay", "name": curve.label(), "curve": curve.key(), "pickup_tolerance_percent": 10})
}

/// `None` for the definite time, which has no curve.
pub fn relay_origin(curve: RelayCurve) -> Option<Origin> {
    let source = match curve.family()? {
        Family::Standard(_) => {
            "The equation in the ABB REX610 and SEL-751, 421 and 411L manuals, held flat above 20 times pickup."
        }
        Family::Ge(_) if curve == RelayCurve::GeIacSi => {
            "The equation in the GE 745 and D30 manuals, at second hand. No published time has been seen to check it by."
        }
        Family::Ge(_) => "The equation in the GE 745 and D30 manuals. It gives their printed times within 0.5 ms.",
        Family::Basler(_) => {
            "The equation in the Basler BE1-851 manual, at second hand, with no published time to check it by. The curve is \
             like a Westinghouse CO’s, but the dial is Basler’s: do not enter a CO’s dial."
        }
        Family::Abb => {
            "The equation in the ABB Relion 620 manual, at second hand, with no published time to check it by."
        }
    };
    Some(Origin { standing: Standing::Maker, source })
}
