//! The tripping elements of a protective device, and the time that each takes at a steady current.

use super::points::Points;
use crate::input::{Choice, choices};
use crate::quantity::digits::{quantity, significant};
use crate::quantity::units::Unit;
use crate::trace::{Cite, Fast, Number, Table, Trace};

choices! {
    /// In the order of [`RELAY_CURVES`].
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
        DefiniteTime = "definite-time", "Definite time";
    }
}

const INVERSE_TIME: Cite = Cite::new("Relay manuals", "", "inverse-time curve");
pub(super) const BREAKER_CLAUSE: Cite = Cite::new("IEEE 1584-2018", "6.9.3", "");

/// From the ABB REX610 and the SEL-751, SEL-421 and SEL-411L manuals.
static RELAY_CURVES: Table = Table {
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

pub(super) const INSTANTANEOUS: &str = "instantaneous";

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Element {
    pub name: &'static str,
    /// Zero for an element that needs no overcurrent.
    pub pickup_a: f64,
    pub shape: Shape,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Shape {
    /// A relay curve in multiples of `setting_a`, flat above `hold` of them.
    Inverse {
        curve: RelayCurve,
        setting_a: f64,
        dial: f64,
        hold: f64,
    },
    Definite {
        delay_ms: f64,
    },
    /// Constant I²t down to `delay_ms` at `reference_a`, and flat above.
    Sloped {
        delay_ms: f64,
        reference_a: f64,
    },
    /// Constant I²t through `delay_ms` at `reference_a`. A trip unit's curve ends where its next element takes over,
    /// so this one is flat above `held_a`, and never faster than `next`.
    LongTime {
        delay_ms: f64,
        reference_a: f64,
        held_a: f64,
        next: Option<Box<Element>>,
    },
    Points(Points),
}

impl Element {
    pub fn picks_up(&self, current_a: f64) -> bool {
        match self.shape {
            Shape::Inverse { .. } => current_a > self.pickup_a,
            _ => current_a >= self.pickup_a,
        }
    }

    /// The currents at which the time jumps, each with what it is called. Of a sloping step, that nearest `current_a`.
    pub fn thresholds(&self, current_a: f64) -> impl Iterator<Item = (&'static str, f64)> {
        let steps = if let Shape::Points(points) = &self.shape { Some(points.steps_near(current_a)) } else { None };
        std::iter::once(("pickup", self.pickup_a)).chain(steps.into_iter().flatten().map(|amperes| ("step", amperes)))
    }

    /// Moves each threshold up by `factor`, and leaves the times beyond it as they are.
    pub fn raise_thresholds(&mut self, factor: f64) {
        self.pickup_a *= factor;
        if let Shape::Points(points) = &mut self.shape {
            points.raise_steps(factor);
        }
    }

    /// The delay as set, for an element that has a fixed one.
    pub fn delay_ms(&self) -> Option<f64> {
        match self.shape {
            Shape::Definite { delay_ms } | Shape::Sloped { delay_ms, .. } => Some(delay_ms),
            _ => None,
        }
    }

    /// Which smooth piece of the characteristic the current is on.
    pub fn piece(&self, current_a: f64) -> usize {
        match &self.shape {
            Shape::Inverse { setting_a, hold, .. } => usize::from(current_a > setting_a * hold),
            Shape::Definite { .. } => 0,
            Shape::Sloped { reference_a, .. } => usize::from(current_a > *reference_a),
            Shape::LongTime { held_a, next, .. } => match next {
                Some(next) if next.operating_ms(Fast, current_a) >= self.operating_ms(Fast, current_a) => {
                    2 + next.piece(current_a)
                }
                _ => usize::from(current_a > *held_a),
            },
            Shape::Points(points) => points.piece(current_a),
        }
    }

    /// The operating time in ms at a current in amperes.
    pub fn operating_ms<T: Trace>(&self, t: T, current: T::N) -> T::N {
        let delay = |delay_ms| t.given("t_delay", Unit::MS, delay_ms);
        let constant_i2t = |delay_ms, reference_a, current: T::N| {
            let reference = t.given("I_ref", Unit::A, reference_a);
            t.row(BREAKER_CLAUSE, "t_op", Unit::MS, delay(delay_ms) * (reference / current).powi(2))
        };
        match &self.shape {
            Shape::Inverse { curve, setting_a, dial, hold } => {
                let pickup = t.given("I_pickup", Unit::A, *setting_a);
                let mut multiple = t.row(INVERSE_TIME, "M", Unit::NONE, current / pickup);
                if multiple.value() > *hold {
                    t.note(|| format!("The {} curve is held flat above M = {}.", curve.label(), significant(*hold, 4)));
                    multiple = t.given("M_hold", Unit::NONE, *hold);
                }
                let [a, b, p] = t.coefficients(&RELAY_CURVES, *curve as usize);
                let seconds = t.given("TD", Unit::NONE, *dial) * (a / (multiple.pow(p) - 1.0) + b);
                t.row(INVERSE_TIME, "t_op", Unit::MS, seconds * 1000.0)
            }
            Shape::LongTime { delay_ms, reference_a, held_a, next } => {
                let mut timed_at = current;
                if current.value() > *held_a {
                    t.note(|| format!("The long-time curve is held flat above {}.", quantity(*held_a, Unit::A)));
                    timed_at = t.given("I_hold", Unit::A, *held_a);
                }
                let own = constant_i2t(*delay_ms, *reference_a, timed_at);
                match next.as_ref().filter(|next| next.operating_ms(Fast, current.value()) > own.value()) {
                    Some(next) => {
                        t.note(|| format!("The long-time element is never faster than the {} one.", next.name));
                        next.operating_ms(t, current)
                    }
                    None => own,
                }
            }
            Shape::Sloped { delay_ms, reference_a } if current.value() < *reference_a => {
                constant_i2t(*delay_ms, *reference_a, current)
            }
            Shape::Definite { delay_ms } | Shape::Sloped { delay_ms, .. } => {
                if self.pickup_a > 0.0 && self.picks_up(current.value()) {
                    t.note(|| {
                        format!("That is at or above the {} pickup of {}.", self.name, quantity(self.pickup_a, Unit::A))
                    });
                }
                delay(*delay_ms)
            }
            Shape::Points(points) => points.clearing_ms(t, current),
        }
    }
}
