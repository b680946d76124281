//! Reading a clearing time from a time-current curve.

use serde_json::json;

use super::{Answer, Drill, READING_TOLERANCE, outcome_of, switchgear};
use crate::case::Inputs;
use crate::input::Input;
use crate::learn::draws::Draws;
use crate::learn::slips::Slip;
use crate::quantity::digits::significant;

const BREAKER_MS: f64 = 83.0;
/// Two readings this far apart cannot both be within the tolerance of one answer.
const APART: f64 = (1.0 + READING_TOLERANCE) / (1.0 - READING_TOLERANCE) * 1.02;

pub(super) fn draw(draws: &mut Draws) -> Option<Drill> {
    let (bolted_ka, is_relay) = (draws.between(10, 45, 1), draws.below(2) == 0);
    let device = match is_relay {
        true => json!({"kind": "relay", "curve": "iec-ei", "pickup_a": draws.between(1000, 4000, 200),
                       "dial": draws.between(5, 30, 5) / 100.0, "breaker_ms": BREAKER_MS}),
        false => json!({"kind": "breaker", "long_time": {"pickup_a": 1200, "delay_s": 6},
                        "short_time": {"pickup_a": 4800, "delay_ms": draws.between(200, 500, 100)},
                        "instantaneous": {"pickup_a": draws.between(8000, 40_000, 1000), "delay_ms": 50}}),
    };
    let mut case = switchgear(bolted_ka, 100.0);
    Input::Duration.set(&mut case, json!({"kind": "devices", "devices": [device], "cap_ms": 2000}));
    let (inputs, full) = (Inputs::read(&case), outcome_of(&case)?.full);
    let (device, _) = inputs.duration.as_ref()?.devices().into_iter().next()?;
    let (right, opening_ms) = (full.duration_ms, if is_relay { BREAKER_MS } else { 0.0 });

    let ms_at = |ka: f64| device.clears_in_ms(ka * 1000.0);
    let is_by_a_step = ms_at(full.arcing_current_ka / 1.06) > ms_at(full.arcing_current_ka * 1.06) * 1.5;
    let mut slips = vec![(ms_at(bolted_ka), Slip::ReadAtBolted), (right / 1000.0, Slip::SecondsForMilliseconds)];
    slips.extend(is_relay.then_some((right - opening_ms, Slip::BreakerTimeLeftOut)));
    if is_by_a_step || right >= 2000.0 || slips.iter().any(|(ms, _)| right / ms < APART) {
        return None;
    }
    let (arcing, shows) = (
        significant(full.arcing_current_ka, 3),
        match is_relay {
            true => format!("a relay’s curve. Its breaker takes {BREAKER_MS} ms to open"),
            false => "the top of a breaker’s band".into(),
        },
    );
    let added = if is_relay { format!(", and the breaker adds {BREAKER_MS} ms") } else { String::new() };
    Some(Drill {
        statement: format!(
            "A 480 V bus has a bolted current of {bolted_ka} kA, and an arcing current of {arcing} kA. The chart is {shows}."
        ),
        asks: "How long does the arc last, in ms?",
        answer: Answer::Milliseconds { right, slips },
        reason: format!(
            "At the arcing current of {arcing} kA the curve gives {} ms{added}.",
            significant(right - opening_ms, 3)
        ),
        curve: Some(
            device.characteristic(0.48, 1.0, 100.0).into_iter().map(|(ka, ms)| (ka, ms - opening_ms)).collect(),
        ),
        cases: vec![case],
    })
}
