//! A method's refusal of a row, told by the columns that it concerns.

use super::{RowReader, SIZES};
use crate::input::{Choice, Input, Problem, UNREAD};
use crate::sheet::answers::EACH_SIZE;
use crate::sheet::headings::Role;
use crate::sheet::remarks::CellProblem;
use crate::study::{THEIR_BOUNDARY, THEIR_ENERGY};

/// The columns that could give the field which an error names.
fn roles_of(field: &str) -> Vec<Role> {
    match (field, Input::at(field)) {
        (THEIR_ENERGY, _) => vec![Role::TheirEnergy],
        (THEIR_BOUNDARY, _) => vec![Role::TheirBoundary],
        (_, Some(Input::Enclosure)) => vec![Role::Height, Role::Width, Role::Depth],
        (_, None) => Vec::new(),
        (_, input) => Role::ALL.iter().copied().filter(|role| role.input() == input).collect(),
    }
}

impl RowReader<'_, '_> {
    /// Tells what the method refuses, beyond the faults of the cells. A value that is missing is asked for.
    pub(super) fn tell_refusal(&mut self, errors: Vec<Problem>) {
        let mut lacking: Vec<(Role, CellProblem)> = Vec::new();
        for error in errors.into_iter().filter(|error| error.field != UNREAD) {
            let roles = roles_of(&error.field);
            if roles.iter().any(|role| self.told.contains(role)) {
                continue;
            }
            let problem =
                CellProblem::at(self.place, roles.first().and_then(|&role| self.column(role)), &error.message);
            let is_absent = Input::at(&error.field).is_some_and(|input| input.of(&self.scenario.case).is_null());
            match roles.as_slice() {
                [_, ..] if is_absent && !self.reading.is_an_export => {
                    lacking.extend(roles.into_iter().map(|role| (role, problem.clone())));
                }
                _ => self.remarks.problems.push(problem),
            }
        }
        let is_a_size = |(role, _): &(Role, CellProblem)| SIZES.contains(role) || *role == Role::Class;
        let wants_each = self.reading.answers.values.get(&Role::Class).is_some_and(|answer| answer == EACH_SIZE);
        let has_class = !Input::Class.of(&self.scenario.case).is_null();
        if lacking.iter().filter(|own| is_a_size(own)).count() > 1 && !has_class && !self.scenario.is_finished() {
            let sizes = if wants_each { Vec::new() } else { lacking.extract_if(.., |own| is_a_size(own)).collect() };
            self.remarks.lacks(
                self.place,
                Role::Class,
                sizes.into_iter().map(|(_, problem)| problem).take(1).collect(),
            );
        }
        for (role, problem) in lacking {
            self.remarks.lacks(self.place, role, vec![problem]);
        }
    }
}
