//! Each folder of `src` uses only those on lower floors.

use std::path::Path;

/// From the bottom. Folders that share a floor do not use each other.
const FLOORS: [&[&str]; 10] = [
    &["quantity", "solve"],
    &["trace"],
    &["input"],
    &["network", "protection"],
    &["devices", "methods", "ppe"],
    &["case"],
    &["plant"],
    &["study"],
    &["label", "learn", "sheet"],
    &[DOOR],
];
const DOOR: &str = "internals";

fn floor_of(folder: &str) -> Option<usize> {
    FLOORS.iter().position(|floor| floor.contains(&folder))
}

/// The length of the comment, string or character that `text` starts with.
fn prose_length(text: &str) -> Option<usize> {
    let through = |from: usize, end: &str| text[from..].find(end).map_or(text.len(), |at| from + at + end.len());
    let raw = text.strip_prefix('b').unwrap_or(text).strip_prefix('r');
    if let Some((hashes, inside)) = raw.and_then(|rest| rest.split_once('"'))
        && hashes.chars().all(|c| c == '#')
    {
        return Some(through(text.len() - inside.len(), &format!("\"{hashes}")));
    }
    let mut characters = text.char_indices();
    match (characters.next()?.1, characters.clone().next()?.1) {
        ('/', '/') => Some(through(2, "\n")),
        ('/', '*') => Some(through(2, "*/")),
        ('\'', '\\') => Some(through(3, "'")),
        // A lifetime has no closing quote.
        ('\'', _) => characters.nth(1).filter(|(_, c)| *c == '\'').map(|(at, _)| at + 1),
        ('"', _) => loop {
            match characters.next()? {
                (at, '"') => break Some(at + 1),
                (_, '\\') => _ = characters.next(),
                _ => {}
            }
        },
        _ => None,
    }
}

/// The words, `::` and single marks of the code alone.
fn tokens(source: &str) -> Vec<&str> {
    let (mut tokens, mut rest) = (Vec::new(), source.trim_start());
    while let Some(first) = rest.chars().next() {
        let length = prose_length(rest).unwrap_or_else(|| {
            let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
            let length = if rest.starts_with("::") { 2 } else { word.max(first.len_utf8()) };
            tokens.push(&rest[..length]);
            length
        });
        rest = rest[length..].trim_start();
    }
    tokens
}

fn nesting(token: &str) -> i32 {
    i32::from(token == "{") - i32::from(token == "}")
}

/// What the path at the head of `tokens` takes from the crate's root, starting `depth` modules below it.
fn from_root<'a>(tokens: &[&'a str], depth: usize) -> Vec<&'a str> {
    match tokens {
        ["crate", "::", rest @ ..] => from_root(rest, 0),
        ["super", "::", rest @ ..] => from_root(rest, depth.saturating_sub(1)),
        ["self", "::", rest @ ..] => from_root(rest, depth),
        // Under another name, the root would hide every path through it.
        ["crate", "as" | "self", ..] => vec!["self"],
        ["super", "as", ..] if depth == 1 => vec!["self"],
        ["{", ..] => {
            let (mut names, mut level) = (Vec::new(), 0);
            for (index, &token) in tokens.iter().enumerate() {
                level += nesting(token);
                match (level, token) {
                    (0, _) => break,
                    (1, "{" | ",") => names.extend(from_root(&tokens[index + 1..], depth)),
                    _ => {}
                }
            }
            names
        }
        [name, ..] if depth == 0 && *name != "}" => vec![name],
        _ => Vec::new(),
    }
}

/// What a file takes from the crate's root. Its own module is `depth` below that.
fn uses<'a>(tokens: &[&'a str], depth: usize) -> Vec<&'a str> {
    // For each open brace, whether it is a module's.
    let (mut names, mut braces) = (Vec::new(), Vec::new());
    for (index, &token) in tokens.iter().enumerate() {
        match (token, &tokens[..index]) {
            ("{", before) => braces.push(matches!(before, [.., "mod", _])),
            ("}", _) => _ = braces.pop(),
            ("super", [.., "super" | "self", "::"]) => {}
            ("crate" | "super" | "self", _) => {
                let inline_modules = braces.iter().filter(|is_module| **is_module).count();
                names.extend(from_root(&tokens[index..], depth + inline_modules));
            }
            _ => {}
        }
    }
    names
}

fn only_re_exports(mut tokens: &[&str]) -> bool {
    loop {
        let after = |mark| tokens.iter().position(|token| *token == mark).map_or(tokens.len(), |at| at + 1);
        tokens = match tokens {
            [] => return true,
            ["#", ..] => &tokens[after("]")..],
            ["pub", "use", ..] => &tokens[after(";")..],
            ["pub", "mod", _, "{", rest @ ..] | ["}", rest @ ..] => rest,
            _ => return false,
        };
    }
}

/// How a file breaks the rule. Its path starts below `src`.
fn faults(path: &str, source: &str) -> Vec<String> {
    let modules: Vec<&str> = path.trim_end_matches(".rs").trim_end_matches("/mod").split('/').collect();
    let (folder, tokens) = (modules[0], tokens(source));
    let Some(floor) = floor_of(folder) else { return vec![format!("{folder} is on no floor")] };
    let fault = |name: &str| match floor_of(name) {
        Some(other) if other < floor || name == folder => None,
        Some(_) => Some(format!("{name} is not below {folder}")),
        None => Some(format!("{name} is taken from the root, not from a folder")),
    };
    let mut faults: Vec<String> = uses(&tokens, modules.len()).into_iter().filter_map(fault).collect();
    if folder == DOOR && !only_re_exports(&tokens) {
        faults.push(format!("{DOOR} holds more than re-exports"));
    }
    faults
}

fn rust_files(root: &Path, prefix: &str) -> Vec<String> {
    let files_of = |entry: std::io::Result<std::fs::DirEntry>| {
        let path = format!("{prefix}{}", entry.unwrap().file_name().to_str().unwrap());
        if root.join(&path).is_dir() { rust_files(root, &format!("{path}/")) } else { vec![path] }
    };
    root.join(prefix).read_dir().unwrap().flat_map(files_of).filter(|path| path.ends_with(".rs")).collect()
}

#[test]
fn each_folder_uses_only_those_below_it() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let files = rust_files(&root, "");
    for folder in FLOORS.concat() {
        assert!(files.iter().any(|path| path.split(['/', '.']).next() == Some(folder)), "there is no {folder}");
    }
    let mut all = Vec::new();
    for path in files.iter().filter(|path| *path != "lib.rs") {
        let source = std::fs::read_to_string(root.join(path)).unwrap();
        all.extend(faults(path, &source).iter().map(|fault| format!("src/{path}: {fault}")));
    }
    assert!(all.is_empty(), "\n{}", all.join("\n"));
}

#[test]
fn each_way_up_or_across_is_caught() {
    const UP: &str = "case is not below methods";
    for (path, source, fault) in [
        ("methods/lee.rs", "use crate::case::Inputs;", UP),
        ("methods/lee.rs", "fn f<'a>(x: &'a str) { g('\"', \"//\", r\"\\\", crate::case::h(x)) }", UP),
        ("methods/lee.rs", "use crate::{input::{Input, Limit},\n case::Inputs, trace};", UP),
        ("methods/lee.rs", "use super::super::case;", UP),
        ("methods/lee.rs", "use super::{common, super::case};", UP),
        ("methods/mod.rs", "use super::case;", UP),
        ("methods/mod.rs", "mod tests { use super::*; } use self::super::{case};", UP),
        ("methods/annex/fuses.rs", "mod tests { use super::super::super::super::case; }", UP),
        ("methods/lee.rs", "use crate::ppe::Band;", "ppe is not below methods"),
        ("solve.rs", "use super::quantity;", "quantity is not below solve"),
        ("label/pdf.rs", "use crate::internals::study;", "internals is not below label"),
        ("methods/lee.rs", "use crate::Outcome;", "Outcome is taken from the root, not from a folder"),
        ("methods/lee.rs", "use crate::*;", "* is taken from the root, not from a folder"),
        ("methods/lee.rs", "use crate as root;", "self is taken from the root, not from a folder"),
        ("garden/mod.rs", "", "garden is on no floor"),
        ("internals.rs", "pub mod case { pub fn f() {} }", "internals holds more than re-exports"),
    ] {
        assert_eq!(faults(path, source), [fault], "{path}: {source}");
    }
}

#[test]
fn what_keeps_the_rule_passes() {
    for (path, source) in [
        ("methods/lee.rs", "pub(crate) use crate::{input::{self, case}, methods::common, trace,};"),
        ("methods/annex/fuses.rs", "pub(super) use super::super::common;"),
        ("solve.rs", "mod tests { use super::*; }"),
        ("methods/lee.rs", "// crate::case\n/* crate::case */ f(\"\\\" crate::case\", r#\"\" crate::case\"#);"),
        ("internals.rs", "#[cfg(test)] pub mod case { pub use crate::case::{Case, link}; }"),
    ] {
        assert_eq!(faults(path, source), [""; 0], "{path}: {source}");
    }
}
