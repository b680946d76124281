//! The trace that records, and its number type.

use std::cell::RefCell;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{
    Binary, Cite, Coefficients, Current, DataTable, Item, Node, Number, Row, Step, Table, Topic, Trace, Unary, Working,
};
use crate::quantity::units::Unit;

#[derive(Default)]
pub(crate) struct Recorder(RefCell<Working>);

/// A number that remembers how it came about.
#[derive(Clone, Copy)]
pub(crate) struct Term<'a> {
    recorder: &'a Recorder,
    node: usize,
}

impl Recorder {
    pub(crate) fn finish(self) -> Working {
        self.0.into_inner()
    }

    #[inline(never)]
    fn term(&self, node: Node, value: f64) -> Term<'_> {
        let nodes = &mut self.0.borrow_mut().nodes;
        nodes.push((node, value));
        Term { recorder: self, node: nodes.len() - 1 }
    }

    #[inline(never)]
    fn add_item(&self, item: Item) {
        if let Some(step) = self.0.borrow_mut().steps.last_mut() {
            step.items.push(item);
        }
    }
}

impl<'a> Trace for &'a Recorder {
    type N = Term<'a>;
    const RECORDS: bool = true;

    fn n(self, value: f64) -> Term<'a> {
        self.term(Node::Literal, value)
    }

    fn given(self, symbol: &'static str, unit: Unit, value: f64) -> Term<'a> {
        self.term(Node::Given { symbol, unit }, value)
    }

    fn coefficients<const K: usize>(self, table: &'static Table, row: usize) -> [Term<'a>; K] {
        let from = Coefficients { table, row };
        self.add_item(Item::Coefficients(from));
        std::array::from_fn(|column| self.term(Node::Coefficient { from, column }, table.rows[row].1[column]))
    }

    fn row(self, cite: Cite, symbol: &'static str, unit: Unit, term: Term<'a>) -> Term<'a> {
        let (value, expression) = (term.value(), term.node);
        self.add_item(Item::Row(Row { cite, symbol, unit, value, expression }));
        let step = self.0.borrow().steps.len();
        self.term(Node::Result { symbol, unit, step, expression }, value)
    }

    fn step(self, topic: Topic, title: &str) {
        let steps = &mut self.0.borrow_mut().steps;
        let current = steps.last().map(|last| last.current).unwrap_or_default();
        steps.push(Step { number: steps.len() + 1, title: title.to_owned(), topic, current, items: Vec::new() });
    }

    fn turn_to(self, current: Current) {
        if let Some(step) = self.0.borrow_mut().steps.last_mut() {
            step.current = current;
        }
    }

    fn note(self, text: impl FnOnce() -> String) {
        self.add_item(Item::Note(text()));
    }

    fn table(self, table: impl FnOnce() -> DataTable) {
        self.add_item(Item::Table(table()));
    }
}

impl Term<'_> {
    #[inline(never)]
    fn binary(self, operation: Binary, right: Self) -> Self {
        self.recorder.term(Node::Binary(operation, self.node, right.node), operation.apply(self.value(), right.value()))
    }

    #[inline(never)]
    fn unary(self, operation: Unary) -> Self {
        self.recorder.term(Node::Unary(operation, self.node), operation.apply(self.value()))
    }
}

impl Number for Term<'_> {
    fn value(self) -> f64 {
        self.recorder.0.borrow().nodes[self.node].1
    }

    fn lg(self) -> Self {
        self.unary(Unary::Lg)
    }

    fn antilg(self) -> Self {
        self.unary(Unary::Antilg)
    }

    fn ln(self) -> Self {
        self.unary(Unary::Ln)
    }

    fn exp(self) -> Self {
        self.unary(Unary::Exp)
    }

    fn atan(self) -> Self {
        self.unary(Unary::Atan)
    }

    fn sqrt(self) -> Self {
        self.unary(Unary::Sqrt)
    }

    fn powi(self, exponent: i32) -> Self {
        let node = Node::Binary(Binary::Power, self.node, self.recorder.n(exponent.into()).node);
        self.recorder.term(node, self.value().powi(exponent))
    }

    fn powf(self, exponent: f64) -> Self {
        self.pow(self.recorder.n(exponent))
    }

    fn pow(self, exponent: Self) -> Self {
        self.binary(Binary::Power, exponent)
    }

    fn part(self, name: &'static str) -> Self {
        self.recorder.term(Node::Part { name, expression: self.node }, self.value())
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident, $operation:ident) => {
        impl $trait for Term<'_> {
            type Output = Self;
            fn $method(self, right: Self) -> Self {
                self.binary(Binary::$operation, right)
            }
        }

        impl $trait<f64> for Term<'_> {
            type Output = Self;
            fn $method(self, right: f64) -> Self {
                self.binary(Binary::$operation, self.recorder.n(right))
            }
        }
    };
}

operator!(Add, add, Add);
operator!(Sub, sub, Subtract);
operator!(Mul, mul, Multiply);
operator!(Div, div, Divide);

impl Neg for Term<'_> {
    type Output = Self;
    fn neg(self) -> Self {
        self.unary(Unary::Negate)
    }
}
