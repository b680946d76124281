//! Which rows the grid shows, and in what order.

use std::cmp::Ordering;
use std::sync::Arc;

use super::Assessed;
use super::cells::{self, Place};
use crate::calc::case::draft;
use crate::calc::display::Display;
use crate::calc::study::{Assessment, Location};

/// A location sorts by its result, or by its first scenario. An error sorts as the worst.
fn compare(path: &str, a: &(Arc<Location>, Arc<Assessment>), b: &(Arc<Location>, Arc<Assessment>)) -> Ordering {
    let key = |(location, assessment): &(Arc<Location>, Arc<Assessment>)| match (path, location.scenarios.first()) {
        ("energy", _) => (assessment.worst.map_or(f64::MAX, |worst| worst.energy_j_cm2), String::new()),
        ("boundary", _) => (assessment.worst.and_then(|worst| worst.boundary_mm).unwrap_or(f64::MAX), String::new()),
        (_, Some(first)) => match draft::get(&first.case, path).as_f64() {
            Some(number) => (number, String::new()),
            None => (f64::MAX, cells::text(location, first, path, Display::default()).to_lowercase()),
        },
        (_, None) => (f64::MAX, String::new()),
    };
    key(a).partial_cmp(&key(b)).unwrap_or(Ordering::Equal)
}

pub fn visible_rows(assessed: &Assessed, filter: &str, show: &str, sort: Option<(&str, bool)>) -> Vec<Place> {
    let filter = filter.trim().to_lowercase();
    let passes = |&index: &usize| {
        let (location, assessment) = &assessed[index];
        let mut texts = [&location.name, &location.notes]
            .into_iter()
            .chain(location.scenarios.iter().map(|scenario| &scenario.name));
        let wanted = match show {
            "errors" => !assessment.errors.is_empty(),
            "warnings" => !assessment.warnings.is_empty(),
            _ => true,
        };
        wanted && (filter.is_empty() || texts.any(|text| text.to_lowercase().contains(&filter)))
    };
    let mut order: Vec<usize> = (0..assessed.len()).filter(passes).collect();
    if let Some((path, descending)) = sort {
        order.sort_by(|&a, &b| {
            if descending {
                compare(path, &assessed[b], &assessed[a])
            } else {
                compare(path, &assessed[a], &assessed[b])
            }
        });
    }
    order
        .into_iter()
        .flat_map(|index| (0..assessed[index].0.scenarios.len()).map(move |scenario| (index, scenario)))
        .collect()
}
