//! Numbers with units: how they convert, how they are written, and how people type and paste them.

pub mod digits;
pub mod display;
#[cfg(feature = "internals")]
pub mod pasted;
pub mod typed;
pub mod units;
