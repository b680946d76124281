//! What a calculation gives: an [`Outcome`], or a [`Refusal`] that lists every problem.

use serde::Serialize;

use super::distances::{AtDistance, SecondBoundary};
use super::search::WorstCase;
use super::target::Remedies;
use crate::input::{Fix, Problem, Warning};
use crate::methods::annex::AnnexAnswer;
use crate::methods::{Estimate, Figures, Method, Stages, Tolerances};
use crate::network::FaultLevels;
use crate::protection::Stage;
use crate::trace::{Current, Working};

/// In place of a method's name, and the code of the warning that goes with it.
pub const NOT_CALCULATED: &str = "not-calculated";

/// The hazard at one location. Values are unrounded.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Outcome {
    ok: bool,
    /// The method's name, as a case spells it.
    pub method: &'static str,
    /// The greatest incident energy at the working distance.
    pub energy_j_cm2: f64,
    /// The greatest arc-flash boundary. A method that gives only a bound has none.
    pub boundary_mm: Option<f64>,
    /// Whether the energy is a bound ("at most") and not an estimate.
    pub upper_bound: bool,
    /// The result at the full arcing current.
    pub full: Figures,
    /// The result at the reduced arcing current, where the method has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reduced: Option<Figures>,
    /// What the reader must know before relying on the figures.
    pub warnings: Vec<Warning>,
    #[serde(flatten)]
    pub(crate) extras: Option<Box<Extras>>,
}

/// The parts of an outcome that a case has to ask for. They are boxed to keep the plain case fast.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Extras {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps: Option<Working>,

    #[serde(skip_serializing_if = "Option::is_none")]
    pub tolerances: Option<Box<Tolerances>>,

    #[serde(skip_serializing_if = "Option::is_none")]
    pub stages: Option<Box<Stages>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub search: Option<WorstCase>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub supply: Option<FaultLevels>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<Remedies>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub annexes: Vec<AnnexAnswer>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub distances: Vec<AtDistance>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub second_boundary: Option<SecondBoundary>,
}

static NO_EXTRAS: Extras = Extras {
    steps: None,
    tolerances: None,
    stages: None,
    search: None,
    supply: None,
    target: None,
    annexes: Vec::new(),
    distances: Vec::new(),
    second_boundary: None,
};

impl Outcome {
    pub(super) fn new(method: &Method, estimate: Estimate, warnings: Vec<Warning>) -> Self {
        let (energy_j_cm2, boundary_mm) = (estimate.energy_j_cm2(), estimate.boundary_mm());
        let Estimate { full, reduced, tolerances, stages } = estimate;
        let has_extras = tolerances.is_some() || stages.is_some();
        Self {
            ok: true,
            method: method.id,
            energy_j_cm2,
            boundary_mm,
            upper_bound: method.gives_bound(),
            full,
            reduced,
            warnings,
            extras: has_extras.then(|| Box::new(Extras { tolerances, stages, ..Extras::default() })),
        }
    }

    /// A result from elsewhere, which has no currents or times to show.
    pub(crate) fn not_calculated(energy_j_cm2: f64, boundary_mm: Option<f64>, upper_bound: bool) -> Self {
        let full = Figures::of_energy_alone(energy_j_cm2, boundary_mm);
        let (method, warnings) = (NOT_CALCULATED, Vec::new());
        Self { ok: true, method, energy_j_cm2, boundary_mm, upper_bound, full, reduced: None, warnings, extras: None }
    }

    /// False for a finished result that a study took from a table.
    #[doc(hidden)]
    pub fn is_calculated(&self) -> bool {
        self.method != NOT_CALCULATED
    }

    /// Takes in a search: the energy and the boundary are each the greatest that it found anywhere.
    pub(super) fn cover(&mut self, worst: WorstCase) {
        self.energy_j_cm2 = self.energy_j_cm2.max(worst.energy_at.energy_j_cm2);
        self.boundary_mm = self.boundary_mm.map(|mm| mm.max(worst.boundary_at.boundary_mm));
        self.extras_mut().search = Some(worst);
    }

    pub(super) fn extras_mut(&mut self) -> &mut Extras {
        self.extras.get_or_insert_default()
    }

    #[doc(hidden)]
    pub fn extras(&self) -> &Extras {
        self.extras.as_deref().unwrap_or(&NO_EXTRAS)
    }

    /// The figures at one of the two currents, if the method has it.
    #[doc(hidden)]
    pub fn at(&self, current: Current) -> Option<&Figures> {
        if current == Current::Full { Some(&self.full) } else { self.reduced.as_ref() }
    }

    /// The current whose stages give the greater energy.
    #[doc(hidden)]
    pub fn governing_current(&self) -> Current {
        if *self.governing() == self.full { Current::Full } else { Current::Reduced }
    }

    /// Those of the governing current; none unless the arc was stepped through time.
    pub(crate) fn governing_stages(&self) -> &[Stage] {
        self.extras().stages.as_ref().map_or(&[], |stages| stages.at(self.governing_current()))
    }

    /// The figures of each arcing current.
    pub(crate) fn currents(&self) -> impl Iterator<Item = &Figures> {
        let tolerances = self.extras().tolerances.iter().flat_map(|three| three.all());
        std::iter::once(&self.full).chain(&self.reduced).chain(tolerances)
    }

    /// The figures of the arcing current that gives the greatest energy.
    pub fn governing(&self) -> &Figures {
        self.currents()
            .fold(&self.full, |worst, next| if next.energy_j_cm2 > worst.energy_j_cm2 { next } else { worst })
    }
}

/// Why a case has no answer.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Refusal {
    ok: bool,
    /// Every problem found; never empty.
    pub errors: Vec<Problem>,
    /// Other methods that cover the case.
    #[doc(hidden)]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub alternatives: Vec<Fix>,
}

impl Refusal {
    pub(crate) fn new(errors: Vec<Problem>) -> Self {
        Self { ok: false, errors, alternatives: Vec::new() }
    }

    #[doc(hidden)]
    pub fn of(field: &str, message: String) -> Self {
        Self::new(vec![Problem::new(field, message)])
    }
}

impl std::fmt::Display for Refusal {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let messages: Vec<&str> = self.errors.iter().map(|problem| problem.message.as_str()).collect();
        formatter.write_str(&messages.join(" "))
    }
}

impl std::error::Error for Refusal {}
