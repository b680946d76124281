//! The questions, in order. Each is asked only if its answer could change the result.

use serde_json::Value;

use crate::devices::Range;
use crate::input::{Choice, choices};
use crate::network::{is_metric, sizes};
use crate::quantity::digits::{plain, quantity};
use crate::quantity::typed::{self, Mark};
use crate::quantity::units::Unit;

const NOT_KNOWN: (&str, &str) = ("unknown", "Not known");
const VOLTS: [f64; 12] = [208.0, 240.0, 380.0, 400.0, 415.0, 480.0, 600.0, 690.0, 4160.0, 6600.0, 11_000.0, 13_800.0];
#[rustfmt::skip]
const KVA: [f64; 24] = [
    30.0, 45.0, 75.0, 100.0, 112.5, 150.0, 225.0, 250.0, 300.0, 315.0, 400.0, 500.0, 630.0, 750.0, 800.0, 1000.0, 1250.0,
    1500.0, 1600.0, 2000.0, 2500.0, 3000.0, 5000.0, 10_000.0,
];
const IMPEDANCE_EDGES: [f64; 9] = [1.0, 2.0, 3.0, 4.0, 5.0, 5.5, 6.0, 7.0, 9.0];
const LENGTH_EDGES_FT: [f64; 8] = [5.0, 25.0, 50.0, 100.0, 200.0, 350.0, 600.0, 1000.0];
const LENGTH_EDGES_M: [f64; 8] = [1.5, 8.0, 15.0, 30.0, 60.0, 100.0, 180.0, 300.0];
/// Those that come in aluminium too, and are not rare.
const LEFT_OUT_SIZES: [&str; 11] =
    ["14", "12", "10", "1000", "1.5 mm²", "2.5 mm²", "4 mm²", "6 mm²", "10 mm²", "800 mm²", "1000 mm²"];

choices! {
    Kind {
        Panel = "panel", "Panelboard or switch, three-phase";
        SinglePhase = "single-phase", "Panel or switch, single-phase";
        Mcc = "mcc", "Motor control centre";
        Switchgear = "switchgear", "Switchgear or switchboard";
    }
}

pub struct Question {
    pub key: &'static str,
    pub asks: &'static str,
    pub hint: &'static str,
    /// Each answer, with its words.
    pub options: Vec<(String, String)>,
    /// The label and unit of a figure that may be typed instead.
    pub typed: Option<(&'static str, Unit)>,
}

impl Question {
    /// The answer that a typed figure stands for.
    ///
    /// # Errors
    /// Names the field and the cause.
    pub fn read(&self, text: &str, usual: Mark) -> Result<String, String> {
        let (label, unit) = self.typed.ok_or("Choose one of the answers.")?;
        let cause = match typed::read_keyed(text, unit, unit, usual) {
            Ok(figure) if figure > 0.0 => return Ok(figure.to_string()),
            Ok(_) => "it must be above 0.".into(),
            Err(why) => why.explain(text),
        };
        Err(format!("{label}: {cause}"))
    }
}

pub struct Answered {
    pub key: &'static str,
    pub words: String,
}

pub(super) enum Protection {
    /// With the reason that no device counts.
    None(&'static str),
    Device {
        range: Range,
        settings: Value,
        primary_kv: Option<f64>,
    },
}

pub(super) struct Feeder {
    pub size: &'static str,
    pub length_m: [f64; 2],
    pub per_phase: f64,
}

/// A pair is the least and the greatest that the answer allows.
pub(super) struct Plate {
    pub kind: Kind,
    pub kv: f64,
    pub kva: f64,
    pub impedance_percent: Option<[f64; 2]>,
    pub protection: Protection,
    pub feeder: Option<Feeder>,
}

pub(super) struct Interview<'a> {
    pub answer_to: &'a dyn Fn(&str) -> Option<String>,
    pub us: bool,
    pub answered: Vec<Answered>,
}

fn question(key: &'static str, asks: &'static str, hint: &'static str, options: &[(&str, &str)]) -> Question {
    Question {
        key,
        asks,
        hint,
        options: options.iter().map(|&(key, words)| (key.into(), words.into())).collect(),
        typed: None,
    }
}

impl Question {
    fn after(mut self, options: impl IntoIterator<Item = (String, String)>) -> Self {
        self.options.splice(0..0, options);
        self
    }

    fn or_typed(self, label: &'static str, unit: Unit) -> Self {
        Self { typed: Some((label, unit)), ..self }
    }
}

fn figures(values: &[f64], unit: Unit) -> impl Iterator<Item = (String, String)> {
    values.iter().map(move |&value| (plain(value), quantity(value, unit)))
}

/// A band's answer is its two edges in `kept`.
fn bands(edges: &[f64], unit: Unit, kept: Unit) -> impl Iterator<Item = (String, String)> {
    edges.windows(2).map(move |pair| {
        let [from, to] = [pair[0], pair[1]].map(|edge| plain(unit.convert(edge, kept)));
        (format!("{from}-{to}"), format!("{} to {}", plain(pair[0]), quantity(pair[1], unit)))
    })
}

fn figure(answer: &str) -> Option<f64> {
    answer.parse().ok().filter(|own: &f64| own.is_finite() && *own > 0.0)
}

/// The inner `None` is "not known".
fn span(answer: &str) -> Option<Option<[f64; 2]>> {
    let (from, to) = answer.split_once('-').unwrap_or((answer, answer));
    if answer == NOT_KNOWN.0 {
        Some(None)
    } else {
        Some(Some([figure(from)?, figure(to)?]).filter(|[a, b]| a <= b)).filter(Option::is_some)
    }
}

impl Interview<'_> {
    fn ask<T>(&mut self, question: Question, read: impl Fn(&str) -> Option<T>) -> Result<T, Question> {
        let Some((answer, meaning)) = (self.answer_to)(question.key).and_then(|own| Some((own.clone(), read(&own)?)))
        else {
            return Err(question);
        };
        let listed = question.options.iter().find(|(key, _)| *key == answer).map(|(_, words)| words.clone());
        let words =
            listed.unwrap_or_else(|| format!("{answer} {}", question.typed.map_or("m", |(_, unit)| unit.symbol)));
        let words = if answer == NOT_KNOWN.0 { format!("{} not known", question.key) } else { words };
        self.answered.push(Answered { key: question.key, words });
        Ok(meaning)
    }

    /// For a question whose answer has to be one of its options.
    fn pick(&mut self, question: Question) -> Result<String, Question> {
        let keys: Vec<String> = question.options.iter().map(|(key, _)| key.clone()).collect();
        self.ask(question, |answer| keys.iter().find(|key| *key == answer).cloned())
    }

    pub fn plate(&mut self) -> Result<Plate, Question> {
        let kind = self.ask(question("equipment", "What is the equipment?", "", &Kind::options()), Kind::from_key)?;
        let voltage = question("voltage", "What is its voltage?", "Between lines. AC only.", &[]);
        let kv =
            self.ask(voltage.after(figures(&VOLTS, Unit::V)).or_typed("Another voltage", Unit::V), figure)? / 1000.0;
        // Beside a medium-voltage switch, the nameplate in sight is usually that of the transformer after it.
        if kv > 1.0 {
            let sources = [("transformer", "A transformer on this site, whose secondary has this voltage")];
            let hint = "If the utility feeds it at this voltage, or you do not know, no nameplate gives its current: it needs a study.";
            self.pick(question("source", "What feeds it?", hint, &sources))?;
        }
        let hint = "The one that feeds this equipment, and not one that it feeds. If two run in parallel, or a generator can feed it, it needs a study.";
        let size = question("transformer", "How large is the transformer?", hint, &[]);
        let kva = self.ask(size.after(figures(&KVA, Unit::KVA)).or_typed("Another size", Unit::KVA), figure)?;
        let impedance = question("impedance", "What is its impedance?", "On its nameplate, as %Z or uk.", &[NOT_KNOWN]);
        let impedance = impedance.after(bands(&IMPEDANCE_EDGES, Unit::PERCENT, Unit::PERCENT));
        let impedance_percent = self.ask(impedance.or_typed("The exact figure", Unit::PERCENT), span)?;
        let (protection, feeder) = match kv <= 1.0 {
            true => (self.protection(kv)?, self.feeder()?),
            false => (Protection::None("Above 1 kV a device’s time cannot be told from its nameplate"), None),
        };
        Ok(Plate { kind, kv, kva, impedance_percent, protection, feeder })
    }

    fn protection(&mut self, kv: f64) -> Result<Protection, Question> {
        let kinds = [
            (Range::Mccb.key(), "Molded-case breaker, thermal-magnetic"),
            (Range::McbD.key(), "Miniature breaker"),
            (Range::Gg.key(), "gG fuse"),
            ("other", "Another fuse, or a breaker with a trip unit or relay"),
            NOT_KNOWN,
        ];
        let hint = "The nearest device upstream. A main breaker inside this equipment does not count.";
        let Some(range) = Range::from_key(&self.pick(question("device", "What protects it?", hint, &kinds))?) else {
            return Ok(Protection::None("The device, or how it is set, is not known"));
        };
        let sides = [
            ("secondary", "After the transformer, in another enclosure"),
            ("primary", "Before the transformer, on its primary side"),
            ("main", "Inside this equipment, as its main"),
            NOT_KNOWN,
        ];
        let primary_kv = match self.pick(question("side", "Where is that device?", "", &sides))?.as_str() {
            "secondary" => None,
            "main" => return Ok(Protection::None("An arc can be on the line side of the equipment’s own main")),
            "primary" => {
                let higher: Vec<f64> =
                    VOLTS.into_iter().filter(|&volts| volts >= kv * 1000.0 && volts < 1000.0).collect();
                let primary =
                    question("primary", "What is the primary voltage?", "", &[("higher", "Over 690 V"), NOT_KNOWN]);
                match figure(&self.pick(primary.after(figures(&higher, Unit::V)))?) {
                    Some(volts) => Some(volts / 1000.0),
                    None => return Ok(Protection::None("The current in a device on that primary side is not known")),
                }
            }
            _ => return Ok(Protection::None("It is not known where the device is")),
        };
        let entries = range.entries();
        let ratings: Vec<f64> = entries.iter().filter_map(|entry| entry.device["rating_a"].as_f64()).collect();
        let hint = "If it is not listed, take the next one up. For an adjustable breaker, take its frame.";
        let rating = question("rating", "What is its rating?", hint, &[("larger", "Larger"), NOT_KNOWN]);
        let rating_a = figure(&self.pick(rating.after(figures(&ratings, Unit::A)))?);
        Ok(match entries.into_iter().find(|entry| entry.device["rating_a"].as_f64() == rating_a) {
            Some(entry) => Protection::Device { range, settings: entry.device, primary_kv },
            None => Protection::None("The device’s rating is not known, or is beyond the library"),
        })
    }

    fn feeder(&mut self) -> Result<Option<Feeder>, Question> {
        let key = |size: &str| size.replace(" mm²", "mm");
        let mut listed = sizes();
        listed.retain(|(size, _)| !LEFT_OUT_SIZES.contains(size));
        listed.sort_by_key(|(size, _)| is_metric(size) == self.us);
        let hint = "Only if one size runs all the way from the transformer.";
        let mut cable = question("cable", "What size is the cable?", hint, &[NOT_KNOWN]);
        cable.options.extend(listed.iter().map(|&(size, label)| (key(size), label.to_owned())));
        let answer = self.pick(cable)?;
        let Some(&(size, _)) = listed.iter().find(|(size, _)| key(size) == answer) else { return Ok(None) };

        let (edges, unit) = if self.us { (&LENGTH_EDGES_FT, Unit::FT) } else { (&LENGTH_EDGES_M, Unit::M) };
        let length = question("length", "How long is it?", "", &[NOT_KNOWN]).after(bands(edges, unit, Unit::M));
        let Some(length_m) = self.ask(length, span)? else { return Ok(None) };
        let sets = (1..=8).map(|count: u8| (count.to_string(), format!("{count} a phase")));
        let per_phase =
            self.pick(question("conductors", "How many conductors in each phase?", "", &[NOT_KNOWN]).after(sets))?;
        Ok(figure(&per_phase).map(|per_phase| Feeder { size, length_m, per_phase }))
    }
}
