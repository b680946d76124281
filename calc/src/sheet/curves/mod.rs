//! Time-current curves in a table: two columns, a pair of columns for each rating, or one column for each beside a shared one.

mod columns;
mod heading;

use serde::{Deserialize, Serialize};

use super::read::{Sheet, read_numbers};
use crate::devices::{Point, Scale};
use columns::{Column, Columns};

/// A curve as its file has it. The user says what its numbers are in, helped by what the headings say.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FoundCurve {
    pub name: String,
    /// The headings of its two columns; empty if there are none.
    pub headings: [String; 2],
    pub time_first: Option<bool>,
    pub pairs: Vec<[f64; 2]>,
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Curves {
    pub found: Vec<FoundCurve>,
    /// Why a sheet gave none. It may hold the clearing curve, where only the melting curve was found.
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
}

/// Among headed columns, one without is a stray cell or a row of headings that has slipped.
fn require_like_headings(columns: &[Column]) -> Result<(), String> {
    match columns.iter().find(|own| own.heading.is_empty()) {
        Some(bare) if columns.iter().any(|own| !own.heading.is_empty()) => Err(format!(
            "Column {} has numbers but no heading. Check that each cell is under its own heading.",
            bare.number
        )),
        _ => Ok(()),
    }
}

fn in_sheet(sheet: Sheet) -> Result<Vec<FoundCurve>, String> {
    let (sheet_name, columns) = (sheet.name.clone(), Columns::of(sheet)?);
    let Some((shared, others @ [_, ..])) = columns.all.split_first() else {
        return Err("It has no curve: that needs a column of currents and a column of times.".into());
    };
    let in_pairs = columns.all.len() % 2 == 0 && columns.all.chunks(2).all(|pair| pair[0].opposes(&pair[1]));
    let chosen: Vec<[&Column; 2]> = if in_pairs {
        columns.all.chunks(2).map(|pair| [&pair[0], &pair[1]]).collect()
    } else {
        require_like_headings(others)?;
        others.iter().map(|other| [shared, other]).collect()
    };
    let curve = |(&[first, second], number): (&[&Column; 2], usize)| {
        // Taken for a time, another rating's current would give a curve that looks sound and is wrong.
        if !first.opposes(second) {
            return Err(format!(
                "Curve {number}: its time does not fall as its current rises. Check that each column is whole."
            ));
        }
        columns.require_one_block(first)?;
        columns.require_beside(first, second)?;
        // Beside a shared column, each curve may have its own few of the rows.
        if in_pairs {
            columns.require_beside(second, first)?;
        }
        let own = [first, second].into_iter().skip(usize::from(!in_pairs)).map(|column| column.heading.as_str());
        let words = own.filter(|words| !words.is_empty()).collect::<Vec<_>>().join(", ").replace('\n', " ");
        let words = if words.is_empty() { format!("Curve {number}") } else { words };
        let title = if chosen.len() == 1 { columns.title.as_str() } else { "" };
        Ok(FoundCurve {
            name: [&sheet_name, title, &words].into_iter().filter(|own| !own.is_empty()).collect::<Vec<_>>().join(" "),
            headings: [first.heading.clone(), second.heading.clone()],
            time_first: heading::says_time(&first.heading)
                .or(heading::says_time(&second.heading).map(|is_time| !is_time)),
            pairs: first.pairs(second),
        })
    };
    chosen.iter().zip(1..).map(curve).collect()
}

/// Every curve in a table or a workbook.
pub fn curves_in(bytes: &[u8]) -> Result<Curves, String> {
    let mut curves = Curves::default();
    for sheet in read_numbers(bytes)?.into_iter().filter(|sheet| !sheet.rows.is_empty()) {
        let name = sheet.name.clone();
        match in_sheet(sheet) {
            Ok(found) => curves.found.extend(found),
            Err(fault) if name.is_empty() => curves.unread.push(fault),
            Err(fault) => curves.unread.push(format!("The sheet “{name}” was not read. {fault}")),
        }
    }
    match (&curves.found[..], &curves.unread[..]) {
        ([], []) => Err("This file is empty.".into()),
        ([], faults) => Err(faults.join(" ")),
        _ => Ok(curves),
    }
}
