//! The page that a client reads: the findings, and the remedies that were chosen.

use maud::{Markup, html};

use super::locations::is_provisional;
use super::sections::Subject;
use crate::calc::outcome::CouldBeHigher;
use crate::calc::plant::remedies::Judged;
use crate::calc::plant::review::Review;
use crate::calc::ppe::Band;
use crate::calc::study::{Assessed, ChosenRemedy};
use crate::calc::units::Unit;
use crate::markup::summary::{counts, ranked_table, ranking};
use crate::markup::text;
use crate::pages::study::Calculated;

const HIGHEST: usize = 5;

fn counted(count: usize, one: &str, many: &str) -> String {
    if count == 1 { format!("One {one}") } else { format!("{count} {many}") }
}

fn findings(subject: &Subject) -> Vec<String> {
    let (ranked, all) = (ranking(subject.all), subject.all);
    let mut found = Vec::from_iter(ranked.first().map(|(one, worst)| {
        format!(
            "The greatest energy is {}, at {}.",
            subject.display.with_unit(worst.energy_j_cm2, Unit::J_CM2),
            one.location.name
        )
    }));
    let in_band = |band| ranked.iter().filter(|(_, worst)| Band::of(worst.energy_j_cm2) == band).count();
    let having = |has: fn(&&Assessed) -> bool| all.iter().filter(has).count();
    let mut add = |count: usize, [one, many]: [&str; 2], rest: &str, key: &str| {
        found.extend((count > 0).then(|| format!("{} {rest}{}.", counted(count, one, many), subject.see(key))));
    };
    let [is, has] = [["location is", "locations are"], ["location has", "locations have"]];
    add(all.len() - ranked.len(), has, "no result, so the hazard there is not known", "results");
    add(
        having(|one| is_provisional(&one.assessment)),
        has,
        "a figure that is provisional, and is no basis for a label or for clothing",
        "results",
    );
    add(in_band(Band::Above40), is, "over 40 cal/cm², where many sites allow no energized work", "results");
    add(in_band(Band::UpTo40), is, "between 12 and 40 cal/cm², which calls for an arc-rated hood", "results");
    if let Some(Calculated { read, results }) = subject.plant {
        let (review, device) = (Review::of(&read.model, results), ["device is", "devices are"]);
        add(review.over_duty.len(), device, "rated below the fault current, and may fail to clear a fault", "review");
        add(review.not_selective.len(), ["pair of devices is", "pairs of devices are"], "not selective", "review");
        add(review.trips_on_starting.len(), device, "set to trip on transformer inrush or motor starting", "review");
        let lacking = review.arc_reduction.map_or(0, |all| all.len());
        add(
            lacking,
            ["finding concerns", "findings concern"],
            "the means of arc energy reduction in NEC 240.67 and 240.87",
            "review",
        );
        add(review.unrated.len(), ["device has", "devices have"], "no interrupting rating on record", "review");
    }
    add(
        having(|one| one.assessment.maintenance.is_some()),
        has,
        "a figure of its own for maintenance mode",
        "locations",
    );
    add(
        having(|one| CouldBeHigher::of(&one.assessment.warnings) != CouldBeHigher::default()),
        has,
        "a warning that the energy could be higher than is calculated",
        "results",
    );
    add(having(|one| !one.assessment.warnings.is_empty()), has, "warnings that qualify the result", "results");
    found
}

fn remedy(chosen: &ChosenRemedy, subject: &Subject) -> Markup {
    let energy = |j_cm2| subject.display.with_unit(j_cm2, Unit::J_CM2);
    let after = subject.plant.and_then(|own| chosen.after_j_cm2(own.read.document(), &own.read.model, &own.results));
    let when = match chosen.judged {
        Judged::Whole => "",
        Judged::LoadSide => ", on the load side",
        Judged::Maintenance => ", with the switch on",
    };
    let effect = after.map(|(own, line_side)| {
        let line_side = line_side.map(|own| format!(" The line side stays at {}.", energy(own))).unwrap_or_default();
        format!("From {} to {}{when}.{line_side} ", energy(chosen.before_j_cm2), energy(own))
    });
    let standing = match (chosen.is_applied(), after.is_some()) {
        (true, true) => "Included in these results.",
        (true, false) => "It was applied, but its devices have changed since, so it may not be in these results.",
        (false, true) => "Proposed, and not in these results.",
        (false, false) => "Proposed. Its effect is not calculated for the plant as it now stands.",
    };
    let effect = effect.unwrap_or_default();
    html! {
        li {
            b { (chosen.bus) ". " } (text(&format!("{}. {effect}{standing}", chosen.changes.join(". "))))
            @if after.is_some() { .quiet { (text(&chosen.drawbacks.join(" "))) } }
        }
    }
}

pub fn summary(subject: &Subject) -> Markup {
    let (ranked, remedies) = (ranking(subject.all), &subject.study.report.remedies);
    html! {
        p { (counted(subject.all.len(), "location was", "locations were")) " assessed." }
        (counts(subject.all))
        h3 { "Findings" }
        ul.findings { @for finding in findings(subject) { li { (text(&finding)) } } }
        @if !ranked.is_empty() {
            h3 { @if ranked.len() > HIGHEST { "The five highest energies" } @else { "Ranked by energy" } }
            (ranked_table(&ranked[..ranked.len().min(HIGHEST)], subject.display))
        }
        h3 { "Chosen remedies" }
        @if remedies.is_empty() { p { "No remedy has been chosen." } } @else {
            ol.findings { @for own in remedies { (remedy(own, subject)) } }
        }
    }
}
