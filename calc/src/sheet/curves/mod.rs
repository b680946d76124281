//! Time-current curves in a table: two columns, a pair of columns for each rating, or one column for each beside a shared one.

mod columns;
mod heading;
mod pairing;
mod rows;

use serde::{Deserialize, Serialize};

use super::read::{Sheet, read_numbers};
use crate::devices::{Point, Scale, turning_point};
use columns::{Column, Columns};
use pairing::Pairing;

const ROWS_NAMED: usize = 6;
/// A fault in a shared column is one in every curve.
const FAULTS_NAMED: usize = 3;

/// A curve as its file has it. The user says what its numbers are in, helped by what the headings say.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FoundCurve {
    pub name: String,
    /// The headings of its two columns; empty if there are none.
    pub headings: [String; 2],
    pub time_first: Option<bool>,
    pub pairs: Vec<[f64; 2]>,
    /// The row of each.
    pub rows: Vec<usize>,
    /// The rows of its sheet that are not read as points.
    pub passed_over: Vec<String>,
    doubts: Vec<String>,
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Curves {
    pub found: Vec<FoundCurve>,
    /// Why a sheet or a curve was not read. It may be the clearing curve, where only the melting curve was found.
    pub unread: Vec<String>,
}

impl FoundCurve {
    /// Its points in amperes and seconds, unless a heading names another unit than the scale has.
    pub fn scaled(&self, scale: Scale) -> Result<Vec<Point>, String> {
        let [first, second] = &self.headings;
        let (of_current, of_time) = if scale.time_first { (second, first) } else { (first, second) };
        let refuse =
            |heading, what| Err(format!("The heading “{heading}” names another unit than is chosen for the {what}."));
        if heading::contradicts_current(of_current, scale) {
            return refuse(of_current, "currents");
        }
        if heading::contradicts_time(of_time, scale) {
            return refuse(of_time, "times");
        }
        Ok(scale.apply(&self.pairs))
    }

    /// What the file leaves open, each of which could make the curve too fast. Only its data sheet can settle them.
    pub fn doubts(&self, time_first: bool) -> Vec<String> {
        let as_written = Scale { amperes: 1.0, in_multiples: false, seconds: 1.0, time_first };
        let turn = turning_point(&as_written.apply(&self.pairs)).map(|point| {
            format!(
                "The current turns back at row {}, so the points are taken for one outline around a band. Check that \
                 row for a slip. If a second curve begins there, give it columns of its own.",
                self.rows[point]
            )
        });
        self.doubts.iter().cloned().chain(turn).collect()
    }
}

/// Each curve may have its own few of the sheet's rows, so a point that is lost is no fault.
fn skipped_rows(of_the_sheet: &[usize], rows: &[usize]) -> Option<String> {
    let is_within = |&&row: &&usize| rows.binary_search(&row).is_err_and(|at| 0 < at && at < rows.len());
    let within: Vec<String> = of_the_sheet.iter().filter(is_within).map(usize::to_string).collect();
    let named = match within.len() {
        0 => return None,
        1 => format!("row {}", within[0]),
        2..=ROWS_NAMED => format!("rows {}", within.join(", ")),
        all => format!("{all} rows, from row {}", within[0]),
    };
    Some(format!(
        "It has no point in {named}, so a straight line is drawn across. If a cell was lost, that cuts a corner."
    ))
}

/// Without its name.
fn curve_of(columns: &Columns, [first, second]: [&Column; 2], is_side_by_side: bool) -> Result<FoundCurve, String> {
    if let Some(fault) = first.fault.as_ref().or(second.fault.as_ref()) {
        return Err(fault.clone());
    }
    columns.require_beside(first, second)?;
    if is_side_by_side {
        columns.require_beside(second, first)?;
    }
    let rows = columns.rows_of(first, second);
    if rows.len() < 2 {
        return Err("It has only one point, and a curve needs two.".into());
    }
    // Taken for a time, another rating's current would give a curve that looks sound and is wrong.
    if !first.opposes(second) {
        return Err(format!(
            "Its time does not fall as its current rises. Check that columns {} and {} are a current and a time.",
            first.number, second.number
        ));
    }
    columns.require_one_block(first)?;
    let skipped = skipped_rows(&columns.rows, &rows);
    let worded = columns.of_words.iter().map(|number| {
        format!("Column {number} has words, which are passed over. If they part two curves, give each its own columns.")
    });
    Ok(FoundCurve {
        name: String::new(),
        headings: [first.heading.clone(), second.heading.clone()],
        time_first: heading::says_time(&first.heading).or(heading::says_time(&second.heading).map(|is_time| !is_time)),
        pairs: first.pairs(second),
        rows,
        passed_over: columns.passed_over.clone(),
        doubts: first.doubt.iter().chain(&second.doubt).cloned().chain(skipped).chain(worded).collect(),
    })
}

/// Each curve, or why it was not read.
fn in_sheet(sheet: Sheet) -> Result<Vec<Result<FoundCurve, String>>, String> {
    let (sheet_name, columns) = (sheet.name.clone(), Columns::of(sheet)?);
    let Pairing { is_side_by_side, curves } = Pairing::of(&columns.all)?;
    let is_alone = curves.len() == 1;
    let named = |(pair, number): (Result<[&Column; 2], String>, usize)| {
        let pair = pair?;
        let own = pair.into_iter().skip(usize::from(!is_side_by_side)).map(|column| column.heading.as_str());
        let words = own.filter(|words| !words.is_empty()).collect::<Vec<_>>().join(", ").replace('\n', " ");
        let words = if words.is_empty() { format!("Curve {number}") } else { words };
        let title = if is_alone { columns.title.as_str() } else { "" };
        let name = [&sheet_name, title, &words].into_iter().filter(|own| !own.is_empty()).collect::<Vec<_>>().join(" ");
        match curve_of(&columns, pair, is_side_by_side) {
            Ok(curve) => Ok(FoundCurve { name, ..curve }),
            Err(fault) if is_alone => Err(fault),
            Err(fault) => Err(format!("“{words}” was not read. {fault}")),
        }
    };
    Ok(curves.into_iter().zip(1..).map(named).collect())
}

/// Every curve in a table or a workbook.
pub fn curves_in(bytes: &[u8]) -> Result<Curves, String> {
    let mut curves = Curves::default();
    for sheet in read_numbers(bytes)?.into_iter().filter(|sheet| !sheet.rows.is_empty()) {
        let name = sheet.name.clone();
        let read = in_sheet(sheet).unwrap_or_else(|fault| vec![Err(fault)]);
        let opening = match read.iter().any(Result::is_ok) {
            _ if name.is_empty() => String::new(),
            true => format!("On the sheet “{name}”: "),
            false => format!("The sheet “{name}” was not read. "),
        };
        for curve in read {
            match curve {
                Ok(found) => curves.found.push(found),
                Err(fault) => curves.unread.push(format!("{opening}{fault}")),
            }
        }
    }
    match (&curves.found[..], &curves.unread[..]) {
        ([], []) => Err("This file is empty.".into()),
        ([], faults) => Err(faults[..faults.len().min(FAULTS_NAMED)].join(" ")),
        _ => Ok(curves),
    }
}
