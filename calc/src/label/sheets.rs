//! A print job: a study's labels, placed on the pages of a stock.

use std::collections::HashSet;

use super::address::site_address;
use super::layout::{BLACK, Shape, lay_out, rectangle};
use super::{Label, Stock, is_date, labels_of, pdf, svg, withheld};
use crate::case::link;
use crate::ppe::category::Typed;
use crate::study::{Assessed, Settings, Study};

/// Shapes, and the place on the page of their origin.
pub(super) type Placed = ([f64; 2], Vec<Shape>);

pub struct Job<'a> {
    settings: &'a Settings,
    /// Absent if the labels have no QR code.
    site_url: Option<String>,
    stock: Stock,
    labels: Vec<Label>,
    /// The locations that get no label, and what else the user should know, each once. Drawing adds to these.
    pub problems: Vec<String>,
    /// How many of the problems, from the first, are locations that get no label.
    pub left_out: usize,
}

fn checked_date<'a>(study: &'a Study, otherwise: &'a str) -> Result<&'a str, String> {
    study.labels.check_wording()?;
    let date = if study.assessment_date.is_empty() { otherwise } else { &study.assessment_date };
    if is_date(date) { Ok(date) } else { Err("Assessment date: a label needs one, in the form YYYY-MM-DD.".into()) }
}

impl<'a> Job<'a> {
    /// One label by the category method. The study gives its name, as the site, and its date and settings.
    ///
    /// # Errors
    /// Names what is missing, or says that the method does not apply.
    pub fn of_category(study: &'a Study, typed: &Typed) -> Result<Self, String> {
        let settings = &study.labels;
        let labels = vec![Label::of_category(&study.site, typed, settings, checked_date(study, "")?)?];
        Ok(Self { settings, site_url: None, stock: Stock::of(settings)?, labels, problems: Vec::new(), left_out: 0 })
    }
    /// `only` picks labels by their keys. `date` serves if the study has none of its own.
    ///
    /// # Errors
    /// Names the setting that cannot be used.
    pub fn new(study: &'a Study, only: Option<&HashSet<String>>, date: &str, site_url: &str) -> Result<Self, String> {
        let (settings, date) = (&study.labels, checked_date(study, date)?);
        let site_url = if settings.site_url.trim().is_empty() { site_url } else { settings.site_url.trim() };
        let (site_url, mut remarks) = match settings.qr.then(|| site_address(site_url)).transpose()? {
            Some((address, remarks)) => (Some(address), remarks),
            None => (None, Vec::new()),
        };
        let (mut labels, mut problems, mut names) = (Vec::new(), Vec::new(), HashSet::new());
        for Assessed { location, assessment } in study.assessed() {
            problems.extend(withheld(&assessment).map(|reason| format!("{} gets no label. {reason}", location.name)));
            let mut own = labels_of(&location, &assessment, settings, date);
            own.retain(|label| only.is_none_or(|keys| keys.contains(&label.key)));
            if !names.insert(location.name.trim().to_lowercase()) {
                remarks.push(format!(
                    "{}. An earlier location has this name too. If the two are one piece of equipment, make them \
                     scenarios of one location, so that its label covers both.",
                    location.name
                ));
            }
            // A location's two labels have the same remarks.
            remarks.extend(own.first().and_then(|label| about(label, &label.remarks)));
            labels.append(&mut own);
        }
        let left_out = problems.len();
        problems.append(&mut remarks);
        Ok(Self { settings, site_url, stock: Stock::of(settings)?, labels, problems, left_out })
    }

    fn skipped(&self) -> usize {
        (self.settings.start - 1) % self.stock.per_page()
    }

    pub fn page_count(&self) -> usize {
        if self.labels.is_empty() { 0 } else { (self.skipped() + self.labels.len()).div_ceil(self.stock.per_page()) }
    }

    /// Its card; and for a small label, its case alone.
    fn links_of(&self, label: &Label) -> Vec<String> {
        let Some((site, query)) = self.site_url.as_ref().zip(label.query.as_ref()) else { return Vec::new() };
        // A case too long for a link is too long for a QR code as well, which the layout reports.
        let Ok(query) = query else { return vec![" ".repeat(link::LONGEST_BYTES)] };
        let is_calculated = label.content.as_ref().is_some_and(|own| own.method.is_some());
        let case =
            query.rsplit_once('&').filter(|_| is_calculated).map(|(_, case)| format!("{site}#/calculator?{case}"));
        [format!("{site}#/field?{query}")].into_iter().chain(case).collect()
    }

    fn page(&mut self, index: usize) -> Vec<Placed> {
        let mut placed = Vec::new();
        for position in 0..self.stock.per_page() {
            let number =
                index.saturating_mul(self.stock.per_page()).saturating_add(position).checked_sub(self.skipped());
            let Some(label) = number.and_then(|number| self.labels.get(number)) else { continue };
            let (shapes, remarks) = lay_out(label, self.stock.label, &self.links_of(label));
            // The location's other label comes just before, and may have drawn the same remarks.
            self.problems.extend(about(label, &remarks).filter(|new| self.problems.last() != Some(new)));
            placed.push((self.stock.corner(position), shapes));
        }
        placed
    }

    /// # Errors
    /// If there is no label to print.
    pub fn pdf(&mut self, progress: &dyn Fn(f64)) -> Result<Vec<u8>, String> {
        let (count, size) = (self.page_count(), self.stock.page);
        if count == 0 {
            return Err(format!("There is no label to print. {}", self.problems.first().map_or("", String::as_str))
                .trim_end()
                .into());
        }
        let mut pages = (0..count).map(|index| {
            if index % 10 == 0 {
                progress(index as f64 / count as f64);
            }
            self.page(index)
        });
        Ok(pdf::write(size, &mut pages))
    }

    /// One page as SVG, with the edge of each label of the stock.
    pub fn preview(&mut self, index: usize) -> String {
        let edges =
            (0..self.stock.per_page()).map(|position| (self.stock.corner(position), vec![edge(&self.stock, 0.1)]));
        let placed: Vec<Placed> = edges.collect::<Vec<_>>().into_iter().chain(self.page(index)).collect();
        svg::write(self.stock.page, &placed)
    }
}

fn about(label: &Label, remarks: &[String]) -> Option<String> {
    (!remarks.is_empty()).then(|| format!("{}. {}", label.name, remarks.join(" ")))
}

fn edge(stock: &Stock, weight: f64) -> Shape {
    Shape::Outline { at: [0.0; 2], size: stock.label, weight }
}

/// A page to print on plain paper and hold against the stock.
///
/// # Errors
/// Names the setting that cannot be used.
pub fn alignment_page(settings: &Settings) -> Result<Vec<u8>, String> {
    let stock = Stock::of(settings)?;
    let [middle_x, middle_y] = stock.label.map(|side| side / 2.0);
    let one = |position: usize| {
        let text = |y, text: String| Shape::Text { at: [4.0, y], size: 2.6, bold: false, colour: BLACK, text };
        let mut shapes = vec![
            edge(&stock, 0.2),
            text(7.0, format!("Label {}. Print at 100%.", position + 1)),
            text(11.0, "The scale is 40 mm long.".into()),
            rectangle([middle_x - 20.0, middle_y - 0.1], [40.0, 0.2], BLACK),
        ];
        shapes.extend((-20..=20).map(|mm| {
            let reach = if mm % 5 == 0 { 2.5 } else { 1.0 };
            rectangle([middle_x + f64::from(mm) - 0.075, middle_y - reach], [0.15, 2.0 * reach], BLACK)
        }));
        (stock.corner(position), shapes)
    };
    Ok(pdf::write(stock.page, &mut std::iter::once((0..stock.per_page()).map(one).collect())))
}
