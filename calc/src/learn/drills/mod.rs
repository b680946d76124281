//! Problems of judgement, from a seed. Each has one right answer, and knows the slip behind each wrong one.

mod clothing;
mod curve;
mod electrodes;
mod planted;
mod scenarios;

use serde_json::{Value, json};

use super::draws::Draws;
use super::practice::Verdict;
use super::slips::Slip;
use crate::case::calculate::evaluate;
use crate::case::curves::Points;
use crate::case::outcome::Outcome;
use crate::case::presets::LOW_VOLTAGE_SWITCHGEAR;
use crate::case::{Inputs, editing};
use crate::input::choices;

/// As near as a logarithmic chart can be read.
pub const READING_TOLERANCE: f64 = 0.12;

choices! {
    Kind {
        Electrodes = "electrodes", "Choose the electrodes";
        Curve = "curve", "Read a curve";
        Scenarios = "scenarios", "Find the worst scenario";
        Clothing = "clothing", "Pick the clothing";
        Planted = "error", "Find the error";
    }
}

#[derive(Clone, Debug)]
pub struct Drill {
    pub statement: String,
    pub asks: &'static str,
    pub answer: Answer,
    /// Said once it is answered.
    pub reason: String,
    /// The cases that its figures come from.
    pub cases: Vec<Value>,
    /// A device's curve to read, in kA and ms.
    pub curve: Option<Points>,
}

#[derive(Clone, Debug)]
pub enum Answer {
    /// The one with no slip is right.
    OneOf(Vec<(String, Option<Slip>)>),
    Milliseconds {
        right: f64,
        slips: Vec<(f64, Slip)>,
    },
}

impl Answer {
    /// `given` is the position of an option, or a time.
    pub fn mark(&self, given: f64) -> Verdict {
        let is_near = |ms: f64| (given / ms - 1.0).abs() <= READING_TOLERANCE;
        match self {
            Self::OneOf(options) => match options.get(given as usize) {
                Some((_, None)) => Verdict::Right,
                other => Verdict::Wrong(other.iter().filter_map(|own| own.1).collect()),
            },
            Self::Milliseconds { right, .. } if is_near(*right) => Verdict::Right,
            Self::Milliseconds { slips, .. } => {
                Verdict::Wrong(slips.iter().filter(|own| is_near(own.0)).map(|own| own.1).collect())
            }
        }
    }
}

impl Kind {
    pub fn drill(self, seed: u32) -> Drill {
        let mut draws = Draws(u64::from(seed) | (self as u64 + 1) << 32);
        let attempt = match self {
            Self::Electrodes => electrodes::draw,
            Self::Curve => curve::draw,
            Self::Scenarios => scenarios::draw,
            Self::Clothing => clothing::draw,
            Self::Planted => planted::draw,
        };
        // A draw that is too close to call is thrown away.
        loop {
            if let Some(drill) = attempt(&mut draws) {
                return drill;
            }
        }
    }
}

/// 480 V switchgear, with one time for both currents.
fn switchgear(ka: f64, ms: f64) -> Value {
    let mut case = json!({"method": "ieee1584-2018", "voltage_kv": 0.48, "bolted_current_ka": ka, "electrodes": "VCB",
                          "duration": {"kind": "fixed", "full_ms": ms, "reduced_ms": ms}});
    editing::apply_preset(&mut case, &LOW_VOLTAGE_SWITCHGEAR);
    case
}

fn outcome_of(case: &Value) -> Option<Outcome> {
    evaluate(&Inputs::read(case)).ok()
}
