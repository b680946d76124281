//! Calculates a table or a study file, for scripts.
//!
//! ```sh
//! cargo run -p arcstep-calc --features sheet --example study -- FILE [ANSWERS]
//! ```
//!
//! The results go to standard output as CSV, and problems and notices to standard error. `ANSWERS` is the JSON that
//! `importTable` takes. The exit status is 1 if the file is refused, has a problem, or has a location with no result.

use std::io::Write;
use std::process::ExitCode;

use arcstep_calc::internals::sheet::{Answers, import, results_csv};
use arcstep_calc::internals::study::{Assessed, Study, check_size, is_a_study_file};

/// The study, and whether it was read with no problem.
fn open(path: &str, answers: &Answers) -> Result<(Study, bool), String> {
    check_size(std::fs::metadata(path).map_err(|error| error.to_string())?.len() as f64)?;
    let bytes = std::fs::read(path).map_err(|error| error.to_string())?;
    if is_a_study_file(&bytes) {
        return Ok((Study::from_bytes(&bytes)?, true));
    }
    let imported = import(&bytes, path, answers, &|_| ());
    imported.notices.iter().for_each(|notice| eprintln!("notice: {}", notice.message));
    imported.problems.iter().for_each(|problem| eprintln!("problem: {}", problem.message));
    let cause = imported.problems.first().map_or("", |problem| &problem.message);
    let study = imported.study.filter(|_| imported.ok).ok_or_else(|| format!("not imported. {cause}"))?;
    Ok((study, imported.problems.is_empty()))
}

fn run(path: &str, answers: &str) -> Result<bool, String> {
    let answers = serde_json::from_str(answers).map_err(|error| format!("the answers cannot be read: {error}."))?;
    let (study, is_clean) = open(path, &answers)?;
    let all: Vec<Assessed> = study.assessed().collect();
    std::io::stdout().write_all(&results_csv(&all)?).map_err(|error| error.to_string())?;
    for Assessed { location, assessment } in &all {
        assessment.errors.iter().for_each(|error| eprintln!("no result: {}. {}", location.name, error.message));
    }
    Ok(is_clean && all.iter().all(|one| one.assessment.worst.is_some()))
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args_os().skip(1).map(|own| own.to_string_lossy().into_owned()).collect();
    let (path, answers) = match arguments.as_slice() {
        [path] if !path.starts_with('-') => (path, "{}"),
        [path, answers] => (path, answers.as_str()),
        _ => {
            eprintln!("Usage: study FILE [ANSWERS]");
            return ExitCode::from(2);
        }
    };
    let is_sound = run(path, answers).unwrap_or_else(|cause| {
        eprintln!("{path}: {cause}");
        false
    });
    if is_sound { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
