//! A case with its result and its steps.

use std::sync::Arc;

use arcstep_calc::{Outcome, Problem, Refusal};
use serde_json::Value;

use crate::calc::calculate::{as_calculated, explain};
use crate::calc::case::Inputs;
use crate::calc::trace::Working;

pub struct Calculation {
    pub inputs: Inputs,
    pub result: Result<Outcome, Refusal>,
}

impl Calculation {
    pub fn of(case: &Value) -> Arc<Self> {
        let inputs = Inputs::read(case);
        Arc::new(Self { result: explain(&inputs), inputs })
    }

    pub fn outcome(&self) -> Option<&Outcome> {
        self.result.as_ref().ok()
    }

    pub fn working(&self) -> Option<&Working> {
        self.outcome()?.extras().steps.as_ref()
    }

    /// The outcome, with the inputs that its steps are for.
    pub fn answered(&self) -> Option<(Inputs, &Outcome)> {
        self.outcome().map(|outcome| (as_calculated(&self.inputs, outcome), outcome))
    }

    pub fn problems(&self) -> &[Problem] {
        self.result.as_ref().err().map_or(&[], |refusal| &refusal.errors)
    }
}
