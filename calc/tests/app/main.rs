//! What the page builds on the calculation: studies, spreadsheets, labels and teaching.

mod classroom;
mod cleared_by;
mod compare;
mod device;
mod device_curves;
mod device_library;
mod failed_formulas;
mod field;
mod labels;
mod learn;
mod molded_case;
mod parsers;
mod plant_checks;
mod plant_editing;
mod plant_generators;
mod plant_remedies;
mod plant_review;
mod plant_scenarios;
mod plant_study;
mod report;
mod scenario_support;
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
mod tried_settings;
