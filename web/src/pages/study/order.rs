//! Which rows the grid shows, and in what order.

use std::cmp::Ordering;

use super::columns::{Column, Place};
use crate::calc::case::Choice;
use crate::calc::display::Display;
use crate::calc::study::{Assessed, Theirs};
use crate::calc::units::Unit;

#[derive(Clone, Copy, PartialEq)]
pub enum SortKey {
    Energy,
    Boundary,
    TheirEnergy,
    TheirBoundary,
    Column(Column),
}

#[derive(Clone, Copy, PartialEq)]
pub struct Sort {
    pub key: SortKey,
    pub descending: bool,
}

impl SortKey {
    pub fn heading(self, display: Display) -> String {
        let (name, unit) = match self {
            Self::Energy => ("Energy", Unit::J_CM2),
            Self::Boundary => ("Boundary", Unit::MM),
            Self::TheirEnergy => ("Their energy", Unit::J_CM2),
            Self::TheirBoundary => ("Their boundary", Unit::MM),
            Self::Column(column) => (column.name(), column.unit()),
        };
        match display.unit(unit).symbol {
            "" => name.to_owned(),
            unit => format!("{name} ({unit})"),
        }
    }

    /// A location sorts by its result, or by its first scenario: numbers, then words. An error sorts as the worst.
    fn rank(self, one @ Assessed { location, assessment }: &Assessed) -> (f64, String) {
        let theirs = |of: fn(Theirs) -> Option<f64>| {
            Some(location.scenarios.iter().filter_map(|own| of(own.theirs?)).fold(0.0, f64::max))
        };
        let number = match self {
            Self::TheirEnergy => theirs(|theirs| theirs.energy_j_cm2),
            Self::TheirBoundary => theirs(|theirs| theirs.boundary_mm),
            Self::Energy => assessment.worst.map(|worst| worst.energy_j_cm2),
            Self::Boundary => assessment.worst.and_then(|worst| worst.boundary_mm),
            Self::Column(column @ Column::Case(_)) => {
                column.text(one, 0, Display::default()).and_then(|text| text.parse().ok())
            }
            Self::Column(_) => None,
        };
        let words = match (self, number) {
            (Self::Column(column), None) => column.text(one, 0, Display::default()).unwrap_or_default().to_lowercase(),
            _ => String::new(),
        };
        (number.unwrap_or(f64::MAX), words)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Showing {
    All,
    Errors,
    Warnings,
    Differing,
}

impl Choice for Showing {
    const ALL: &'static [Self] = &[Self::All, Self::Errors, Self::Warnings, Self::Differing];

    fn key(self) -> &'static str {
        match self {
            Self::All => "",
            Self::Errors => "errors",
            Self::Warnings => "warnings",
            Self::Differing => "differing",
        }
    }

    fn label(self) -> &'static str {
        match self {
            Self::All => "All locations",
            Self::Errors => "Those with errors",
            Self::Warnings => "Those with warnings",
            Self::Differing => "Those that differ from the import",
        }
    }
}

pub fn visible_rows(all: &[Assessed], filter: &str, showing: Showing, sort: Option<Sort>) -> Vec<Place> {
    let filter = filter.trim().to_lowercase();
    let passes = |&index: &usize| {
        let Assessed { location, assessment } = &all[index];
        let of_scenarios = location.scenarios.iter().flat_map(|scenario| [&scenario.name, &scenario.device]);
        let mut texts = [&location.name, &location.notes].into_iter().chain(of_scenarios);
        let wanted = match showing {
            Showing::Errors => !assessment.errors.is_empty(),
            Showing::Warnings => !assessment.warnings.is_empty(),
            Showing::Differing => all[index].opinions().any(|opinion| opinion.differs()),
            Showing::All => true,
        };
        wanted && (filter.is_empty() || texts.any(|text| text.to_lowercase().contains(&filter)))
    };
    let mut order: Vec<usize> = (0..all.len()).filter(passes).collect();
    if let Some(Sort { key, descending }) = sort {
        let ranks: Vec<_> = all.iter().map(|one| key.rank(one)).collect();
        order.sort_by(|&a, &b| {
            let ascending = ranks[a].partial_cmp(&ranks[b]).unwrap_or(Ordering::Equal);
            if descending { ascending.reverse() } else { ascending }
        });
    }
    let buses = all.partition_point(|one| one.location.is_bus);
    let rows = |index: usize| {
        let (is_bus, location) = (index < buses, index.checked_sub(buses).unwrap_or(index));
        (0..all[index].location.scenarios.len()).map(move |scenario| Place { is_bus, location, scenario })
    };
    order.into_iter().flat_map(rows).collect()
}
