//! Whether a column that is not used could bear on a result.

use super::headings::{speaks_of_dc, squash, units_in, words_of};
use super::read::Cell;
use super::words;
use crate::quantity::typed::{self, Mark};
use crate::quantity::units::{Dimension, Unit};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Suspect {
    Time,
    Current,
    Size,
    Voltage,
    Energy,
    Phases,
    System,
    Electrodes,
    Unnamed,
}

/// Whole words of a heading. The first kind that has one of them counts.
#[rustfmt::skip]
const WORDS: [(Suspect, &[&str]); 8] = [
    (Suspect::Energy, &["energy", "cal", "ie", "boundary", "afb", "energie", "énergie", "energía"]),
    (Suspect::Time, &["time", "times", "duration", "clearing", "clear", "delay", "fct", "clrt", "tclear", "tarc", "tmin", "tmax", "tred", "t", "85", "cycles", "cyc", "reduced", "zeit", "dauer", "temps", "durée", "tiempo", "duración"]),
    (Suspect::Current, &["current", "fault", "isc", "ibf", "ik", "scc", "sc", "amps", "mva", "strom", "courant", "corriente"]),
    (Suspect::Voltage, &["voltage", "spannung", "tension", "tensión"]),
    (Suspect::Size, &["height", "width", "depth", "h", "w", "d", "hxwxd", "dimensions", "size", "gap", "spacing", "distance", "dist", "box", "enclosure", "abstand", "distancia"]),
    (Suspect::Phases, &["phase", "phases", "ph", "ø", "φ", "wires", "poles", "phasen", "fases"]),
    (Suspect::System, &["ac", "dc"]),
    (Suspect::Electrodes, &["electrode", "electrodes", "configuration", "config"]),
];

/// The starts of headings, squashed, that bear on no result: what the vendors' reports add.
#[rustfmt::skip]
const HARMLESS: [&str; 18] = [ "protdevboltedfault", "protdevarcingfault", "sourcepdiaatfct", "sourcepdibfatfct", "iavariation",
    "labtofixedpart", "labtomovable", "rab", "limitedapproach", "restrictedapproach", "prohibitedapproach",
    "ppe", "requiredclothing", "gloveclass", "upstreamtripdevicefunction", "outputrpt", "date", "cablesize",
];

pub(super) fn is_our_result(heading: &str) -> bool {
    heading.trim_start().to_lowercase().starts_with("result:")
}

pub(super) fn is_harmless(heading: &str) -> bool {
    let name = squash(heading);
    is_our_result(heading) || HARMLESS.iter().any(|start| name.starts_with(start))
}

impl Suspect {
    pub fn in_words(self) -> &'static str {
        match self {
            Self::Time => "it looks like a time",
            Self::Current => "it looks like a current",
            Self::Size => "it looks like a size",
            Self::Voltage => "it looks like a voltage",
            Self::Energy => "it looks like an energy or a boundary",
            Self::Phases => "it looks like a number of phases",
            Self::System => "it may tell AC from DC",
            Self::Electrodes => "it looks like an electrode configuration",
            Self::Unnamed => "it holds figures under no heading",
        }
    }

    /// A finished result needs no time or current.
    pub fn bears_on_a_finished_result(self) -> bool {
        matches!(self, Self::Voltage | Self::Energy | Self::System | Self::Unnamed)
    }

    fn of_unit(unit: Unit) -> Option<Self> {
        Some(match unit.dimension {
            Dimension::Time => Self::Time,
            Dimension::Current => Self::Current,
            Dimension::Length => Self::Size,
            Dimension::Voltage => Self::Voltage,
            Dimension::EnergyDensity => Self::Energy,
            Dimension::Other => return None,
        })
    }

    fn by_heading(heading: &str) -> Option<Self> {
        let units = units_in(heading);
        // "ClearTime" is two words.
        let spaced = heading.chars().zip(heading.chars().skip(1).chain([' '])).flat_map(|(own, next)| {
            std::iter::once(own).chain((own.is_lowercase() && next.is_uppercase()).then_some(' '))
        });
        let words = [words_of(heading), words_of(&spaced.collect::<String>())].concat();
        let by_energy = units.iter().find(|unit| unit.dimension == Dimension::EnergyDensity).map(|_| Self::Energy);
        let by_word = WORDS.iter().find(|(_, known)| words.iter().any(|word| known.contains(&word.as_str())));
        by_energy.or(by_word.map(|(kind, _)| *kind)).or_else(|| units.into_iter().find_map(Self::of_unit))
    }

    fn by_cell(cell: &Cell) -> Option<Self> {
        let text = cell.text();
        let has_unit = |unit: &Unit| typed::read(&text, None, *unit, Some(Mark::Point)).is_ok();
        // "2A" is more often a room or a bus than a current.
        let is_a_tag = text.ends_with('A') && !text.contains([' ', 'k']);
        match () {
            () if text.len() > 40 => None,
            () if speaks_of_dc(&text) => Some(Self::System),
            () if words::electrodes(&text).is_some() => Some(Self::Electrodes),
            () if words::speaks_of_one_phase(&text) => Some(Self::Phases),
            () if is_a_tag || !text.starts_with(|c: char| c.is_ascii_digit()) => None,
            () if text.to_lowercase().contains("cyc") => Some(Self::Time),
            () => {
                [Unit::MS, Unit::KA, Unit::MM, Unit::KV, Unit::J_CM2].into_iter().find(has_unit).and_then(Self::of_unit)
            }
        }
    }

    /// A column that is empty bears on nothing.
    pub fn of<'a>(heading: &str, cells: impl Iterator<Item = &'a Cell> + Clone) -> Option<Self> {
        cells.clone().next()?;
        let name = squash(heading);
        if is_harmless(heading) {
            return None;
        }
        let by_cells = cells.clone().filter(|cell| !matches!(cell, Cell::Number(_))).find_map(Self::by_cell);
        let is_unnamed = name.is_empty() && cells.clone().any(Cell::is_figure) && !counts_rows(cells);
        Self::by_heading(heading).or(by_cells).or(is_unnamed.then_some(Self::Unnamed))
    }
}

/// Whether the cells run 0, 1, 2… or 1, 2, 3…, as the index does that a program writes beside a table.
fn counts_rows<'a>(cells: impl Iterator<Item = &'a Cell> + Clone) -> bool {
    let runs_from = |first: usize| cells.clone().zip(first..).all(|(cell, count)| cell.text() == count.to_string());
    runs_from(0) || (runs_from(1) && cells.clone().count() > 1)
}
