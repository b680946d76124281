//! An estimate from what can be read at the equipment, with no study: the worst case over all that is not known.

mod questions;
mod worst_case;

use super::{Assessment, Location};

pub use questions::{Answered, Question};

pub struct Estimate {
    pub location: Location,
    pub assessment: Assessment,
    pub assumptions: Vec<String>,
    /// Whether any device counts.
    pub has_device: bool,
    /// Whether the worst arc lasts until the cap, with or without one.
    pub is_capped: bool,
}

pub enum Next {
    Ask(Question),
    Done(Box<Estimate>),
}

/// What has been answered so far, and what comes next. An answer that is missing or not understood is asked for.
///
/// `us` puts lengths in feet, and American sizes first.
pub fn interview(answer_to: &dyn Fn(&str) -> Option<String>, us: bool) -> (Vec<Answered>, Next) {
    let mut interview = questions::Interview { answer_to, us, answered: Vec::new() };
    let next = interview.plate().map_or_else(Next::Ask, |plate| Next::Done(plate.estimate(us).into()));
    (interview.answered, next)
}
