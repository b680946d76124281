//! Lessons' questions, the problems of judgement, and assignments.

use std::collections::HashSet;

use arcstep_calc::internals::case::Choice;
use arcstep_calc::internals::learn::assignment::{Assignment, Task};
use arcstep_calc::internals::learn::drills::{Answer, Kind, READING_TOLERANCE};
use arcstep_calc::internals::learn::hand_in::{HandIn, Tally};
use arcstep_calc::internals::learn::marks::Marks;
use arcstep_calc::internals::learn::plant::{Challenge, FEEDER_PICKUP, MAIN_DELAY, RELAY_DELAY, lesson_plant};
use arcstep_calc::internals::learn::practice::Verdict;
use arcstep_calc::internals::learn::quiz::QUIZZES;
use arcstep_calc::internals::learn::slips::Slip;
use arcstep_calc::internals::plant::{Model, Results};
use arcstep_calc::internals::sheet::texts_csv;
use serde_json::json;

use crate::support::*;

#[test]
fn the_model_answers_each_question_as_its_lesson_teaches() {
    // By reasoning from each lesson's text: the prediction, and then the checks.
    let taught = ["001", "2111", "202", "020", "211", "202", "122", "021", "122", "110", "210", "020", "100", "111"];
    for (quiz, expected) in QUIZZES.iter().zip(taught) {
        let answers: Vec<_> = [&quiz.prediction].into_iter().chain(quiz.checks).map(|check| check.answer()).collect();
        let said: Vec<&String> = answers.iter().map(|own| &own.1.words).collect();
        assert!(answers.iter().all(|own| own.1.figure.is_finite()), "{said:?}");
        assert_eq!(answers.iter().map(|own| own.0.to_string()).collect::<String>(), expected, "{}: {said:?}", quiz.key);
    }
}

#[test]
fn the_challenge_needs_all_three_settings_and_their_order() {
    let mark = |values: [f64; 3]| {
        let mut plant = lesson_plant();
        [FEEDER_PICKUP, MAIN_DELAY, RELAY_DELAY]
            .iter()
            .zip(values)
            .for_each(|(knob, value)| knob.set(&mut plant, value));
        let model = Model::read(&plant);
        Challenge::mark(&model, &Results::of(&model, &|_| ()))
    };
    let at_first = mark([5500.0, 400.0, 600.0]);
    assert!(
        at_first.clashes.is_empty() && at_first.buses.iter().all(|own| !own.2),
        "{:?} {:?}",
        at_first.clashes,
        at_first.buses
    );
    assert!(mark([3000.0, 100.0, 200.0]).is_met());
    for one_short in [[5500.0, 100.0, 200.0], [3000.0, 400.0, 200.0], [3000.0, 100.0, 600.0], [3000.0, 50.0, 200.0]] {
        assert!(!mark(one_short).is_met(), "{one_short:?}");
    }
}

#[test]
fn each_problem_of_judgement_is_in_range_with_one_right_answer_and_named_slips() {
    let mut met = HashSet::new();
    for (&kind, seed) in Kind::ALL.iter().flat_map(|kind| (0..1000).map(move |seed| (kind, seed))) {
        let drill = kind.drill(seed);
        let outcomes: Vec<_> = drill.cases.iter().map(answer).collect();
        let (candidates, planted): (Vec<f64>, Vec<Option<Slip>>) = match &drill.answer {
            Answer::OneOf(options) => {
                assert_eq!(options.iter().map(|own| &own.0).collect::<HashSet<_>>().len(), options.len(), "{drill:?}");
                options.iter().enumerate().map(|(index, own)| (index as f64, own.1)).unzip()
            }
            Answer::Milliseconds { right, slips } => {
                assert_eq!(*right, outcomes[0].full.duration_ms);
                assert!(slips.iter().all(|own| own.0 * (1.0 + READING_TOLERANCE) < right * (1.0 - READING_TOLERANCE)));
                slips.iter().map(|own| (own.0, Some(own.1))).chain([(*right, None)]).unzip()
            }
        };
        let mut right = Vec::new();
        for (given, slip) in candidates.into_iter().zip(planted) {
            match drill.answer.mark(given) {
                Verdict::Right => right.push(given as usize),
                Verdict::Wrong(named) => assert!(named.contains(&slip.unwrap()), "{drill:?}"),
            }
            met.extend(slip.map(Slip::key));
        }
        assert_eq!(right.len(), 1, "{drill:?}");
        let Answer::OneOf(options) = &drill.answer else { continue };
        let (right, words) = (right[0], &options[right[0]].0);
        match kind {
            Kind::Scenarios => assert!(outcomes.iter().all(|own| own.energy_j_cm2 <= outcomes[right].energy_j_cm2)),
            Kind::Clothing => {
                let (rating, cal) =
                    (words.split(' ').next().unwrap().parse::<f64>().unwrap(), outcomes[0].energy_j_cm2 / 4.184);
                assert!(rating >= cal && words.contains("hood") == (cal > 12.0), "{drill:?}");
            }
            Kind::Planted => {
                assert!(options[..right].iter().all(|own| own.1 == Some(Slip::SoundStepBlamed)), "{drill:?}");
                assert!(Slip::OF_ARITHMETIC.iter().any(|slip| drill.reason.contains(slip.label())));
            }
            _ => assert_eq!(drill.cases[0]["electrodes"], *words),
        }
    }
    assert!(Slip::ALL[Slip::OF_ARITHMETIC.len()..].iter().all(|slip| met.contains(slip.key())), "{met:?}");
}

fn homework() -> Assignment {
    Assignment::new("Week 1", vec![Task::Lesson("arc".into()), Task::Drill("curve".into(), 7)]).unwrap()
}

fn code(name: &str, marks: [&str; 2], assignment: &Assignment) -> String {
    HandIn { name: name.into(), marks: marks.map(|own| Marks::read(own).unwrap()).into() }.code(assignment).unwrap()
}

#[test]
fn a_tally_names_what_it_cannot_count_and_counts_the_rest() {
    let (own, other) = (homework(), Assignment::new("Week 2", vec![Task::Problem(1), Task::Case(d1())]).unwrap());
    let (ann, bo) = (code("Ann", ["ff", "lL"], &own), code("=Bø, \"B\"", ["lf", "tLM"], &own));
    let pasted = [
        format!("Here it is: {ann}."),
        bo,
        ann.clone(),
        ann.replace("ff", "fl"),
        code("Cy", ["", ""], &other),
        "AS2.x".into(),
        "hello".into(),
    ];
    let tally = Tally::of(&own, &pasted.join("\n"));
    for (remark, words) in tally.remarks.iter().zip([
        "Line 3: the hand-in of “Ann” is here twice",
        "Line 4: a damaged",
        "another assignment",
        "newer",
        "no hand-in",
    ]) {
        assert!(remark.contains(words), "{remark}");
    }
    assert_eq!(
        (tally.remarks.len(), tally.students.iter().map(|one| tally.has_finished(one)).collect()),
        (5, vec![true, false])
    );
    assert_eq!(tally.failures().iter().map(|one| (one.task, one.failed)).collect::<Vec<_>>(), [(1, 2), (0, 1)]);
    assert_eq!(tally.slips(), [(Slip::ReadAtBolted, 2), (Slip::BreakerTimeLeftOut, 1)]);
    assert!(String::from_utf8(texts_csv(tally.table()).unwrap()).unwrap().contains("\"'=Bø, \"\"B\"\"\",No,2,1,"));
    for end in 0..ann.len() {
        assert!(Tally::of(&own, &ann[..end]).students.is_empty());
    }
}

#[test]
fn an_assignment_that_cannot_be_set_says_why() {
    let refused = |title, tasks| Assignment::new(title, tasks).unwrap_err();
    assert!(refused(" ", vec![Task::Problem(1)]).starts_with("Title"));
    assert!(refused("A", Vec::new()).contains("1 to 40"));
    assert!(refused("A", vec![Task::Case(with(d1(), json!({"gap_mm": 999})))]).contains("no result"));
    let newer = arcstep_calc::internals::case::link::encode(&json!({"version": 2})).unwrap();
    assert!(Assignment::read(&newer).unwrap_err().contains("newer"));
}

#[test]
fn version_1_of_an_assignment_and_of_a_hand_in_still_open() {
    let (link, code) = include_str!("../samples/assignment-v1.txt").split_once('\n').unwrap();
    let assignment = Assignment::read(link).unwrap();
    let tally = Tally::of(&assignment, code);
    assert_eq!((assignment.title.as_str(), assignment.tasks.len(), tally.remarks.len()), ("Week 1", 4, 0));
    assert_eq!(
        (tally.students[0].name.as_str(), tally.slips()),
        ("Zoë", vec![(Slip::NaturalLogarithm, 1), (Slip::ReadAtBolted, 1)])
    );
    // Its link names a problem by its seed alone.
    assert!(Kind::Curve.drill(7).statement.contains("bolted current of 39 kA, and an arcing current of 26.2 kA"));
}
