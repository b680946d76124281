//! IEEE 1584-2018, Clause 4. The steps are numbered and ordered as in its Annex D.
//!
//! The few functions marked `inline(always)` are those that `benches/speed.rs` needs at low voltage: inlined, the
//! equations share their polynomial. WebAssembly goes without, for its size.

mod current;
mod enclosure;
mod energy;
mod epri;
mod interpolation;
mod range;
mod stages;
mod tables;

use super::{Method, System};
use crate::input::{Findings, Input};
use crate::methods::{Equipment, Estimate, Figures};
use crate::protection::{CUSTOMARY_CAP_MS, Clearing, Current, Duration, Timeline, Timing};
use crate::quantity::digits::quantity;
use crate::quantity::units::Unit;
use crate::trace::{Cite, Topic, Trace};
use energy::{ANCHORS, Currents, Exposure, LOW_VOLTAGE};
pub use epri::TO_35_KV;
pub use interpolation::{ANCHORS_KV, VoltageCurve, voltage_curve};
use interpolation::{BOUNDARY, CURRENT, ENERGY, REDUCED_CURRENT, Span};
pub use range::is_low_voltage;
use range::{Arc, Checked};
pub(crate) use stages::ArcingCurrents;

const NAME: &str = "IEEE 1584-2018";

pub static METHOD: Method = Method {
    id: "ieee1584-2018",
    name: NAME,
    purpose: "The current standard: three-phase AC equipment from 208 V to 15 kV.",
    superseded: None,
    system: System::Ac,
    fields: &[
        Input::Electrodes,
        Input::Gap,
        Input::Enclosure,
        Input::SinglePhase,
        Input::EnergyMultiplier,
        Input::AnnexH,
        Input::AnnexI,
    ],
    has_arcing_current: true,
    has_reduced_case: |_| true,
    limit: |key, equipment| range::limit(key, equipment.voltage_kv),
    understates: |_| false,
    fast: run,
    recorded: |t, equipment, bolted_ka, duration, findings| run(t, equipment, bolted_ka, duration, findings),
};

const fn clause(clause: &'static str, item: &'static str) -> Cite {
    Cite::new(NAME, clause, item)
}

fn run<T: Trace>(
    t: T,
    equipment: &Equipment,
    bolted_ka: Option<f64>,
    duration: Option<&Duration>,
    findings: &mut Findings,
) -> Option<Estimate> {
    let timing = Timing::require(duration, equipment.voltage_kv, findings);
    let checked = Checked::new(equipment, bolted_ka, findings)?;
    match duration {
        Some(Duration::Sources { sources, cap_ms }) => {
            let timeline =
                Timeline { sources, cap_ms: *cap_ms, bus_kv: equipment.voltage_kv?, bolted_ka: checked.bolted_ka };
            stages::run(
                t,
                &checked,
                &|current, currents_at, findings| timeline.run(current, currents_at, findings),
                findings,
            )
        }
        Some(Duration::Stages(given)) => stages::run_given(t, &checked, given, findings),
        _ if checked.low_voltage => low_voltage(t, &checked, timing?, findings),
        _ => high_voltage(t, &checked, timing?, findings),
    }
}

#[cfg_attr(not(target_family = "wasm"), inline(always))]
fn estimate(full: Figures, reduced: Figures, findings: &mut Findings) -> Estimate {
    if full.duration_ms.max(reduced.duration_ms) > CUSTOMARY_CAP_MS {
        findings.warn("duration-over-2s", || {
            "The arc lasts over 2 s. A person who can move away usually has by then, so 6.9.1 leaves it to judgement whether \
             a shorter time is reasonable."
                .into()
        });
    }
    Estimate::new(full, Some(reduced))
}

/// Above 600 V: the 14 steps of Annex D.1.
fn high_voltage<T: Trace>(t: T, checked: &Checked, timing: Timing, findings: &mut Findings) -> Option<Estimate> {
    let arc = Arc::new(t, checked);
    let span = Span::of(arc.voltage);
    t.step(Topic::AnchorCurrents, "Intermediate arcing currents");
    checked.note_if_carried(t);
    t.note(|| {
        format!(
            "{} is above 600 V, so the model works at 600 V, 2700 V and 14 300 V, and interpolates (4.9).",
            quantity(checked.voltage_kv, Unit::KV)
        )
    });
    let currents = current::at_anchors(t, &arc);

    t.step(Topic::ArcingCurrent, "Final arcing current, and its duration");
    let i_arc = CURRENT.interpolate(t, currents, span);
    let clearing = timing.clear(t, Current::Full, i_arc, findings)?;

    let exposure = Exposure::new(t, &arc, enclosure::correction_factor(t, checked, arc.voltage, findings)?);
    let full = high_voltage_figures(t, &exposure, span, currents, i_arc, clearing, &FULL_TITLES);

    let factor = current::variation_factor(t, &arc);
    t.step(Topic::ReducedCurrent, "Reduced intermediate arcing currents");
    let reduced_currents = current::reduce_anchors(t, currents, factor);

    t.step(Topic::ArcingCurrent, "Reduced final arcing current, and its duration");
    let i_arc_min = REDUCED_CURRENT.interpolate(t, reduced_currents, span);
    let clearing = timing.clear(t, Current::Reduced, i_arc_min, findings)?;
    let reduced = high_voltage_figures(t, &exposure, span, reduced_currents, i_arc_min, clearing, &REDUCED_TITLES);
    Some(estimate(full, reduced, findings))
}

/// The four steps that each current has.
struct Titles {
    anchor_energies: &'static str,
    energy: &'static str,
    anchor_boundaries: &'static str,
    boundary: &'static str,
}

const FULL_TITLES: Titles = Titles {
    anchor_energies: "Intermediate incident energy",
    energy: "Final incident energy",
    anchor_boundaries: "Intermediate arc-flash boundary",
    boundary: "Final arc-flash boundary",
};
const REDUCED_TITLES: Titles = Titles {
    anchor_energies: "Intermediate incident energy, reduced current",
    energy: "Final incident energy, reduced current",
    anchor_boundaries: "Intermediate arc-flash boundary, reduced current",
    boundary: "Final arc-flash boundary, reduced current",
};

/// Steps 4 to 7 of D.1, which 11 to 14 repeat.
fn high_voltage_figures<T: Trace>(
    t: T,
    exposure: &Exposure<T::N>,
    span: Span<T::N>,
    currents: [T::N; 3],
    i_arc: T::N,
    clearing: Clearing<T::N>,
    titles: &Titles,
) -> Figures {
    t.step(Topic::AnchorEnergies, titles.anchor_energies);
    let currents = currents.map(Currents::at_anchor);
    let energies = std::array::from_fn(|index| exposure.energy(t, ANCHORS[index], currents[index], clearing.ms));
    t.step(Topic::Energy, titles.energy);
    let energy = ENERGY.interpolate(t, energies, span);
    t.step(Topic::AnchorBoundaries, titles.anchor_boundaries);
    let boundaries = std::array::from_fn(|index| exposure.boundary(t, ANCHORS[index], currents[index], clearing.ms));
    t.step(Topic::Boundary, titles.boundary);
    let boundary = BOUNDARY.interpolate(t, boundaries, span);
    Figures::new(i_arc, clearing, energy, boundary)
}

/// At or below 600 V: the 13 steps of Annex D.2.
fn low_voltage<T: Trace>(t: T, checked: &Checked, timing: Timing, findings: &mut Findings) -> Option<Estimate> {
    let arc = Arc::new(t, checked);
    t.step(Topic::AnchorCurrents, "Intermediate arcing current");
    t.note(|| {
        format!(
            "{} is at or below 600 V, so only the 600 V anchor is used (4.10).",
            quantity(checked.voltage_kv, Unit::KV)
        )
    });
    let i_arc_600 = current::at_anchor(t, &arc, 0);

    t.step(Topic::ArcingCurrent, "Final arcing current, and its duration");
    let i_arc = current::below_600(t, &arc, i_arc_600);
    let clearing = timing.clear(t, Current::Full, i_arc, findings)?;

    let exposure = Exposure::new(t, &arc, enclosure::correction_factor(t, checked, arc.voltage, findings)?);
    let full = low_voltage_figures(t, &exposure, [i_arc_600, i_arc], clearing, &FULL_TITLES);

    let factor = current::variation_factor(t, &arc);
    t.step(Topic::ReducedCurrent, "Reduced arcing current, and its duration");
    let i_arc_min = current::reduce(t, "I_arc_min", i_arc, factor);
    let clearing = timing.clear(t, Current::Reduced, i_arc_min, findings)?;
    let reduced = low_voltage_figures(t, &exposure, [i_arc_600, i_arc_min], clearing, &REDUCED_TITLES);
    Some(estimate(full, reduced, findings))
}

/// Steps 4 to 7 of D.2, which 10 to 13 repeat. The currents are the unreduced one at 600 V and the final one.
#[cfg_attr(not(target_family = "wasm"), inline(always))]
fn low_voltage_figures<T: Trace>(
    t: T,
    exposure: &Exposure<T::N>,
    [i_arc_600, i_arc]: [T::N; 2],
    clearing: Clearing<T::N>,
    titles: &Titles,
) -> Figures {
    t.step(Topic::AnchorEnergies, titles.anchor_energies);
    let currents = Currents::at_low_voltage(i_arc_600, i_arc);
    let energy = exposure.energy(t, LOW_VOLTAGE, currents, clearing.ms);
    t.step(Topic::Energy, titles.energy);
    let energy = t.row(clause("4.10", ""), "E", Unit::J_CM2, energy);
    t.step(Topic::AnchorBoundaries, titles.anchor_boundaries);
    let boundary = exposure.boundary(t, LOW_VOLTAGE, currents, clearing.ms);
    t.step(Topic::Boundary, titles.boundary);
    let boundary = t.row(clause("4.10", ""), "AFB", Unit::MM, boundary);
    Figures::new(i_arc, clearing, energy, boundary)
}
