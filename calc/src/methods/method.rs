//! What every method says about itself, and how one is called.

use super::{Equipment, Estimate};
use crate::input::{Findings, Input, Limit};
use crate::protection::Duration;
use crate::trace::{Fast, Recorder, Trace};

/// The kind of arc that a method is about. Methods are compared only within one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum System {
    Ac,
    Dc,
    /// One arc, whose own current is given: from a line to ground, say.
    SingleArc,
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
    /// The inputs that it uses, beyond those that all methods do.
    pub fields: &'static [Input],
    /// Whether it calculates an arcing current, which protective devices can then see.
    pub has_arcing_current: bool,
    pub has_reduced_case: fn(&Equipment) -> bool,
    /// The valid range of a number.
    pub(crate) limit: fn(Input, &Equipment) -> Limit,
    /// Whether it is known to read low for this equipment, so that it must not be offered as a fallback.
    pub(crate) understates: fn(&Equipment) -> bool,
    /// The same generic function, once for each trace.
    pub(super) fast: Run<Fast>,
    pub(super) recorded: RecordedRun,
}

type Run<T> = fn(T, &Equipment, Option<f64>, Option<&Duration>, &mut Findings) -> Option<Estimate>;
/// `Run<&Recorder>` for a borrow of any length.
type RecordedRun = fn(&Recorder, &Equipment, Option<f64>, Option<&Duration>, &mut Findings) -> Option<Estimate>;

/// A trace that knows which of a method's two entry points is its own.
pub(crate) trait Runs: Trace {
    fn entry(method: &Method) -> Run<Self>;
}

impl Runs for Fast {
    fn entry(method: &Method) -> Run<Self> {
        method.fast
    }
}

impl Runs for &Recorder {
    fn entry(method: &Method) -> Run<Self> {
        method.recorded
    }
}

impl Method {
    /// The figures, or `None` with the reasons among the findings.
    ///
    /// The current and the duration may be missing, like anything in the equipment, so that every fault is listed at once.
    pub(crate) fn estimate<T: Runs>(
        &self,
        t: T,
        equipment: &Equipment,
        bolted_ka: Option<f64>,
        duration: Option<&Duration>,
        findings: &mut Findings,
    ) -> Option<Estimate> {
        let mut estimate = T::entry(self)(t, equipment, bolted_ka, duration, findings);
        if estimate.take_if(|estimate| !estimate.is_sound()).is_some() {
            let cause = format!("{} gives no usable number for these inputs. Check their size and units.", self.name);
            findings.refuse(Input::Method, &cause);
        }
        estimate
    }

    /// Whether it answers "at most so much", with no boundary.
    pub fn gives_bound(&self) -> bool {
        std::ptr::eq(self, &super::osha_1910_269::METHOD)
    }

    /// Checks a number against the method's range.
    pub(super) fn require(
        &self,
        equipment: &Equipment,
        input: Input,
        value: Option<f64>,
        findings: &mut Findings,
    ) -> f64 {
        findings.require(input, value, (self.limit)(input, equipment))
    }

    /// Voltage in kV, bolted current in kA and working distance in mm, each checked.
    pub(super) fn require_basics(
        &self,
        equipment: &Equipment,
        bolted_ka: Option<f64>,
        findings: &mut Findings,
    ) -> [f64; 3] {
        [
            (Input::Voltage, equipment.voltage_kv),
            (Input::BoltedCurrent, bolted_ka),
            (Input::WorkingDistance, equipment.working_distance_mm),
        ]
        .map(|(input, value)| self.require(equipment, input, value, findings))
    }
}

impl PartialEq for Method {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}
