//! Electronic trip units: from their dials to the top of each pickup's band, and the break time.
//!
//! In is the sensor's rating, and Ir the long-time pickup. All of it is from the makers' manuals, at second hand.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::{Origin, Standing};
use crate::input::{choices, draft, unconfirmed};
use crate::quantity::digits::{plain, round_significant};
use crate::quantity::typed;
use crate::quantity::units::Unit;

choices! {
    Dial {
        Sensor = "sensor", "Sensor or plug rating, In";
        LongPickup = "long-pickup", "Long-time pickup, Ir";
        LongDelay = "long-delay", "Long-time delay";
        ShortPickup = "short-pickup", "Short-time pickup";
        ShortDelay = "short-delay", "Short-time delay";
        Instantaneous = "instantaneous", "Instantaneous pickup";
        Tolerance = "tolerance", "Tolerance";
        Breaker = "breaker", "Breaker time";
    }
}

/// The dials as typed, each under its position in [`Dial`].
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Dials {
    typed: BTreeMap<usize, String>,
    pub i2t_in: bool,
}

impl Dials {
    pub fn set(&mut self, dial: Dial, text: &str) {
        self.typed.insert(dial as usize, text.to_owned());
    }

    pub fn get(&self, dial: Dial) -> &str {
        self.typed.get(&(dial as usize)).map_or("", String::as_str)
    }

    fn is_off(&self, dial: Dial) -> bool {
        self.get(dial).trim().eq_ignore_ascii_case("off")
    }
}

/// What a multiple is of.
#[derive(Clone, Copy, PartialEq)]
enum Base {
    In,
    Ir,
}

/// How a unit's times follow from its dials.
#[derive(Clone, Copy, PartialEq)]
enum Timing {
    Micrologic,
    Ekip,
    /// Its tolerances were not found, so they are asked for.
    Asked,
}

pub struct TripUnit {
    pub name: &'static str,
    timing: Timing,
    long_s: [f64; 2],
    /// The multiple of Ir at which the long-time delay is stated.
    long_at: f64,
    short: [f64; 2],
    short_of: Base,
    short_s: [f64; 2],
    /// The multiple of `short_of` at which the I²t slope ends, if that is known.
    i2t_until: Option<f64>,
    instantaneous: [f64; 2],
}

#[rustfmt::skip]
pub static TRIP_UNITS: [TripUnit; 5] = [
    TripUnit { name: "Schneider Micrologic 5.0", timing: Timing::Micrologic, long_s: [0.5, 24.0], long_at: 6.0,
        short: [1.5, 10.0], short_of: Base::Ir, short_s: [0.0, 0.4], i2t_until: Some(10.0), instantaneous: [2.0, 15.0] },
    TripUnit { name: "ABB Ekip Touch (Emax 2)", timing: Timing::Ekip, long_s: [3.0, 144.0], long_at: 3.0,
        short: [0.6, 10.0], short_of: Base::In, short_s: [0.05, 0.8], i2t_until: Some(10.0), instantaneous: [1.5, 15.0] },
    TripUnit { name: "Eaton Digitrip 520", timing: Timing::Asked, long_s: [2.0, 24.0], long_at: 6.0,
        short: [2.0, 10.0], short_of: Base::Ir, short_s: [0.1, 0.5], i2t_until: Some(8.0), instantaneous: [2.0, 10.0] },
    TripUnit { name: "Eaton PXR 20/25", timing: Timing::Asked, long_s: [0.5, 24.0], long_at: 6.0,
        short: [1.5, 10.0], short_of: Base::Ir, short_s: [0.05, 0.5], i2t_until: Some(8.0), instantaneous: [2.0, 15.0] },
    TripUnit { name: "Siemens ETU45B", timing: Timing::Asked, long_s: [2.0, 30.0], long_at: 6.0,
        short: [1.25, 12.0], short_of: Base::In, short_s: [0.02, 0.4], i2t_until: None, instantaneous: [1.5, 12.0] },
];

/// The top of the long-time pickup's band, in multiples of Ir.
const LONG_PICKUP_TOP: f64 = 1.2;
const USUAL_TOLERANCE_PERCENT: f64 = 10.0;
const USUAL_BREAKER_MS: f64 = 50.0;
/// Each position of a Micrologic's short-time dial, and its break time in ms.
const MICROLOGIC_BREAKS: [(f64, f64); 5] = [(0.0, 80.0), (0.1, 140.0), (0.2, 200.0), (0.3, 320.0), (0.4, 500.0)];

/// The settings that rest on the tolerance.
const WITH_TOLERANCE: [&str; 4] =
    ["long_time.delay_s", "short_time.pickup_a", "short_time.delay_ms", "instantaneous.pickup_a"];

fn number(value: f64) -> Value {
    draft::number(round_significant(value, 10))
}

impl TripUnit {
    pub fn origin(&self) -> Origin {
        let (standing, source) = match self.timing {
            Timing::Micrologic => (
                Standing::Maker,
                "Its manual, at second hand: break times, the long-time pickup at 1.2 Ir and the others 10% up. Its long time \
                 is slower than I²t at low current.",
            ),
            Timing::Ekip => (
                Standing::Maker,
                "Its manual, at second hand: the long-time pickup and delay 20% up, and the rest 10%. Those are the unit’s own \
                 times, so 50 ms is added for the breaker (IEEE 1584, 6.9.3).",
            ),
            Timing::Asked => (
                Standing::Typical,
                "The dials are from its manual, at second hand, but its tolerances were not found. Enter them from the \
                 breaker’s curves, or 10% and 50 ms are assumed.",
            ),
        };
        Origin { standing, source }
    }

    pub fn dials(&self) -> &'static [Dial] {
        let all = <Dial as crate::input::Choice>::ALL;
        if self.timing == Timing::Asked { all } else { &all[..Dial::Tolerance as usize] }
    }

    /// The least and the greatest setting, and the unit that they are in.
    fn range(&self, dial: Dial) -> ([f64; 2], &'static str) {
        match dial {
            Dial::Sensor => ([100.0, 6300.0], "A"),
            Dial::LongPickup => ([0.4, 1.0], "× In"),
            Dial::LongDelay => (self.long_s, "s"),
            Dial::ShortPickup => (self.short, if self.short_of == Base::In { "× In" } else { "× Ir" }),
            Dial::ShortDelay => (self.short_s, "s"),
            Dial::Instantaneous => (self.instantaneous, "× In"),
            Dial::Tolerance => ([1.0, 50.0], "%"),
            Dial::Breaker => ([10.0, 200.0], "ms"),
        }
    }

    pub fn unit(&self, dial: Dial) -> &'static str {
        self.range(dial).1
    }

    /// What a dial takes, in words.
    pub fn hint(&self, dial: Dial) -> String {
        let ([least, greatest], unit) = self.range(dial);
        let range = format!("{} to {} {unit}", plain(least), plain(greatest));
        match dial {
            Dial::ShortDelay if self.timing == Timing::Micrologic => "0, 0.1, 0.2, 0.3 or 0.4 s".into(),
            Dial::LongDelay => format!("{range}, at {} × Ir", plain(self.long_at)),
            Dial::ShortPickup | Dial::Instantaneous => format!("{range}, or “off”"),
            Dial::Tolerance => format!("{range}; {} is assumed if empty", plain(USUAL_TOLERANCE_PERCENT)),
            Dial::Breaker => format!("{range}; {} is assumed if empty", plain(USUAL_BREAKER_MS)),
            _ => range,
        }
    }

    /// `Ok(None)` for an element that is off, or a figure that is left to be assumed.
    fn read(&self, dials: &Dials, dial: Dial, usual: typed::Mark) -> Result<Option<f64>, String> {
        let (text, ([least, greatest], _)) = (dials.get(dial).trim(), self.range(dial));
        let is_absent = match dial {
            Dial::ShortPickup | Dial::ShortDelay => dials.is_off(Dial::ShortPickup),
            Dial::Instantaneous => dials.is_off(dial),
            Dial::Tolerance | Dial::Breaker => text.is_empty() || self.timing != Timing::Asked,
            _ => false,
        };
        let label = crate::input::Choice::label(dial);
        let unit = match dial {
            Dial::Sensor => Unit::A,
            Dial::LongDelay | Dial::ShortDelay => Unit::S,
            Dial::Breaker => Unit::MS,
            Dial::Tolerance => Unit::PERCENT,
            _ => Unit::NONE,
        };
        let has_positions = dial == Dial::ShortDelay && self.timing == Timing::Micrologic;
        let is_a_position = |value: f64| MICROLOGIC_BREAKS.iter().any(|&(own, _)| own == value);
        match typed::read_keyed(text, unit, unit, usual) {
            _ if is_absent => Ok(None),
            _ if text.is_empty() => Err(format!("{label}: enter {}.", self.hint(dial))),
            Err(why) => Err(format!("{label}: {}", why.explain(text))),
            Ok(value) if (least..=greatest).contains(&value) && (!has_positions || is_a_position(value)) => {
                Ok(Some(value))
            }
            Ok(value) => Err(format!(
                "{label}: {} is not a setting of this unit, which takes {}.",
                plain(value),
                self.hint(dial)
            )),
        }
    }

    /// The breaker's settings; or each dial that is wrong, with the reason.
    pub fn device(&self, dials: &Dials, usual: typed::Mark) -> Result<Value, Vec<(Dial, String)>> {
        let mut faults: Vec<_> =
            self.dials().iter().filter_map(|&dial| Some((dial, self.read(dials, dial, usual).err()?))).collect();
        let get = |dial| self.read(dials, dial, usual).ok().flatten();
        let no_slope = match self.i2t_until {
            None => Some("this unit’s I²t slope is not known here. Trace the breaker’s curve instead."),
            _ if get(Dial::ShortDelay) == Some(0.0) => Some("at 0 this unit has no I²t slope."),
            _ => None,
        };
        let no_slope = no_slope.filter(|_| dials.i2t_in && !dials.is_off(Dial::ShortPickup));
        faults.extend(no_slope.map(|cause| (Dial::ShortDelay, format!("Short-time delay: {cause}"))));
        let (Some(sensor_a), Some(long), Some(long_s), true) =
            (get(Dial::Sensor), get(Dial::LongPickup), get(Dial::LongDelay), faults.is_empty())
        else {
            return Err(faults);
        };
        let top = 1.0 + get(Dial::Tolerance).unwrap_or(USUAL_TOLERANCE_PERCENT) / 100.0;

        let long_top = LONG_PICKUP_TOP.max(top);
        let mut device = json!({
            "kind": "breaker",
            "name": format!("{}, {} A", self.name, plain(sensor_a)),
            "rating_a": number(sensor_a),
            "long_time": self.long_time(long_s, top),
        });
        device["long_time"]["pickup_a"] = number(sensor_a * long * long_top);
        device["long_time"]["at_multiple"] = number(self.long_at / long_top);
        if let Some((multiple, seconds)) = get(Dial::ShortPickup).zip(get(Dial::ShortDelay)) {
            let top_a = sensor_a * top * if self.short_of == Base::In { 1.0 } else { long };
            let delay_ms = self.short_ms(seconds, top);
            device["short_time"] = json!({"pickup_a": number(top_a * multiple), "delay_ms": number(delay_ms)});
            let slope = self.i2t_until.filter(|&until| dials.i2t_in && until > multiple);
            draft::set(&mut device, "short_time.i2t_until_a", slope.map(|until| number(top_a * until)).into());
        }
        if let Some(multiple) = get(Dial::Instantaneous) {
            let delay_ms = match self.timing {
                Timing::Micrologic => 50.0,
                Timing::Ekip => 30.0,
                Timing::Asked => 0.0,
            };
            device["instantaneous"] =
                json!({"pickup_a": number(sensor_a * top * multiple), "delay_ms": number(delay_ms)});
        }
        draft::set(&mut device, "trip_unit_only", (self.timing == Timing::Ekip).then_some(true).into());
        if self.timing == Timing::Asked {
            device["breaker_ms"] = number(get(Dial::Breaker).unwrap_or(USUAL_BREAKER_MS));
            unconfirmed::set_mark(&mut device, "breaker_ms", get(Dial::Breaker).is_none());
            for path in WITH_TOLERANCE.into_iter().filter(|_| get(Dial::Tolerance).is_none()) {
                let is_there = !draft::get(&device, path).is_null();
                unconfirmed::set_mark(&mut device, path, is_there);
            }
        }
        Ok(device)
    }

    fn long_time(&self, seconds: f64, top: f64) -> Value {
        match self.timing {
            Timing::Micrologic => json!({"delay_s": number(seconds), "thermal": true, "floor_s": 0.7}),
            Timing::Ekip => json!({"delay_s": number(seconds * 1.2), "floor_s": 1.2}),
            Timing::Asked => json!({"delay_s": number(seconds * top)}),
        }
    }

    fn short_ms(&self, seconds: f64, top: f64) -> f64 {
        match self.timing {
            Timing::Micrologic => {
                MICROLOGIC_BREAKS.iter().find(|&&(own, _)| own == seconds).map_or(f64::NAN, |own| own.1)
            }
            Timing::Ekip | Timing::Asked => seconds * 1000.0 * top,
        }
    }
}
