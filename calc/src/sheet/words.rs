//! The words that tables use for a choice. Each is known whole, or not at all.

use super::headings::{Role, squash, words_of};
use crate::case::presets::{PRESETS, Preset};
use crate::input::Choice;
use crate::methods::{Electrodes, EquipmentClass, METHODS, Method, System, ieee1584_2018, lee};
use crate::quantity::units::at_most;
use crate::study::Side;

pub(super) fn yes_or_no(text: &str) -> Option<bool> {
    match squash(text).as_str() {
        "yes" | "y" | "true" | "1" | "x" | "on" | "grounded" | "solid" | "solidlygrounded" => Some(true),
        "no" | "n" | "false" | "0" | "off" | "" | "ungrounded" | "hrg" => Some(false),
        _ => None,
    }
}

pub(super) fn electrodes(text: &str) -> Option<Electrodes> {
    Electrodes::from_key(&squash(text).to_uppercase())
}

pub(super) fn method(text: &str) -> Option<&'static Method> {
    let name = squash(text);
    let is_named =
        |known: String| known == name || (name.len() >= 4 && known.starts_with("ieee15842") && known.ends_with(&name));
    METHODS.iter().copied().find(|method| is_named(squash(method.id)) || is_named(squash(method.name)))
}

pub(super) fn is_dc(text: &str) -> Option<bool> {
    match squash(text).as_str() {
        "dc" | "vdc" | "direct" | "directcurrent" => Some(true),
        "ac" | "vac" | "alternating" | "alternatingcurrent" => Some(false),
        _ => None,
    }
}

pub(super) fn is_single_phase(text: &str) -> Option<bool> {
    // A column with empty cells is often written as decimals.
    let words = words_of(text.trim().trim_end_matches(".0"));
    let (count, rest) = words.split_first()?;
    let is_of_phases =
        rest.first().is_none_or(|word| ["ph", "phase", "phases", "p", "ø", "φ"].contains(&word.as_str()));
    match count.as_str() {
        "1" | "one" | "single" if is_of_phases => Some(true),
        "3" | "three" if is_of_phases => Some(false),
        _ => None,
    }
}

/// As in "120/240 V 1PH 3W".
pub(super) fn speaks_of_one_phase(text: &str) -> bool {
    words_of(text).windows(2).any(|pair| is_single_phase(&pair.join(" ")) == Some(true) && pair[1] != "p")
}

/// The inner `None` is a fault on the bus, with no side to tell.
pub(super) fn side(text: &str) -> Option<Option<Side>> {
    match squash(text).trim_end_matches("side") {
        "line" | "source" | "supply" => Some(Some(Side::Line)),
        "load" => Some(Some(Side::Load)),
        "bus" | "neither" | "na" | "" => Some(None),
        _ => None,
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    OpenAir,
    JunctionBox,
    Mcc,
    Panelboard,
    Switchgear,
}

/// `None` where the words name no kind, or two that differ.
fn kind_named(words: &[String]) -> Option<Kind> {
    let has_pair = |first, second| words.windows(2).any(|pair| pair[0] == first && pair[1] == second);
    let of_word = |word: &String| match word.strip_suffix('s').unwrap_or(word) {
        "openair" => Some(Kind::OpenAir),
        "air" if words.len() == 1 => Some(Kind::OpenAir),
        "cable" | "cbl" | "junction" => Some(Kind::JunctionBox),
        "mcc" => Some(Kind::Mcc),
        "panel" | "panelboard" | "pnl" | "pnlbd" => Some(Kind::Panelboard),
        "switchgear" | "swg" | "swgr" | "switchboard" | "swbd" => Some(Kind::Switchgear),
        _ => None,
    };
    let of_pairs =
        [("open", "air", Kind::OpenAir), ("motor", "control", Kind::Mcc), ("switch", "gear", Kind::Switchgear)]
            .into_iter()
            .filter_map(|(first, second, kind)| has_pair(first, second).then_some(kind));
    let mut kinds: Vec<Kind> = words.iter().filter_map(of_word).chain(of_pairs).collect();
    if kinds.contains(&Kind::Mcc) {
        kinds.retain(|kind| *kind != Kind::Panelboard);
    }
    kinds.first().copied().filter(|first| kinds.iter().all(|other| other == first))
}

/// Where the words leave a choice, the first preset that fits is the one that gives more energy.
pub(super) fn class(text: &str, voltage_kv: Option<f64>) -> Option<(EquipmentClass, Option<&'static Preset>)> {
    let (name, words) = (squash(text), words_of(text));
    if let Some(preset) =
        PRESETS.into_iter().find(|preset| preset.name.len() >= name.len() && squash(preset.name) == name)
    {
        return Some((preset.class, Some(preset)));
    }
    let (word, plain) = match kind_named(&words)? {
        Kind::OpenAir => return Some((EquipmentClass::OpenAir, None)),
        Kind::JunctionBox => ("cable", EquipmentClass::Cable),
        Kind::Mcc => ("MCC", EquipmentClass::Panel),
        Kind::Panelboard => ("panelboard", EquipmentClass::Panel),
        Kind::Switchgear => ("switchgear", EquipmentClass::Switchgear),
    };
    let stated_kv = [("15kv", 15.0), ("5kv", 5.0), ("lowvoltage", 0.6), ("lv", 0.6)]
        .into_iter()
        .find_map(|(word, kv)| name.starts_with(word).then_some(kv));
    let class_kv =
        stated_kv.or_else(|| [0.6, 5.0, 15.0].into_iter().find(|&top| voltage_kv.is_some_and(|kv| at_most(kv, top))));
    let fits = |preset: &&Preset| {
        preset.name.contains(word)
            && Some(preset.class_kv) == class_kv
            && preset.name.starts_with("Shallow") == words.iter().any(|word| word == "shallow")
    };
    let preset = PRESETS.into_iter().find(fits);
    Some((preset.map_or(plain, |preset| preset.class), preset))
}

/// The word that stands for a DC row's method, where the table names none.
pub(super) const DC: &str = "DC";
/// Likewise, for a row that is above the standard's voltages and within EPRI's advice.
pub(super) const ABOVE_15_KV: &str = "above 15 kV";

/// What can be answered for a role: a word that is understood, and how to show it.
pub(super) fn options(role: Role, word: Option<&str>) -> Vec<(String, String)> {
    let own = |pairs: &[(&str, &str)]| pairs.iter().map(|&(key, label)| (key.to_owned(), label.to_owned())).collect();
    match role {
        Role::Electrodes => {
            Electrodes::options().iter().map(|(key, label)| ((*key).into(), format!("{key}: {label}"))).collect()
        }
        Role::Class => own(&[
            ("switchgear", "Switchgear"),
            ("MCC", "MCC"),
            ("panelboard", "Panelboard"),
            ("shallow panelboard", "Shallow panelboard or MCC"),
            ("junction box", "Cable junction box"),
            ("open air", "Open air"),
        ]),
        Role::Method => (METHODS.iter())
            .filter(|method| match word {
                Some(DC) => method.system == System::Dc,
                Some(ABOVE_15_KV) => [&ieee1584_2018::TO_35_KV, &lee::METHOD].contains(method),
                _ => true,
            })
            .map(|method| (method.id.into(), method.name.into()))
            .collect(),
        Role::System => own(&[("AC", "AC"), ("DC", "DC")]),
        Role::Phases => own(&[("3", "Three-phase"), ("1", "Single-phase")]),
        Role::Side => own(&[("line", "Line side"), ("load", "Load side"), ("neither", "Not distinguished")]),
        Role::Grounded | Role::Maintenance => own(&[("yes", "Yes"), ("no", "No")]),
        _ => Vec::new(),
    }
}
