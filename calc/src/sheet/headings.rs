//! What a column's heading says that it holds, and in which unit.

use std::cmp::Ordering;

use serde::{Deserialize, Deserializer};

use crate::input::{Choice, Input, choices};
use crate::quantity::typed::{unit_named, without_dc};
use crate::quantity::units::{Dimension, Unit};

choices! {
    /// Each label is the column's heading in the template and in an export, less its unit.
    Role {
        Name = "name", "Name";
        Scenario = "scenario", "Scenario";
        Voltage = "voltage", "Voltage";
        System = "system", "AC or DC";
        Phases = "phases", "Phases";
        Bolted = "bolted", "Bolted fault current";
        Electrodes = "electrodes", "Electrodes";
        Class = "class", "Equipment class";
        Gap = "gap", "Gap";
        Distance = "distance", "Working distance";
        Height = "height", "Height";
        Width = "width", "Width";
        Depth = "depth", "Depth";
        Duration = "duration", "Arc duration";
        ReducedDuration = "reduced-duration", "Reduced arc duration";
        TripTime = "trip-time", "Trip time";
        ReducedTripTime = "reduced-trip-time", "Reduced trip time";
        OpeningTime = "opening-time", "Opening time";
        Method = "method", "Method";
        Grounded = "grounded", "Grounded";
        XOverR = "x-over-r", "X/R";
        BoxMultiplier = "box-multiplier", "Box multiplier";
        EnergyMultiplier = "energy-multiplier", "Energy multiplier";
        Side = "side", "Side";
        Maintenance = "maintenance", "Maintenance mode";
        Device = "device", "Protective device";
        Notes = "notes", "Notes";
        TheirEnergy = "their-energy", "Their energy";
        TheirBoundary = "their-boundary", "Their boundary";
        TheirArcing = "their-arcing-current", "Their arcing current";
        Assumed = "assumed", "Assumed values";
        Number = "number", "Location number";
        Other = "other", "Other inputs";
        Ignored = "ignored", "Not used";
    }
}

impl<'de> Deserialize<'de> for Role {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_key(&String::deserialize(deserializer)?).ok_or_else(|| serde::de::Error::custom(Self::one_of()))
    }
}

impl Ord for Role {
    fn cmp(&self, other: &Self) -> Ordering {
        (*self as u8).cmp(&(*other as u8))
    }
}

impl PartialOrd for Role {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// ETAP's bolted current at the fault clearing time. We read that as the current which is left when the arc ends.
pub(super) const DECAYED: &str = "totalibfatfct";

/// Headings as [`squash`] leaves them, without their units. An earlier one wins over a later one.
#[rustfmt::skip]
const HEADINGS: [(Role, &[&str]); 33] = [
    (Role::Name, &["name", "busname", "arcfaultbusname", "equipmentname", "buses", "bus", "busid", "equipmentid", "panelname", "tag", "locationname", "location", "id", "equipment", "panel"]),
    (Role::Scenario, &["scenario", "scenarioname", "worstcasescenario", "operatingmode", "mode", "case"]),
    (Role::Voltage, &["voltage", "systemvoltage", "nominalvoltage", "busvoltage", "opencircuitvoltage", "voc", "vll"]),
    (Role::System, &["acordc", "acdc", "currenttype"]),
    (Role::Phases, &["phases", "noofphases", "numberofphases", "nophases", "phase", "ph"]),
    (Role::Bolted, &["boltedfaultcurrent", "boltedcurrent", "boltedfault", "busboltedfault", "busboltedfaultcurrent", "totalibf", DECAYED, "ibf", "bolted", "faultcurrent", "availablefaultcurrent", "shortcircuitcurrent", "scsym", "faultlevel", "fault", "isc"]),
    (Role::Electrodes, &["electrodes", "electrode", "electrodeconfiguration", "electrodeconfig", "ec", "config", "configuration"]),
    (Role::Gap, &["gap", "electrodegap", "conductorgap", "busgap", "arcgap", "gapbetweenconductors", "g"]),
    (Role::Distance, &["workingdistance", "workingdistancell", "workingdist", "workdistance", "workdist", "distance", "wd"]),
    (Role::Height, &["height", "boxheight", "enclosureheight", "enclheight", "enclosureh", "enclh", "boxh"]),
    (Role::Width, &["width", "boxwidth", "enclosurewidth", "enclwidth", "enclosurew", "enclw", "boxw"]),
    (Role::Depth, &["depth", "boxdepth", "enclosuredepth", "encldepth", "enclosured", "encld", "boxd"]),
    (Role::Duration, &["arcduration", "arctime", "arcingtime", "arcingduration", "duration", "totalclearingtime", "clearingtime", "faultclearingtime", "finalfct", "fct", "clrt", "time", "full", "t"]),
    (Role::ReducedDuration, &["reducedarcduration", "reducedduration", "reducedcurrentduration", "reducedarctime", "reducedarcingtime", "reducedclearingtime", "reducedtime", "arcdurationreduced", "durationreduced", "clearingtimereduced", "reduced"]),
    (Role::TripTime, &["triptime", "tripdelaytime", "relaytime"]),
    (Role::ReducedTripTime, &["reducedtriptime", "triptimereduced", "reducedrelaytime"]),
    (Role::OpeningTime, &["openingtime", "breakeropeningtime", "breakeropeningtimetol", "breakertime"]),
    (Role::Class, &["equipmentclass", "equipmenttype", "equiptype", "class", "type"]),
    (Role::Method, &["method", "calculationmethod"]),
    (Role::Grounded, &["grounded", "ground", "grounding"]),
    (Role::XOverR, &["xr", "xrratio", "xoverr"]),
    (Role::BoxMultiplier, &["boxmultiplier"]),
    (Role::EnergyMultiplier, &["energymultiplier"]),
    (Role::Side, &["side", "lineorloadside"]),
    (Role::Maintenance, &["maintenancemode", "maintenance"]),
    (Role::Device, &["protectivedevice", "protectivedevicename", "upstreamtripdevicename", "sourcepdid"]),
    (Role::Notes, &["notes", "note", "comments", "comment", "remarks", "description"]),
    (Role::TheirEnergy, &["theirenergy", "incidentenergy", "totalenergy", "totalincidentenergy", "arcflashenergy", "arcflashincidentenergy", "energy", "ie", "afie"]),
    (Role::TheirBoundary, &["theirboundary", "arcflashboundary", "estarcflashboundary", "afb", "flashboundary", "flashprotectionboundary", "boundary"]),
    (Role::TheirArcing, &["theirarcingcurrent", "totalia", "busarcfault", "busarcingfault", "arcingcurrent", "arcingfault", "arcingfaultcurrent", "iarc", "ia"]),
    (Role::Assumed, &["assumedvalues"]),
    (Role::Number, &["locationnumber"]),
    (Role::Other, &["otherinputs"]),
];
/// Words in brackets after a heading that leave its figures what they seem. "L-N" or "relay only" would not.
#[rustfmt::skip]
const REMARKS: [&str; 20] = [
    "ansi", "iec", "sym", "symmetrical", "rms", "3", "three", "ph", "phase", "l", "ll", "max", "maximum", "total",
    "nominal", "ac", "dc", "cyc", "cycle", "cycles",
];
/// The rank of a heading that is known only by some of its words.
const LOOSE: usize = 99;

impl Role {
    /// The input of a case that the column's cells go to as they are.
    pub fn input(self) -> Option<Input> {
        Some(match self {
            Self::Voltage => Input::Voltage,
            Self::Bolted => Input::BoltedCurrent,
            Self::Electrodes => Input::Electrodes,
            Self::Class => Input::Class,
            Self::Gap => Input::Gap,
            Self::Distance => Input::WorkingDistance,
            Self::Height => Input::Height,
            Self::Width => Input::Width,
            Self::Depth => Input::Depth,
            Self::Duration => Input::FullDuration,
            Self::ReducedDuration => Input::ReducedDuration,
            Self::Method => Input::Method,
            Self::XOverR => Input::XOverR,
            Self::BoxMultiplier => Input::BoxMultiplier,
            Self::EnergyMultiplier => Input::EnergyMultiplier,
            _ => return None,
        })
    }

    /// The unit that the column's numbers are kept in; `None` for a column of words.
    pub fn unit(self) -> Option<Unit> {
        match self {
            Self::Voltage => Some(Unit::KV),
            Self::Bolted | Self::TheirArcing => Some(Unit::KA),
            Self::Gap | Self::Distance | Self::Height | Self::Width | Self::Depth | Self::TheirBoundary => {
                Some(Unit::MM)
            }
            Self::Duration | Self::ReducedDuration => Some(Unit::MS),
            Self::TripTime | Self::ReducedTripTime | Self::OpeningTime => Some(Unit::MS),
            Self::TheirEnergy => Some(Unit::J_CM2),
            Self::XOverR | Self::BoxMultiplier | Self::EnergyMultiplier => Some(Unit::NONE),
            _ => None,
        }
    }
    /// The unit that a heading gives, where it is one that this role can have.
    pub fn unit_in(self, heading: &str) -> Option<Unit> {
        units_in(heading).into_iter().find(|&unit| self.can_be_in(unit))
    }

    fn can_be_in(self, unit: Unit) -> bool {
        unit_choices(self).any(|own| own == unit)
    }
}

/// Those in brackets, and then those among its words, where "in" and "A" are more often words.
pub(super) fn units_in(heading: &str) -> Vec<Unit> {
    let (words, bracketed) = (words_of(heading), heading.split(['(', '[', ')', ']']).skip(1).step_by(2));
    let loose = words.iter().map(String::as_str).filter(|word| word.len() > 1 && *word != "in");
    bracketed.chain(loose).filter_map(heading_unit).collect()
}

/// The units that a column of this role can be in.
pub fn unit_choices(role: Role) -> impl Iterator<Item = Unit> {
    let dimension = role.unit().map(|kept| kept.dimension);
    Unit::TYPED.into_iter().filter(move |unit| dimension == Some(unit.dimension))
}

/// Lower case, letters and digits only.
pub(super) fn squash(text: &str) -> String {
    text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The words of a text, in lower case. A run of digits is a word of its own.
pub(super) fn words_of(text: &str) -> Vec<String> {
    let letters: Vec<char> = text.chars().flat_map(char::to_lowercase).collect();
    let runs = letters.chunk_by(|a, b| (a.is_alphabetic(), a.is_numeric()) == (b.is_alphabetic(), b.is_numeric()));
    runs.filter(|run| run[0].is_alphanumeric()).map(|run| run.iter().collect()).collect()
}

/// Whether the text has "DC" as a word, or in a unit.
pub(super) fn speaks_of_dc(text: &str) -> bool {
    let could =
        text.as_bytes().windows(2).any(|pair| pair.eq_ignore_ascii_case(b"dc") || pair.eq_ignore_ascii_case(b"d."));
    could
        && words_of(&text.to_lowercase().replace("d.c", "dc"))
            .iter()
            .any(|word| ["dc", "vdc", "kvdc", "adc", "kadc"].contains(&word.as_str()))
}

/// A unit as a heading may write it, cycles at a stated frequency included.
pub(super) fn heading_unit(text: &str) -> Option<Unit> {
    let words = words_of(text);
    match (
        words.iter().any(|word| word.starts_with("cyc")),
        words.iter().find(|word| ["50", "60"].contains(&word.as_str())),
    ) {
        (true, Some(hz)) => Some(if hz == "50" { Unit::CYCLES_AT_50_HZ } else { Unit::CYCLES_AT_60_HZ }),
        _ => unit_named(without_dc(text).unwrap_or(text)),
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Recognised {
    pub role: Role,
    /// Among that role's headings; the least wins.
    pub rank: usize,
    pub unit: Option<Unit>,
}

/// The column is optional and usually governs, so to overlook it would lower the result. Any wording will do.
fn reduced_time(squashed: &str) -> Option<Role> {
    let has = |words: &[&str]| words.iter().any(|word| squashed.contains(word));
    let is_reduced = has(&["reduc", "iarcmin", "minarc", "minimumarc", "85"]);
    match is_reduced && has(&["time", "duration", "clearing", "fct", "clrt"]) {
        true if has(&["opening", "breaker"]) => None,
        true if has(&["trip", "delay", "relay"]) => Some(Role::ReducedTripTime),
        true => Some(Role::ReducedDuration),
        false => None,
    }
}

fn by_name(name: &str, unit: Option<Unit>) -> Option<Recognised> {
    let name = squash(name);
    // "kV", "Volts" and "Bus kV" name nothing but the unit.
    let bare = ["", "bus", "arcfaultbus", "nominal", "system", "nom", "base"].contains(&name.as_str());
    let (role, rank) = match unit.map(|unit| unit.dimension) {
        Some(Dimension::Voltage) if bare => (Role::Voltage, 0),
        Some(Dimension::Current) if name.is_empty() && unit == Some(Unit::KA) => (Role::Bolted, LOOSE),
        Some(Dimension::EnergyDensity) if name.is_empty() => (Role::TheirEnergy, LOOSE),
        _ => HEADINGS
            .iter()
            .find_map(|(role, names)| Some((*role, names.iter().position(|known| *known == name)?)))
            .or(reduced_time(&name).map(|role| (role, LOOSE)))?,
    };
    match role.unit() {
        Some(Unit::NONE) => Some(Recognised { role, rank, unit: Some(Unit::NONE) }),
        // "Reduced (kA)" is no time, and "Bus (A)" no name.
        _ => unit.is_none_or(|unit| role.can_be_in(unit)).then_some(Recognised { role, rank, unit }),
    }
}

pub(super) fn recognise(heading: &str) -> Option<Recognised> {
    if heading.len() > 120 {
        return None;
    }
    let heading = heading.split_whitespace().collect::<Vec<_>>().join(" ");
    if let Some((name, bracketed)) = heading.rsplit_once(['(', '[']) {
        return match heading_unit(bracketed.trim_end_matches([')', ']', ' ', ':', '*'])) {
            Some(unit) => by_name(name, Some(unit)),
            // Brackets that hold no unit are part of the name, as in "Duration (reduced)", or a remark on it.
            None => by_name(&heading, None).or_else(|| {
                let changes_nothing = words_of(bracketed).iter().all(|word| REMARKS.contains(&word.as_str()));
                recognise(name).filter(|own| changes_nothing || own.role.unit().is_none())
            }),
        };
    }
    let with_unit = |(name, last): (&str, &str)| {
        let unit = heading_unit(last)?;
        by_name(name, Some(unit)).or_else(|| by_name(name.strip_suffix(" in")?, Some(unit)))
    };
    let splits =
        [heading.rsplit_once([' ', '_', ',', '/', '-']), heading.rsplit_once([' ', '_']), Some(("", &*heading))];
    let in_cycles = || by_name(heading.to_lowercase().strip_suffix("cycles")?.trim_end().trim_end_matches(" in"), None);
    splits.into_iter().flatten().find_map(with_unit).or_else(|| by_name(&heading, None)).or_else(in_cycles)
}
