//! A plant as a feeder schedule: a row to a bus, with further sheets for what that cannot hold.
//!
//! A row is a record with a part for each thing in it, such as `{bus, element, device}`. Each column is a path in that.

mod build;
mod columns;
mod records;
mod write;

pub(super) use build::read;
pub(super) use write::sheets;
