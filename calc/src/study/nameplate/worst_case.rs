//! Turns the answers into cases whose search covers everything that they leave open.

use serde_json::{Value, json};

use super::Estimate;
use super::questions::{Feeder, Kind, Plate, Protection};
use crate::case::Inputs;
use crate::case::presets::{self, Preset};
use crate::devices::Range;
use crate::input::{Choice, Input, draft, unconfirmed};
use crate::methods::Electrodes;
use crate::network::is_metric;
use crate::protection::molded_case;
use crate::quantity::digits::{plain, quantity, round_significant, significant};
use crate::quantity::display::Display;
use crate::quantity::units::Unit;
use crate::solve::least_where;
use crate::study::{Assessment, Location, Scenario};
use crate::trace::Fast;

/// IEEE 1584-2018, 6.9.1.
const CAP_MS: f64 = 2000.0;
/// Twice the library's typical time.
const MOLDED_CASE_MS: f64 = 50.0;
/// No larger transformer has one phase.
const LARGEST_SINGLE_PHASE_KVA: f64 = 500.0;
/// The weakest supply that is covered, in multiples of the transformer's rating.
const WEAKEST_SUPPLY: f64 = 10.0;
/// Running motors give this multiple of their full-load current.
const MOTOR_MULTIPLE: f64 = 4.0;
/// A little inside the model's least current, so that rounding keeps the search in range.
const ABOVE_THE_LEAST: f64 = 1.002;
const PANEL_DISTANCE_MM: f64 = 457.2;

impl Feeder {
    /// At its least impedance, or at its greatest.
    fn cable(&self, greatest: bool) -> Value {
        let (length_m, metal, conduit, reactance) = match greatest {
            false => (self.length_m[0], "copper", "pvc", 0.07),
            true => (self.length_m[1], "aluminium", "steel", 0.15),
        };
        let mut cable = json!({"size": self.size, "length_m": length_m, "per_phase": self.per_phase, "metal": metal});
        match is_metric(self.size) {
            true => cable["reactance_ohm_km"] = reactance.into(),
            false => cable["conduit"] = conduit.into(),
        }
        cable
    }
}

fn least_ka(case: &Value) -> Option<f64> {
    let inputs = Inputs::read(case);
    let spans = inputs.supply.as_ref()?.spans(Fast, inputs.bus_kv(), inputs.equipment.single_phase);
    spans.iter().map(|span| span.least_ka).reduce(f64::min)
}

impl Plate {
    fn impedance(&self) -> [f64; 2] {
        self.impedance_percent.unwrap_or(if self.kva <= 500.0 { [1.0, 7.0] } else { [3.5, 10.0] })
    }

    fn boxes(&self) -> &'static [&'static Preset] {
        static BY_CLASS: [&[&Preset]; 4] = [
            &[&presets::DEEP_PANEL],
            &[&presets::LOW_VOLTAGE_SWITCHGEAR],
            &[&presets::MCC_5_KV, &presets::CUBE_5_KV, &presets::TALL_5_KV],
            &[&presets::MCC_15_KV, &presets::SWITCHGEAR_15_KV],
        ];
        match (self.kv, self.kind) {
            (..=1.0, Kind::Panel | Kind::SinglePhase | Kind::Mcc) => BY_CLASS[0],
            (..=1.0, Kind::Switchgear) => BY_CLASS[1],
            (..=5.0, _) => BY_CLASS[2],
            _ => BY_CLASS[3],
        }
    }

    fn electrodes(&self) -> Vec<&'static str> {
        let stabs = (self.kind == Kind::Switchgear || self.kv > 1.0).then_some(Electrodes::Hcb);
        [Electrodes::Vcb, Electrodes::Vcbb].into_iter().chain(stabs).map(Choice::key).collect()
    }

    fn distance_mm(&self) -> f64 {
        if self.kv <= 1.0 { PANEL_DISTANCE_MM } else { self.boxes()[0].distance_mm }
    }

    fn duration(&self) -> Value {
        let Protection::Device { range, settings, primary_kv } = &self.protection else {
            return json!({"kind": "fixed", "full_ms": CAP_MS, "reduced_ms": CAP_MS});
        };
        let mut device = settings.clone();
        if *range == Range::Mccb {
            draft::enter(&mut device, "instantaneous.delay_ms", MOLDED_CASE_MS.into());
            // The estimate lists it among its own assumptions.
            unconfirmed::set_mark(&mut device, molded_case::PICKUP, false);
        }
        device["transformer_side"] = if primary_kv.is_some() { "primary" } else { "secondary" }.into();
        draft::set(&mut device, "device_voltage_kv", (*primary_kv).into());
        json!({"kind": "devices", "devices": [device], "cap_ms": CAP_MS})
    }

    /// The supply at its strongest. Motors behind a feeder's device are within its rating; the others feed through it,
    /// and so stand in parallel with the transformer.
    fn strongest(&self, phases: u8) -> Value {
        let [percent, _] = self.impedance();
        let (percent, motors_a) = match &self.protection {
            Protection::Device { settings, primary_kv: None, .. } => {
                (1.0 / (1.0 / percent + MOTOR_MULTIPLE / 100.0), settings["rating_a"].as_f64().unwrap_or_default())
            }
            _ => (percent, self.kva / self.kv / f64::from(phases).sqrt()),
        };
        json!({
            "transformer_kva": self.kva, "impedance_percent": round_significant(percent, 4), "transformer_x_over_r": 8,
            "transformer_phases": phases, "utility_x_over_r": 3, "motor_full_load_a": motors_a.ceil(),
            "cables": Value::from_iter(self.feeder.iter().map(|feeder| feeder.cable(false))),
        })
    }

    /// `phases` are the transformer's.
    fn case(&self, preset: &Preset, phases: u8) -> Value {
        let mut case = json!({
            "method": "ieee1584-2018", "voltage_kv": self.kv, "electrodes": "VCB", "single_phase": self.kind == Kind::SinglePhase,
            "duration": self.duration(), "supply": self.strongest(phases), "search": {"electrodes": self.electrodes()},
        });
        preset.lengths().into_iter().for_each(|(input, mm)| input.set(&mut case, draft::number(mm)));
        Input::WorkingDistance.set(&mut case, draft::number(self.distance_mm()));

        // One search has to run from the strongest supply down to the weakest, so the utility's minimum stands for all
        // that could lower the current.
        let with_least = |mut case: Value, mva: f64| {
            case["supply"]["utility_least_mva"] = mva.into();
            case
        };
        let weakest_ka = self.feeder.as_ref().and_then(|feeder| {
            let mut weakest = with_least(case.clone(), WEAKEST_SUPPLY * self.kva / 1000.0);
            weakest["supply"]["impedance_percent"] = self.impedance()[1].into();
            weakest["supply"]["transformer_x_over_r"] = 1.5.into();
            weakest["supply"]["cables"] = json!([feeder.cable(true)]);
            least_ka(&weakest)
        });
        let floor_ka = Inputs::read(&case).limit(Input::BoltedCurrent).least * ABOVE_THE_LEAST;
        let wanted_ka = weakest_ka.map_or(floor_ka, |ka| ka.max(floor_ka));
        let mva =
            least_where(1e-3, 1e6, &|mva| least_ka(&with_least(case.clone(), mva)).is_none_or(|ka| ka >= wanted_ka));
        with_least(case, round_significant(mva, 4))
    }

    fn assumptions(&self, display: Display) -> Vec<String> {
        let [least, greatest] = self.impedance().map(plain);
        let impedance = match self.impedance_percent {
            Some(_) if least == greatest => format!("The impedance is {least}%, give or take a tenth."),
            Some(_) => format!("The impedance is anywhere from {least} to {greatest}%, give or take a tenth."),
            None => format!("The impedance is not known, so it is anywhere from {least} to {greatest}%."),
        };
        let cable = match &self.feeder {
            Some(Feeder { length_m, .. }) => {
                let [from, to] = length_m.map(|m| significant(display.convert(m, Unit::M), 3));
                format!(
                    "The cable is copper or aluminium, {from} to {to} {} long. The utility is anywhere from infinite down \
                     to {WEAKEST_SUPPLY} times the transformer’s rating.",
                    display.unit(Unit::M).symbol
                )
            }
            None => {
                "The cable and the utility are not known, so every current is tried, from an infinite supply down to \
                     the least that the model covers."
                    .into()
            }
        };
        let device = match &self.protection {
            Protection::None(why) => format!("{why}, so no device counts, and the arc lasts until the cap."),
            Protection::Device { range: Range::Mccb, settings, .. } => format!(
                "The breaker is assumed to trip at once from {}, and to take {MOLDED_CASE_MS} ms. Below that it does not \
                 trip before the cap.",
                display.text(molded_case::PICKUP, draft::get(settings, molded_case::PICKUP))
            ),
            Protection::Device { range: Range::McbD, .. } => {
                "The breaker is of the slowest type, D, and at the limit of IEC 60898.".into()
            }
            Protection::Device { .. } => "The fuse is as slow as IEC 60269 allows.".into(),
        };
        vec![
            device,
            format!("The cap is {}: the worker can get away in that time.", quantity(CAP_MS / 1000.0, Unit::S)),
            "One transformer feeds the equipment, with no generator. Motors of its whole rating may be running.".into(),
            impedance,
            cable,
            format!(
                "{} The box is of the size that IEEE 1584-2018 gives for such equipment.",
                match self.electrodes().contains(&Electrodes::Hcb.key()) {
                    true => "The conductors are at their worst, pointing at the worker (VCB, VCBB or HCB).",
                    false =>
                        "No bare stab or stud points at the worker (VCB or VCBB). If one does, choose switchgear instead.",
                }
            ),
            format!("The face and chest are {} from the arc.", display.working_distance(self.distance_mm())),
            "Any device is in good order, and rated for the fault current.".into(),
        ]
    }

    pub(super) fn estimate(&self, us: bool) -> Estimate {
        let has_device = matches!(self.protection, Protection::Device { .. });
        // A single-phase panel may have a transformer of its own, or two lines of a three-phase one.
        let may_have_its_own =
            self.kind == Kind::SinglePhase && self.kva <= LARGEST_SINGLE_PHASE_KVA && self.kv != 0.208;
        let phases: &[u8] = if may_have_its_own { &[3, 1] } else { &[3] };
        let scenario = |preset: &Preset, own: u8| Scenario {
            device: if has_device { "" } else { "No known device: the cap" }.into(),
            ..Scenario::new(if own == 1 { "Single-phase transformer" } else { preset.name }, self.case(preset, own))
        };
        let scenarios =
            self.boxes().iter().flat_map(|preset| phases.iter().map(|&own| scenario(preset, own))).collect();
        let location = Location { name: self.kind.label().into(), scenarios, ..Location::default() };
        let mut assessment = Assessment::of(&location);
        // The assumptions say these, and the search has been on both sides of each pickup.
        assessment.warnings.retain(|own| !["search-typed-times", "near-pickup", "duration-capped"].contains(&own.code));
        let worst = assessment.worst.and_then(|worst| assessment.outcome(worst.energy_scenario));
        Estimate {
            is_capped: worst.is_some_and(|own| own.governing().duration_ms >= CAP_MS),
            location,
            assessment,
            assumptions: self.assumptions(Display { us, joules: false }),
            has_device,
        }
    }
}
