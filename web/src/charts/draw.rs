//! Draws a chart as SVG with plotters.
//!
//! Colours here are only markers, which the style sheet turns into the theme's colours. plotters moves a point
//! that is out of range to the edge, so lines are clipped before it sees them.

use maud::{Markup, html};
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::frame::{BAR_PX, FINE, Frame, Point, clip, fine};
use super::{Axis, Chart, Mark, Series, Tone};
use crate::markup::trusted::{Area, plot};

const INK: RGBColor = RGBColor(0, 0, 0x10);
const UPRIGHT: (RGBColor, FontTransform) = (INK, FontTransform::None);
const SIDEWAYS: (RGBColor, FontTransform) = (INK, FontTransform::Rotate270);
/// This text gets a halo.
const OVER_DATA: (RGBColor, FontTransform) = (RGBColor(0, 0, 0x12), FontTransform::None);
const GRID: RGBColor = RGBColor(0, 0, 0x11);
const CHARACTER_PX: f64 = 6.4;

fn colour(tone: Tone) -> RGBColor {
    RGBColor(
        0,
        0,
        match tone {
            Tone::Series(index) => 1 + index % 7,
            Tone::Guide => 8,
            Tone::Hazard => 9,
        },
    )
}

/// A short piece of the line, for the legend.
pub fn swatch(series: &Series) -> Markup {
    let RGBColor(_, _, marker) = colour(series.tone);
    html! {
        svg.swatch viewBox="0 0 112 32" aria-hidden="true" {
            @if series.is_scattered { circle cx="56" cy="16" r="14" fill={ "#00000" (marker) } {} }
            @else { polyline points="0,16 112,16" fill="none" stroke-width="8" stroke={ "#00000" (marker) } {} }
        }
    }
}

fn line(area: &Area, points: Vec<(i32, i32)>, colour: RGBColor, width: u32) {
    _ = area.draw(&PathElement::new(points, colour.stroke_width(width)));
}

fn text(area: &Area, text: &str, at: (i32, i32), anchor: HPos, (colour, turn): (RGBColor, FontTransform)) {
    let font = (FontFamily::SansSerif, 15.0 * FINE).into_font().transform(turn);
    _ = area.draw_text(text, &font.color(&colour).pos(Pos::new(anchor, VPos::Center)), at);
}

/// A grid line and a label for each tick, which `locate` places. Empty ones make up the number, so that a new scale
/// changes no element but only their texts and positions, which is much quicker to show.
fn ticks(area: &Area, ticks: &[(f64, String)], most: usize, anchor: HPos, locate: &dyn Fn(f64) -> [(i32, i32); 3]) {
    for index in 0..most.max(ticks.len()) {
        let ([from, to, at], label) = ticks.get(index).map_or(([(0, 0); 3], ""), |tick| (locate(tick.0), &tick.1));
        line(area, vec![from, to], GRID, 4);
        text(area, label, at, anchor, UPRIGHT);
    }
}

fn vertical_axis(area: &Area, frame: &Frame, axis: Axis, ends: [f64; 2], on_right: bool) {
    let map = frame.mapping(ends);
    let [left, right] = frame.across.map(fine);
    let locate = |place| match map((frame.x[0], place)).1 {
        y if on_right => [(right, y), (right, y), (right + fine(6.0), y)],
        y => [(left, y), (right, y), (left - fine(6.0), y)],
    };
    ticks(area, &axis.ticks(ends, 6), 6, if on_right { HPos::Left } else { HPos::Right }, &locate);
    let x = if on_right { frame.size[0] - 9.0 } else { 9.0 };
    text(area, &axis.title(), (fine(x), fine(frame.down[0].midpoint(frame.down[1]))), HPos::Center, SIDEWAYS);
}

fn bars(area: &Area, chart: &Chart, frame: &Frame) {
    let (map, left) = (frame.mapping(frame.y), fine(frame.across[0]));
    for (bar, index) in chart.bars.iter().zip(0..) {
        let top = frame.down[0] + f64::from(index) * BAR_PX;
        text(area, &format!("{}: {}", bar.label, chart.bar_text(bar)), (left, fine(top + 9.0)), HPos::Left, OVER_DATA);
        if let Some(value) = bar.value {
            let end = map((chart.x.place(value).min(frame.x[1]), frame.y[0])).0.max(left + 4);
            let tone = if bar.emphasised { Tone::Series(0) } else { Tone::Guide };
            _ = area.draw(&Rectangle::new([(left, fine(top + 18.0)), (end, fine(top + 33.0))], colour(tone).filled()));
        }
    }
}

/// Whether a piece of a line passes through a label, given as its left, its right and its middle.
fn crosses(piece: &[(i32, i32)], (left, right, level): (i32, i32, i32)) -> bool {
    let ((x0, y0), (x1, y1)) = (piece[0].min(piece[1]), piece[0].max(piece[1]));
    let at = |x: i32| y0 + (y1 - y0) * (x - x0) / (x1 - x0);
    let (first, last) = if x0 == x1 { (y0, y1) } else { (at(left.clamp(x0, x1)), at(right.clamp(x0, x1))) };
    x0 <= right && x1 >= left && first.min(last) < level + fine(6.0) && first.max(last) > level - fine(6.0)
}

/// Each label goes where it is clear of the others, and if it can, of `curves` too.
fn marks(area: &Area, chart: &Chart, frame: &Frame, curves: &[Vec<(i32, i32)>]) {
    let map = frame.mapping(frame.y);
    let place = |mark: &Mark| {
        map((
            chart.x.place(mark.at.0).clamp(frame.x[0], frame.x[1]),
            chart.y.place(mark.at.1).clamp(frame.y[0], frame.y[1]),
        ))
    };
    // What labels must keep clear of: left, right and middle.
    let mut taken: Vec<(i32, i32, i32)> =
        chart.marks.iter().map(place).map(|(x, y)| (x - fine(4.0), x + fine(4.0), y)).collect();
    let [left, right] = frame.across.map(fine);
    for mark in &chart.marks {
        let ((x, y), width) = (place(mark), fine(mark.label.chars().count() as f64 * CHARACTER_PX));
        _ = area.draw(&Circle::new((x, y), fine(4.5), colour(mark.tone).filled()));
        let starts = [x + fine(8.0), x - fine(8.0) - width];
        let corners = [-11.0, 13.0, -24.0, 27.0]
            .into_iter()
            .flat_map(|drop| starts.map(|start| (start, (y + fine(drop)).max(fine(frame.down[0])))));
        let is_clear = |&(start, level): &(i32, i32)| {
            let overlaps = |&(from, to, other): &(i32, i32, i32)| {
                start < to && from < start + width && (level - other).abs() < fine(13.0)
            };
            start >= left && start + width <= right && level < fine(frame.down[1] - 5.0) && !taken.iter().any(overlaps)
        };
        let mut clear = corners.filter(is_clear);
        let off_curves = |&(start, level): &(i32, i32)| {
            !curves.iter().flat_map(|curve| curve.windows(2)).any(|piece| crosses(piece, (start, start + width, level)))
        };
        let best = clear.clone().find(off_curves).or_else(|| clear.next());
        let (start, level) = best.unwrap_or((starts[1].max(left), y - fine(11.0)));
        taken.push((start, start + width, level));
        text(area, &mark.label, (start + width / 2, level), HPos::Center, OVER_DATA);
    }
}

fn draw(area: &Area, chart: &Chart, frame: &Frame) {
    let ([left, right], [top, bottom]) = (frame.across.map(fine), frame.down.map(fine));
    let (most, map) = ((frame.size[0] / 64.0) as usize + 1, frame.mapping(frame.y));
    let locate = |place| [top, bottom, bottom + fine(12.0)].map(|y| (map((place, frame.y[0])).0, y));
    ticks(area, &chart.x.ticks(frame.x, most), most, HPos::Center, &locate);
    text(area, &chart.x.title(), (left.midpoint(right), bottom + fine(30.0)), HPos::Center, UPRIGHT);
    if chart.bars.is_empty() {
        vertical_axis(area, frame, chart.y, frame.y, false);
    }
    if let Some(axis) = chart.right {
        vertical_axis(area, frame, axis, frame.right, true);
    }
    line(area, vec![(left, bottom), (right, bottom)], INK, 4);
    bars(area, chart, frame);
    let mut curves = Vec::new();
    for series in &chart.series {
        let (axis, ends) = (chart.axis_of(series), if series.secondary { frame.right } else { frame.y });
        let places: Vec<Point> = series.points.iter().map(|&(x, y)| (chart.x.place(x), axis.place(y))).collect();
        if series.is_scattered {
            let dot = |at| Circle::new(frame.mapping(ends)(at), fine(3.5), colour(series.tone).filled());
            places.into_iter().for_each(|at| _ = area.draw(&dot(at)));
            continue;
        }
        for run in clip(&places, frame.x, ends) {
            let (points, is_guide): (Vec<_>, _) =
                (run.into_iter().map(frame.mapping(ends)).collect(), series.tone == Tone::Guide);
            curves.extend((!is_guide).then(|| points.clone()));
            line(area, points, colour(series.tone), if is_guide { 4 } else { 8 });
        }
    }
    marks(area, chart, frame, &curves);
}

pub fn svg(chart: &Chart, frame: &Frame) -> Markup {
    let ([width, height], [top, bottom]) = (frame.size.map(|pixels| fine(pixels) as u32), frame.down.map(fine));
    // The table under the chart serves a screen reader better than the picture's loose numbers.
    html! {
        svg.plot translate="no" aria-hidden="true" width=(width) height=(height) viewBox={ "0 0 " (width) " " (height) } {
            (plot((width, height), |area| draw(area, chart, frame)))
            @if chart.bars.is_empty() { rect.cursor x="-9" y=(top) width="4" height=(bottom - top) {} }
        }
    }
}
