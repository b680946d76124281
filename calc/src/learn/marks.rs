//! How a student has done at each question of one task, as text that storage and a hand-in carry.

use std::fmt;

use super::slips::Slip;
use crate::input::{Choice, choices};

choices! {
    Standing {
        Open = "o", "Not tried";
        Tried = "t", "Tried, and not found";
        Found = "f", "Right at once";
        FoundLater = "l", "Right after a slip";
        Shown = "s", "Answer shown";
    }
}

impl Standing {
    pub fn is_done(self) -> bool {
        !matches!(self, Self::Open | Self::Tried)
    }

    pub fn has_failed(self) -> bool {
        !matches!(self, Self::Open | Self::Found)
    }
}

/// As text, each question is its standing's small letter, and then a capital for each slip.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Marks(Vec<(Standing, Vec<Slip>)>);

impl Marks {
    pub fn read(text: &str) -> Option<Self> {
        let mut marks = Vec::new();
        for letter in text.chars().map(String::from) {
            match Standing::from_key(&letter) {
                Some(standing) => marks.push((standing, Vec::new())),
                None => marks.last_mut()?.1.push(Slip::from_key(&letter)?),
            }
        }
        Some(Self(marks))
    }

    pub fn standing(&self, question: usize) -> Standing {
        self.0.get(question).map_or(Standing::Open, |own| own.0)
    }

    pub fn count(&self, wanted: impl Fn(Standing) -> bool) -> usize {
        self.0.iter().filter(|own| wanted(own.0)).count()
    }

    pub fn slips(&self) -> impl Iterator<Item = Slip> {
        self.0.iter().flat_map(|own| own.1.iter().copied())
    }

    /// `None` once the question is done, since its mark then stands.
    fn open(&mut self, question: usize) -> Option<&mut (Standing, Vec<Slip>)> {
        self.0.resize(self.0.len().max(question + 1), (Standing::Open, Vec::new()));
        self.0.get_mut(question).filter(|own| !own.0.is_done())
    }

    pub fn wrong(&mut self, question: usize, slips: &[Slip]) {
        if let Some((standing, known)) = self.open(question) {
            *standing = Standing::Tried;
            slips.iter().for_each(|slip| known.extend((!known.contains(slip)).then_some(*slip)));
        }
    }

    pub fn right(&mut self, question: usize) {
        if let Some((standing, _)) = self.open(question) {
            *standing = if *standing == Standing::Open { Standing::Found } else { Standing::FoundLater };
        }
    }

    pub fn shown(&mut self, question: usize) {
        self.open(question).into_iter().for_each(|own| own.0 = Standing::Shown);
    }
}

impl fmt::Display for Marks {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let letters = self
            .0
            .iter()
            .flat_map(|(standing, slips)| [standing.key()].into_iter().chain(slips.iter().map(|own| own.key())));
        out.write_str(&letters.collect::<String>())
    }
}
