//! A curve from a maker's table, or from a digitiser's export.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::as_read::as_read;
use super::curve_details::DetailFields;
use super::offer::Offer;
use crate::calc::devices::{CurveDetails, Point, Scale, slow_edge};
use crate::calc::digits::significant;
use crate::calc::sheet::{Curves, FoundCurve};
use crate::components::{Alert, Checkbox, FileButton, Fixed, Group, Patched, Select, Text, When, dynamic, offers};
use crate::host;
use crate::markup::{Severity, messages};
use crate::preferences::{self, usual_mark};

const UNREAD_SHOWN: usize = 60;
const MULTIPLES: &str = "rating";
const CURRENTS: [(&str, &str); 3] =
    [("1", "Amperes"), ("1000", "Kiloamperes"), (MULTIPLES, "Multiples of the rated current")];
const TIMES: [(&str, &str); 3] = [("1", "Seconds"), ("0.001", "Milliseconds"), ("60", "Minutes")];
const ORDERS: [(&str, &str); 2] = [("false", "The current"), ("true", "The time")];

#[derive(Clone, Copy)]
pub struct CurveFile {
    name: RwSignal<String>,
    curves: RwSignal<Curves>,
    /// The keys of the four choices.
    chosen: RwSignal<String>,
    time_first: RwSignal<String>,
    currents: RwSignal<String>,
    times: RwSignal<String>,
    details: RwSignal<CurveDetails>,
    /// Whether the user has held a curve that is in doubt against its data sheet.
    is_checked: RwSignal<bool>,
    fault: RwSignal<Option<String>>,
}

impl CurveFile {
    pub fn new() -> Self {
        let text = RwSignal::default;
        let (curves, details, is_checked, fault) = Default::default();
        Self {
            name: text(),
            curves,
            chosen: text(),
            time_first: text(),
            currents: text(),
            times: text(),
            details,
            is_checked,
            fault,
        }
    }

    async fn open(self, file: &web_sys::File) -> Result<(), String> {
        self.curves.set(Curves::default());
        let bytes = host::read_file(file).await?;
        let reply = host::run_task("curves", "{}", &bytes, |_| ()).await?.as_string().unwrap_or_default();
        let curves: Curves = serde_json::from_str(&reply).map_err(|error| error.to_string())?;
        // The answers for one file are no guide to the next.
        [self.chosen, self.time_first, self.currents, self.times].iter().for_each(|answer| answer.set(String::new()));
        let only = (curves.found.len() == 1 && curves.unread.is_empty()).then(|| "0".to_owned());
        self.name.set(file.name());
        self.curves.set(curves);
        only.into_iter().for_each(|key| self.choose(key));
        Ok(())
    }

    fn choose(self, key: String) {
        self.chosen.set(key);
        self.is_checked.set(false);
        // Its neighbour may be a melting curve where this one is a clearing curve.
        self.details.set(CurveDetails::default());
        let Some(curve) = untrack(|| self.curve()) else { return };
        curve.time_first.inspect(|first| self.time_first.set(first.to_string()));
    }

    fn curve(self) -> Option<FoundCurve> {
        self.curves.read().found.get(self.chosen.read().parse::<usize>().ok()?).cloned()
    }

    /// In amperes and seconds, in the order of the file.
    fn points(self, rating_a: Result<Option<f64>, String>) -> Result<Vec<Point>, String> {
        let curve = self.curve().ok_or(if self.curves.read().found.is_empty() {
            "Open a file."
        } else {
            "Choose the curve."
        })?;
        let time_first = self.time_first.read().parse().map_err(|_| "Say which column comes first.")?;
        let in_multiples = self.currents.get() == MULTIPLES;
        let amperes = match in_multiples {
            true => rating_a?.ok_or("Rated current: enter it, since the currents are multiples of it.")?,
            false => self.currents.read().parse().map_err(|_| "Say what the currents are in.")?,
        };
        let seconds = self.times.read().parse().map_err(|_| "Say what the times are in.")?;
        curve.scaled(Scale { amperes, in_multiples, seconds, time_first })
    }

    fn doubts(self) -> Vec<String> {
        let time_first = self.time_first.read().parse();
        self.curve().zip(time_first.ok()).map(|(curve, time_first)| curve.doubts(time_first)).unwrap_or_default()
    }
}

fn in_brief(curve: &FoundCurve) -> String {
    let column = |index: usize| {
        let ends =
            [f64::min, f64::max].map(|pick| curve.pairs.iter().map(|pair| pair[index]).reduce(pick).unwrap_or(0.0));
        let heading =
            Some(&curve.headings[index]).filter(|words| !words.is_empty()).map(|words| format!(" (“{words}”)"));
        format!("{} to {}{}", significant(ends[0], 4), significant(ends[1], 4), heading.unwrap_or_default())
    };
    format!(
        "{} points. The first column runs from {}, and the second from {}.",
        curve.pairs.len(),
        column(0),
        column(1)
    )
}

#[component]
pub fn FromAFile(file: CurveFile) -> impl IntoView {
    let display = preferences::display();
    let chosen = move |own: web_sys::File| {
        spawn_local(async move {
            file.fault.set(file.open(&own).await.err().map(|reason| format!("{}: {reason}", own.name())))
        });
    };
    let rating = Memo::new(move |_| file.details.read().rating_a(usual_mark()));
    let points = Memo::new(move |_| file.points(rating.get()));
    let edge = Memo::new(move |_| slow_edge(&points.get()?));
    let doubts = Memo::new(move |_| file.doubts());
    let device = Memo::new(move |_| {
        let device = file.details.read().device(&edge.get()?, usual_mark())?;
        match doubts.read().is_empty() || file.is_checked.get() {
            true => Ok(device),
            false => Err("Check the points against the data sheet, and say that they match.".to_owned()),
        }
    });
    let as_read = move || {
        let (points, edge) = (points.get().ok(), edge.get().ok());
        file.curve().map(|curve| as_read(&curve, points.as_deref(), edge.as_deref(), display.get())).unwrap_or_default()
    };
    let questions = move || {
        let options = offers(
            file.curves.read().found.iter().enumerate().map(|(index, curve)| (index.to_string(), curve.name.clone())),
        );
        let unread = Some(file.curves.read().unread.clone()).filter(|unread| !unread.is_empty());
        (!options.is_empty()).then(|| view! {
            {unread.map(|own| view! { <Fixed class="wide" markup=messages(Severity::Caution, &own, UNREAD_SHOWN) /> })}
            <Select label=format!("Curve in {}", file.name.get()) options chosen=file.chosen on_choose=move |key| file.choose(key) />
            <Text tag="p" class="hint wide" text=move || file.curve().as_ref().map(in_brief).unwrap_or_default() />
            <Select label="The first column is" options=offers(ORDERS) chosen=file.time_first on_choose=file.time_first />
            <Select label="The currents are in" options=offers(CURRENTS) chosen=file.currents on_choose=file.currents />
            <Select label="The times are in" options=offers(TIMES) chosen=file.times on_choose=file.times />
            <DetailFields details=file.details />
        })
    };
    view! {
        <Group class="two-columns">
            <Group class="fields">
                <Group class="wide">
                    <FileButton label="Open a curve file" on_choose=chosen />
                    <p class="hint">
                        "CSV, TSV or XLSX: two columns, a pair of columns for each rating, or one column for each beside a shared one. "
                        "Of an outline round a band, the slow edge is taken."
                    </p>
                    <Alert message=file.fault />
                </Group>
                {dynamic(questions)}
            </Group>
            <Group>
                <Patched class="as-read" markup=as_read />
                <Patched markup=move || messages(Severity::Caution, &doubts.get(), usize::MAX) />
                <When holds=move || !doubts.read().is_empty()>
                    <Checkbox label="These points match the data sheet" checked=file.is_checked on_change=file.is_checked />
                </When>
                <Offer device on_used=move |()| file.details.set(CurveDetails::default()) keep_as=move || format!("From the file {}", file.name.get_untracked()) />
            </Group>
        </Group>
    }
}
