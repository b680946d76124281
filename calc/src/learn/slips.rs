//! The slips that students make. One of arithmetic is found by running the recorded equations again with the slip in them.

use crate::input::choices;
use crate::quantity::units::{J_PER_CAL, MM_PER_IN, Unit};
use crate::trace::{Node, Row, Unary, Working};

choices! {
    /// Hand-ins and stored progress carry each one's letter, so that never changes.
    Slip {
        NaturalLogarithm = "A", "ln for lg";
        VoltsForKilovolts = "B", "Volts for kilovolts";
        SecondsForMilliseconds = "C", "Seconds for milliseconds";
        InchesForMillimetres = "D", "Inches for millimetres";
        JoulesForCalories = "E", "Joules for calories";
        ReducedForgotten = "F", "The reduced case left out";
        InvertedCf = "G", "CF upside down";
        WrongRow = "H", "The wrong row of a table";
        BoxOrOpenAir = "I", "A box mistaken for open air, or the reverse";
        WrongDirection = "J", "The conductors’ direction misread";
        BarrierMissed = "K", "The barrier missed, or imagined";
        ReadAtBolted = "L", "The curve read at the bolted current";
        BreakerTimeLeftOut = "M", "The breaker’s time left out";
        GreatestCurrent = "N", "The greatest current taken for the worst";
        LongestTime = "O", "The longest time taken for the worst";
        NotCompared = "P", "Scenarios not compared";
        RatingBelowEnergy = "Q", "A rating below the energy";
        MaintenanceFigure = "R", "The maintenance figure used with the switch off";
        NoHood = "S", "A face shield above 12 cal/cm²";
        MoreThanNeeded = "T", "More clothing than is needed";
        SoundStepBlamed = "U", "A sound step blamed";
        LaterStepBlamed = "V", "A carried error taken for its source";
    }
}

/// The longest table of coefficients, Table 1, has this many rows.
const MOST_ROWS: usize = 15;

impl Slip {
    /// Those that can be made in the equations.
    pub const OF_ARITHMETIC: [Self; 8] = [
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
            Self::BoxOrOpenAir => {
                "That has the enclosure wrong. Ask first whether walls stand behind and beside the arc: a box \
                 throws the heat at the worker."
            }
            Self::WrongDirection => {
                "That has the direction wrong. What counts is where the ends of the conductors point: at the \
                 worker, or not."
            }
            Self::BarrierMissed => {
                "That has the barrier wrong. If the conductors end on insulation, the plasma is turned outwards; \
                 if they end in air, it goes down."
            }
            Self::ReadAtBolted => {
                "That is the time at the bolted current. The device sees the arcing current, which is lower."
            }
            Self::BreakerTimeLeftOut => {
                "That is the relay’s time alone. The arc burns until the breaker has opened too."
            }
            Self::GreatestCurrent => {
                "That has the greatest current, but it clears quickly. Energy goes with current and time together."
            }
            Self::LongestTime => {
                "That lasts longest, but its current is small. Energy goes with current and time together."
            }
            Self::NotCompared => "Another gives more. As a first guess, multiply each current by its time.",
            Self::RatingBelowEnergy => {
                "That is rated below the energy. The rating has to be at least the energy, however near the next \
                 one down is."
            }
            Self::MaintenanceFigure => {
                "That suits the figure for maintenance mode, which holds only while the switch is on."
            }
            Self::NoHood => "Above 12 cal/cm² a face shield is not enough, whatever its rating. It takes a hood.",
            Self::MoreThanNeeded => {
                "That would protect, but a lighter one does too. Heat and a poor view are hazards of their own."
            }
            Self::SoundStepBlamed => "That result is right. Work it out, or ask whether its size is plausible.",
            Self::LaterStepBlamed => "That result is wrong, but only because it uses an earlier one. Look further up.",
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
