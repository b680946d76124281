//! Walks the XML parts of an archive.

use std::collections::HashMap;
use std::io::BufReader;

use quick_xml::events::{BytesStart, Event};

use super::{Archive, part_named};

/// One step through a part of the archive. An empty element opens and closes like any other.
pub(super) enum Step<'a> {
    Opens(&'a BytesStart<'a>),
    Text(&'a str),
    Closes(&'a str),
}

pub(super) fn walk(archive: &mut Archive, part: &str, visit: &mut dyn FnMut(Step)) -> Option<()> {
    let name = part_named(archive, part)?;
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(archive.by_name(&name).ok()?));
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().check_end_names = false;
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).ok()? {
            Event::Start(element) => visit(Step::Opens(&element)),
            Event::Text(text) => visit(Step::Text(&text)),
            Event::End(element) => visit(Step::Closes(element.local_name().as_ref())),
            Event::Eof => return Some(()),
            _ => {}
        }
    }
}

/// By its name without a prefix.
pub(super) fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let mut all = element.attributes();
    let found = all.with_checks(false).flatten().find(|own| own.key.local_name().as_ref() == name)?;
    quick_xml::escape::unescape(&found.value).ok().map(String::from)
}

pub(super) fn count(element: &BytesStart, name: &str) -> Option<u32> {
    attribute(element, name)?.parse().ok()
}

pub(super) fn is_set(element: &BytesStart, name: &str) -> bool {
    attribute(element, name).is_some_and(|value| value == "1" || value == "true")
}

/// The parts that a workbook refers to, each by the id that it uses.
pub(super) fn parts_by_id(archive: &mut Archive, workbook_part: &str) -> Option<HashMap<String, String>> {
    let (folder, file) = workbook_part.split_at(workbook_part.rfind('/').map_or(0, |slash| slash + 1));
    let whole = |target: String| target.strip_prefix('/').map_or_else(|| format!("{folder}{target}"), str::to_owned);
    let mut parts = HashMap::new();
    walk(archive, &format!("{folder}_rels/{file}.rels"), &mut |step| {
        if let Step::Opens(element) = step {
            parts.extend(attribute(element, "Id").zip(attribute(element, "Target").map(whole)));
        }
    })?;
    Some(parts)
}
