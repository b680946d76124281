//! Each lesson's aim, its prediction and its closing questions.

use serde_json::json;

use super::cases::{at_40_ka, equal_times, fed_by_a_transformer, searched};
use super::plant::{
    CABLE_LENGTH, FEEDER_PICKUP, IMPEDANCE, MAIN_DELAY, MCC, RELAY_DELAY, SWITCHBOARD, TRANSFORMER_KVA,
};
use super::quiz::OfCase::{Arcing, Boundary, Energy, GreatestBolted, LimitedApproach, Time};
use super::quiz::{Check, Found, OfBus, Quiz, changed, clashes, who_clears};
use crate::case::examples::{annex_d1, missed_trip};

type Options = &'static [(&'static str, f64)];

const MORE: f64 = f64::INFINITY;
const TREND: Options = &[("It falls", 0.995), ("It stays the same", 1.005), ("It rises", MORE)];
const HALF_OR_TWICE: Options =
    &[("About half", 0.7), ("About the same", 1.4), ("About twice", 2.8), ("About four times", MORE)];
const TABLE_10_FT: Options = &[("Inside the table’s 10 ft", 3048.0), ("Beyond the table’s 10 ft", MORE)];

const fn check(asks: &'static str, options: Options, model: fn() -> Found) -> Check {
    Check { asks, options, model }
}

fn lasting(ms: u32) -> serde_json::Value {
    json!({"duration.full_ms": ms, "duration.reduced_ms": ms})
}

#[rustfmt::skip]
pub static QUIZZES: [Quiz; 14] = [
    Quiz {
        key: "arc",
        aim: "Explain why an arc draws less current than a bolted fault, and what widens the difference.",
        prediction: check("The voltage drops from 480 V to 208 V, at the same bolted current. What does the arcing current do?", TREND,
            || Arcing.ratio(equal_times(), json!({"voltage_kv": 0.208}))),
        checks: &[
            check("The gap widens from 32 mm to 76 mm. What does the arcing current do?", TREND, || Arcing.ratio(equal_times(), json!({"gap_mm": 76}))),
            check("At 480 V and 45 kA bolted, how much does the arc draw?", &[("Under 20 kA", 20.0), ("20 to 45 kA", 45.0), ("Over 45 kA", MORE)],
                || Arcing.of(&equal_times()).alone()),
        ],
    },
    Quiz {
        key: "distance-time",
        aim: "Estimate how the energy and the boundary move with time and with distance.",
        prediction: check("The arc lasts twice as long. What does the energy become?", HALF_OR_TWICE, || Energy.ratio(equal_times(), lasting(200))),
        checks: &[
            check("You stand twice as far from the box. What does the energy become?", &[("A quarter", 0.29), ("About a third", 0.41), ("A half", MORE)],
                || Energy.ratio(equal_times(), json!({"working_distance_mm": 1220}))),
            check("You stand twice as far off. What does the boundary do?", TREND, || Boundary.ratio(equal_times(), json!({"working_distance_mm": 1220}))),
            check("The arc lasts twice as long. What does the boundary become?", &[("The same", 1.2), ("About one and a half times", 1.75), ("Twice", MORE)],
                || Boundary.ratio(equal_times(), lasting(200))),
        ],
    },
    Quiz {
        key: "electrodes",
        aim: "Rank the electrode configurations, and weigh them against the size of the box.",
        prediction: check("The conductors turn to point at you, from VCB to HCB. What does the energy become?", HALF_OR_TWICE,
            || Energy.ratio(equal_times(), json!({"electrodes": "HCB"}))),
        checks: &[
            check("The box grows to 1240 mm each way. What does the energy do?", TREND,
                || Energy.ratio(equal_times(), json!({"enclosure.height_mm": 1240, "enclosure.width_mm": 1240}))),
            check("The conductors now end on a barrier, from VCB to VCBB. What does the energy do?", TREND,
                || Energy.ratio(equal_times(), json!({"electrodes": "VCBB"}))),
        ],
    },
    Quiz {
        key: "less-current",
        aim: "Show why the greatest fault current is often not the worst case.",
        prediction: check("The instantaneous pickup comes down from 21,000 A to 11,000 A. What does the worst energy in the range do?", TREND,
            || Energy.ratio(searched(), json!({"duration.devices.0.instantaneous.pickup_a": 11_000}))),
        checks: &[
            check("With the pickup at 21,000 A, the bolted current drops from 40 kA to 30 kA. What does the energy do?", TREND,
                || Energy.ratio(at_40_ka(), json!({"bolted_current_ka": 30}))),
            check("At 30 kA, the short-time delay is cut from 400 ms to 200 ms. What does the energy become?", HALF_OR_TWICE,
                || Energy.ratio(missed_trip(), json!({"duration.devices.0.short_time.delay_ms": 200}))),
        ],
    },
    Quiz {
        key: "curves",
        aim: "Read an arc’s duration from a time-current curve, at the right current.",
        prediction: check("The bolted current drops from 40 kA to 25 kA. What does the clearing time do?", TREND,
            || Time.ratio(at_40_ka(), json!({"bolted_current_ka": 25}))),
        checks: &[
            check("The instantaneous pickup is 21 kA, and the bolted current 25 kA. How long does the arc last?", &[("50 ms", 100.0), ("400 ms", 1000.0), ("2 s", MORE)],
                || Time.of(&changed(at_40_ka(), &json!({"bolted_current_ka": 25}))).alone()),
            check("The bolted current rises from 40 kA to 60 kA. What does the clearing time do?", TREND, || Time.ratio(at_40_ka(), json!({"bolted_current_ka": 60}))),
        ],
    },
    Quiz {
        key: "study",
        aim: "Name the steps of a study, and follow one change through them.",
        prediction: check("The transformer shrinks from 2500 kVA to 1000 kVA, behind the same breaker. What does the energy do?", TREND,
            || Energy.ratio(fed_by_a_transformer(), json!({"supply.transformer_kva": 1000}))),
        checks: &[
            check("The transformer is halved, to 1250 kVA. What does the greatest bolted current become?", HALF_OR_TWICE,
                || GreatestBolted.ratio(fed_by_a_transformer(), json!({"supply.transformer_kva": 1250}))),
            check("The utility’s minimum turns out to be 20 MVA, and not 150. What does the energy do?", TREND,
                || Energy.ratio(fed_by_a_transformer(), json!({"supply.utility_least_mva": 20}))),
        ],
    },
    Quiz {
        key: "methods",
        aim: "Say where the older methods go wrong, and which way.",
        prediction: check("At 0.9 kV and 45 kA bolted, what does the 2002 model give for the arcing current?", &[("Less than 45 kA", 45.0), ("More than 45 kA", MORE)],
            || Arcing.of(&changed(equal_times(), &json!({"method": "ieee1584-2002", "voltage_kv": 0.9}))).alone()),
        checks: &[
            check("A board with stabs that face the worker was labelled by the 2002 model. By 2018, as HCB, what does its energy do?", TREND,
                || Energy.ratio(changed(equal_times(), &json!({"method": "ieee1584-2002"})), json!({"method": "ieee1584-2018", "electrodes": "HCB"}))),
            check("For switchgear at 13.8 kV, how does Lee’s energy compare with the 2018 model’s?", &[("Lower", 0.8), ("About the same", 2.0), ("Several times as much", MORE)],
                || Energy.ratio(changed(annex_d1(), &json!({"voltage_kv": 13.8})), json!({"method": "lee"}))),
        ],
    },
    Quiz {
        key: "model",
        aim: "Say what the 2018 model was fitted to, and what matters little in it.",
        prediction: check("The voltage more than triples, from 4.16 kV to 13.8 kV, at the same current. What does the energy become?",
            &[("About the same", 1.5), ("About three times", 6.0), ("About ten times", MORE)], || Energy.ratio(annex_d1(), json!({"voltage_kv": 13.8}))),
        checks: &[
            check("The gap widens from 104 mm to 190 mm. What does the energy do?", TREND, || Energy.ratio(annex_d1(), json!({"gap_mm": 190}))),
            check("At 13.8 kV, how much of a 15 kA bolted current does the arc draw?", &[("About half", 10.0), ("About nine tenths", 14.8), ("All of it", MORE)],
                || Arcing.of(&changed(annex_d1(), &json!({"voltage_kv": 13.8}))).alone()),
        ],
    },
    Quiz {
        key: "label",
        aim: "Tell which figures on a label are about the arc and which about shock, and dress from them.",
        prediction: check("The arc lasts twice as long. What does the limited approach boundary do?", TREND, || LimitedApproach.ratio(equal_times(), lasting(200))),
        checks: &[
            check("Set the duration to 400 ms. Which is the lightest rating that is enough?", &[("8 cal/cm²", 8.0), ("12 cal/cm²", 12.0), ("25 cal/cm²", 25.0), ("40 cal/cm²", MORE)],
                || Energy.of(&changed(equal_times(), &lasting(400))).alone()),
            check("The label is for 610 mm, and you lean in to 400 mm. What does the energy become?", HALF_OR_TWICE,
                || Energy.ratio(equal_times(), json!({"working_distance_mm": 400}))),
        ],
    },
    Quiz {
        key: "history",
        aim: "Recognise the withdrawn methods on an old label, and say why they went.",
        prediction: check("The arc lasts ten times as long. What does the real boundary become?", &[("The same", 2.0), ("About four times", 7.0), ("Ten times", MORE)],
            || Boundary.ratio(equal_times(), lasting(1000))),
        checks: &[
            check("For an arc of 1 s, where is the real boundary?", TABLE_10_FT, || Boundary.of(&changed(equal_times(), &lasting(1000))).alone()),
            check("For an arc of 50 ms, where is it?", TABLE_10_FT, || Boundary.of(&changed(equal_times(), &lasting(50))).alone()),
        ],
    },
    Quiz {
        key: "nameplate",
        aim: "Estimate a bus’s fault current from a transformer’s nameplate and the cable to it.",
        prediction: check("The transformer is doubled, to 2000 kVA. What does the switchboard’s fault current become?", HALF_OR_TWICE,
            || OfBus::Bolted(SWITCHBOARD).ratio(TRANSFORMER_KVA, 2000.0)),
        checks: &[
            check("With the transformer doubled, what does the MCC’s fault current become, 120 m away?", HALF_OR_TWICE, || OfBus::Bolted(MCC).ratio(TRANSFORMER_KVA, 2000.0)),
            check("The impedance is 8%, and not 5.75%. What does the switchboard’s fault current do?", TREND, || OfBus::Bolted(SWITCHBOARD).ratio(IMPEDANCE, 8.0)),
        ],
    },
    Quiz {
        key: "who-clears",
        aim: "Follow a fault through a plant, and name the device that ends it.",
        prediction: check("The cable is shortened from 120 m to 20 m, so the MCC’s fault current rises. What does its energy do?", TREND,
            || OfBus::Energy(MCC).ratio(CABLE_LENGTH, 20.0)),
        checks: &[
            check("As the plant was at first, which device clears an arc at the MCC?", &[("The relay", 0.5), ("The main", 1.5), ("The feeder", MORE)], || who_clears(MCC)),
            check("The feeder’s pickup comes down from 5500 A to 3000 A. What does the MCC’s energy do?", TREND, || OfBus::Energy(MCC).ratio(FEEDER_PICKUP, 3000.0)),
        ],
    },
    Quiz {
        key: "sides",
        aim: "Say which device protects each side of a main breaker, and which figure goes on the label.",
        prediction: check("The main’s delay is cut from 400 ms to 100 ms. What does the energy on its line side do?", TREND,
            || OfBus::LineSide(SWITCHBOARD).ratio(MAIN_DELAY, 100.0)),
        checks: &[
            check("The main’s delay is halved, to 200 ms. What does the load side’s energy become?", HALF_OR_TWICE, || OfBus::LoadSide(SWITCHBOARD).ratio(MAIN_DELAY, 200.0)),
            check("Which device clears an arc on the main’s line side?", &[("The relay", 0.5), ("The main", 1.5), ("The feeder", MORE)], || who_clears(SWITCHBOARD)),
        ],
    },
    Quiz {
        key: "challenge",
        aim: "Lower a plant’s energies by its settings alone, without losing selectivity.",
        prediction: check("Every slider goes to its quickest. Is the plant still selective?", &[("Yes", 0.5), ("No", MORE)],
            || clashes(&[FEEDER_PICKUP, MAIN_DELAY, RELAY_DELAY].map(|knob| (knob, knob.range[0])))),
        checks: &[
            check("From the first settings, only the feeder’s pickup is lowered. What does the switchboard’s energy do?", TREND,
                || OfBus::Energy(SWITCHBOARD).ratio(FEEDER_PICKUP, 3000.0)),
            check("From the first settings, only the relay’s delay is cut, to 200 ms. Is the plant still selective?", &[("Yes", 0.5), ("No", MORE)],
                || clashes(&[(RELAY_DELAY, 200.0)])),
        ],
    },
];
