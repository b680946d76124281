//! Lays a label out as shapes, in mm from its top left corner. The PDF and the preview both draw these.

use super::font::{Font, printable};
use super::{Fact, Label, qr_runs};

pub(super) type Colour = [u8; 3];
pub(super) const BLACK: Colour = [0; 3];
const WHITE: Colour = [255; 3];
const ORANGE: Colour = [255, 121, 0];
const RED: Colour = [200, 16, 46];

/// Clear of the label's edge, which a printer may miss.
const INSET: f64 = 2.0;
const LEADING: f64 = 1.2;
/// A finer QR module than this neither prints nor scans reliably.
const FINEST_MODULE: f64 = 0.25;
const QUIET_MODULES: f64 = 4.0;
/// Below about 4 pt, text is hard to read.
const SMALLEST_TEXT: f64 = 1.4;

#[derive(Clone, Debug)]
pub(super) enum Shape {
    Fill {
        corners: Vec<[f64; 2]>,
        colour: Colour,
    },
    Outline {
        at: [f64; 2],
        size: [f64; 2],
        weight: f64,
    },
    /// `at` is the start of the baseline.
    Text {
        at: [f64; 2],
        size: f64,
        bold: bool,
        colour: Colour,
        text: String,
    },
    Qr {
        at: [f64; 2],
        module: f64,
        runs: Vec<[i32; 3]>,
    },
}

pub(super) fn rectangle([x, y]: [f64; 2], [width, height]: [f64; 2], colour: Colour) -> Shape {
    Shape::Fill { corners: vec![[x, y], [x + width, y], [x + width, y + height], [x, y + height]], colour }
}

#[derive(Clone, Copy)]
struct Style {
    size: f64,
    bold: bool,
    colour: Colour,
    centred: bool,
}

/// One attempt at the layout, with body text `unit` mm high and `gap` mm between the parts.
struct Page {
    shapes: Vec<Shape>,
    width: f64,
    unit: f64,
    gap: f64,
    y: f64,
    smallest: f64,
}

impl Page {
    fn style(&self, scale: f64, bold: bool) -> Style {
        Style { size: self.unit * scale, bold, colour: BLACK, centred: false }
    }

    /// Wraps the text in a column, shrinking it until it is no taller than `lines` at its own size. Gives its height.
    fn text(&mut self, text: &str, [x, y]: [f64; 2], width: f64, mut style: Style, lines: f64) -> f64 {
        let (font, tallest) = (Font::of(style.bold), lines * style.size);
        // A long word gets smaller letters, up to a point, before it is broken.
        let longest = text.split(' ').map(|word| font.width(word)).fold(0.0, f64::max);
        style.size = (width / longest * 0.999).clamp(style.size * 0.7, style.size);
        let mut wrapped = font.wrap(text, width / style.size);
        while wrapped.len() as f64 * style.size > tallest * 1.001 || (lines == 1.0 && wrapped.len() > 1) {
            style.size *= 0.94;
            wrapped = font.wrap(text, width / style.size);
        }
        let Style { size, bold, colour, centred } = style;
        self.smallest = self.smallest.min(size);
        for (line, index) in wrapped.iter().zip(0..) {
            let indent = if centred { (width - font.width(line) * size) / 2.0 } else { 0.0 };
            let at = [x + indent, y + size * (0.94 + LEADING * f64::from(index))];
            self.shapes.push(Shape::Text { at, size, bold, colour, text: line.replace('\u{a0}', " ") });
        }
        wrapped.len() as f64 * size * LEADING
    }

    fn left(&self) -> f64 {
        INSET + (self.width * 0.035 - 2.0).max(1.5)
    }

    fn inner(&self) -> f64 {
        self.width - 2.0 * self.left()
    }

    fn paragraph(&mut self, text: &str, style: Style, lines: f64) {
        self.y += self.text(text, [self.left(), self.y], self.inner(), style, lines);
    }

    fn rule(&mut self) {
        self.shapes.push(rectangle([INSET, self.y + self.gap], [self.width - 2.0 * INSET, 0.2], BLACK));
        self.y += 2.0 * self.gap;
    }

    /// The signal word panel, with the safety alert symbol.
    fn header(&mut self, label: &Label) {
        let (height, (ground, ink)) = (self.unit * 3.3, if label.danger { (RED, WHITE) } else { (ORANGE, BLACK) });
        self.shapes.push(rectangle([INSET, INSET], [self.width - 2.0 * INSET, height], ground));
        let (side, words) = (height * 0.78, Font::of(true).width(&label.signal_word));
        let size = (height * 0.74).min((self.inner() - side * 1.3) / words).max(0.1);
        let (x, middle) = ((self.width - side * 1.3 - words * size) / 2.0, INSET + height / 2.0);
        let base = middle + side * 0.43;
        self.shapes.push(Shape::Fill {
            corners: vec![[x, base], [x + side, base], [x + side / 2.0, base - side * 0.87]],
            colour: ink,
        });
        self.shapes.push(rectangle([x + side * 0.455, base - side * 0.6], [side * 0.09, side * 0.35], ground));
        self.shapes.push(rectangle([x + side * 0.455, base - side * 0.18], [side * 0.09, side * 0.09], ground));
        self.shapes.push(Shape::Text {
            at: [x + side * 1.3, middle + size * 0.355],
            size,
            bold: true,
            colour: ink,
            text: label.signal_word.clone(),
        });
        self.y = INSET + height + self.gap;
    }

    /// Captions over values, in columns of these shares of `width`.
    fn columns(&mut self, entries: &[Fact], shares: &[f64], width: f64, value_scale: f64) {
        for row in entries.chunks(shares.len()) {
            for (is_value, scale, lines) in [(false, 0.82, 2.0), (true, value_scale, 1.0)] {
                let (mut x, mut tallest) = (self.left(), 0.0f64);
                for (entry, share) in row.iter().zip(shares) {
                    let (text, gutter) = if is_value { (&entry.value, self.unit * 1.1) } else { (&entry.caption, 1.6) };
                    tallest = tallest.max(self.text(
                        text,
                        [x, self.y],
                        width * share - gutter,
                        self.style(scale, is_value),
                        lines,
                    ));
                    x += width * share;
                }
                self.y += tallest;
            }
            self.y += self.gap * 0.6;
        }
    }

    /// A sign is read from afar: the boundary fills it.
    fn fill_sign(&mut self, label: &Label, beside: f64) {
        let centred = |page: &Self, scale, bold| Style { centred: true, ..page.style(scale, bold) };
        self.header(label);
        self.paragraph(&label.boundary.caption, centred(self, 2.0, true), 2.0);
        self.paragraph(&label.boundary.value, centred(self, 3.6, true), 1.0);
        self.paragraph(&label.hazard, centred(self, 1.15, true), 4.0);
        self.rule();
        let (top, width) = (self.y, self.inner() - beside);
        let rating = label.facts.iter().skip(1).take(1).map(|fact| format!("{}: {}", fact.caption, fact.value));
        let lines = [(label.name.clone(), 1.2, true)].into_iter().chain(rating.map(|words| (words, 0.9, false)));
        let doubts = label.exceptions.iter().map(|words| (words.clone(), 0.7, false));
        for (words, scale, bold) in lines.chain(doubts).chain([(label.footer.clone(), 0.5, false)]) {
            self.y += self.text(&words, [self.left(), self.y], width, self.style(scale, bold), 3.0) + self.gap * 0.3;
        }
        self.y = self.y.max(top + beside) + INSET + 0.6;
    }

    /// `beside` is the room, if any, that the QR code takes in the bottom right corner.
    fn fill(&mut self, label: &Label, beside: f64, tall: bool) {
        self.header(label);
        if let Some(condition) = &label.condition {
            let (behind, top) = (self.shapes.len(), self.y - self.gap);
            self.paragraph(condition, Style { colour: WHITE, centred: true, ..self.style(1.05, true) }, 4.0);
            self.y += self.gap;
            self.shapes.insert(behind, rectangle([INSET, top], [self.width - 2.0 * INSET, self.y - top], BLACK));
            self.y += self.gap;
        }
        self.paragraph(&label.hazard, Style { centred: true, ..self.style(0.9, false) }, 3.0);
        self.paragraph(&label.name, Style { centred: true, ..self.style(1.55, true) }, if tall { 3.0 } else { 2.0 });
        self.rule();
        let narrow = self.inner() - beside;
        let headline: &[f64] = if tall { &[1.0] } else { &[0.42, 0.58] };
        let room_for_three = !tall && narrow > 22.0 * self.unit;
        let facts: &[f64] = if room_for_three { &[0.37, 0.34, 0.29] } else { &[0.5; 2] };
        // On a low label the QR code is taller than the facts, so it stands beside the headline as well.
        let (low, upper) = (!tall && beside > 0.0 && beside < self.width / 4.5, self.y);
        self.columns(
            &[label.energy.clone(), label.boundary.clone()],
            headline,
            if low { narrow } else { self.inner() },
            if tall { 2.2 } else { 1.8 },
        );
        for exception in &label.exceptions {
            let (behind, width) = (self.shapes.len(), if low { narrow } else { self.inner() });
            let height =
                self.text(exception, [self.left() + 1.0, self.y + 0.4], width - 2.0, self.style(1.05, true), 3.0) + 0.8;
            self.shapes
                .insert(behind, Shape::Outline { at: [self.left(), self.y], size: [width, height], weight: 0.35 });
            self.y += height + self.gap * 0.6;
        }
        if low {
            self.y += self.gap
        } else {
            self.rule()
        }
        let lower = if low { upper } else { self.y };
        self.columns(&label.facts, facts, if tall { self.inner() } else { narrow }, 1.05);
        let corner_top = if tall { self.y } else { lower };
        self.y += self.text(
            &label.footer,
            [self.left(), self.y],
            narrow,
            self.style(0.78, false),
            if tall { 7.0 } else { 4.0 },
        );
        self.y = self.y.max(corner_top + beside) + INSET + 0.6;
    }
}

/// The shapes, and what the user should be told about them. The QR code is of the first of `links` that would scan.
pub(super) fn lay_out(label: &Label, [width, height]: [f64; 2], links: &[String]) -> (Vec<Shape>, Vec<String>) {
    let (mut label, mut missing, mut remarks) = (label.clone(), Vec::new(), Vec::new());
    let pairs = [&mut label.energy, &mut label.boundary]
        .into_iter()
        .chain(&mut label.facts)
        .flat_map(|fact| [&mut fact.caption, &mut fact.value]);
    for text in [&mut label.name, &mut label.signal_word, &mut label.hazard, &mut label.footer]
        .into_iter()
        .chain(&mut label.condition)
        .chain(&mut label.exceptions)
        .chain(pairs)
    {
        *text = printable(text, &mut missing);
    }
    if !missing.is_empty() {
        remarks.push(format!(
            "The font lacks {}; each is printed as its Unicode number.",
            missing.into_iter().map(String::from).collect::<Vec<_>>().join(" ")
        ));
    }
    let qr_side = (width.min(height) * 0.4).min(30.0);
    let code_of = |link: &String| {
        let (count, runs) = qr_runs(link)?;
        Some((qr_side / (f64::from(count) + 2.0 * QUIET_MODULES), runs)).filter(|&(module, _)| module >= FINEST_MODULE)
    };
    let found = links.iter().enumerate().find_map(|(index, link)| Some((index, code_of(link)?)));
    match found {
        None if !links.is_empty() => {
            remarks.push("Its case is too long for a QR code that would scan at this size, so it has none.".into())
        }
        Some((1.., _)) => {
            remarks.push("Its card is too long for a QR code at this size, so its code opens the calculation.".into())
        }
        _ => {}
    }
    let code = found.map(|(_, code)| code);

    let attempt = |unit: f64, gap: f64| {
        let mut page = Page { shapes: Vec::new(), width, unit, gap, y: 0.0, smallest: unit };
        let beside = if code.is_some() { qr_side } else { 0.0 };
        if label.is_sign {
            page.fill_sign(&label, beside)
        } else {
            page.fill(&label, beside, height > width)
        }
        page
    };
    let mut page = attempt((width / 22.0).min(height / 19.0), 0.5);
    while page.y > height && page.unit > 0.2 {
        page = attempt(page.unit * (height / page.y).clamp(0.8, 0.97), 0.5);
    }
    // The height is linear in the gap, so one more trial finds the gap that fills the label.
    let per_mm = attempt(page.unit, 1.5).y - page.y;
    let mut page = attempt(page.unit, 0.5 + ((height - page.y) / per_mm).clamp(0.0, page.unit) * 0.9);
    if page.smallest < SMALLEST_TEXT {
        remarks.push("Some of its text is very small. Shorten the name, or use a larger stock.".into());
    }
    if let Some((module, runs)) = code {
        page.shapes.push(Shape::Qr {
            at: [width, height].map(|side| side - INSET - 0.3 - qr_side + QUIET_MODULES * module),
            module,
            runs,
        });
    }
    page.shapes.push(Shape::Outline {
        at: [INSET; 2],
        size: [width, height].map(|side| side - 2.0 * INSET),
        weight: 0.35,
    });
    (page.shapes, remarks)
}
