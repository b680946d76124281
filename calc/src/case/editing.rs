//! Edits to a case that reach beyond the one field.

use serde_json::Value;

use super::Inputs;
use super::presets::Preset;
use crate::input::{Choice, Input, draft, unconfirmed};
use crate::methods::{Electrodes, EquipmentClass, Method, System, osha_1910_269};

/// The choice that a case holds, if it is a known one.
pub fn chosen<C: Choice>(input: Input, case: &Value) -> Option<C> {
    input.of(case).as_str().and_then(C::from_key)
}

pub fn method_of(case: &Value) -> Option<&'static Method> {
    Input::Method.of(case).as_str().and_then(Method::named)
}

/// The older methods' class for a piece of equipment, keeping `current` if it agrees with the electrodes.
pub(super) fn class_for(electrodes: Electrodes, current: Option<EquipmentClass>) -> EquipmentClass {
    match current {
        Some(class) if class.is_enclosed() == electrodes.is_enclosed() => class,
        _ if electrodes.is_enclosed() => EquipmentClass::Switchgear,
        _ => EquipmentClass::OpenAir,
    }
}

/// Sets a choice. The electrodes and the equipment class stay in step: one must not be open and the other boxed.
pub fn choose(case: &mut Value, input: Input, key: &str) {
    let was_a_bound = method_of(case).is_some_and(Method::gives_bound);
    input.enter(case, (!key.is_empty()).then_some(key));
    if was_a_bound
        && method_of(case)
            .is_some_and(|method| method.system == System::SingleArc && method.fields.contains(&Input::Gap))
    {
        let lengths = osha_1910_269::glove_work(&Inputs::read(case).equipment).into_iter().flatten();
        [Input::Gap, Input::WorkingDistance]
            .iter()
            .zip(lengths)
            .for_each(|(own, mm)| draft::propose(case, own.path(), draft::number(mm)));
    }
    let (electrodes, class) = (chosen(Input::Electrodes, case), chosen(Input::Class, case));
    match (input, electrodes, class) {
        (Input::Method, _, Some(EquipmentClass::Cable | EquipmentClass::Panel)) => {
            if let Some(junction_box) = Preset::of_box(case).filter(|preset| preset.is_junction_box()) {
                Input::Class.set(case, junction_box.class_for(Method::named(key)).key());
            }
        }
        (Input::Electrodes, Some(electrodes), _) | (Input::Method, Some(electrodes), None) => {
            Input::Class.set(case, class_for(electrodes, class).key());
        }
        (Input::Class, Some(electrodes), Some(class))
            if class != EquipmentClass::Cable && class.is_enclosed() != electrodes.is_enclosed() =>
        {
            propose_electrodes(case, if class.is_enclosed() { Electrodes::Vcb } else { Electrodes::Voa });
        }
        _ => {}
    }
}

pub(super) fn propose_electrodes(case: &mut Value, electrodes: Electrodes) {
    draft::propose(case, Input::Electrodes.path(), electrodes.key().into());
}

/// Gives the case a preset's dimensions and class.
pub fn apply_preset(case: &mut Value, preset: &Preset) {
    for (input, mm) in preset.lengths() {
        input.enter(case, draft::number(mm));
    }
    choose(case, Input::Class, preset.class_for(method_of(case)).key());
}

/// Takes the marks off the values that bear on the case. Those that the form does not show stay marked.
pub fn confirm(case: &mut Value) {
    Inputs::read(case).unconfirmed.iter().for_each(|path| unconfirmed::set_mark(case, path, false));
}

/// The case as a study takes it: without the example's values that were out of sight, and so were never confirmed.
pub fn without_leftovers(mut case: Value) -> Value {
    for path in Inputs::read(&case).unconfirmed_unused.iter() {
        draft::enter(&mut case, path, Value::Null);
    }
    if let Some(fields) = case.as_object_mut() {
        // The enclosure's sizes may all have gone.
        fields
            .retain(|key, value| key != Input::Enclosure.path() || value.as_object().is_none_or(|own| !own.is_empty()));
    }
    case
}
