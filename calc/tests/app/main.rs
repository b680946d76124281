//! What the page builds on the calculation: studies, spreadsheets, labels and teaching.

mod classroom;
mod compare;
mod device;
mod device_curves;
mod device_library;
mod field;
mod labels;
mod learn;
mod parsers;
mod plant_editing;
mod plant_remedies;
mod plant_review;
mod plant_study;
mod report;
mod schedule;
mod second_opinion;
mod sheet;
mod study;
#[path = "../support/mod.rs"]
mod support;
mod table_kinds;
mod table_questions;
mod tables;
mod test_bay;
