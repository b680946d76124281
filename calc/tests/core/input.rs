//! Bad input, and links.

use arcstep_calc::internals::case::link;
use arcstep_calc::{Case, calculate_with_steps};
use serde_json::json;

use crate::support::*;

#[test]
fn every_error_is_listed_once_with_its_path() {
    let case = with(
        d1(),
        json!({"voltage_kv": "abc", "gap_mm": -1, "enclosure.width_mm": null, "duration.full_ms": 0, "colour": 1}),
    );
    let mut fields = refused_fields(&case);
    fields.sort();
    assert_eq!(fields, ["colour", "duration.full_ms", "enclosure.width_mm", "gap_mm", "voltage_kv"]);
}

#[test]
fn a_misspelt_field_is_an_error_even_in_an_unused_part() {
    assert_eq!(
        refused_fields(&with(d1(), json!({"duration.reduced_ms": null, "duration.reducd_ms": 900}))),
        ["duration.reducd_ms"]
    );
    assert_eq!(refused_fields(&with(d1(), json!({"electrodes": "VOA", "enclosure.tall": 1}))), ["enclosure.tall"]);
}

#[test]
fn a_known_field_that_the_method_does_not_use_is_ignored() {
    let open = with(d1(), json!({"electrodes": "VOA"}));
    assert_eq!(
        answer(&with(open.clone(), json!({"x_over_r": "?", "equipment": 7, "enclosure.width_mm": -5}))),
        answer(&open)
    );
}

#[test]
fn the_likely_slip_is_named() {
    for (field, value, hint) in
        [("voltage_kv", 480, "0.48 kV"), ("bolted_current_ka", 45000, "45 kA"), ("working_distance_mm", 18, "457.2 mm")]
    {
        let problem = &refusal(&with(d2(), json!({field: value}))).errors[0];
        assert!(problem.message.contains(hint) && problem.fixes.len() == 1, "{}", problem.message);
    }
    assert!(refusal(&with(d1(), json!({"voltage_kv": "13,800"}))).errors[0].message.contains("13800 or 13.8"));
}

#[test]
fn what_is_not_a_case_is_refused() {
    for document in [json!(null), json!([1]), json!("text"), json!({}), json!({"method": "magic"})] {
        assert!(!refusal(&document).errors.is_empty());
    }
    assert!(Case::from_json("{").is_err());
}

#[test]
fn outcomes_have_the_shape_of_the_contract() {
    let reply = serde_json::to_value(calculate_with_steps(&Case::from(d1())).unwrap()).unwrap();
    assert_eq!(
        (&reply["ok"], &reply["reduced"]["duration_ms"], &reply["warnings"]),
        (&json!(true), &json!(223.0), &json!([]))
    );
    assert_eq!(
        reply["steps"][0]["rows"][0]["cite"],
        json!({"source": "IEEE 1584-2018", "clause": "4.4", "item": "Eq. (1)"})
    );
    assert!(serde_json::to_value(answer(&d1())).unwrap().get("steps").is_none());
    let reply = serde_json::to_value(refusal(&with(d1(), json!({"gap_mm": null})))).unwrap();
    assert_eq!((&reply["ok"], &reply["errors"][0]["field"]), (&json!(false), &json!("gap_mm")));
}

#[test]
fn a_link_keeps_the_case_exactly() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..200 {
        let case = with(random_case(&mut random), json!({"x_over_r": "\u{1}\"voltage_kv\": switchgear Ж <b>"}));
        assert_eq!(link::decode(&link::encode(&case).unwrap()), Ok(case));
    }
}

#[test]
fn a_version_1_link_still_opens() {
    let sample = include_str!("../samples/link-v1.txt").trim();
    assert_eq!(link::decode(sample), Ok(d1()));
}

#[test]
fn a_cut_changed_newer_or_oversized_link_is_refused() {
    let whole = link::encode(&d1()).unwrap();
    for end in 0..whole.len() {
        assert!(link::decode(&whole[..end]).is_err());
    }
    assert!(link::decode(&whole.replacen('M', "N", 1)).unwrap_err().contains("damaged"));
    assert!(link::decode(&whole.replacen('1', "2", 1)).unwrap_err().contains("newer"));
    assert!(link::encode(&json!({"name": "x".repeat(64_000)})).unwrap_err().contains("64 kB"));
}

#[test]
fn a_distance_in_the_wrong_unit_is_warned_of() {
    assert_eq!(warnings(&with(d1(), json!({"working_distance_mm": 455.0 * 25.4}))), ["distance-very-long"]);
    assert!(warnings(&with(d1(), json!({"working_distance_mm": 3000}))).is_empty());
}
