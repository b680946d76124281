//! What a calculation gives: an [`Outcome`], or a [`Refusal`] that lists every problem.

use serde::Serialize;

use crate::annex::AnnexAnswer;
use crate::protection::{Regime, Stage};
use crate::search::WorstCase;
use crate::supply::FaultLevels;
use crate::target::Remedies;
use crate::trace::{Current, Working};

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

/// The result at one arcing current.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Figures {
    /// The arcing current; for a method that has none, the bolted current.
    pub arcing_current_ka: f64,
    /// How long the arc lasts.
    pub duration_ms: f64,
    /// The incident energy at the working distance.
    pub energy_j_cm2: f64,
    /// The arc-flash boundary.
    pub boundary_mm: Option<f64>,
    /// What ends the arc, where protective devices set the duration.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cleared_by: Option<String>,
    #[serde(skip)]
    pub(crate) regime: Regime,
}

/// The parts of an outcome that a case has to ask for. They are boxed to keep the plain case fast.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Extras {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps: Option<Working>,
    /// The three currents of the 2002 tolerance analysis: lowest, calculated, highest.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tolerances: Option<[Figures; 3]>,
    /// With several sources: the stages at the full current, and at the reduced one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stages: Option<[Vec<Stage>; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub search: Option<WorstCase>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub supply: Option<FaultLevels>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<Remedies>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub annexes: Vec<AnnexAnswer>,
}

static NO_EXTRAS: Extras = Extras {
    steps: None,
    tolerances: None,
    stages: None,
    search: None,
    supply: None,
    target: None,
    annexes: Vec::new(),
};

#[inline]
fn greater(one: Option<f64>, other: Option<f64>) -> Option<f64> {
    Some(one?.max(other?))
}

impl Outcome {
    /// An outcome whose energy and boundary are each the greater of the two currents'.
    #[inline]
    pub(crate) fn new(full: Figures, reduced: Option<Figures>) -> Self {
        let other = reduced.as_ref().unwrap_or(&full);
        Self {
            ok: true,
            method: "",
            energy_j_cm2: full.energy_j_cm2.max(other.energy_j_cm2),
            boundary_mm: greater(full.boundary_mm, other.boundary_mm),
            upper_bound: false,
            full,
            reduced,
            warnings: Vec::new(),
            extras: None,
        }
    }

    /// Raises the energy and the boundary, each on its own, to at least these.
    pub(crate) fn cover(&mut self, energy_j_cm2: f64, boundary_mm: Option<f64>) {
        self.energy_j_cm2 = self.energy_j_cm2.max(energy_j_cm2);
        self.boundary_mm = greater(self.boundary_mm, boundary_mm);
    }

    pub(crate) fn extras_mut(&mut self) -> &mut Extras {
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

    /// The figures of each arcing current.
    pub(crate) fn currents(&self) -> impl Iterator<Item = &Figures> {
        let tolerances = self.extras().tolerances.iter().flatten();
        std::iter::once(&self.full).chain(&self.reduced).chain(tolerances)
    }

    /// The figures of the arcing current that gives the greatest energy.
    pub fn governing(&self) -> &Figures {
        self.currents()
            .fold(&self.full, |worst, next| if next.energy_j_cm2 > worst.energy_j_cm2 { next } else { worst })
    }
}

/// A caution that comes with an answer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Warning {
    /// A stable name, such as `duration-capped`.
    pub code: &'static str,
    /// The caution in plain words.
    pub message: String,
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

/// One fault in a case.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Problem {
    /// The field's path, with dots: `enclosure.width_mm`, `duration.devices.0.dial`.
    pub field: String,
    /// The field in the trade's words, and the cause.
    pub message: String,
    #[doc(hidden)]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub fixes: Vec<Fix>,
}

impl Problem {
    pub(crate) fn new(field: &str, message: String) -> Self {
        Self { field: field.to_owned(), message, fixes: Vec::new() }
    }
}

/// A change to a case that the page can offer in one tap.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Fix {
    pub label: String,
    /// Each field's path, and its new value.
    pub set: Vec<(String, serde_json::Value)>,
}
