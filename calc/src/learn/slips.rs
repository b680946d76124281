//! The slips that students make. Each is found by running the recorded equations again with the slip in them.

use crate::quantity::units::{J_PER_CAL, MM_PER_IN, Unit};
use crate::trace::{Node, Row, Unary, Working};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slip {
    NaturalLogarithm,
    VoltsForKilovolts,
    SecondsForMilliseconds,
    InchesForMillimetres,
    JoulesForCalories,
    ReducedForgotten,
    InvertedCf,
    WrongRow,
}

/// The longest table of coefficients, Table 1, has this many rows.
const MOST_ROWS: usize = 15;

impl Slip {
    pub const ALL: [Self; 8] = [
        Self::NaturalLogarithm,
        Self::VoltsForKilovolts,
        Self::SecondsForMilliseconds,
        Self::InchesForMillimetres,
        Self::JoulesForCalories,
        Self::ReducedForgotten,
        Self::InvertedCf,
        Self::WrongRow,
    ];

    pub fn explanation(self) -> &'static str {
        match self {
            Self::NaturalLogarithm => {
                "That is what the natural logarithm gives. Here lg is to base 10: use log, not ln."
            }
            Self::VoltsForKilovolts => "That is what the voltage in volts gives. The equations take kilovolts.",
            Self::SecondsForMilliseconds => {
                "That is what the duration in seconds gives. The equations take milliseconds."
            }
            Self::InchesForMillimetres => "That is what a length in inches gives. The equations take millimetres.",
            Self::JoulesForCalories => "That mixes up joules and calories. Check the unit asked for: 1 cal is 4.184 J.",
            Self::ReducedForgotten => {
                "That leaves out the reduced case. It has its own current and its own duration, and the worse case \
                 counts."
            }
            Self::InvertedCf => {
                "That has the enclosure’s correction factor upside down. The energy takes 1/CF, and only a shallow box \
                 uses Equation (15)."
            }
            Self::WrongRow => {
                "That comes from another row of the table. Check the electrode configuration, the voltage and the type \
                 of box."
            }
        }
    }

    /// The number of ways in which the slip can be made.
    fn variants(self) -> usize {
        match self {
            Self::WrongRow => MOST_ROWS,
            Self::InchesForMillimetres | Self::ReducedForgotten => 3,
            Self::NaturalLogarithm => 2,
            _ => 1,
        }
    }

    /// The value that the slip puts in a node's place, if it touches that node.
    fn instead(
        self,
        variant: usize,
        node: Node,
        value: f64,
        again: &dyn Fn(usize) -> f64,
        working: &Working,
    ) -> Option<f64> {
        match (self, node) {
            (Self::NaturalLogarithm, Node::Unary(Unary::Lg, operand)) => Some(again(operand).ln()),
            (Self::NaturalLogarithm, Node::Unary(Unary::Antilg, operand)) if variant == 1 => Some(again(operand).exp()),
            (Self::VoltsForKilovolts, Node::Given { unit: Unit::KV, .. }) => Some(value * 1000.0),
            (Self::SecondsForMilliseconds, Node::Result { unit: Unit::MS, .. }) => Some(value / 1000.0),
            // Every length, the distance alone, or the gap alone.
            (Self::InchesForMillimetres, Node::Given { unit: Unit::MM, symbol })
                if [symbol, "D", "G"][variant] == symbol =>
            {
                Some(value / MM_PER_IN)
            }
            // The current, the duration, or both.
            (Self::ReducedForgotten, Node::Result { symbol: "f_min", .. }) if variant != 1 => Some(1.0),
            (Self::ReducedForgotten, Node::Result { symbol: "T", .. }) if variant != 0 => working.first("T"),
            (Self::InvertedCf, Node::Result { symbol: "CF", .. }) => Some(1.0 / value),
            (Self::WrongRow, Node::Coefficient { from, column }) => {
                from.table.rows.get(variant).map(|row| row.1[column])
            }
            _ => None,
        }
    }

    /// The results of `row` with this slip: made in that row alone, or made from the first step on.
    pub fn results(self, working: &Working, row: &Row) -> Vec<f64> {
        match (self, row.unit, row.symbol) {
            (Self::JoulesForCalories, Unit::J_CM2, _) => return vec![row.value / J_PER_CAL, row.value * J_PER_CAL],
            (Self::InvertedCf, _, "CF") => return vec![1.0 / row.value],
            _ => {}
        }
        let result = |(variant, throughout): (usize, bool)| {
            working.replay(row.expression, &|node, value, again| {
                let earlier_row = matches!(node, Node::Result { .. }) && !throughout;
                self.instead(variant, node, value, again, working).or(earlier_row.then_some(value))
            })
        };
        (0..self.variants()).flat_map(|variant| [(variant, false), (variant, true)]).map(result).collect()
    }
}
