//! The protection that one or more cases call for.

use super::Inputs;
use crate::input::Input;
use crate::methods::{Electrodes, System, epri_padmount_switch};
use crate::ppe::{Advice, Band, Exposure, FABRIC_CAUTION, Shock, Voltage};

const HISTORY_CAUTION: &str = "This method is a reconstruction, for history. It is no basis for clothing.";

impl Inputs {
    pub fn exposure(&self) -> Exposure {
        let is = |system| self.method.is_some_and(|method| method.system == system);
        Exposure {
            nominal: Voltage { kv: self.bus_kv(), dc: is(System::Dc) || self.says_dc },
            // A switch's parts are fixed. Any other single arc may be on a line.
            movable: is(System::SingleArc) && self.method != Some(&epri_padmount_switch::METHOD),
            given: self.shock,
        }
    }

    fn throws_plasma(&self) -> bool {
        self.uses(Input::Electrodes) && self.configurations().any(|one| one.is_horizontal() || one == Electrodes::Vcbb)
    }
}

impl Advice {
    /// `energy_j_cm2` is the greatest over `cases`. With no case there is no advice.
    pub fn new(energy_j_cm2: f64, cases: &[Inputs]) -> Option<Self> {
        let for_history = cases.iter().any(|case| case.method.is_some_and(|method| method.is_for_history()));
        let on_fabrics = cases.iter().any(Inputs::throws_plasma) && Band::of(energy_j_cm2) != Band::BelowBurn;
        Some(Self {
            energy_j_cm2,
            shock: cases.iter().map(|case| Shock::of(&case.exposure())).reduce(Shock::and)?,
            cautions: for_history
                .then_some(HISTORY_CAUTION)
                .into_iter()
                .chain(on_fabrics.then_some(FABRIC_CAUTION))
                .collect(),
        })
    }
}
