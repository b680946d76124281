//! The charts of one case by every method.

use super::{Axis, Bar, Chart, Tone};
use crate::calc::case::Choice;
use crate::calc::compare::{Entry, since_2002};
use crate::calc::curves::Varied;
use crate::calc::display::Display;
use crate::calc::methods::System;

/// A logarithmic axis takes over where the results span more than this ratio.
const WIDE_RATIO: f64 = 30.0;

pub fn by_method(entries: &[Entry], display: Display) -> Option<Chart> {
    let bar = |entry: &Entry| {
        Some(Bar {
            label: entry.method.name.into(),
            value: Some(entry.energy_j_cm2()?),
            emphasised: entry.method.superseded.is_none()
                && (entry.ratio.is_none() || entry.method.system != System::SingleArc),
        })
    };
    let bars: Vec<Bar> = entries.iter().filter_map(bar).collect();
    (!bars.is_empty()).then(|| Chart::of_bars("Energy by method", Axis::energy(display), bars))
}

pub fn what_changed(entries: &[Entry], display: Display) -> Option<Chart> {
    let (old, new) = since_2002(entries)?;
    let bars = new.into_iter().map(|(electrodes, value)| {
        let ratio = value.map(|value| format!(" (× {:.2})", value / old)).unwrap_or_default();
        Bar { label: format!("2018, {}{ratio}", electrodes.key()), value, emphasised: true }
    });
    let old = Bar { label: "2002".into(), value: Some(old), emphasised: false };
    Some(Chart::of_bars("What changed since 2002", Axis::energy(display), std::iter::once(old).chain(bars).collect()))
}

pub fn curves(entries: &[Entry], varied: Varied, display: Display) -> Chart {
    let field = varied.input().field();
    let x = Axis::new(field.label, field.unit, display);
    let title = format!("Energy against {}, each over its own range", field.label.to_lowercase());
    let mut chart =
        Chart::new(&title, if varied == Varied::Voltage { x.logarithmic() } else { x }, Axis::energy(display));
    let drawn =
        entries.iter().map(|entry| (entry, entry.curve(varied, varied.span()))).filter(|(_, runs)| !runs.is_empty());
    for ((entry, runs), index) in drawn.zip(0..) {
        for run in runs {
            chart.line(entry.method.name, Tone::Series(index), run);
        }
    }
    let peaks = || chart.series.iter().map(|series| series.points.iter().fold(0.0, |peak: f64, &(_, y)| peak.max(y)));
    if peaks().fold(0.0, f64::max) > WIDE_RATIO * peaks().fold(f64::MAX, f64::min) {
        chart.y = chart.y.logarithmic();
    }
    chart
}
