//! What a column's heading says that it holds, and in which unit.

use crate::input::{Input, choices};
use crate::quantity::typed::unit_named;
use crate::quantity::units::{Dimension, Unit};

choices! {
    /// Each label is the column's heading in the template and in an export, less its unit.
    Role {
        Name = "name", "Name";
        Scenario = "scenario", "Scenario";
        Voltage = "voltage", "Voltage";
        Bolted = "bolted", "Bolted fault current";
        Electrodes = "electrodes", "Electrodes";
        Gap = "gap", "Gap";
        Distance = "distance", "Working distance";
        Height = "height", "Height";
        Width = "width", "Width";
        Depth = "depth", "Depth";
        Duration = "duration", "Arc duration";
        ReducedDuration = "reduced-duration", "Reduced arc duration";
        TripTime = "trip-time", "Trip time";
        OpeningTime = "opening-time", "Opening time";
        Class = "class", "Equipment class";
        Method = "method", "Method";
        Grounded = "grounded", "Grounded";
        XOverR = "x-over-r", "X/R";
        Side = "side", "Side";
        Maintenance = "maintenance", "Maintenance mode";
        Device = "device", "Protective device";
        Notes = "notes", "Notes";
        Assumed = "assumed", "Assumed values";
        Number = "number", "Location number";
        Other = "other", "Other inputs";
        Ignored = "ignored", "Not used";
    }
}

/// Headings as [`squash`] leaves them, without their units. An earlier one wins over a later one.
#[rustfmt::skip]
const HEADINGS: [(Role, &[&str]); 25] = [
    (Role::Name, &["name", "busname", "arcfaultbusname", "locationname", "equipmentname", "bus", "location", "busid", "equipmentid", "id", "equipment", "tag", "panel"]),
    (Role::Scenario, &["scenario", "scenarioname", "worstcasescenario", "operatingmode", "mode", "case"]),
    (Role::Voltage, &["voltage", "systemvoltage", "nominalvoltage", "busvoltage", "opencircuitvoltage", "voc", "vll"]),
    (Role::Bolted, &["boltedfaultcurrent", "boltedcurrent", "boltedfault", "busboltedfault", "busboltedfaultcurrent", "totalibfatfct", "ibf", "bolted", "faultcurrent", "availablefaultcurrent", "shortcircuitcurrent", "faultlevel", "fault", "isc"]),
    (Role::Electrodes, &["electrodes", "electrode", "electrodeconfiguration", "electrodeconfig", "ec", "config", "configuration"]),
    (Role::Gap, &["gap", "electrodegap", "conductorgap", "busgap", "arcgap", "gapbetweenconductors", "g"]),
    (Role::Distance, &["workingdistance", "workingdistancell", "workingdist", "workdistance", "workdist", "distance", "wd"]),
    (Role::Height, &["height", "boxheight", "enclosureheight", "enclheight"]),
    (Role::Width, &["width", "boxwidth", "enclosurewidth", "enclwidth"]),
    (Role::Depth, &["depth", "boxdepth", "enclosuredepth", "encldepth"]),
    (Role::Duration, &["arcduration", "arctime", "arcingtime", "arcingduration", "duration", "totalclearingtime", "clearingtime", "faultclearingtime", "finalfct", "fct", "time", "full", "t"]),
    (Role::ReducedDuration, &["reducedarcduration", "reducedduration", "reducedcurrentduration", "reducedarctime", "reducedarcingtime", "reducedclearingtime", "reducedtime", "arcdurationreduced", "durationreduced", "clearingtimereduced", "reduced"]),
    (Role::TripTime, &["triptime", "tripdelaytime", "relaytime"]),
    (Role::OpeningTime, &["openingtime", "breakeropeningtime", "breakeropeningtimetol", "breakertime"]),
    (Role::Class, &["equipmentclass", "equipmenttype", "equiptype", "class", "type"]),
    (Role::Method, &["method", "calculationmethod"]),
    (Role::Grounded, &["grounded", "ground", "grounding"]),
    (Role::XOverR, &["xr", "xrratio", "xoverr"]),
    (Role::Side, &["side", "lineorloadside"]),
    (Role::Maintenance, &["maintenancemode", "maintenance"]),
    (Role::Device, &["protectivedevice", "protectivedevicename", "upstreamtripdevicename", "sourcepdid"]),
    (Role::Notes, &["notes", "note", "comments", "comment", "remarks", "description"]),
    (Role::Assumed, &["assumedvalues"]),
    (Role::Number, &["locationnumber"]),
    (Role::Other, &["otherinputs"]),
];

impl Role {
    /// The input of a case that the column's numbers go to.
    pub fn number_input(self) -> Option<Input> {
        Some(match self {
            Self::Voltage => Input::Voltage,
            Self::Bolted => Input::BoltedCurrent,
            Self::Gap => Input::Gap,
            Self::Distance => Input::WorkingDistance,
            Self::Height => Input::Height,
            Self::Width => Input::Width,
            Self::Depth => Input::Depth,
            Self::Duration | Self::TripTime | Self::OpeningTime => Input::FullDuration,
            Self::ReducedDuration => Input::ReducedDuration,
            Self::XOverR => Input::XOverR,
            _ => return None,
        })
    }

    /// The unit that a case keeps the column's numbers in.
    pub fn unit(self) -> Option<Unit> {
        self.number_input().map(|input| input.field().unit)
    }
}

/// The units that a column of this role can be in.
pub fn unit_choices(role: Role) -> Vec<Unit> {
    Unit::TYPED.into_iter().filter(|unit| role.unit().is_some_and(|kept| kept.dimension == unit.dimension)).collect()
}

/// Lower case, letters and digits only.
pub(super) fn squash(text: &str) -> String {
    text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The column is optional and usually governs, so to overlook it would lower the result. Any wording will do.
fn names_reduced_duration(squashed: &str) -> bool {
    let has = |words: &[&str]| words.iter().any(|word| squashed.contains(word));
    has(&["reduc", "iarcmin", "minarc", "minimumarc", "85"])
        && has(&["time", "duration", "clearing", "fct"])
        && !has(&["trip", "delay", "opening", "relay"])
}

/// The role of a heading, its rank among that role's headings, and its unit.
pub(super) fn recognise(heading: &str) -> Option<(Role, usize, Option<Unit>)> {
    if heading.len() > 120 {
        return None;
    }
    let heading = heading.split_whitespace().collect::<Vec<_>>().join(" ");
    let by_name = |name: &str, unit: Option<Unit>| {
        let name = squash(name);
        // "kV", "Volts" and "Bus kV" name nothing but the unit.
        let bare = ["", "bus", "arcfaultbus", "nominal", "system", "nom"].contains(&name.as_str());
        let (role, rank) = match unit.map(|unit| unit.dimension) {
            Some(Dimension::Voltage) if bare => (Role::Voltage, 0),
            Some(Dimension::Current) if name.is_empty() && unit == Some(Unit::KA) => (Role::Bolted, 99),
            _ => HEADINGS
                .iter()
                .find_map(|(role, names)| Some((*role, names.iter().position(|known| *known == name)?)))
                .or(names_reduced_duration(&name).then_some((Role::ReducedDuration, 99)))?,
        };
        let unit =
            if role == Role::XOverR { Some(Unit::NONE) } else { unit.filter(|unit| unit_choices(role).contains(unit)) };
        Some((role, rank, unit))
    };
    if let Some((name, bracketed)) = heading.rsplit_once(['(', '[']) {
        let bracketed = bracketed.trim_end_matches([')', ']', ' ', ':', '*']);
        let unit = unit_named(bracketed);
        // Brackets that hold no unit may be part of the name: "Duration (reduced)".
        return unit.is_none().then(|| by_name(&heading, None)).flatten().or_else(|| by_name(name, unit));
    }
    let (name, last) = heading.rsplit_once([' ', '_', ',', '/', '-']).unwrap_or(("", &heading));
    let with_unit = unit_named(last)
        .and_then(|unit| by_name(name, Some(unit)).or_else(|| by_name(name.strip_suffix(" in")?, Some(unit))));
    with_unit.or_else(|| by_name(&heading, None))
}
