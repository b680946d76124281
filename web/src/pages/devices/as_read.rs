//! A file's curve as it was read, to hold against its data sheet before it is used.

use maud::{Markup, html};

use crate::calc::devices::Point;
use crate::calc::digits::significant;
use crate::calc::display::Display;
use crate::calc::sheet::FoundCurve;
use crate::calc::trace::DataTable;
use crate::charts::{TimeCurrent, Tone};
use crate::markup::{table, text};

const CHART_PX: f64 = 440.0;
/// The room around the points, as a ratio.
const MARGIN: f64 = 1.5;

fn chart(points: &[Point], edge: &[Point], display: Display) -> Markup {
    let in_ka_and_ms =
        |points: &[Point]| -> Vec<(f64, f64)> { points.iter().map(|[a, s]| (a / 1000.0, s * 1000.0)).collect() };
    let span = |axis: usize, factor: f64| {
        let values = || points.iter().map(|point| point[axis] * factor);
        [values().fold(f64::INFINITY, f64::min) / MARGIN, values().fold(0.0, f64::max) * MARGIN]
    };
    let mut plot = TimeCurrent::new("Time against current", "Current", [span(0, 0.001), span(1, 1000.0)], display);
    plot.chart.line("The edge that is taken", Tone::Series(0), in_ka_and_ms(edge));
    plot.chart.dots("The file’s points", Tone::Series(1), in_ka_and_ms(points));
    plot.chart.markup(CHART_PX)
}

/// `points` and their slow `edge` are known once the units are.
pub fn as_read(curve: &FoundCurve, points: Option<&[Point]>, edge: Option<&[Point]>, display: Display) -> Markup {
    let headings =
        if points.is_some() { ["Row", "Current (A)", "Time (s)"] } else { ["Row", "First column", "Second column"] };
    let row = |(row, [a, b]): (&usize, &Point)| vec![row.to_string(), significant(*a, 6), significant(*b, 6)];
    let rows = curve.rows.iter().zip(points.unwrap_or(&curve.pairs)).map(row).collect();
    html! {
        h3 { (text(&format!("As read: {} points", curve.pairs.len()))) }
        @if let Some((points, edge)) = points.zip(edge) { .chart { (chart(points, edge, display)) } }
        (table(&DataTable::new(&headings, rows)))
        @if !curve.passed_over.is_empty() { p.hint { (text(&format!("Not read as points. {}.", curve.passed_over.join(". ")))) } }
    }
}
