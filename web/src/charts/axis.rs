//! An axis: its unit, its scale, and where its ticks fall.

use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;

use crate::calc::digits::significant;
use crate::calc::display::Display;
use crate::calc::units::Unit;

/// The next round figure above `value`, or below it. An axis that ends on one holds still while an input is typed.
pub fn round_end(value: f64, upward: bool) -> f64 {
    const ROUND: [f64; 12] = [1.0, 1.2, 1.6, 2.0, 2.5, 3.2, 4.0, 5.0, 6.0, 7.0, 8.0, 10.0];
    let power = 10f64.powf(value.log10().floor());
    let mut ends = ROUND.into_iter().map(|round| round * power);
    if upward { ends.find(|&end| end >= value) } else { ends.rfind(|&end| end <= value) }.unwrap_or(value)
}

/// A "place" is a position along the axis: the value in the shown unit, or its logarithm.
#[derive(Clone, Copy)]
pub struct Axis {
    pub name: &'static str,
    kept: Unit,
    shown: Unit,
    pub log: bool,
    /// The ends, as values, where they are not to follow the data.
    fixed: Option<[f64; 2]>,
}

impl Axis {
    pub fn new(name: &'static str, kept: Unit, display: Display) -> Self {
        Self { name, kept, shown: display.unit(kept), log: false, fixed: None }
    }

    pub fn energy(display: Display) -> Self {
        Self::new("Energy", Unit::J_CM2, display)
    }

    pub fn logarithmic(self) -> Self {
        Self { log: true, ..self }
    }

    pub fn shown_in(self, shown: Unit) -> Self {
        Self { shown, ..self }
    }

    pub fn spanning(self, ends: [f64; 2]) -> Self {
        Self { fixed: Some(ends), ..self }
    }

    pub fn place(&self, value: f64) -> f64 {
        let shown = self.kept.convert(value, self.shown);
        if self.log { shown.log10() } else { shown }
    }

    pub fn value(&self, place: f64) -> f64 {
        self.shown.convert(if self.log { 10f64.powf(place) } else { place }, self.kept)
    }

    pub fn text(&self, value: f64) -> String {
        format!("{} {}", significant(self.kept.convert(value, self.shown), 4), self.shown.symbol)
    }

    pub fn title(&self) -> String {
        if self.shown == Unit::NONE { self.name.to_owned() } else { format!("{} ({})", self.name, self.shown.symbol) }
    }

    /// The places of the two ends. A linear axis starts at zero, and `margin` of the span is left beyond the data.
    pub fn ends(&self, values: &mut dyn Iterator<Item = f64>, margin: f64) -> [f64; 2] {
        if let Some(ends) = self.fixed {
            return ends.map(|value| self.place(value));
        }
        let places = values.map(|value| self.place(value)).filter(|place| place.abs() < 1e100);
        let [low, high] = places.fold([f64::MAX, f64::MIN], |[low, high], place| [low.min(place), high.max(place)]);
        match (self.log, high >= low) {
            (true, true) => [low - margin * (high - low) - 0.01, high + margin * (high - low) + 0.01],
            (false, true) if high > 1e-100 => [0.0, round_end(high * (1.0 + margin), true)],
            _ => [0.0, 1.0],
        }
    }

    /// The place and the label of each tick; at most about `most`.
    pub fn ticks(&self, [low, high]: [f64; 2], most: usize) -> Vec<(f64, String)> {
        let linear = |from: f64, to: f64| {
            if to > from * (1.0 + 1e-9) { RangedCoordf64::from(from..to).key_points(most) } else { Vec::new() }
        };
        let values = match (self.log, high - low) {
            (false, _) => linear(low, high),
            (true, decades) if decades < 0.8 => linear(10f64.powf(low), 10f64.powf(high)),
            (true, decades) => {
                let multiples: &[f64] = if decades * 3.0 <= most as f64 + 1.0 { &[1.0, 2.0, 5.0] } else { &[1.0] };
                let powers = (low.floor() as i32..=high.ceil() as i32).step_by((decades / most as f64).ceil() as usize);
                powers.flat_map(|power| multiples.iter().map(move |multiple| multiple * 10f64.powi(power))).collect()
            }
        };
        let ticks =
            values.into_iter().map(|value| (if self.log { value.log10() } else { value }, significant(value, 4)));
        ticks.filter(|tick| (low - 1e-9..=high + 1e-9).contains(&tick.0)).collect()
    }
}
