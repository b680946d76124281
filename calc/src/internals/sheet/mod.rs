//! A study from and to a spreadsheet: CSV, TSV or XLSX.

mod columns;
mod export;
mod import;
mod read;
mod row;

pub use columns::{Role, unit_choices};
pub use export::{export_csv, export_xlsx, template};
pub use import::{Answer, Answers, CellProblem, Column, Import, Preview, import};
