//! Overhead lines, by the look-up of 29 CFR 1910.269, Appendix E. The answer is a bound, with no boundary.

mod tables;

use super::{Method, System, common};
use crate::input::{Findings, Input, Limit};
use crate::methods::{Equipment, EquipmentClass, Estimate, Figures, WorkMethod};
use crate::protection::{Duration, Timing};
use crate::quantity::digits::{plain, quantity, significant};
use crate::quantity::units::{Unit, at_most};
use crate::trace::{Cite, DataTable, Number, Topic, Trace};
use tables::{Band, ENERGIES_CAL_CM2, GLOVE_ARCS_MM, GLOVE_DISTANCE_MM, GLOVES, TOOLS};

const NAME: &str = "Overhead lines (OSHA)";
/// The tables name no frequency, but are American. Their cycles stand for a time, whatever the system's frequency.
const TABLE_HZ: f64 = 60.0;

pub(super) static METHOD: Method = Method {
    id: "osha-1910-269",
    name: NAME,
    purpose: "A phase-to-ground arc in open air on a line of 4 kV to 800 kV.",
    superseded: None,
    system: System::SingleArc,
    fields: &[Input::Class, Input::WorkMethod],
    has_arcing_current: false,
    has_reduced_case: |_| false,
    limit,
    // A three-phase arc gives off several times the energy of the single arc in these tables.
    understates: |equipment| !equipment.single_phase,
    fast: run,
    recorded: |t, equipment, bolted_ka, duration, findings| run(t, equipment, bolted_ka, duration, findings),
};

struct LookUp {
    cite: Cite,
    source: &'static str,
    bands: &'static [Band],
}

fn table(equipment: &Equipment) -> LookUp {
    let cite = |table| Cite::new("29 CFR 1910.269", "Appendix E", table);
    match equipment.work_method {
        Some(WorkMethod::RubberGloves) => {
            LookUp { cite: cite("Table 6"), source: "OSHA's Table 6 for overhead lines", bands: &GLOVES }
        }
        _ => LookUp { cite: cite("Table 7"), source: "OSHA's Table 7 for overhead lines", bands: &TOOLS },
    }
}

const LEAST_KV: f64 = 4.0;

fn band(equipment: &Equipment) -> Option<&'static Band> {
    table(equipment).bands.iter().find(|band| equipment.voltage_kv.is_some_and(|kv| at_most(kv, band.up_to_kv)))
}

/// The arc's length and the worker's distance in mm that Table 6 was calculated for. OSHA prints neither for Table 7.
pub(crate) fn glove_work(equipment: &Equipment) -> Option<[f64; 2]> {
    let mut bands =
        GLOVES.iter().zip(GLOVE_ARCS_MM).filter(|_| equipment.work_method == Some(WorkMethod::RubberGloves));
    let kv = equipment.voltage_kv.filter(|&kv| kv >= LEAST_KV)?;
    let (_, arc_mm) = bands.find(|(band, _)| at_most(kv, band.up_to_kv))?;
    Some([arc_mm, GLOVE_DISTANCE_MM])
}

/// Each row of Table 6: the top of its voltage range, its current in kA, and its cycles for 4, 5, 8 and 12 cal/cm².
pub(crate) fn table_6() -> impl Iterator<Item = (f64, u8, [u16; 4])> {
    GLOVES.iter().flat_map(|band| band.rows.map(|(ka, cycles)| (band.up_to_kv, ka, cycles)))
}

fn limit(key: Input, equipment: &Equipment) -> Limit {
    let LookUp { source, bands, .. } = table(equipment);
    match (key, band(equipment)) {
        (Input::Voltage, _) => Limit::new(LEAST_KV, bands[bands.len() - 1].up_to_kv, source),
        (Input::BoltedCurrent, Some(&Band { rows: [.., (greatest_ka, _)], .. })) => {
            Limit::up_to(greatest_ka.into(), source)
        }
        _ => Limit::ABOVE_ZERO,
    }
}

fn run<T: Trace>(
    t: T,
    equipment: &Equipment,
    bolted_ka: Option<f64>,
    duration: Option<&Duration>,
    findings: &mut Findings,
) -> Option<Estimate> {
    METHOD.require(equipment, Input::Voltage, equipment.voltage_kv, findings);
    let bolted_ka = METHOD.require(equipment, Input::BoltedCurrent, bolted_ka, findings);
    let work_method = findings.require_choice(Input::WorkMethod, equipment.work_method);
    if findings.require_choice(Input::Class, equipment.class).is_some_and(|class| class != EquipmentClass::OpenAir) {
        findings.refuse(Input::Class, "OSHA's tables for overhead lines cover arcs in open air only.");
        findings.offer("Use open air".into(), "open-air".into());
    }
    let timing = Timing::require_fixed(duration, equipment.voltage_kv, NAME, findings);
    let bolted = t.given("I_bf", Unit::KA, bolted_ka);
    let clearing = common::typed_duration(t, findings.sound().and(timing)?, bolted, findings)?;
    t.note(|| "The table counts cycles of 60 Hz, whatever the frequency of the line.".into());
    let frequency = t.given("f", Unit::HZ, TABLE_HZ);
    let cycles = t.row(Cite::DERIVED, "n", Unit::CYCLES, common::seconds(t, &clearing) * frequency).value();

    t.step(Topic::LookUp, "Look-up");
    let (LookUp { cite, source, .. }, band) = (table(equipment), band(equipment)?);
    let (row_ka, longest @ [.., last_column]) = band.rows.iter().find(|&&(ka, _)| at_most(bolted_ka, ka.into()))?;
    t.note(|| {
        format!(
            "The longest clearing times in cycles, for lines up to {} kV. The next higher listed current is {row_ka} \
             kA.",
            plain(band.up_to_kv)
        )
    });
    t.table(|| {
        let row = |(ka, cycles): &(u8, [u16; 4])| {
            std::iter::once(ka.to_string()).chain(cycles.iter().map(u16::to_string)).collect()
        };
        DataTable::new(
            &["Fault (kA)", "4 cal/cm²", "5 cal/cm²", "8 cal/cm²", "12 cal/cm²"],
            band.rows.iter().map(row).collect(),
        )
    });
    let Some(column) = longest.iter().position(|&most| at_most(cycles, most.into())) else {
        let cause = format!(
            "{} cycles of 60 Hz is past {source}, which ends at {} cycles and 12 cal/cm² for {row_ka} kA.",
            significant(cycles, 4),
            last_column
        );
        findings.refuse(Input::FullDuration, &cause);
        return None;
    };
    t.note(|| format!("The first column that covers the clearing time allows {} cycles.", longest[column]));
    let energy = common::in_joules(t, t.row(cite, "E_max", Unit::CAL_CM2, t.n(ENERGIES_CAL_CM2[column])));

    findings.warn("phase-to-ground-only", || {
        let distance = match (work_method, band.least_approach_m) {
            (Some(WorkMethod::RubberGloves), _) => "with the worker 380 mm (15 in) from the arc".to_owned(),
            (_, Some(metres)) => {
                format!("and only if the minimum approach distance is at least {}", quantity(metres, Unit::M))
            }
            _ => "with the worker at the minimum approach distance".to_owned(),
        };
        format!(
            "This bound holds for a phase-to-ground arc in open air, {distance}. It does not cover a phase-to-phase \
             or an enclosed arc."
        )
    });
    Some(Estimate::new(Figures { boundary_mm: None, ..Figures::new(bolted, clearing, energy, t.n(0.0)) }, None))
}
