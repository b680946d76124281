//! What calamine does not tell of a sheet: hidden rows, formulas with no value, and in most formats how a number is shown.

mod binary;
mod ods;
mod xlsx;
mod xml;

use std::collections::HashMap;
use std::io::Cursor;

use calamine::Dimensions;

use super::cell::Look;
use super::{MOST_COLUMNS, ROWS_READ};
pub(super) use binary::{of_xls, of_xlsb};
pub(super) use ods::of_ods;
pub(super) use xlsx::of_xlsx;

const MOST_LOOKS: usize = ROWS_READ * 40;

pub(super) type Archive<'a> = zip::ZipArchive<Cursor<&'a [u8]>>;
/// A row and a column, from 0.
pub(super) type Position = (u32, u32);

#[derive(Default)]
pub(super) struct Layout {
    pub merged: Vec<Dimensions>,
    pub hidden_rows: Vec<u32>,
    pub hidden_columns: Vec<u32>,
    pub uncalculated: Vec<Position>,
    /// For each number that may not be shown as it is stored.
    pub looks: HashMap<Position, Look>,
}

impl Layout {
    /// Both ends count.
    fn hide_columns(&mut self, first: u32, last: u32) {
        self.hidden_columns.extend(first..last.saturating_add(1).min(MOST_COLUMNS as u32));
        self.hidden_columns.truncate(MOST_COLUMNS);
    }
}

/// The archive's own spelling of a part's name.
fn part_named(archive: &Archive, part: &str) -> Option<String> {
    archive.file_names().flatten().find(|name| name.replace('\\', "/").eq_ignore_ascii_case(part)).map(String::from)
}
