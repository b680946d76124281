use arcstep_calc::internals::compare::{AMMERMAN_CASES, compare};
use arcstep_calc::internals::curves::Varied;

#[test]
fn every_ammerman_case_has_the_2018_model_and_a_reason_for_each_gap() {
    for case in &AMMERMAN_CASES {
        let entries = compare(&case.case());
        assert_eq!(entries[0].ratio, Some(1.0), "{}", case.name);
        assert!(entries.iter().filter(|entry| entry.result.is_ok()).count() >= 4, "{}", case.name);
        assert!(entries.iter().filter_map(|entry| entry.result.as_ref().err()).all(|reason| reason.len() > 20));
    }
}

#[test]
fn a_curve_covers_its_methods_range_and_no_more() {
    let entries = compare(&AMMERMAN_CASES[0].case());
    let ends = |id: &str, varied, span| -> Vec<[f64; 2]> {
        let runs = entries.iter().find(|entry| entry.method.id == id).unwrap().curve(varied, span);
        runs.iter().map(|run| [run[0].0, run[run.len() - 1].0].map(|end| (end * 1e6).round() / 1e6)).collect()
    };
    assert_eq!(ends("doughty-neal", Varied::Current, [0.5, 106.0]), [[16.0, 50.0]]);
    assert_eq!(ends("ieee1584-simplified", Varied::Voltage, [0.1, 20.0]), [[0.208, 0.6], [1.0, 15.0]]);
    assert!(ends("dc-max-power", Varied::Voltage, [0.1, 20.0]).is_empty());
}
