//! A student's work as a short code, and the tally of a class's codes.
//!
//! A code is `AS1.<assignment>.<name>.<marks>.<checksum>`. The checksum finds damage, not forgery.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;

use super::assignment::Assignment;
use super::marks::{Marks, Standing};
use super::slips::Slip;
use crate::case::link::checksum;
use crate::input::Choice;

const STARTS: &str = "AS";
const VERSION: u32 = 1;
/// A digit, since a mail program may change a row of dashes.
const BETWEEN_TASKS: &str = "0";
const LONGEST_NAME: usize = 60;
const QUOTED: usize = 24;

#[derive(Clone, Debug, PartialEq)]
pub struct HandIn {
    pub name: String,
    /// For each task.
    pub marks: Vec<Marks>,
}

impl HandIn {
    /// # Errors
    /// If the name will not do.
    pub fn code(&self, assignment: &Assignment) -> Result<String, String> {
        let name = self.name.trim();
        if !(1..=LONGEST_NAME).contains(&name.chars().count()) {
            return Err(format!("Your name: give it, in at most {LONGEST_NAME} characters."));
        }
        let marks = self.marks.iter().map(Marks::to_string).collect::<Vec<_>>().join(BETWEEN_TASKS);
        let body = format!("{STARTS}{VERSION}.{}.{}.{marks}", assignment.id(), URL_SAFE_NO_PAD.encode(name));
        Ok(format!("{body}.{}", checksum(&body)))
    }

    /// The error follows the number of the code's line.
    fn read(code: &str, assignment: &Assignment) -> Result<Self, String> {
        let parts: Vec<&str> = code.split('.').collect();
        if parts[0][STARTS.len()..].parse().is_ok_and(|version: u32| version > VERSION) {
            return Err("a hand-in from a newer ArcStep. Update to read it".into());
        }
        let name = parts.get(2).and_then(|own| String::from_utf8(URL_SAFE_NO_PAD.decode(own).ok()?).ok());
        let damaged = || {
            format!(
                "a damaged hand-in{}. Ask for it again",
                name.as_ref().map(|own| format!(", perhaps from “{own}”")).unwrap_or_default()
            )
        };
        let is_whole = code.rsplit_once('.').is_some_and(|(body, sum)| checksum(body) == sum);
        let (true, [_, id, _, marks, _], Some(own_name)) = (is_whole, &parts[..], name.clone()) else {
            return Err(damaged());
        };
        if *id != assignment.id() {
            return Err(format!("the hand-in of “{own_name}” is for another assignment"));
        }
        let marks: Vec<Marks> =
            marks.split(BETWEEN_TASKS).map(Marks::read).collect::<Option<_>>().ok_or_else(damaged)?;
        let fits = marks.len() == assignment.tasks.len()
            && marks.iter().zip(&assignment.tasks).all(|(own, task)| own.count(|_| true) <= task.1.len());
        fits.then_some(Self { name: own_name, marks }).ok_or_else(damaged)
    }

    pub fn count(&self, wanted: fn(Standing) -> bool) -> usize {
        self.marks.iter().map(|own| own.count(wanted)).sum()
    }

    /// Each once.
    pub fn slips(&self) -> impl Iterator<Item = Slip> {
        Slip::ALL.iter().copied().filter(|&slip| self.marks.iter().flat_map(Marks::slips).any(|own| own == slip))
    }
}

pub struct Tally<'a> {
    assignment: &'a Assignment,
    pub students: Vec<HandIn>,
    /// Each line that is not counted, or that the instructor should look at.
    pub remarks: Vec<String>,
}

/// How a class did at one question.
pub struct Failure<'a> {
    pub task: usize,
    pub question: &'a str,
    pub failed: usize,
    pub tried: usize,
}

/// The codes in a line, which may have other words and punctuation around them.
fn codes_in(line: &str) -> impl Iterator<Item = &str> {
    let words = line
        .split(|c: char| !(c.is_ascii_alphanumeric() || "._-".contains(c)))
        .map(|word| word.trim_matches(['.', '-', '_']));
    words.filter(|word| word.strip_prefix(STARTS).is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit())))
}

impl<'a> Tally<'a> {
    pub fn of(assignment: &'a Assignment, text: &str) -> Self {
        let mut tally = Self { assignment, students: Vec::new(), remarks: Vec::new() };
        for (line, number) in text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty()) {
            let mut remarks: Vec<String> = codes_in(line).filter_map(|code| tally.add(code).err()).collect();
            if codes_in(line).next().is_none() {
                remarks.push(format!("“{}” is no hand-in", line.trim().chars().take(QUOTED).collect::<String>()));
            }
            tally.remarks.extend(remarks.iter().map(|words| format!("Line {number}: {words}.")));
        }
        tally
    }

    fn add(&mut self, code: &str) -> Result<(), String> {
        let own = HandIn::read(code, self.assignment)?;
        if self.students.contains(&own) {
            return Err(format!("the hand-in of “{}” is here twice, and counts once", own.name));
        }
        let namesake = self.students.iter().find(|other| other.name.to_lowercase() == own.name.to_lowercase());
        let remark = namesake.map(|_| {
            format!("a second hand-in under the name “{}”. Both count: delete one if they are one student’s", own.name)
        });
        self.students.push(own);
        remark.map_or(Ok(()), Err)
    }

    pub fn has_finished(&self, student: &HandIn) -> bool {
        student.count(Standing::is_done) == self.assignment.question_count()
    }

    fn questions(&self) -> impl Iterator<Item = (usize, usize, &'a str)> + use<'a> {
        let tasks = self.assignment.tasks.iter().enumerate();
        tasks.flat_map(|(task, (_, all))| {
            all.iter().enumerate().map(move |(index, words)| (task, index, words.as_str()))
        })
    }

    /// The questions that anyone failed at first, the most failed first.
    pub fn failures(&self) -> Vec<Failure<'a>> {
        let of = |(task, index, question): (usize, usize, &'a str)| {
            let standings = || self.students.iter().map(|own| own.marks[task].standing(index));
            let (failed, tried) = (
                standings().filter(|own| own.has_failed()).count(),
                standings().filter(|&own| own != Standing::Open).count(),
            );
            (failed > 0).then_some(Failure { task, question, failed, tried })
        };
        let mut all: Vec<_> = self.questions().filter_map(of).collect();
        all.sort_by_key(|own| std::cmp::Reverse(own.failed));
        all
    }

    /// Each with the number of students who made it, the commonest first.
    pub fn slips(&self) -> Vec<(Slip, usize)> {
        let count =
            |&slip: &Slip| (slip, self.students.iter().flat_map(HandIn::slips).filter(|&own| own == slip).count());
        let mut all: Vec<_> = Slip::ALL.iter().map(count).filter(|own| own.1 > 0).collect();
        all.sort_by_key(|own| std::cmp::Reverse(own.1));
        all
    }

    /// The headings, and then a row for each student.
    pub fn table(&self) -> Vec<Vec<String>> {
        let headings = ["Name", "Finished", "Answered", "Right at once", "Slips"].map(str::to_owned).into_iter();
        let row = |own: &HandIn| {
            let first = [
                own.name.clone(),
                if self.has_finished(own) { "Yes" } else { "No" }.into(),
                own.count(Standing::is_done).to_string(),
                own.count(|standing| standing == Standing::Found).to_string(),
                own.slips().map(Slip::label).collect::<Vec<_>>().join("; "),
            ];
            first
                .into_iter()
                .chain(self.questions().map(|(task, index, _)| own.marks[task].standing(index).label().into()))
                .collect()
        };
        let headings =
            headings.chain(self.questions().map(|(task, _, words)| format!("Task {}. {words}", task + 1))).collect();
        std::iter::once(headings).chain(self.students.iter().map(row)).collect()
    }
}
