//! The tripping elements of a protective device, and the time that each takes at a steady current.

use super::points::Points;
use super::relay_curves::{INVERSE_TIME, RelayCurve};
use crate::input::Choice;
use crate::quantity::digits::{quantity, significant};
use crate::quantity::units::Unit;
use crate::trace::{Cite, Fast, Number, Trace};

pub(super) const BREAKER_CLAUSE: Cite = Cite::new("IEEE 1584-2018", "6.9.3", "");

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
    /// A trip unit's curve ends where its next element takes over, so this one is flat above `held_a`, and never
    /// faster than `next`.
    LongTime {
        curve: LongTime,
        held_a: f64,
        next: Option<Box<Element>>,
    },
    Points(Points),
}

/// An overload curve through `delay_ms` at `reference_a`.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct LongTime {
    pub delay_ms: f64,
    pub reference_a: f64,
    /// A thermal curve rises without end towards this current. Without one, I²t is constant.
    pub thermal_a: Option<f64>,
    pub floor_ms: f64,
}

fn constant_i2t<T: Trace>(t: T, delay_ms: f64, reference_a: f64, current: T::N) -> T::N {
    let reference = t.given("I_ref", Unit::A, reference_a);
    t.row(BREAKER_CLAUSE, "t_op", Unit::MS, t.given("t_delay", Unit::MS, delay_ms) * (reference / current).powi(2))
}

impl LongTime {
    fn operating_ms<T: Trace>(&self, t: T, current: T::N) -> T::N {
        let time = match self.thermal_a {
            None => constant_i2t(t, self.delay_ms, self.reference_a, current),
            Some(pickup_a) if current.value() <= pickup_a => t.n(f64::INFINITY),
            Some(pickup_a) => {
                let heating =
                    |current: T::N| (t.n(1.0) - (t.given("I_pickup", Unit::A, pickup_a) / current).powi(2)).lg();
                let ratio = heating(current) / heating(t.given("I_ref", Unit::A, self.reference_a));
                t.row(Cite::DERIVED, "t_op", Unit::MS, t.given("t_delay", Unit::MS, self.delay_ms) * ratio)
            }
        };
        if time.value() >= self.floor_ms {
            return time;
        }
        t.note(|| format!("The long-time element never takes under {}.", quantity(self.floor_ms, Unit::MS)));
        t.given("t_delay", Unit::MS, self.floor_ms)
    }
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
            Shape::LongTime { curve, held_a, next } => match (next, self.operating_ms(Fast, current_a)) {
                (Some(next), ms) if next.operating_ms(Fast, current_a) >= ms => 3 + next.piece(current_a),
                (_, ms) if ms <= curve.floor_ms => 2,
                _ => usize::from(current_a > *held_a),
            },
            Shape::Points(points) => points.piece(current_a),
        }
    }

    /// The operating time in ms at a current in amperes.
    pub fn operating_ms<T: Trace>(&self, t: T, current: T::N) -> T::N {
        match &self.shape {
            Shape::Inverse { curve, setting_a, dial, hold } => {
                let pickup = t.given("I_pickup", Unit::A, *setting_a);
                let mut multiple = t.row(INVERSE_TIME, "M", Unit::NONE, current / pickup);
                if multiple.value() > *hold {
                    t.note(|| format!("The {} curve is held flat above M = {}.", curve.label(), significant(*hold, 4)));
                    multiple = t.given("M_hold", Unit::NONE, *hold);
                }
                t.row(INVERSE_TIME, "t_op", Unit::MS, curve.seconds(t, *dial, multiple) * 1000.0)
            }
            Shape::LongTime { curve, held_a, next } => {
                let mut timed_at = current;
                if current.value() > *held_a {
                    t.note(|| format!("The long-time curve is held flat above {}.", quantity(*held_a, Unit::A)));
                    timed_at = t.given("I_hold", Unit::A, *held_a);
                }
                let own = curve.operating_ms(t, timed_at);
                match next.as_ref().filter(|next| next.operating_ms(Fast, current.value()) > own.value()) {
                    Some(next) => {
                        t.note(|| format!("The long-time element is never faster than the {} one.", next.name));
                        next.operating_ms(t, current)
                    }
                    None => own,
                }
            }
            Shape::Sloped { delay_ms, reference_a } if current.value() < *reference_a => {
                constant_i2t(t, *delay_ms, *reference_a, current)
            }
            Shape::Definite { delay_ms } | Shape::Sloped { delay_ms, .. } => {
                if self.pickup_a > 0.0 && self.picks_up(current.value()) {
                    t.note(|| {
                        format!("That is at or above the {} pickup of {}.", self.name, quantity(self.pickup_a, Unit::A))
                    });
                }
                t.given("t_delay", Unit::MS, *delay_ms)
            }
            Shape::Points(points) => points.clearing_ms(t, current),
        }
    }
}
