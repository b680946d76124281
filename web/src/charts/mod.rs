//! What a chart is, and what it says in words and figures.

mod axis;
pub mod catalogue;
pub mod comparison;
mod draw;
mod figure;
mod frame;
mod time_current;

use maud::{Markup, html};

use crate::calc::curves::Points;
use crate::calc::digits::round_significant;
use crate::calc::trace::DataTable;
use crate::markup::{facts, table, text};
pub use axis::Axis;
use axis::round_end;
pub use figure::{CaseChart, Figure};
use frame::Frame;
pub use time_current::TimeCurrent;

/// How a line or a bar is drawn. The style sheet gives each tone its colour and its dashes.
#[derive(Clone, Copy, PartialEq)]
pub enum Tone {
    Series(u8),
    Guide,
    Hazard,
}

#[derive(Clone)]
pub struct Series {
    pub name: String,
    pub tone: Tone,
    pub points: Points,
    /// Plotted against the right-hand axis.
    pub secondary: bool,
    /// Drawn as separate dots, with no line between them.
    pub is_scattered: bool,
}

/// A labelled point.
#[derive(Clone)]
pub struct Mark {
    pub label: String,
    pub at: (f64, f64),
    pub tone: Tone,
}

#[derive(Clone)]
pub struct Bar {
    pub label: String,
    /// `None` where there is no figure.
    pub value: Option<f64>,
    pub emphasised: bool,
}

/// Values are in the case's own units; the axes convert them.
#[derive(Clone)]
pub struct Chart {
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    pub right: Option<Axis>,
    pub series: Vec<Series>,
    pub marks: Vec<Mark>,
    /// Horizontal bars along `x`, in place of series.
    pub bars: Vec<Bar>,
    /// Whether it is about as high as it is wide, for many decades of time.
    pub is_tall: bool,
}

impl Chart {
    pub fn new(title: &str, x: Axis, y: Axis) -> Self {
        Self {
            title: title.to_owned(),
            x,
            y,
            right: None,
            series: Vec::new(),
            marks: Vec::new(),
            bars: Vec::new(),
            is_tall: false,
        }
    }

    pub fn of_bars(title: &str, axis: Axis, bars: Vec<Bar>) -> Self {
        Self { bars, ..Self::new(title, axis, axis) }
    }

    pub fn line(&mut self, name: &str, tone: Tone, points: Points) {
        if !points.is_empty() {
            self.series.push(Series { name: name.to_owned(), tone, points, secondary: false, is_scattered: false });
        }
    }

    pub fn dots(&mut self, name: &str, tone: Tone, points: Points) {
        if !points.is_empty() {
            self.series.push(Series { name: name.to_owned(), tone, points, secondary: false, is_scattered: true });
        }
    }

    pub fn mark(&mut self, label: &str, tone: Tone, at: (f64, f64)) {
        self.marks.push(Mark { label: label.to_owned(), at, tone });
    }

    fn axis_of(&self, series: &Series) -> Axis {
        self.right.filter(|_| series.secondary).unwrap_or(self.y)
    }

    /// One series for each name: a curve with gaps is several series under one name.
    fn named(&self) -> impl Iterator<Item = &Series> {
        let first_of_name = |&(index, series): &(usize, &Series)| {
            !self.series[..index].iter().any(|earlier| earlier.name == series.name)
        };
        self.series.iter().enumerate().filter(first_of_name).map(|(_, series)| series)
    }

    /// The value of the curve that is named as `series` is, at `x`, with its unit.
    fn value_at(&self, series: &Series, x: f64) -> Option<String> {
        let runs = self.series.iter().filter(|run| run.name == series.name && !run.is_scattered);
        let pair = runs
            .flat_map(|run| run.points.windows(2))
            .find(|pair| pair[0].0 <= x && x <= pair[1].0 && pair[0].0 < pair[1].0)?;
        let y = self.axis_of(series);
        let [x0, x1, at] = [pair[0].0, pair[1].0, x].map(|x| self.x.place(x));
        let (y0, y1) = (y.place(pair[0].1), y.place(pair[1].1));
        Some(y.text(y.value(y0 + (y1 - y0) * (at - x0) / (x1 - x0))))
    }

    fn bar_text(&self, bar: &Bar) -> String {
        bar.value.map_or_else(|| "no figure".to_owned(), |value| self.x.text(value))
    }

    /// What lies under the pointer, which is at these fractions across and down the plot.
    fn read_out(&self, frame: &Frame, [across, down]: [f64; 2]) -> String {
        if let Some(bar) = self.bars.get((down * self.bars.len() as f64) as usize).or(self.bars.last()) {
            return format!("{}: {}", bar.label, self.bar_text(bar));
        }
        let x = self.x.value(frame.x[0] + across * (frame.x[1] - frame.x[0]));
        let curves = self.named().filter(|series| series.tone != Tone::Guide);
        let values: Vec<String> =
            curves.filter_map(|series| Some(format!("{} {}", series.name, self.value_at(series, x)?))).collect();
        format!(
            "At {}: {}",
            self.x.text(x),
            if values.is_empty() { "no figure".to_owned() } else { values.join(" · ") }
        )
    }

    fn figures(&self, frame: &Frame) -> Markup {
        if !self.bars.is_empty() {
            let rows = self.bars.iter().map(|bar| vec![bar.label.clone(), self.bar_text(bar)]).collect();
            return table(&DataTable::new(&["Bar", self.x.name], rows));
        }
        let headings: Vec<&str> =
            std::iter::once(self.x.name).chain(self.named().map(|series| series.name.as_str())).collect();
        let row = |step: u8| {
            let place = frame.x[0] + (frame.x[1] - frame.x[0]) * (f64::from(step) + 0.5) / 12.0;
            let x = round_significant(self.x.value(place), 3);
            std::iter::once(self.x.text(x))
                .chain(self.named().map(|series| self.value_at(series, x).unwrap_or("–".into())))
                .collect()
        };
        let marks: Vec<_> = self
            .marks
            .iter()
            .map(|mark| (&mark.label, format!("{}, {}", self.x.text(mark.at.0), self.y.text(mark.at.1))))
            .collect();
        html! { (table(&DataTable::new(&headings, (0..12).map(row).collect()))) (facts(&marks)) }
    }

    /// The title, the plot and the legend.
    pub fn markup(&self, width: f64) -> Markup {
        self.markup_in(&Frame::new(self, width))
    }

    fn markup_in(&self, frame: &Frame) -> Markup {
        html! {
            h3 { (text(&self.title)) }
            (draw::svg(self, frame))
            @if !self.series.is_empty() {
                ul.legend { @for series in self.named() { li { (draw::swatch(series)) (text(&series.name)) } } }
            }
        }
    }
}
