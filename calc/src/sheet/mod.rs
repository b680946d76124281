//! A study from and to a spreadsheet.

mod answers;
mod columns;
mod curves;
mod export;
mod gather;
mod guard;
mod headings;
mod import;
mod lines;
mod locations;
mod numbers;
mod read;
mod remarks;
mod row;
mod schedule;
mod suspects;
mod table;
mod words;

pub use answers::{Answer, Answers, Question, Topic};
pub use columns::Column;
pub use curves::{Curves, FoundCurve, curves_in};
pub use export::{export_csv, export_schedule, export_xlsx, results_csv, template, texts_csv};
pub use headings::{Role, unit_choices};
pub use import::{Import, Preview, import};
pub use numbers::{Numbers, numbers_in};
pub use read::CODE_PAGES;
pub use remarks::CellProblem;
