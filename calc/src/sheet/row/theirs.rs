//! Another program's figures in a row.

use std::cmp::Ordering;

use super::RowReader;
use crate::input::Input;
use crate::quantity::typed::Unreadable;
use crate::sheet::columns::Column;
use crate::sheet::headings::{DECAYED, Role, squash};
use crate::sheet::read::Cell;
use crate::study::Theirs;

impl RowReader<'_, '_> {
    /// The greatest in the columns of that role: a report may give one for each current, or each side.
    fn their_figure(&mut self, role: Role, theirs: &mut Theirs) -> Option<f64> {
        let columns = self.reading.columns.iter().filter(|column| column.role == role);
        let (figure, sign) = columns
            .filter_map(|column| self.one_of_theirs(column, theirs.finished))
            .max_by(|a, b| a.0.total_cmp(&b.0))?;
        if role == Role::TheirEnergy {
            (theirs.at_most, theirs.at_least) = (sign == Ordering::Less, sign == Ordering::Greater);
        }
        Some(figure)
    }

    /// With how the true figure stands to it. Beside our own result, one that cannot be read is only noted.
    fn one_of_theirs(&mut self, column: &Column, finished: bool) -> Option<(f64, Ordering)> {
        let (role, mut cell, mut sign) = (column.role, self.row.cell(column.index)?.clone(), Ordering::Equal);
        if let Some(text) = cell.as_text() {
            // "35.2 (*N3)" has the mark of a footnote.
            let mut text = text.split(['(', '*']).next().unwrap_or_default();
            for (signs, side) in [(['<', '≤'], Ordering::Less), (['>', '≥'], Ordering::Greater)] {
                if let Some(bound) =
                    text.strip_prefix(signs).filter(|_| role == Role::TheirEnergy && !(finished && side.is_gt()))
                {
                    (text, sign) = (bound.trim_start_matches('='), side);
                }
            }
            cell = Cell::of_text(text).unwrap_or_else(|| cell.clone());
        }
        let read = cell.number(column.unit(), role.unit()?, self.reading.mark);
        self.needs_mark |= matches!(read, Err(Unreadable::Ambiguous(_)));
        match read {
            Ok(number) if number > 0.0 || finished => return Some((number, sign)),
            Err(why) if finished => self.unread(role, &cell.explain(&why)),
            _ if role == Role::TheirArcing => {}
            _ => self
                .remarks
                .notice(self.place, "their energy or boundary is not a number above 0, so it is not compared."),
        }
        None
    }

    pub(super) fn read_theirs(&mut self, mut theirs: Theirs) {
        theirs.energy_j_cm2 = self.their_figure(Role::TheirEnergy, &mut theirs);
        theirs.boundary_mm = self.their_figure(Role::TheirBoundary, &mut theirs);
        if !theirs.finished
            && self.column(Role::Bolted).is_some_and(|column| squash(&column.heading).starts_with(DECAYED))
        {
            theirs.decayed_ka = Input::BoltedCurrent.of(&self.scenario.case).as_f64();
        }
        if !theirs.finished && theirs != Theirs::default() {
            theirs.arcing_ka = self.their_figure(Role::TheirArcing, &mut theirs).or(theirs.arcing_ka);
        }
        self.scenario.theirs = (theirs != Theirs::default()).then_some(theirs);
    }
}
