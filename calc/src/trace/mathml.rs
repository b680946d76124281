//! Typesets a recorded expression as MathML, with symbols or with its numbers put in.
//!
//! Browsers do not wrap a formula, so each line is a run of `<math>` elements that wrap like words.

use super::{Binary, Node, Row, Unary, Working};
use crate::quantity::digits;

/// How tightly an expression binds; a looser one needs brackets inside a tighter one.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Fraction,
    Power,
    Atom,
}

/// Enough for a reader's calculator to reproduce the printed result.
const SUBSTITUTED_DIGITS: usize = 5;
/// A product or a bracket with more operands than this may break across lines.
const UNBROKEN_OPERANDS: usize = 4;
const OPEN: &str = "<math displaystyle=\"true\">";
const BREAK: &str = "</math><math displaystyle=\"true\">";

/// Markup that only this module writes, from numbers and the program's own symbols. No user's text can get into it.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
pub struct MathMl(String);

impl MathMl {
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl Working {
    /// The row's equation in symbols.
    pub fn equation(&self, row: &Row) -> MathMl {
        self.typeset(row, false)
    }

    /// The row's equation with this case's numbers in it.
    pub fn substituted(&self, row: &Row) -> MathMl {
        self.typeset(row, true)
    }

    fn typeset(&self, row: &Row, numbers: bool) -> MathMl {
        let mut writer = Writer { working: self, numbers, out: String::new(), parts: Vec::new() };
        writer.line(None, row.expression);
        let mut written = 0;
        while let Some(&(name, expression)) = writer.parts.get(written) {
            writer.line(Some(name), expression);
            written += 1;
        }
        MathMl(writer.out)
    }
}

/// A symbol on its own. Whatever no symbol holds is left out of it.
pub fn symbol_mathml(symbol: &str) -> MathMl {
    let mut out = String::from("<math translate=\"no\">");
    write_symbol(&mut out, &symbol.chars().filter(|c| !"<>&\"".contains(*c)).collect::<String>(), None);
    MathMl(out + "</math>")
}

fn write_symbol(out: &mut String, symbol: &str, step: Option<usize>) {
    out.extend(["<mrow data-symbol=\"", symbol, "\""]);
    if let Some(step) = step {
        out.extend([" data-step=\"", &step.to_string(), "\""]);
    }
    match symbol.split_once('_') {
        Some((base, subscript)) => {
            out.extend(["><msub><mi>", base, "</mi><mtext>", subscript, "</mtext></msub></mrow>"])
        }
        None => out.extend(["><mi>", symbol, "</mi></mrow>"]),
    }
}

struct Writer<'a> {
    working: &'a Working,
    numbers: bool,
    out: String,
    /// The named parts met so far; each gets a line after the equation.
    parts: Vec<(&'static str, usize)>,
}

impl Writer<'_> {
    fn line(&mut self, name: Option<&str>, expression: usize) {
        self.out.extend(["<span class=\"line\" translate=\"no\">", OPEN]);
        if let Some(name) = name {
            write_symbol(&mut self.out, name, None);
        }
        self.out.push_str("<mo form=\"infix\">=</mo>");
        self.write(expression, true);
        if name.is_some() && self.numbers {
            self.out.extend([BREAK, "<mo form=\"infix\">=</mo>"]);
            self.write_number(&digits::significant(self.working.nodes[expression].1, SUBSTITUTED_DIGITS));
        }
        self.out.push_str("</math></span>");
    }

    /// The text of a node that is typeset as a number.
    fn number(&self, index: usize) -> Option<String> {
        let (node, value) = self.working.nodes[index];
        match node {
            Node::Literal => Some(digits::significant(value, 8)),
            Node::Coefficient { .. } if self.numbers => Some(digits::plain(value)),
            Node::Given { .. } if self.numbers => Some(digits::significant(value, 7)),
            Node::Result { .. } | Node::Part { .. } if self.numbers => {
                Some(digits::significant(value, SUBSTITUTED_DIGITS))
            }
            _ => None,
        }
    }

    fn binding(&self, index: usize) -> Binding {
        match self.working.nodes[index].0 {
            Node::Binary(Binary::Add | Binary::Subtract, ..) | Node::Unary(Unary::Negate, _) => Binding::Sum,
            Node::Binary(Binary::Multiply, ..) | Node::Unary(Unary::Lg | Unary::Ln | Unary::Atan, _) => {
                Binding::Product
            }
            Node::Binary(Binary::Divide, ..) => Binding::Fraction,
            Node::Binary(Binary::Power, ..) | Node::Unary(Unary::Antilg | Unary::Exp | Unary::Sqrt, _) => {
                Binding::Power
            }
            // A symbol such as X/R is one operand until it is raised to a power.
            Node::Given { symbol, .. } if !self.numbers && symbol.contains('/') => Binding::Fraction,
            _ => match self.number(index) {
                Some(text) if text.starts_with('-') => Binding::Sum,
                Some(text) if text.contains('e') => Binding::Product,
                _ => Binding::Atom,
            },
        }
    }

    fn operands(&self, index: usize) -> usize {
        match self.working.nodes[index].0 {
            Node::Binary(_, left, right) => self.operands(left) + self.operands(right),
            Node::Unary(_, operand) => self.operands(operand),
            _ => 1,
        }
    }

    /// Writes an operand, in brackets if it binds more loosely than `least`.
    fn operand(&mut self, index: usize, least: Binding, breakable: bool) {
        if self.binding(index) >= least {
            self.write(index, breakable);
        } else if self.operands(index) == 1 || (breakable && self.operands(index) > UNBROKEN_OPERANDS) {
            self.out.push_str("<mo stretchy=\"false\">(</mo>");
            self.write(index, breakable);
            self.out.push_str("<mo stretchy=\"false\">)</mo>");
        } else {
            self.out.push_str("<mrow><mo>(</mo>");
            self.write(index, false);
            self.out.push_str("<mo>)</mo></mrow>");
        }
    }

    /// Writes one child of a fraction, a power or a root.
    fn child(&mut self, index: usize, least: Binding) {
        self.out.push_str("<mrow>");
        self.operand(index, least, false);
        self.out.push_str("</mrow>");
    }

    fn infix(&mut self, sign: &str, breakable: bool) {
        self.out.extend([if breakable { BREAK } else { "" }, "<mo form=\"infix\">", sign, "</mo>"]);
    }

    fn write(&mut self, index: usize, breakable: bool) {
        let node = self.working.nodes[index].0;
        if let Node::Part { name, expression } = node
            && !self.parts.contains(&(name, expression))
        {
            self.parts.push((name, expression));
        }
        if let Some(text) = self.number(index) {
            return self.write_number(&text);
        }
        match node {
            Node::Literal => {}
            Node::Given { symbol, .. } | Node::Part { name: symbol, .. } => write_symbol(&mut self.out, symbol, None),
            Node::Coefficient { from, column } => write_symbol(&mut self.out, from.table.columns[column], None),
            Node::Result { symbol, step, .. } => write_symbol(&mut self.out, symbol, Some(step)),
            Node::Unary(operation, operand) => self.write_unary(operation, operand),
            Node::Binary(operation @ (Binary::Add | Binary::Subtract), left, right) => {
                self.operand(left, Binding::Sum, breakable);
                self.infix(if operation == Binary::Add { "+" } else { "−" }, breakable);
                self.operand(right, Binding::Product, breakable);
            }
            Node::Binary(Binary::Multiply, left, right) => {
                let breakable = breakable && self.operands(index) >= UNBROKEN_OPERANDS;
                self.operand(left, Binding::Product, breakable);
                self.infix(if self.numbers { "×" } else { "⋅" }, breakable);
                self.operand(right, Binding::Product, breakable);
            }
            Node::Binary(operation, left, right) => {
                let (tag, least) =
                    if operation == Binary::Divide { ("mfrac>", Binding::Sum) } else { ("msup>", Binding::Atom) };
                self.out.extend(["<", tag]);
                self.child(left, least);
                self.child(right, Binding::Sum);
                self.out.extend(["</", tag]);
            }
        }
    }

    fn write_unary(&mut self, operation: Unary, operand: usize) {
        let (before, least, after) = match operation {
            Unary::Negate => ("<mo form=\"prefix\">−</mo>", Binding::Product, ""),
            Unary::Lg => ("<mo lspace=\"0\" rspace=\"0.17em\">lg</mo>", Binding::Fraction, ""),
            Unary::Antilg => ("<msup><mn>10</mn>", Binding::Sum, "</msup>"),
            Unary::Ln => ("<mo lspace=\"0\" rspace=\"0.17em\">ln</mo>", Binding::Fraction, ""),
            Unary::Exp => ("<msup><mn>e</mn>", Binding::Sum, "</msup>"),
            Unary::Atan => ("<mo lspace=\"0\" rspace=\"0.17em\">arctan</mo>", Binding::Fraction, ""),
            Unary::Sqrt => ("<msqrt>", Binding::Sum, "</msqrt>"),
        };
        self.out.push_str(before);
        self.child(operand, least);
        self.out.push_str(after);
    }

    fn write_number(&mut self, text: &str) {
        let text = text.replace('-', "−");
        match text.split_once('e') {
            Some((mantissa, exponent)) => {
                self.out.extend(["<mn>", mantissa, "</mn><mo>×</mo><msup><mn>10</mn><mn>", exponent, "</mn></msup>"]);
            }
            None => self.out.extend(["<mn>", &text, "</mn>"]),
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::quantity::units::Unit;
    use crate::trace::record::Term;
    use crate::trace::{Cite, Number, Recorder, Topic, Trace};

    /// The equation and its substitution with the tags taken out, for a = -2, b = 3 and c = 4e-9.
    fn text(expression: impl for<'a> Fn([Term<'a>; 3]) -> Term<'a>) -> [String; 2] {
        let recorder = Recorder::default();
        recorder.step(Topic::Energy, "");
        let given = [("a", -2.0), ("b", 3.0), ("c", 4e-9)].map(|(name, value)| recorder.given(name, Unit::NONE, value));
        recorder.row(Cite::DERIVED, "y", Unit::NONE, expression(given));
        let working = recorder.finish();
        let row = working.steps[0].rows().next().unwrap();
        let strip = |mathml: super::MathMl| {
            mathml.as_str().split('<').filter_map(|piece| Some(piece.split_once('>')?.1)).collect()
        };
        [strip(working.equation(row)), strip(working.substituted(row))]
    }

    #[test]
    fn brackets_follow_the_arithmetic() {
        assert_eq!(text(|[a, b, c]| a - (b - c))[0], "=a−(b−c)");
        assert_eq!(text(|[a, b, c]| (a + b) * c)[0], "=(a+b)⋅c");
        assert_eq!(text(|[a, b, _]| (a / b).powi(2))[0], "=(ab)2");
        assert_eq!(text(|[a, b, _]| (a * b).lg())[0], "=lg(a⋅b)");
    }

    #[test]
    fn negative_and_scientific_numbers_are_bracketed() {
        assert_eq!(text(|[a, _, _]| a.powi(2)), ["=a2", "=(−2)2"]);
        assert_eq!(text(|[a, b, _]| b - a)[1], "=3−(−2)");
        assert_eq!(text(|[_, _, c]| c.powi(2))[1], "=(4×10−9)2");
    }

    #[test]
    fn a_part_gets_its_own_line() {
        assert_eq!(text(|[a, b, _]| (a + b).part("x") * 5.0), ["=x⋅5x=a+b", "=1×5x=−2+3=1"]);
    }
}
