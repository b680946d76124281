//! Curves from files and from taps on a picture.

use arcstep_calc::internals::devices::{AxisMark, CurveDetails, Point, Scale, Tracing, slow_edge, thinned};
use arcstep_calc::internals::protection::{Basis, Device};
use arcstep_calc::internals::sheet::{FoundCurve, curves_in};
use arcstep_calc::internals::typed::Mark;
use serde_json::json;

use crate::support::*;
use crate::tables::workbook;

fn device(points: &[Point]) -> Device {
    Device::from_settings(&json!({"kind": "curve", "points": points})).unwrap()
}

fn pairs(text: &str) -> Vec<Vec<Point>> {
    curves_in(text.as_bytes()).unwrap().found.into_iter().map(|curve| curve.pairs).collect()
}

#[test]
fn two_columns_with_no_headings() {
    for text in [
        "3.5, 100\n20, 0.5\n",
        "3,5; 100\n20; 0,5",
        "3.5\t1e2\r\n20\t0.5\r\n",
        "3.5 100\n20 0.5\n",
        "  3.5   100\n\n   20   0.5\n",
    ] {
        assert_eq!(pairs(text), [[[3.5, 100.0], [20.0, 0.5]]], "{text}");
    }
    let in_multiples = Scale { amperes: 200.0, in_multiples: true, seconds: 0.001, time_first: true };
    assert_eq!(in_multiples.apply(&[[500.0, 3.5]]), [[700.0, 0.5]]);
}

#[test]
fn a_pair_of_columns_for_each_rating() {
    let text = "100,,200,\nCurrent,Time,Current,Time\n3000,0.01,600,100\n1000,0.5,6000,0.01\n1000,0.8,,\n300,100,,\n";
    let found = curves_in(text.as_bytes()).unwrap().found;
    assert_eq!((found[1].name.as_str(), found[1].time_first), ("200 Current, Time", Some(false)));
    assert_eq!(slow_edge(&found[0].pairs).unwrap().len(), 4);
    let falling = device(&thinned(&slow_edge(&found[0].pairs).unwrap()));
    [(1000.0, 800.0), (1000.001, 500.0)]
        .into_iter()
        .for_each(|(amperes, ms)| assert_ratio(falling.clears_in_ms(amperes), ms, 1e-4));
    assert_eq!(found[1].pairs, [[600.0, 100.0], [6000.0, 0.01]]);
}

#[test]
fn one_column_for_each_rating_beside_a_shared_one() {
    let text = "Current (A),100 A,200 A,400 A\n300,100,,\n600,2,100,\n1200,0.1,2,100\n2400,,0.1,2\n";
    assert_eq!(pairs(text)[2], [[1200.0, 100.0], [2400.0, 2.0]]);
    assert_eq!(pairs("I,100 A,200 A\n1,9,9\n2,5,\n3,1,2\n")[1], [[1.0, 9.0], [3.0, 2.0]]);
    let by_time = curves_in(b"Time (s),100 A,200 A\n100,300,600\n0.1,1200,2400\n").unwrap().found;
    assert_eq!((by_time[1].name.as_str(), by_time[1].time_first), ("200 A", Some(true)));
}

#[test]
fn a_sheet_that_gives_no_curve_is_named_beside_those_that_do() {
    let melting = ("Melting", "Current,Time\n1000,4\n9000,0.04");
    for (clearing, words) in [
        ("Current,Time\n1000,10\n9000,O.1", "“Clearing” was not read. Row 3, column 2"),
        ("Current,Time\n1000,0.1\n9000,10", "“Clearing” was not read. Its time does not fall"),
        ("Time\n10\n0.1", "“Clearing” was not read. It has no curve"),
    ] {
        let curves = curves_in(&workbook(&[melting, ("Clearing", clearing), ("Empty", "")], |_| ())).unwrap();
        assert_eq!(curves.found.len(), 1);
        assert!(matches!(&curves.unread[..], [only] if only.contains(words)), "{:?}", curves.unread);
    }
    let none = curves_in(&workbook(&[("Notes", "Rev. B"), ("Clearing", "1000,10\n9000,x")], |_| ())).unwrap_err();
    assert!(none.contains("“Clearing” was not read. Row 2, column 2"), "{none}");
}

#[test]
fn a_faulty_file_is_named() {
    for (text, words) in [
        ("1,2\n3,x\n", "Row 2, column 2"),
        ("I,t\nn/a,9\n2,2\n3,1\n", "Row 2, column 1"),
        ("I,t\n1000,100\n6000,\n6000,0.3\n", "Row 3, column 2: it is empty"),
        ("1000,100\n,8\n6000,0.3\n", "Row 2, column 1: it is empty"),
        ("I,100 A,200 A\n1,9,9\n,5,6\n3,1,2\n", "Row 3, column 1: it is empty"),
        ("1,000,100\n2,000,10\n3,500,0.05\n", "Row 1 seems to have a comma for thousands"),
        ("I,t\n9000,\n1000,100\n6000,0.3\n", "Row 2, column 2: it is empty"),
        ("0 0\n90 600\n900 0.2\n", "Row 1 is a row of zeros"),
        ("90,600\n900,0.2\n9000,0\n", "Row 3, column 2: a current or a time has to be above 0"),
        ("90,600\n900,0.2\n#REF!,#REF!\n", "Row 3, column 1"),
        ("I,t\n9000 A,4 s\n1000,100\n6000,0.3\n", "Row 2, column 1"),
        ("Strom;Zeit\n2.000;900\n5.000;300\n", "could mean 2000 or 2"),
        ("Strom;Zeit\n1.000;12\n2.000;2.5\n5.000;0,4\n", "could mean 1000 or 1"),
        ("I,t\n1000,100\n50000,0.01\n\n1300,100\n20000,0.05\n", "Row 5 seems to begin another curve"),
        ("I\tt\n1000\t100\n5000\t\t10\n9000\t\t4\n9000\t0.05\n", "Column 3 has numbers but no heading"),
        ("100 A,200 A,400 A\n200,10,100,1000\n2000,0.01,0.1,1\n", "Column 4 has numbers but no heading"),
        ("1000 10 100\n2000    20\n5000  1   2\n", "Row 2 has 2 entries where the first point has 3"),
        ("1,2\n3,4\n", "does not fall"),
        ("1\n2\n", "no curve"),
        ("", "empty"),
    ] {
        let reason = curves_in(text.as_bytes()).unwrap_err();
        assert!(reason.contains(words), "{reason}");
    }
    assert!(
        slow_edge(&[[1.0, 9.0], [2.0, 1.0], [3.0, 5.0], [4.0, 0.1]])
            .unwrap_err()
            .contains("rises with the current, near 3 A")
    );
    assert!(slow_edge(&[[1.0, 9.0], [2.0, 0.0]]).unwrap_err().contains("Point 2"));
}

#[test]
fn one_faulty_curve_does_not_cost_the_rest() {
    let headings = "20 A current,20 A time,30 A current,30 A time";
    for (text, names, words) in [
        (
            format!("{headings}\n1,9,2,9\n2,5,,5\n3,1,6,1\n"),
            vec!["20 A"],
            "“30 A current, 30 A time” was not read. Row 3, column 3: it is empty",
        ),
        (format!("{headings}\n1,9,2,9\n2,x,4,5\n3,1,6,1\n"), vec!["30 A"], "Row 3, column 2: “x” is not a number"),
        (
            format!("{headings}\n1,9,2,9\n2,5,4,5\n3,1,0,0\n"),
            vec!["20 A"],
            "Row 4, column 3: a current or a time has to be above 0",
        ),
        (
            format!("{headings},40 A current\n1,9,2,9,8\n3,1,6,1,3\n"),
            vec!["20 A", "30 A"],
            "Column 5 (“40 A current”) has currents, but no times",
        ),
        // Taken with the next column, these times would give a curve that looks sound.
        (
            "10 A current,10 A time,15 A time,20 A current,20 A time\n1,9,9,2,9\n3,1,1,6,1\n".into(),
            vec!["10 A", "20 A"],
            "has times, but no currents",
        ),
        ("1,9,9,2,9\n3,1,1,6,1\n".into(), vec!["Curve 1"], "do not pair up"),
        (
            "I,10 A,20 A,30 A\n1,9,9,9\n2,5,oops,5\n3,1,2,3\n".into(),
            vec!["10 A", "30 A"],
            "“20 A” was not read. Row 3, column 3",
        ),
    ] {
        let curves = curves_in(text.as_bytes()).unwrap();
        let is_named = |(found, name): (&FoundCurve, &&str)| found.name.starts_with(*name);
        assert!(curves.found.len() == names.len() && curves.found.iter().zip(&names).all(is_named), "{curves:?}");
        assert!(matches!(&curves.unread[..], [only] if only.contains(words)), "{curves:?}");
    }
}

#[test]
fn a_header_and_a_trailer_are_passed_over_and_listed() {
    for between in [" ", ",", "\t"] {
        let text = format!("FUSE\n'Works link'\n90{between}600\n400{between}3\n5000{between}0.02\nEND OF DATA\n");
        let found = curves_in(text.as_bytes()).unwrap().found.remove(0);
        assert_eq!((found.pairs, found.rows), (vec![[90.0, 600.0], [400.0, 3.0], [5000.0, 0.02]], vec![3, 4, 5]));
        assert!(found.passed_over.len() == 3 && found.passed_over[2].starts_with("Row 6 (after the last point): END"));
    }
}

#[test]
fn what_the_reader_cannot_tell_is_put_to_the_user() {
    for (text, count, words) in [
        ("I,10 A,20 A\n100,90,90\n200,,40\n300,1,2\n", 2, "no point in row 3"),
        ("I,t,I,t\n100,90,200,90\n,,400,40\n300,1,600,2\n", 2, "no point in row 3"),
        ("I\tt\n900\t12.5\n1.200\t60\n9000\t0.3\n", 3, "Row 3, column 1: “1.200” is read as 1.2, and not as 1200"),
        ("1000,100\n50000,0.05\n800,100\n60000,0.01\n", 4, "The current turns back at row 3"),
        ("Link 3,9000,4\n,1000,100\n,6000,0.3\n", 3, "Column 1 has words"),
        ("1000,100\n9000,4,knee\n9000,0.3\n", 3, "Column 3 has words"),
    ] {
        let found = curves_in(text.as_bytes()).unwrap().found.remove(0);
        assert!(found.pairs.len() == count && found.doubts(false).concat().contains(words), "{found:?}");
    }
    assert!(curves_in(b"I,t\n100,90\n200,1.250\n300,0.1\n").unwrap().found[0].doubts(false).is_empty());
}

#[test]
fn an_outline_of_1600_points_gives_its_slow_edge() {
    let seconds = |amperes: f64| 4e7 / amperes.powi(2) + 0.03;
    let slow: Vec<Point> = (0..800).map(|step| 500.0 * 1.006f64.powi(step)).map(|a| [a, seconds(a)]).collect();
    let fast = slow.iter().rev().map(|&[amperes, seconds]| [amperes * 0.8, seconds * 0.5]);
    let outline: Vec<Point> = slow.iter().copied().chain(fast).chain([slow[0]]).collect();
    let kept = thinned(&slow_edge(&outline).unwrap());
    assert!(kept.len() <= 100 && kept[0][0] == 500.0);
    for amperes in (1..2000).map(|step| 500.0 * 1.0023f64.powi(step)) {
        let ratio = device(&kept).clears_in_ms(amperes) / (1000.0 * seconds(amperes));
        assert!((1.0 - 1e-9..1.02).contains(&ratio), "{ratio} at {amperes} A");
    }
}

#[test]
fn thinning_never_makes_a_curve_faster() {
    let mut random = fastrand::Rng::with_seed(15);
    for _ in 0..30 {
        let (mut point, mut curve) = ([between(&mut random, 10.0, 900.0), 1000.0], Vec::new());
        for _ in 0..random.usize(2..1000) {
            curve.push(point);
            let [right, down] =
                [1.01, 1.03].map(|most| if random.u8(..8) == 0 { 1.0 } else { between(&mut random, 1.0, most) });
            point = [point[0] * right, point[1] / down / if random.u8(..200) == 0 { 3.0 } else { 1.0 }];
        }
        let (kept, whole) = (thinned(&curve), device(&curve));
        assert!(kept.len() <= 100);
        let thin = device(&kept);
        for amperes in curve.iter().flat_map(|point| [0.9999, 1.0, 1.0001, 1.004].map(|side| side * point[0])) {
            assert!(thin.clears_in_ms(amperes) >= whole.clears_in_ms(amperes) * (1.0 - 1e-9), "at {amperes} A");
        }
    }
}

/// 100 pixels to the decade, with 100 A at x = 50 and 1 s at y = 300.
fn sheet(taps: &[[f64; 2]]) -> Tracing {
    let mark = |x, y, value: &str| AxisMark { at: Some([x, y]), value: value.into() };
    let (current, time) = (
        [mark(50.0, 510.0, "100"), mark(350.0, 505.0, "100 kA")],
        [mark(9.0, 500.0, "10 ms"), mark(9.0, 100.0, "100")],
    );
    Tracing { current, time, taps: taps.to_vec(), ..Tracing::default() }
}

#[test]
fn taps_in_any_order_give_the_curve_and_a_slip_is_mended_towards_the_slow_side() {
    let curve = sheet(&[[250.0, 400.0], [150.0, 100.0], [149.0, 300.0], [350.0, 399.0]]).curve().unwrap();
    let expected = [[1000.0, 100.0], [1000.0, 1.0], [10_000.0, 0.102_33], [100_000.0, 0.102_33]];
    curve.iter().flatten().zip(expected.iter().flatten()).for_each(|(&found, &own)| assert_ratio(found, own, 1e-4));
}

#[test]
fn a_faulty_tracing_is_named() {
    let spoiled = |spoil: fn(&mut Tracing)| {
        let mut tracing = sheet(&[[150.0, 100.0], [250.0, 400.0]]);
        spoil(&mut tracing);
        tracing.curve().unwrap_err()
    };
    assert!(spoiled(|own| own.current[1].at = Some([52.0, 100.0])).contains("current axis coincide"));
    assert!(spoiled(|own| own.time[1].value = "0.01".into()).contains("same value"));
    assert!(spoiled(|own| own.time[1].value = "0.001".into()).contains("must rise upwards"));
    assert!(spoiled(|own| own.current[0].value = "0".into()).contains("Mark 1 of the current axis"));
    assert!(spoiled(|own| own.taps.push([340.0, 350.0])).contains("points 2 and 3"));
}

#[test]
fn a_curve_is_not_taken_until_its_questions_are_answered() {
    let (curve, mut details) =
        ([[1000.0, 10.0], [10_000.0, 0.1]], CurveDetails { name: "F".into(), ..CurveDetails::default() });
    assert!(details.device(&curve, Mark::Point).unwrap_err().starts_with("The curve gives"));
    details.basis = Some(Basis::AverageMelting);
    assert!(details.device(&curve, Mark::Point).unwrap_err().starts_with("Tolerance in current"));
    details.tolerance = "20".into();
    assert_ratio(
        Device::from_settings(&details.device(&curve, Mark::Point).unwrap()).unwrap().clears_in_ms(12_000.0),
        114.0,
        1e-9,
    );
}

#[test]
fn an_outline_that_is_left_open_still_gives_its_slow_edge() {
    let band = [
        [5000.0, 1.0],
        [20_000.0, 0.1],
        [20_000.0, 0.05],
        [2500.0, 1.0],
        [1000.0, 10.0],
        [500.0, 100.0],
        [1000.0, 100.0],
        [2000.0, 10.0],
    ];
    let on_the_missing_piece = 10_000.0 * 1.5f64.powf(0.1f64.ln() / 2.5f64.ln());
    assert_ratio(device(&slow_edge(&band).unwrap()).clears_in_ms(3000.0), on_the_missing_piece, 1e-9);
    let jittery = [[1000.0, 100.0], [1010.0, 10.0], [990.0, 0.1], [20_000.0, 0.1]];
    assert_ratio(device(&slow_edge(&jittery).unwrap()).clears_in_ms(3000.0), 100.0, 1e-9);
}

#[test]
fn a_unit_that_the_heading_contradicts_is_refused() {
    let curve = curves_in(b"Current (kA),Time (min)\n1,10\n10,0.01\n").unwrap().found.remove(0);
    let scaled = |amperes, seconds| curve.scaled(Scale { amperes, in_multiples: false, seconds, time_first: false });
    assert!(
        scaled(1.0, 60.0).unwrap_err().contains("Current (kA)")
            && scaled(1000.0, 1.0).unwrap_err().contains("Time (min)")
    );
    assert_eq!(scaled(1000.0, 60.0).unwrap()[0], [1000.0, 600.0]);
}

#[test]
fn the_headings_allow_their_own_units_and_no_others() {
    const MULTIPLE: f64 = 400.0;
    let (any_current, any_time) = (&[1.0, 1000.0, MULTIPLE][..], &[0.001, 1.0, 60.0][..]);
    for (headings, currents, times) in [
        ("Current (A),MS132 trip time (s)", &[1.0][..], &[1.0][..]),
        ("Short delay 300 ms\nCurrent,Time", any_current, any_time),
        ("S&C SM-4\nkAmps,Time [min]", &[1000.0], &[60.0]),
        ("Current (x In),t/min", &[MULTIPLE], &[60.0]),
        ("Multiples of pickup,Time at 300 ms setting", &[MULTIPLE], any_time),
        ("Amperes ×100,Min melt", &[MULTIPLE], any_time),
        ("Amps,Time (cyc)", &[], &[]),
        ("Fuse 100,Curve 2\nkA,ms", &[1000.0], &[0.001]),
        ("X,Y", any_current, any_time),
    ] {
        let curve = curves_in(format!("{headings}\n2,10\n10,1\n").as_bytes()).unwrap().found.remove(0);
        for (amperes, seconds) in any_current.iter().flat_map(|&amperes| any_time.iter().map(move |&s| (amperes, s))) {
            let scaled = curve.scaled(Scale { amperes, in_multiples: amperes == MULTIPLE, seconds, time_first: false });
            let fits = currents.contains(&amperes) && times.contains(&seconds);
            assert_eq!(scaled.is_ok(), fits, "{headings}: {amperes} A, {seconds} s");
        }
    }
}

#[test]
fn a_title_does_not_say_which_column_is_the_time() {
    for (above, time_first) in [("Total clearing time\nkA,s", Some(false)), ("Class T fuse", None)] {
        let curve = curves_in(format!("{above}\n0.5,100\n20,0.01\n").as_bytes()).unwrap().found.remove(0);
        assert_eq!(curve.time_first, time_first, "{above}");
    }
}
