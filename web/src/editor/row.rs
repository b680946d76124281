//! The study row that a case was opened from, and the edits to rows that are not yet saved to their studies.

use serde_json::Value;

use super::object_in;

use crate::host;

/// The row that the last case belongs to.
const CURRENT: &str = "case.row";
/// The link of each edited case, under its row.
const EDITS: &str = "row.edits";

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub study: String,
    pub location: u32,
    pub scenario: usize,
    /// The checksum of the case as the study had it, by which a later change there is noticed.
    fingerprint: String,
}

impl Row {
    pub fn new(study: &str, location: u32, scenario: usize, case_link: &str) -> Self {
        let fingerprint = case_link.rsplit('.').next().unwrap_or_default().to_owned();
        Self { study: study.to_owned(), location, scenario, fingerprint }
    }

    pub fn parse(text: &str) -> Option<Self> {
        let [study, location, scenario, fingerprint] = text.split('.').collect::<Vec<_>>()[..] else { return None };
        Some(Self::new(study, location.parse().ok()?, scenario.parse().ok()?, fingerprint))
    }

    /// Whether the case in this link is the row's as it was opened.
    pub fn had(&self, case_link: &str) -> bool {
        case_link.rsplit('.').next() == Some(&self.fingerprint)
    }

    /// Opens the row in the calculator: with the edits that are waiting, if there are any.
    pub fn address(&self, case_link: &str) -> String {
        format!("#/calculator?for={self}&open=1&case={case_link}")
    }

    pub fn of_last_case() -> Option<Self> {
        Self::parse(&host::recall(CURRENT)?)
    }

    /// Notes the last case and its row together, so that no tab finds one without the other.
    pub fn remember(row: Option<&Self>, case_link: &str) {
        let before = host::recall("case");
        host::remember("case", case_link);
        host::remember(CURRENT, &row.map(Self::to_string).unwrap_or_default());
        let Some(row) = row else { return };
        // What waits may be another tab's, which a reload of this one must not replace.
        let waiting = Self::edited().into_iter().find(|(own, _)| own == row).map(|(_, link)| link);
        let is_edited = !row.had(case_link);
        if waiting.is_none() || waiting == before || (is_edited && before.as_deref() != Some(case_link)) {
            row.keep_edits(is_edited.then_some(case_link));
        }
    }

    /// `None` discards them.
    pub fn keep_edits(&self, case_link: Option<&str>) {
        let mut edits = object_in(host::recall_shared(EDITS)).unwrap_or_default();
        match case_link {
            Some(link) => edits.insert(self.to_string(), link.into()),
            None => edits.remove(&self.to_string()),
        };
        host::remember_shared(EDITS, &Value::from(edits).to_string());
    }

    /// Each row that has edits waiting, with the link of its edited case.
    pub fn edited() -> Vec<(Self, String)> {
        let edits = object_in(host::recall_shared(EDITS)).unwrap_or_default();
        edits.iter().filter_map(|(row, link)| Some((Self::parse(row)?, link.as_str()?.to_owned()))).collect()
    }
}

impl std::fmt::Display for Row {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{}.{}.{}.{}", self.study, self.location, self.scenario, self.fingerprint)
    }
}
