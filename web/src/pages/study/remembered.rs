//! The answers that were given for a table, kept for the next file with the same headings.

use crate::calc::sheet::{Answers, Preview};
use crate::host;

const KEY: &str = "answers";
const KEPT: usize = 30;

/// Each with its table's signature, the latest first.
fn all() -> Vec<(String, Answers)> {
    host::recall_shared(KEY).and_then(|text| serde_json::from_str(&text).ok()).unwrap_or_default()
}

/// With no answers, it forgets those that it had.
pub fn keep(signature: &str, answers: &Answers) {
    // Which sheet is wanted is a matter of the one file.
    let (answers, mut all) = (Answers { sheet: None, ..answers.clone() }, all());
    all.retain(|(own, _)| own != signature);
    all.splice(0..0, (answers != Answers::default() && !signature.is_empty()).then(|| (signature.to_owned(), answers)));
    all.truncate(KEPT);
    host::remember_shared(KEY, &serde_json::to_string(&all).unwrap_or_default());
}

/// The earlier answers that bear on this file, if they add to those given `so_far`.
pub fn recall(preview: &Preview, so_far: &Answers) -> Option<Answers> {
    let (_, earlier) = all().into_iter().find(|(own, _)| *own == preview.signature)?;
    let answers = Answers {
        sheet: so_far.sheet.clone(),
        // What the file itself shows wins.
        decimal_mark: earlier.decimal_mark.filter(|_| preview.decimal_mark.is_none()),
        code_page: earlier.code_page.filter(|_| preview.code_page.is_some()),
        ..earlier
    };
    (answers != *so_far).then_some(answers)
}
