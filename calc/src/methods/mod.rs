//! The methods: one module for each source and edition, and one line each in [`METHODS`].

mod common;
mod dc_arc_resistance;
mod dc_max_power;
mod doughty_neal;
mod ieee1584_2002;
pub mod ieee1584_2018;
mod ieee1584_simplified;
pub(crate) mod lee;
mod nfpa70e_2003_rop;
mod osha_1910_269;
mod spread;
mod wilkins;

use crate::case::Inputs;
use crate::findings::{Findings, Limit};
use crate::outcome::Outcome;
use crate::trace::{Fast, Recorder};
pub(crate) use common::power_law_boundary;

pub static METHODS: &[&Method] = &[
    &ieee1584_2018::METHOD,
    &ieee1584_2002::METHOD,
    &ieee1584_simplified::METHOD,
    &wilkins::METHOD,
    &doughty_neal::METHOD,
    &lee::METHOD,
    &nfpa70e_2003_rop::METHOD,
    &dc_max_power::METHOD,
    &dc_arc_resistance::METHOD,
    &osha_1910_269::METHOD,
];

/// The kind of arc that a method is about. Methods are compared only within one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum System {
    Ac,
    Dc,
    OverheadLine,
}

#[derive(Debug)]
pub struct Method {
    pub id: &'static str,
    pub name: &'static str,
    /// One line on when to use it.
    pub purpose: &'static str,
    /// Shown beside every result of a method that is no longer current.
    pub superseded: Option<&'static str>,
    pub system: System,
    /// The top-level fields that it uses, beyond those that all methods do.
    pub fields: &'static [&'static str],
    /// Whether it calculates an arcing current, which protective devices can then see.
    pub has_arcing_current: bool,
    pub has_reduced_case: fn(&Inputs) -> bool,
    /// The valid range of a top-level number.
    pub(crate) limit: fn(&str, &Inputs) -> Limit,
    /// Whether it is known to read low for this case, so that it must not be offered as a fallback.
    pub(crate) understates: fn(&Inputs) -> bool,
    /// The same generic function, once for each trace.
    pub(crate) fast: fn(&Inputs, Fast, &mut Findings) -> Option<Outcome>,
    pub(crate) recorded: fn(&Inputs, &Recorder, &mut Findings) -> Option<Outcome>,
}

impl Method {
    pub fn named(id: &str) -> Option<&'static Self> {
        METHODS.iter().copied().find(|method| method.id == id)
    }

    /// Whether it is a reconstruction, which is no ground for a label or for choosing protective clothing.
    pub fn is_for_history(&self) -> bool {
        *self == nfpa70e_2003_rop::METHOD
    }

    /// Whether it answers "at most so much", with no boundary.
    pub fn gives_bound(&self) -> bool {
        self.system == System::OverheadLine
    }
}

impl PartialEq for Method {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}
