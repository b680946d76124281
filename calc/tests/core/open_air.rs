//! The fits to ARCPRO and the Duke calculator, and the shock boundaries that lines need.

use arcstep_calc::internals::case::{Inputs, draft};
use arcstep_calc::internals::ppe::{Approach, Shock};
use serde_json::{Value, json};

use crate::support::*;

const CAL: f64 = 4.184;

fn arc(method: &str, [ka, length_mm, distance_mm, ms]: [f64; 4]) -> Value {
    json!({"method": method, "voltage_kv": 12.47, "bolted_current_ka": ka, "gap_mm": length_mm,
           "working_distance_mm": distance_mm, "duration": {"kind": "fixed", "full_ms": ms}})
}

#[test]
fn the_published_results_of_both_programs() {
    // T. A. Short (2009), Table 1, and Short and Eblen (2012), Figure 13.
    let own = "program,current_ka,arc_length_mm,distance_mm,flux_cal_cm2_s\narcpro,10,50.8,457.2,9.22\narcpro,20,381,381,123\n\
               duke,10,50.8,457.2,7.2\nduke,10,228.6,457.2,30";
    for row in published_rows(own, "open-air-published.csv", 45) {
        let [ka, length, distance, flux] = ["current_ka", "arc_length_mm", "distance_mm", "flux_cal_cm2_s"]
            .map(|key| row[key].parse::<f64>().unwrap());
        let (method, within) = if row["program"] == "duke" { ("duke-fit", 0.01) } else { ("arcpro-fit", 0.02) };
        assert_ratio(answer(&arc(method, [ka, length, distance, 1000.0])).energy_j_cm2 / CAL, flux, within);
    }
}

#[test]
fn the_arcpro_fit_gives_oshas_table_6() {
    let own = "table,fault_ka,max_cycles_4_cal_cm2,max_cycles_5_cal_cm2,max_cycles_8_cal_cm2,max_cycles_12_cal_cm2,arc_gap_mm\n\
               6,5,46,58,92,138,51\n6,20,3,4,6,9,229";
    for row in published_rows(own, "osha-1910-269-appendix-e.csv", 68).iter().filter(|row| row["table"] == "6") {
        let number = |key: &str| row[key].parse::<f64>().unwrap();
        let flux =
            answer(&arc("arcpro-fit", [number("fault_ka"), number("arc_gap_mm"), 380.0, 1000.0])).energy_j_cm2 / CAL;
        for cal in [4.0, 5.0, 8.0, 12.0] {
            let cycles = number(&format!("max_cycles_{cal}_cal_cm2"));
            assert_near(cal / flux * 60.0, cycles, (0.02 * cycles).max(1.0));
        }
    }
}

#[test]
fn the_energy_at_a_fits_boundary_is_the_onset_of_a_burn() {
    for method in ["arcpro-fit", "duke-fit"] {
        let near = arc(method, [10.0, 300.0, 457.2, 100.0]);
        let there = with(near.clone(), json!({"working_distance_mm": answer(&near).boundary_mm}));
        assert_ratio(answer(&there).energy_j_cm2, 1.2 * CAL, 1e-9);
        assert_eq!(warnings(&near), ["one-arc-in-open-air", "arcs-grow"]);
        assert!(warnings(&arc(method, [20.0, 300.0, 457.2, 2000.0])).contains(&"boundary-extrapolated"));
    }
    assert!(warnings(&arc("arcpro-fit", [4.0, 100.0, 457.2, 500.0])).contains(&"few-published-results"));
}

#[test]
fn outside_a_fit_the_limit_is_named() {
    for (method, inputs, words) in [
        ("arcpro-fit", [0.9, 150.0, 457.2], "1 to 50 kA"),
        ("arcpro-fit", [21.0, 105.0, 457.2], "under 106 mm: 1 to 20 kA"),
        ("arcpro-fit", [10.0, 1174.0, 457.2], "25.4 to 1173 mm"),
        ("arcpro-fit", [10.0, 150.0, 2485.0], "254 to 2484 mm"),
        ("duke-fit", [10.0, 306.0, 457.2], "25.4 to 305 mm"),
        ("duke-fit", [10.0, 150.0, 253.0], "254 to 1016 mm"),
    ] {
        let refused =
            refusal(&arc(method, [inputs[0], inputs[1], inputs[2], 100.0])).to_string().replace('\u{a0}', " ");
        assert!(refused.contains(words), "{refused}");
    }
}

#[test]
fn a_fit_takes_protective_devices() {
    // IEC very inverse at 10 times its pickup takes 1.5 s at dial 1.
    let relay = json!({"kind": "relay", "curve": "iec-vi", "pickup_a": 1000, "dial": 0.3, "breaker_ms": 50});
    let case = with(
        arc("arcpro-fit", [10.0, 152.4, 457.2, 0.0]),
        json!({"duration": {"kind": "devices", "devices": [relay]}}),
    );
    assert_near(answer(&case).energy_j_cm2 / CAL, 9.52, 0.005);
    let across = with(case, json!({"duration.devices.0.device_voltage_kv": 34.5}));
    assert!(warnings(&across).contains(&"one-arc-across-transformer"));
    assert_eq!(refused_fields(&with(across, json!({"voltage_kv": null}))), ["voltage_kv"]);
}

#[test]
fn past_the_end_of_oshas_table_the_fit_is_offered_and_for_three_phases_it_never_is() {
    let mut line = json!({"method": "osha-1910-269", "voltage_kv": 12.47, "bolted_current_ka": 10, "equipment": "open-air",
                          "work_method": "rubber-gloves", "duration": {"kind": "fixed", "full_ms": 1800}});
    let offered = refusal(&line).alternatives;
    draft::apply(&mut line, &offered[0]);
    // Table 6 has 54 cycles for 12 cal/cm², and this is twice as long.
    assert_ratio(answer(&line).energy_j_cm2 / CAL, 24.0, 0.02);
    let three_phase = refusal(&with(d1(), json!({"voltage_kv": 69, "electrodes": "VOA"})));
    assert!(three_phase.alternatives.iter().all(|fix| !fix.label.contains("fit")));
}

#[test]
fn each_shock_boundary_is_the_greater_of_the_two_sets() {
    let own = "system,min_kv,max_kv,limited_movable_m,limited_fixed_m,restricted_m,older_limited_movable,older_limited_fixed,older_restricted\n\
               ac,15.1,36,3.1,1.8,0.77,10 ft 0 in,6 ft 0 in,2 ft 7 in\nac,550.1,800,7.2,7.2,6.9,,,\ndc,500.1,800,8.0,8.0,5.0,,,";
    let mm = |text: &str| match text.split(' ').filter_map(|word| word.parse::<f64>().ok()).collect::<Vec<_>>()[..] {
        [feet, inches] => (feet * 12.0 + inches) * 25.4,
        [metres] => metres * 1000.0,
        _ => 0.0,
    };
    for row in published_rows(own, "shock-boundaries.csv", 25) {
        for kv in ["min_kv", "max_kv"].map(|key| row[key].parse::<f64>().unwrap()) {
            let is_dc = row["system"] == "dc";
            let case = json!({"method": if is_dc { "dc-arc-resistance" } else { "lee" }, "voltage_kv": kv});
            let shock = Shock::of(&Inputs::read(&case).exposure());
            for (found, key) in [
                (shock.limited_movable, "limited_movable"),
                (shock.limited, "limited_fixed"),
                (shock.restricted, "restricted"),
            ] {
                let greater = mm(&row[&format!("{key}_m")]).max(mm(&row[&format!("older_{key}")]));
                // The lowest rows are in feet, which the metric set rounds to a tenth of a metre.
                let within = if kv <= if is_dc { 1.0 } else { 15.0 } { 0.07 * greater } else { 1e-9 };
                assert_near(if let Approach::Millimetres(mm) = found { mm } else { 0.0 }, greater, within);
            }
            assert_eq!(shock.sources[0].contains("No second source"), is_dc && kv > 15.0);
        }
    }
    assert_eq!(
        Shock::of(&Inputs::read(&json!({"method": "lee", "voltage_kv": 801})).exposure()).limited,
        Approach::Unknown
    );
}

#[test]
fn a_fit_says_where_it_would_read_low() {
    let low = with(arc("arcpro-fit", [10.0, 32.0, 457.2, 50.0]), json!({"voltage_kv": 0.48}));
    assert!(warnings(&low).contains(&"one-arc-at-low-voltage"));
    let breaker = json!({"kind": "breaker", "instantaneous": {"pickup_a": 8800, "delay_ms": 50}});
    let timed = with(low, json!({"duration": {"kind": "devices", "devices": [breaker], "cap_ms": 2000}}));
    assert_eq!(refused_fields(&timed), ["duration.kind"]);

    let short = with(arc("arcpro-fit", [10.0, 25.4, 2400.0, 500.0]), json!({"voltage_kv": 500}));
    assert!(warnings(&short).contains(&"arc-too-short"));
    assert!(warnings(&arc("duke-fit", [20.0, 50.8, 381.0, 100.0])).contains(&"current-extrapolated"));

    let gloves = json!({"method": "osha-1910-269", "voltage_kv": 0.48, "bolted_current_ka": 10, "equipment": "open-air",
                        "work_method": "rubber-gloves", "duration": {"kind": "fixed", "full_ms": 100}});
    assert!(refusal(&gloves).alternatives.iter().all(|fix| !fix.label.contains("fit")));
}
