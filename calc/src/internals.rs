//! The door to what the ArcStep page needs beyond the stable interface. It holds nothing but re-exports.
//!
//! The module paths here stay. The items behind them are unstable, and may change shape in any release.

pub use crate::case::{calculate, compare, curves, distances, published, search, target};
pub use crate::methods::annex;
pub use crate::quantity::{digits, display, pasted, typed, units};

pub mod case {
    pub use crate::case::{Case, Inputs, editing, examples, gear, link, presets};
    pub use crate::input::{Choice, Field, Input, draft, unconfirmed};
    pub use crate::methods::{Electrodes, EquipmentClass, WorkMethod};
}

pub mod devices {
    pub use crate::devices::*;
}

pub mod findings {
    pub use crate::input::Limit;
}

pub mod label {
    pub use crate::label::*;
    pub use crate::study::{Printed, Settings, Units};
}

pub mod learn {
    pub use crate::learn::*;
}

pub mod markup {
    pub use crate::trace::MathMl;
}

pub mod methods {
    pub use crate::methods::*;
}

pub mod outcome {
    pub use crate::case::outcome::*;
    pub use crate::input::{CouldBeHigher, Fix, Problem, Warning};
    pub use crate::methods::Figures;
}

pub mod plant {
    pub use crate::plant::*;
}

pub mod ppe {
    pub use crate::ppe::*;
}

pub mod protection {
    pub use crate::protection::*;
}

#[cfg(feature = "sheet")]
pub mod sheet {
    pub use crate::sheet::*;
}

pub mod solve {
    pub use crate::solve::*;
}

pub mod study {
    pub use crate::study::*;
}

pub mod supply {
    pub use crate::network::*;
}

pub mod trace {
    pub use crate::trace::*;
}
