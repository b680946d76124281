//! What a recorded calculation leaves behind: its steps, and the expression behind each row.

use serde::{Serialize, Serializer};

use super::{Cite, Current, MathMl, Number, Table, Topic};
use crate::quantity::digits;
use crate::quantity::units::Unit;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Unary {
    Negate,
    Lg,
    Antilg,
    Ln,
    Exp,
    Atan,
    Sqrt,
}

impl Binary {
    pub(crate) fn apply(self, left: f64, right: f64) -> f64 {
        match self {
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide => left / right,
            Self::Power => left.powf(right),
        }
    }
}

impl Unary {
    pub(crate) fn apply(self, operand: f64) -> f64 {
        match self {
            Self::Negate => -operand,
            Self::Lg => operand.lg(),
            Self::Antilg => operand.antilg(),
            Self::Ln => Number::ln(operand),
            Self::Exp => operand.exp(),
            Self::Atan => operand.atan(),
            Self::Sqrt => operand.sqrt(),
        }
    }
}

/// One operation. Operands are indices of earlier nodes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Node {
    Literal,
    Given {
        symbol: &'static str,
        unit: Unit,
    },
    Coefficient {
        from: Coefficients,
        column: usize,
    },
    /// The result of an earlier row, in the step numbered `step`.
    Result {
        symbol: &'static str,
        unit: Unit,
        step: usize,
        expression: usize,
    },
    Part {
        name: &'static str,
        expression: usize,
    },
    Unary(Unary, usize),
    Binary(Binary, usize, usize),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Working {
    pub steps: Vec<Step>,
    /// Every operation, with its value.
    pub(crate) nodes: Vec<(Node, f64)>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub number: usize,
    pub title: String,
    pub topic: Topic,
    pub(crate) current: Current,
    pub items: Vec<Item>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Item {
    Row(Row),
    Note(String),
    Coefficients(Coefficients),
    Table(DataTable),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Row {
    pub cite: Cite,
    pub symbol: &'static str,
    pub unit: Unit,
    pub value: f64,
    pub(crate) expression: usize,
}

/// The row of a table that a step uses.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Coefficients {
    pub table: &'static Table,
    pub row: usize,
}

/// Figures that are shown as a plain table, such as the rounds of an iteration.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct DataTable {
    pub headings: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl DataTable {
    pub fn new(headings: &[&str], rows: Vec<Vec<String>>) -> Self {
        Self { headings: headings.iter().map(|&heading| heading.to_owned()).collect(), rows }
    }
}

impl Row {
    /// The result in the digits that Annex D prints.
    pub fn digits(&self) -> String {
        digits::result(self.value, self.unit)
    }
}

impl Coefficients {
    pub fn label(&self) -> &'static str {
        self.table.rows[self.row].0
    }

    pub fn values(&self) -> impl Iterator<Item = (&'static str, f64)> {
        self.table.columns.iter().copied().zip(self.table.rows[self.row].1.iter().copied())
    }
}

impl Step {
    /// The one arcing current that the step is about, if it is about one.
    pub fn current(&self) -> Option<Current> {
        let of_whole_case = matches!(self.topic, Topic::Variation | Topic::Tolerance | Topic::Annex | Topic::Supply);
        (!of_whole_case).then_some(if self.topic == Topic::ReducedCurrent { Current::Reduced } else { self.current })
    }
    pub fn rows(&self) -> impl Iterator<Item = &Row> {
        self.items.iter().filter_map(|item| if let Item::Row(row) = item { Some(row) } else { None })
    }
}

pub(crate) type Instead<'a> = dyn Fn(Node, f64, &dyn Fn(usize) -> f64) -> Option<f64> + 'a;

impl Working {
    /// The first result under `symbol` in the step numbered `step`.
    pub fn row(&self, step: usize, symbol: &str) -> Option<&Row> {
        self.steps.get(step.checked_sub(1)?)?.rows().find(|row| row.symbol == symbol)
    }

    /// The first result under `symbol` in any step, which is the one at the full current.
    pub fn first(&self, symbol: &str) -> Option<f64> {
        self.steps.iter().flat_map(Step::rows).find(|row| row.symbol == symbol).map(|row| row.value)
    }

    /// Works an expression out again. `instead` may give another value for any node: it gets the node, its
    /// recorded value, and a way to work out any other expression in the same manner.
    pub(crate) fn replay(&self, index: usize, instead: &Instead) -> f64 {
        let ((node, value), again) = (self.nodes[index], |index| self.replay(index, instead));
        instead(node, value, &again).unwrap_or_else(|| match node {
            Node::Unary(operation, operand) => operation.apply(again(operand)),
            Node::Binary(operation, left, right) => operation.apply(again(left), again(right)),
            Node::Part { expression, .. } | Node::Result { expression, .. } => again(expression),
            Node::Literal | Node::Given { .. } | Node::Coefficient { .. } => value,
        })
    }

    /// Whether the row only states an input, so that there is nothing to work out.
    pub fn is_given(&self, row: &Row) -> bool {
        matches!(self.nodes[row.expression].0, Node::Literal | Node::Given { .. })
    }

    /// Whether the row only renames an earlier result.
    pub fn is_renamed(&self, row: &Row) -> bool {
        matches!(self.nodes[row.expression].0, Node::Result { .. })
    }
}

#[derive(Serialize)]
struct StepReply<'a> {
    number: usize,
    title: &'a str,
    rows: Vec<RowReply>,
    notes: Vec<&'a str>,
    coefficients: Vec<CoefficientsReply>,
    tables: Vec<&'a DataTable>,
}

#[derive(Serialize)]
struct RowReply {
    symbol: &'static str,
    cite: Cite,
    equation: MathMl,
    substituted: MathMl,
    value: f64,
    unit: &'static str,
}

#[derive(Serialize)]
struct CoefficientsReply {
    cite: Cite,
    row: &'static str,
    names: &'static [&'static str],
    values: &'static [f64],
}

impl Serialize for Working {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.steps.iter().map(|step| {
            let (number, title) = (step.number, step.title.as_str());
            let mut reply =
                StepReply { number, title, rows: vec![], notes: vec![], coefficients: vec![], tables: vec![] };
            for item in &step.items {
                match item {
                    Item::Note(note) => reply.notes.push(note),
                    Item::Table(table) => reply.tables.push(table),
                    Item::Row(row) => reply.rows.push(RowReply {
                        symbol: row.symbol,
                        cite: row.cite,
                        equation: self.equation(row),
                        substituted: self.substituted(row),
                        value: row.value,
                        unit: row.unit.symbol,
                    }),
                    Item::Coefficients(used) => reply.coefficients.push(CoefficientsReply {
                        cite: used.table.cite,
                        row: used.label(),
                        names: used.table.columns,
                        values: used.table.rows[used.row].1,
                    }),
                }
            }
            reply
        }))
    }
}
