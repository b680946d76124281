use std::collections::HashSet;

use arcstep_calc::internals::learn::practice::{Verdict, problem, questions};
use arcstep_calc::internals::learn::slips::Slip;
use arcstep_calc::internals::learn::{glossary, withdrawn};
use arcstep_calc::internals::methods::METHODS;
use arcstep_calc::{Case, Outcome, calculate_with_steps};
use serde_json::{Value, json};

use crate::support::*;

fn explained(case: Value) -> Outcome {
    calculate_with_steps(&Case::from(case)).unwrap()
}

#[test]
fn a_thousand_problems_are_fair() {
    let mut diagnosed = HashSet::new();
    for seed in 0..1000 {
        let outcome = explained(problem(seed).1);
        assert!(outcome.warnings.is_empty(), "seed {seed}");
        let working = outcome.extras().steps.as_ref().unwrap();
        for question in questions(&outcome) {
            assert_eq!(question.mark(&outcome, question.expected), Verdict::Right);
            // Each slip is planted in one of its ways; the seeds go through them all.
            for slip in Slip::OF_ARITHMETIC {
                let planted = question.slipped(&outcome, working, slip);
                let planted = planted.get(seed as usize % planted.len().max(1)).filter(|value| value.is_finite());
                if let Some(Verdict::Wrong(slips)) = planted.map(|&value| question.mark(&outcome, value)) {
                    assert!(slips.contains(&slip), "seed {seed}: {slip:?}");
                    diagnosed.insert(slip as u8);
                }
            }
        }
    }
    assert_eq!(diagnosed.len(), Slip::OF_ARITHMETIC.len());
}

/// The wrong answers are worked out here, from Annex D.2's printed figures.
#[test]
fn slips_in_annex_d2_are_named() {
    let outcome = explained(d2());
    let all = questions(&outcome);
    let polynomial =
        -4.783e-9 * 45f64.powi(4) + 1.962e-6 * 45f64.powi(3) - 0.000229 * 45f64.powi(2) + 0.003141 * 45.0 + 1.092;
    let at_volts = 1.0
        / ((0.6f64 / 480.0).powi(2) * (32.449f64.powi(-2) - (0.36 - 480f64.powi(2)) / (0.36 * 45f64.powi(2)))).sqrt();
    let vcbb_factor = -0.0002976 * 24.016f64.powi(2) + 0.032 * 24.016 + 0.479;
    for (index, answer, slip) in [
        (0, 10f64.powf(-0.04287 + 1.035 * 45f64.ln() - 0.083 * 32f64.ln()) * polynomial, Slip::NaturalLogarithm),
        (1, at_volts, Slip::VoltsForKilovolts),
        (2, vcbb_factor, Slip::WrongRow),
        (3, 0.011_585, Slip::SecondsForMilliseconds),
        (3, 11.585 * 25.4f64.powf(1.598), Slip::InchesForMillimetres),
        (3, 11.585 * 1.085 * 1.085, Slip::InvertedCf),
        (all.len() - 1, 53.156, Slip::JoulesForCalories),
        (all.len() - 1, 11.585 / J_PER_CAL, Slip::ReducedForgotten),
    ] {
        let verdict = all[index].mark(&outcome, answer);
        assert!(matches!(&verdict, Verdict::Wrong(slips) if slips.contains(&slip)), "{slip:?}: {verdict:?}");
    }
    assert_eq!(all[0].mark(&outcome, 1234.0), Verdict::Wrong(Vec::new()));
}

/// Not a check of the numbers: links to a problem must keep giving the same one.
#[test]
fn a_seed_keeps_its_problem() {
    let sample: Value = serde_json::from_str(include_str!("../samples/problem-1584.json")).unwrap();
    assert_eq!(problem(1584).1, sample);
}

#[test]
fn every_symbol_has_a_meaning() {
    let devices = example_devices();
    let rich = json!({"x_over_r": 8, "box_multiplier": 3, "transformer_mva": 1, "tolerances": {"least_gap_mm": 25}, "working_distance_mm": 457.2,
        "voltage_kv": 0.6, "annex_h": {"fuse": "l-800"}, "annex_i": {"breaker": "mccb-400", "rating_a": 200, "interrupting_ka": 65}});
    let supply = json!({"transformer_kva": 1000, "impedance_percent": 5, "transformer_x_over_r": 5, "utility_greatest_mva": 100, "motor_full_load_a": 10,
        "cables": [{"length_m": 5, "size": "500", "metal": "copper", "conduit": "pvc"}, {"length_m": 5, "resistance_ohm_km": 0.1, "reactance_ohm_km": 0.1}]});
    let mut cases = vec![
        with(d1(), json!({"duration": {"kind": "devices", "devices": devices}})),
        with(
            d1(),
            json!({"duration": {"kind": "sources", "sources": [{"kind": "motor", "current_ka": 15, "lasts_ms": 50}]}}),
        ),
        with(
            d2(),
            json!({"supply": supply, "duration": {"kind": "devices", "devices": [{"kind": "breaker", "long_time": {"pickup_a": 100, "delay_s": 2}}]}}),
        ),
        with(d1(), json!({"method": "ieee1584-2018-to-35kv", "voltage_kv": 34.5, "energy_multiplier": 2})),
        with(d1(), json!({"method": "osha-1910-269", "equipment": "open-air", "work_method": "rubber-gloves"})),
    ];
    cases.extend(METHODS.iter().filter(|method| !method.gives_bound() && method.id != "ieee1584-2018-to-35kv").map(
        |method| {
            with(
                with(d2(), rich.clone()),
                json!({"method": method.id, "gap_mm": if method.id == "arcpro-fit" { 150 } else { 32 }}),
            )
        },
    ));
    for outcome in cases.into_iter().map(explained) {
        let working = outcome.extras().steps.as_ref().unwrap();
        for row in working.steps.iter().flat_map(|step| step.rows()) {
            let equation = working.equation(row);
            let symbols = equation.as_str().split("data-symbol=\"").skip(1).filter_map(|rest| rest.split('"').next());
            symbols.chain([row.symbol]).for_each(|symbol| assert!(glossary::meaning(symbol).is_some(), "{symbol}"));
        }
    }
}

#[test]
fn the_withdrawn_material_works() {
    assert_near(withdrawn::blast_pressure_lb_ft2(42.0, 609.6), 260.0, 1.0);
    let categories = [1.1, 4.0, 4.1, 25.0, 40.0, 40.1].map(|cal| withdrawn::hazard_risk_category(cal * J_PER_CAL));
    assert_eq!(categories, [Some(0), Some(1), Some(2), Some(3), Some(4), None]);
    assert_eq!(
        [(0.48, false), (0.48, true), (4.16, true)].map(|(kv, boxed)| withdrawn::tabulated_boundary_ft(kv, boxed)),
        [Some(4), Some(10), Some(20)]
    );
}
