//! Assignments with no server: the instructor sets one, students hand in codes, and the instructor tallies them.

pub mod setting;
pub mod student;
pub mod tally;

use super::lesson_texts::LESSONS;
use super::lessons::position_of;
use super::practice::ARITHMETIC;
use crate::calc::case::Choice;
use crate::calc::learn::assignment::{Assignment, Task};
use crate::calc::learn::drills::Kind;
use crate::route::Route;

const NO_PROOF: &str =
    "A hand-in is a teaching aid, and no proof. It is made on the student’s own device, and anyone could forge one.";

fn assignment_in(route: &Route) -> Result<Assignment, String> {
    Assignment::read(route.get("set").unwrap_or_default())
}

fn title_of(task: &Task) -> String {
    match task {
        Task::Lesson(key) => format!("Lesson: {}", position_of(key).map_or("", |index| LESSONS[index].title)),
        Task::Problem(seed) => format!("{ARITHMETIC}, problem {seed}"),
        Task::Drill(kind, seed) => format!("{}, problem {seed}", Kind::from_key(kind).map_or("", Kind::label)),
        Task::Case(_) => "Work the instructor’s case".into(),
    }
}
