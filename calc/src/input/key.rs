//! The inputs of a case that code speaks of by name. Only the form, which shows every field, goes by bare paths.

use serde_json::Value;

use super::{Field, draft};

macro_rules! inputs {
    ($($name:ident = $path:literal,)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Input {
            $($name,)+
        }

        impl Input {
            /// Where it is in a case's JSON, as an error names it.
            pub fn path(self) -> &'static str {
                match self {
                    $(Self::$name => $path,)+
                }
            }

            pub fn at(path: &str) -> Option<Self> {
                [$(Self::$name,)+].into_iter().find(|input| input.path() == path)
            }
        }
    };
}

inputs! {
    Method = "method",
    Voltage = "voltage_kv",
    BoltedCurrent = "bolted_current_ka",
    Electrodes = "electrodes",
    Class = "equipment",
    Gap = "gap_mm",
    WorkingDistance = "working_distance_mm",
    Enclosure = "enclosure",
    Height = "enclosure.height_mm",
    Width = "enclosure.width_mm",
    Depth = "enclosure.depth_mm",
    Grounded = "grounded",
    SinglePhase = "single_phase",
    XOverR = "x_over_r",
    BoxMultiplier = "box_multiplier",
    EnergyMultiplier = "energy_multiplier",
    TransformerSize = "transformer_mva",
    WorkMethod = "work_method",
    Tolerances = "tolerances",
    LeastGap = "tolerances.least_gap_mm",
    GreatestGap = "tolerances.greatest_gap_mm",
    Duration = "duration",
    DurationKind = "duration.kind",
    FullDuration = "duration.full_ms",
    ReducedDuration = "duration.reduced_ms",
    Devices = "duration.devices",
    Sources = "duration.sources",
    FullStages = "duration.full",
    ReducedStages = "duration.reduced",
    Search = "search",
    LeastCurrent = "search.least_ka",
    GreatestCurrent = "search.greatest_ka",
    Target = "target_j_cm2",
    Distances = "distances",
    BoundaryEnergy = "boundary_j_cm2",
    Supply = "supply",
    TransformerPhases = "supply.transformer_phases",
    AnnexH = "annex_h",
    AnnexI = "annex_i",
    Shock = "shock",
}

impl Input {
    /// The top-level input that the field at `path` is, or is a part of.
    pub fn section_of(path: &str) -> Option<Self> {
        Self::at(path.split('.').next()?)
    }

    pub fn field(self) -> &'static Field {
        Field::at(self.path())
    }

    /// Its value in a case that is kept as JSON.
    pub fn of(self, case: &Value) -> &Value {
        draft::get(case, self.path())
    }

    /// See [`draft::set`].
    pub fn set(self, case: &mut Value, value: impl Into<Value>) {
        draft::set(case, self.path(), value.into());
    }

    /// See [`draft::enter`].
    pub fn enter(self, case: &mut Value, value: impl Into<Value>) {
        draft::enter(case, self.path(), value.into());
    }
}
