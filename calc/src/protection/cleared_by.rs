//! What "Cleared by" says: the device that cut off the supply, or that none did. It is never a motor or a generator.
//!
//! A plant's stages carry only the words for what ends each. Links, QR codes and exports hold those words, so they are
//! a stored format: this file both writes and reads them.

use super::Stretch;
use crate::quantity::digits::{plain, quantity};
use crate::quantity::units::Unit;

pub(crate) const NO_DEVICE: &str = "no device";
const TIME_CAP: &str = "time cap of ";
const MOTORS_END: &str = " dying away";
const GENERATOR_FALLS: &str = " times rated";
const AFTER: &str = " after ";

pub(crate) fn time_cap(cap_ms: f64) -> String {
    format!("{TIME_CAP}{}", quantity(cap_ms / 1000.0, Unit::S))
}

pub(crate) fn motors_end(name: &str) -> String {
    format!("{name}{MOTORS_END}")
}

pub(crate) fn generator_falls(name: &str, multiple: f64) -> String {
    format!("{name} falling to {}{GENERATOR_FALLS}", plain(multiple))
}

/// For the last stage of an arc that motors feed on after `device` has cut off the supply.
pub(crate) fn after_clearing(last_event: &str, device: &str) -> String {
    format!("{last_event}{AFTER}{device}")
}

/// "Cleared by", for an arc that ends at the `time_cap` with its supply still on.
pub(crate) fn not_cleared(time_cap: &str) -> String {
    format!("{NO_DEVICE} ({time_cap})")
}

/// The time cap that [`not_cleared`] names, if the words are those.
pub(crate) fn time_cap_in(cleared_by: &str) -> Option<&str> {
    cleared_by.strip_prefix(NO_DEVICE)?.strip_prefix(" (")?.strip_suffix(')')
}

#[derive(Debug, PartialEq)]
pub(crate) struct CutOff {
    pub by: String,
    /// The stage that it ends. Only motors feed any after it.
    pub stage: usize,
}

impl CutOff {
    /// `None` if the last stage does not say what ends it.
    pub fn of(stages: &[Stretch]) -> Option<Self> {
        let (last, earlier) = stages.split_last()?;
        let words = last.ended_by.as_str();
        if let Some(cut_off) = Self::before_the_end(words, earlier) {
            return Some(cut_off);
        }
        let by = if words.starts_with(TIME_CAP) {
            not_cleared(words)
        } else if words.ends_with(MOTORS_END) || words.ends_with(GENERATOR_FALLS) {
            // Any devices come first, each with its element in brackets.
            words.rsplit_once(") and ").map_or(NO_DEVICE.into(), |(devices, _)| format!("{devices})"))
        } else {
            words.to_owned()
        };
        (!by.is_empty()).then_some(Self { by, stage: earlier.len() })
    }

    /// A device's own name may have "after" in it, so the rest has to bear the reading out.
    fn before_the_end(last_words: &str, earlier: &[Stretch]) -> Option<Self> {
        last_words.match_indices(AFTER).find_map(|(at, _)| {
            let device = &last_words[at + AFTER.len()..];
            let opening = format!("{device} (");
            let named = earlier.iter().rposition(|stage| stage.ended_by.contains(&opening));
            // A QR code leaves out the name of the last stage but one.
            let implied = earlier.len().checked_sub(1).filter(|_| last_words[..at].ends_with(MOTORS_END));
            Some(Self { by: device.to_owned(), stage: named.or(implied)? })
        })
    }
}
