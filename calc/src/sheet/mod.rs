//! A study from and to a spreadsheet: CSV, TSV or XLSX.

mod columns;
mod curves;
mod export;
mod headings;
mod import;
mod read;
mod row;
mod schedule;

pub use columns::{Answer, Answers, Column};
pub use curves::{FoundCurve, curves_in};
pub use export::{export_csv, export_schedule, export_xlsx, template};
pub use headings::{Role, unit_choices};
pub use import::{CellProblem, Import, Preview, import};
