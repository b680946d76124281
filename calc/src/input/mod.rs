//! Reading a JSON document with every fault listed: its fields, choices and limits, and what is found wrong.

mod choice;
pub(crate) mod doubts;
pub mod draft;
mod field;
mod findings;
mod key;
mod limit;
mod problem;
mod reader;
pub mod unconfirmed;

pub use choice::Choice;
pub(crate) use choice::choices;
pub use doubts::CouldBeHigher;
pub use field::Field;
pub(crate) use findings::{Findings, NearPickup};
pub use key::Input;
pub use limit::Limit;
pub use problem::{Fix, Problem, Warning};
#[cfg(feature = "sheet")]
pub(crate) use reader::UNREAD;
pub(crate) use reader::{Faults, Reader};
