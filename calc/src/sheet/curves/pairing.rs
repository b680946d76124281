//! Which columns of a sheet make a curve together: each two side by side, or each with the first.

use super::columns::Column;
use super::heading::says_time;

pub(super) struct Pairing<'a> {
    pub is_side_by_side: bool,
    /// The two columns of each curve; or why a column has no partner.
    pub curves: Vec<Result<[&'a Column; 2], String>>,
}

fn is_time(column: &Column) -> Option<bool> {
    says_time(&column.heading)
}

fn named(column: &Column) -> String {
    match column.heading.replace('\n', " ").as_str() {
        "" => format!("Column {}", column.number),
        heading => format!("Column {} (“{heading}”)", column.number),
    }
}

fn without_partner(column: &Column) -> String {
    let lacks = match is_time(column) {
        Some(true) => "has times, but no currents beside it",
        Some(false) => "has currents, but no times beside it",
        None => "has no column beside it to make a curve with",
    };
    format!("{} {lacks}.", named(column))
}

/// Beside a shared column, no two neighbors run against each other, and none is headed as the first is.
fn is_side_by_side(columns: &[Column]) -> bool {
    let Some((first, [_, later @ ..])) = columns.split_first() else { return false };
    let is_like_the_first = |own: &Column| is_time(first).is_some() && is_time(own) == is_time(first);
    let opposed = later.chunks_exact(2).filter(|pair| pair[0].opposes(&pair[1])).count();
    later.is_empty() || later.iter().any(is_like_the_first) || (opposed > 0 && 2 * opposed >= later.len() / 2)
}

/// Each pair has its two columns in the order of the first. Where one is missing, only the headings can say which.
fn in_pairs(columns: &[Column]) -> Vec<Result<[&Column; 2], String>> {
    let opening = is_time(&columns[0]).or(is_time(&columns[1]).map(|own| !own));
    let fits =
        |column: &Column, wanted: Option<bool>| is_time(column).zip(wanted).is_none_or(|(own, wanted)| own == wanted);
    let is_in_doubt = columns.len() % 2 == 1 && !columns.iter().all(|own| is_time(own).is_some());
    let (mut curves, mut rest) = (Vec::new(), columns);
    loop {
        rest = match rest {
            [] => return curves,
            [first, _, ..] if is_in_doubt && !curves.is_empty() => {
                let cause = "and those after it do not pair up: one lacks its currents or its times.";
                curves.push(Err(format!("{} {cause}", named(first))));
                &[]
            }
            [first, second, later @ ..] if fits(first, opening) && fits(second, opening.map(|own| !own)) => {
                curves.push(Ok([first, second]));
                later
            }
            [alone, later @ ..] => {
                curves.push(Err(without_partner(alone)));
                later
            }
        };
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

impl<'a> Pairing<'a> {
    pub fn of(columns: &'a [Column]) -> Result<Self, String> {
        let Some((shared, others @ [_, ..])) = columns.split_first() else {
            return Err("It has no curve: that needs a column of currents and a column of times.".into());
        };
        let is_side_by_side = is_side_by_side(columns);
        // A stray column would move every pair after it.
        if !is_side_by_side || columns.len() % 2 == 1 {
            require_like_headings(others)?;
        }
        let curves =
            if is_side_by_side { in_pairs(columns) } else { others.iter().map(|own| Ok([shared, own])).collect() };
        Ok(Self { is_side_by_side, curves })
    }
}
