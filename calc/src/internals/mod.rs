//! What the ArcStep page needs beyond the stable interface. Anything here may change in any release.

/// Opens the public items of the crate's private modules under the same names.
macro_rules! open {
    ($($name:ident),+) => {$(
        pub mod $name {
            pub use crate::$name::*;
        }
    )+};
}

open!(annex, calculate, case, digits, findings, methods, outcome, ppe, protection, search, solve, supply);
open!(target, trace, typed, units);

pub mod compare;
pub mod curves;
pub mod display;
pub mod label;
pub mod learn;
mod listing;
pub mod markup;
pub mod pasted;
pub mod published;
#[cfg(feature = "sheet")]
pub mod sheet;
pub mod study;
