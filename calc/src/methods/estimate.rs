//! What a method gives: figures at each of its arcing currents.

use serde::{Serialize, Serializer};

use crate::protection::{Clearing, Current, Regime, Stage};
use crate::solve::scan::Profile;
use crate::trace::Number;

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
    /// The device that cut off the supply, or that none did. Absent where the duration is typed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cleared_by: Option<String>,
    #[serde(skip)]
    pub(crate) regime: Regime,
}

impl Figures {
    pub(super) fn new<N: Number>(arcing_current_ka: N, clearing: Clearing<N>, energy_j_cm2: N, boundary_mm: N) -> Self {
        Self {
            arcing_current_ka: arcing_current_ka.value(),
            duration_ms: clearing.ms.value(),
            energy_j_cm2: energy_j_cm2.value(),
            boundary_mm: Some(boundary_mm.value()),
            cleared_by: clearing.by,
            regime: clearing.regime,
        }
    }

    pub(crate) fn of_energy_alone(energy_j_cm2: f64, boundary_mm: Option<f64>) -> Self {
        let (arcing_current_ka, duration_ms) = (0.0, 0.0);
        Self { arcing_current_ka, duration_ms, energy_j_cm2, boundary_mm, cleared_by: None, regime: Regime::default() }
    }

    fn is_sound(&self) -> bool {
        let positive = |value: f64| value > 0.0 && value < f64::INFINITY;
        positive(self.energy_j_cm2)
            && positive(self.arcing_current_ka)
            && self.boundary_mm.is_none_or(|mm| positive(mm) || mm == 0.0)
    }
}

/// The three currents of the 2002 tolerance analysis. In JSON they are a list, in this order.
#[derive(Clone, Debug, PartialEq)]
pub struct Tolerances {
    pub lowest: Figures,
    pub calculated: Figures,
    pub highest: Figures,
}

impl Tolerances {
    pub fn all(&self) -> [&Figures; 3] {
        [&self.lowest, &self.calculated, &self.highest]
    }
}

impl Serialize for Tolerances {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.all())
    }
}

/// The stages of an arc with several sources. In JSON they are a list of two, in this order.
#[derive(Clone, Debug, PartialEq)]
pub struct Stages {
    pub full: Vec<Stage>,
    pub reduced: Vec<Stage>,
}

impl Stages {
    pub fn at(&self, current: Current) -> &[Stage] {
        if current == Current::Full { &self.full } else { &self.reduced }
    }
}

impl Serialize for Stages {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq([&self.full, &self.reduced])
    }
}

/// A method's answer for one piece of equipment at one bolted current.
#[derive(Clone, Debug, PartialEq)]
pub struct Estimate {
    pub full: Figures,
    pub reduced: Option<Figures>,
    pub tolerances: Option<Box<Tolerances>>,
    pub stages: Option<Box<Stages>>,
}

impl Estimate {
    pub(super) fn new(full: Figures, reduced: Option<Figures>) -> Self {
        Self { full, reduced, tolerances: None, stages: None }
    }

    /// The figures of each arcing current.
    pub fn currents(&self) -> impl Iterator<Item = &Figures> {
        std::iter::once(&self.full).chain(&self.reduced).chain(self.tolerances.iter().flat_map(|three| three.all()))
    }

    /// The greatest over the currents.
    pub fn energy_j_cm2(&self) -> f64 {
        self.currents().fold(0.0, |greatest, figures| figures.energy_j_cm2.max(greatest))
    }

    /// The greatest over the currents, which need not be that of the greatest energy.
    pub fn boundary_mm(&self) -> Option<f64> {
        self.currents().try_fold(0.0, |greatest, figures| Some(figures.boundary_mm?.max(greatest)))
    }

    /// The energy at one arcing current, or with `None` the greatest.
    pub fn energy_at(&self, current: Option<Current>) -> f64 {
        match (current, &self.reduced) {
            (Some(Current::Full), _) => self.full.energy_j_cm2,
            (Some(Current::Reduced), Some(reduced)) => reduced.energy_j_cm2,
            _ => self.energy_j_cm2(),
        }
    }

    pub(crate) fn profile(&self) -> Profile {
        let (full, reduced) = (&self.full, self.reduced.as_ref().unwrap_or(&self.full));
        let heights = match self.tolerances {
            Some(_) => [self.energy_j_cm2(), self.boundary_mm().unwrap_or(0.0), 0.0, 0.0],
            None => [
                full.energy_j_cm2,
                full.boundary_mm.unwrap_or(0.0),
                reduced.energy_j_cm2,
                reduced.boundary_mm.unwrap_or(0.0),
            ],
        };
        let regime = |from| self.currents().skip(from).fold(Regime::default(), |all, own| all.and(own.regime)).key();
        Profile {
            heights,
            actors: self.stages.is_some().then(|| regime(0)),
            arcing_ka: [full.arcing_current_ka, reduced.arcing_current_ka],
            durations_ms: [full.duration_ms, self.currents().skip(1).map(|figures| figures.duration_ms).sum()],
            regimes: [full.regime.key(), regime(1)],
        }
    }

    pub(super) fn is_sound(&self) -> bool {
        self.currents().all(Figures::is_sound)
    }
}
