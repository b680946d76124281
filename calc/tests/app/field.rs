//! What the field needs with no study: an estimate from a nameplate, and the category method.

use arcstep_calc::internals::case::draft;
use arcstep_calc::internals::devices::Range;
use arcstep_calc::internals::label::{Card, Job};
use arcstep_calc::internals::ppe::category::Typed;
use arcstep_calc::internals::study::Study;
use arcstep_calc::internals::study::nameplate::{Estimate, Next, interview};
use serde_json::json;

use crate::support::*;

fn next(query: &str) -> Next {
    let answer =
        |key: &str| query.split('&').find_map(|pair| pair.strip_prefix(key)?.strip_prefix('=')).map(str::to_owned);
    interview(&answer, false).1
}

fn estimate(query: &str) -> Box<Estimate> {
    match next(query) {
        Next::Done(estimate) => estimate,
        Next::Ask(question) => panic!("{query} leaves {} open", question.key),
    }
}

fn card(query: &str) -> Result<Card, String> {
    let estimate = estimate(query);
    Card::of(&estimate.location, &estimate.assessment, "2026-03-01")
}

#[test]
fn any_answers_end_within_eleven_questions_in_a_card_or_a_named_limit() {
    let (mut random, mut cards) = (fastrand::Rng::with_seed(18), 0);
    for _ in 0..150 {
        let mut query = String::new();
        while let Next::Ask(question) = next(&query) {
            query += &format!("&{}={}", question.key, random.choice(&question.options).unwrap().0);
            assert!(query.matches('&').count() <= 11, "{query}");
        }
        match card(&query) {
            Ok(_) => cards += 1,
            Err(cause) => assert!(cause.contains("outside the range"), "{query}: {cause}"),
        }
    }
    assert!(cards > 100, "{cards}");
}

#[test]
fn a_device_that_cannot_be_counted_on_gives_the_cap() {
    let start = "equipment=mcc&voltage=480&transformer=1000&impedance=5.75&cable=unknown";
    for rest in ["device=unknown", "device=other", "device=mccb&side=main", "device=gg&side=primary&primary=higher"] {
        let query = format!("{start}&{rest}");
        assert_eq!(card(&query).unwrap().clearing.after_ms, Some(2000.0));
        assert!(!estimate(&query).has_device && estimate(&query).assumptions[0].contains("no device counts"));
    }
    assert!(matches!(next("equipment=mcc&voltage=-480"), Next::Ask(question) if question.key == "voltage"));
}

/// Each is an installation that the answers allow, calculated as a case of its own.
#[test]
fn no_installation_within_the_answers_exceeds_the_estimate() {
    let mut random = fastrand::Rng::with_seed(1584);
    let mut compared = 0;
    for _ in 0..250 {
        let (volts, kva) =
            (random.choice([208.0, 400.0, 480.0]).unwrap(), random.choice([150.0, 500.0, 1000.0]).unwrap());
        let (range, key) = random.choice([(Range::Mccb, "mccb"), (Range::Gg, "gg")]).unwrap();
        let mut device = random.choice(range.entries()).unwrap().device;
        let (size, sets, knows_cable) = (random.choice(["2", "4/0", "500"]).unwrap(), random.u8(1..=3), random.bool());
        let cable = if knows_cable { format!("{size}&length=30-60&conductors={sets}") } else { "unknown".into() };
        let query = format!(
            "equipment=mcc&voltage={volts}&transformer={kva}&impedance=5-6&device={key}&side=secondary&rating={}&cable={cable}",
            device["rating_a"]
        );
        let Ok(card) = card(&query) else { continue };

        let mut between = |least: f64, greatest: f64| least + random.f64() * (greatest - least);
        draft::set(&mut device, "transformer_side", "secondary".into());
        let (mva, percent, x_over_r) = (between(10.0, 500.0) * kva / 1000.0, between(5.0, 6.0), between(3.0, 10.0));
        let length_m = if knows_cable { between(30.0, 60.0) } else { between(2.0, 200.0) };
        let run = json!({"size": size, "length_m": length_m, "per_phase": sets, "metal": random.choice(["copper", "aluminium"]),
                         "conduit": random.choice(["pvc", "steel"])});
        let real = json!({
            "method": "ieee1584-2018", "voltage_kv": volts / 1000.0, "electrodes": random.choice(["VCB", "VCBB"]), "gap_mm": 25,
            "working_distance_mm": 457.2, "enclosure": {"height_mm": 355.6, "width_mm": 304.8, "depth_mm": random.choice([150, 300])},
            "supply": {"transformer_kva": kva, "impedance_percent": percent, "transformer_x_over_r": x_over_r,
                       "utility_greatest_mva": mva, "utility_least_mva": mva, "cables": [run]},
            "duration": {"kind": "devices", "devices": [device], "cap_ms": 2000},
        });
        let real = answer(&real);
        assert!(
            card.hazard.energy_j_cm2 >= real.energy_j_cm2 && card.hazard.boundary_mm >= real.boundary_mm,
            "{query}"
        );
        compared += 1;
    }
    assert!(compared > 200, "{compared}");
}

#[test]
fn a_single_phase_panel_is_covered_on_either_kind_of_transformer() {
    for (volts, kva, phases, device) in [(208.0, 500, 3, "mccb&side=secondary&rating=225"), (480.0, 100, 1, "unknown")]
    {
        let query = format!(
            "equipment=single-phase&voltage={volts}&transformer={kva}&impedance=4-5&device={device}&cable=4/0&length=2-8&conductors=1"
        );
        let card = card(&query).unwrap();
        for (mva, percent) in [(f64::from(kva) / 100.0, 5), (500.0, 4)] {
            let run = json!({"size": "4/0", "length_m": 8, "per_phase": 1, "metal": "aluminium", "conduit": "steel"});
            let supply = json!({"transformer_kva": kva, "impedance_percent": percent, "transformer_x_over_r": 2, "transformer_phases": phases,
                                "utility_greatest_mva": mva, "utility_least_mva": mva, "cables": [run]});
            let real = with(card.calculation.clone().unwrap().case, json!({"supply": supply}));
            assert!(card.hazard.energy_j_cm2 >= answer(&real).energy_j_cm2 * (1.0 - 1e-9), "{query}");
        }
    }
    assert!(
        matches!(next("equipment=panel&voltage=13800"), Next::Ask(question) if question.hint.contains("needs a study"))
    );
}

fn typed(gear: &str, figures: [f64; 4]) -> Typed {
    Typed { gear: gear.into(), figures: figures.map(|figure| figure.to_string()), ..Typed::default() }
}

fn category(gear: &str, figures: [f64; 4]) -> Option<(u8, f64)> {
    typed(gear, figures).read().unwrap().row().map(|row| (row.category, row.boundary_mm(false) / 1000.0))
}

#[test]
fn each_row_of_the_category_tables_holds_up_to_its_limits_and_no_further() {
    // NFPA 70E-2024, Tables 130.7(C)(15)(a) and (b), at second hand.
    let own = "editions,equipment,volts,fault_ka,max_seconds,min_distance_mm,category,boundary_m\n\
               2024,motor control centre,600 class,<=42,0.33,455,4,4.3\n2024,battery,>150 to 600,3 to <7,2,455,3,1.8";
    let last =
        |text: &str| text.split([' ', '<', '=']).filter_map(|word| word.parse::<f64>().ok()).next_back().unwrap();
    for row in published_rows(own, "ppe-categories.csv", 17).iter().filter(|row| row["editions"].contains("2024")) {
        let kinds = [
            ("panel", "panelboard"),
            ("motor", "mcc"),
            ("switchgear", "switchboard"),
            ("other", "other"),
            ("NEMA", "starter"),
            ("metal-clad", "metal-clad"),
            ("metal-enclosed", "interrupter"),
            ("battery", "dc"),
        ];
        let (_, gear) = kinds.into_iter().find(|(start, _)| row["equipment"].starts_with(start)).unwrap();
        let mut at = ["volts", "fault_ka", "max_seconds", "min_distance_mm"].map(|key| last(&row[key]));
        at[1] -= if gear == "dc" { 0.001 } else { 0.0 };
        let found = Some((last(&row["category"]) as u8, last(&row["boundary_m"])));
        assert_eq!(category(gear, at), found, "{row:?}");
        for (index, factor) in [1.01, 1.01, 1.01, 0.99].into_iter().enumerate() {
            let mut beyond = at;
            beyond[index] *= factor;
            assert!(category(gear, beyond).is_none_or(|next| Some(next) > found), "{row:?} {beyond:?}");
        }
    }
    assert_eq!([category("dc", [125.0, 1.0, 2.0, 455.0]), category("dc", [250.0, 10.0, 2.0, 455.0])], [None, None]);
    assert!(typed("other", [13.8, 20.0, 0.03, 910.0]).read().unwrap_err()[0].contains("kV"));
    let errors = Typed { figures: ["480 VDC", "", "soon", "-1"].map(String::from), ..typed("mcc", [0.0; 4]) }
        .read()
        .unwrap_err();
    assert_eq!(errors.len(), 4, "{errors:?}");
}

#[test]
fn a_category_label_has_no_energy() {
    let study: Study = serde_json::from_value(json!({"site": "MCC-7", "assessment_date": "2026-03-01"})).unwrap();
    let drawn = Job::of_category(&study, &typed("mcc", [480.0, 42.0, 0.33, 455.0])).unwrap().preview(0);
    assert!(
        ["MCC-7", "PPE category", "40 cal/cm²", "4300 mm (168 in)"].iter().all(|words| drawn.contains(words)),
        "{drawn}"
    );
    assert!(!drawn.contains("Incident"));
    assert!(Job::of_category(&study, &typed("mcc", [480.0, 43.0, 0.33, 455.0])).is_err());
}

#[test]
fn a_code_gives_the_card_of_its_location() {
    let plant = arcstep_calc::internals::study::sample::sample_plant();
    for one in plant.assessed().chain(many_scenarios().assessed()) {
        let (own, query) = (
            Card::of(&one.location, &one.assessment, "2026-03-01").unwrap(),
            Card::query(&one.location, &one.assessment, "2026-03-01"),
        );
        let query = query.unwrap().unwrap();
        let (beside, case) = query.strip_prefix("card=").unwrap().split_once("&case=").unwrap();
        let opened = Card::from_query(Some(beside), case).unwrap();
        assert_ratio(opened.hazard.energy_j_cm2, own.hazard.energy_j_cm2, 1e-8);
        assert_near(opened.hazard.boundary_mm.unwrap(), own.hazard.boundary_mm.unwrap(), 1.0);
        let has = |card: &Card| json!([card.name, card.date, card.maintenance.is_some(), card.sides.is_some()]);
        assert_eq!((has(&opened), &opened.advice.shock), (has(&own), &own.advice.shock));
        assert!(Card::from_query(Some(&beside[..beside.len() - 1]), case).is_err());
    }
}

#[test]
fn the_estimate_takes_a_molded_case_breaker_at_the_librarys_floor() {
    let query =
        "equipment=panel&voltage=208&transformer=75&impedance=4.5&device=mccb&side=secondary&rating=110&cable=unknown";
    let estimate = estimate(query);
    let device = &estimate.location.scenarios[0].case["duration"]["devices"][0];
    assert_eq!(device["instantaneous"], json!({"pickup_a": 2400, "delay_ms": 50.0}));
    assert!(estimate.assumptions[0].starts_with("The breaker is assumed to trip at once from 2400 A"));
}
