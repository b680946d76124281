//! What each lesson says, and the case that its experiment starts from.

use leptos::prelude::*;

use super::experiments;
use crate::calc::case::presets::{annex_d1, annex_d2, missed_trip};
use crate::charts::catalogue::{DISTANCE, DURATION, TIME_CURRENT, VOLTAGE, WORST_CASE};
use crate::editor::Editor;

pub struct Lesson {
    /// Links carry this, so it never changes.
    pub key: &'static str,
    pub title: &'static str,
    pub text: &'static [&'static str],
    pub task: &'static str,
    pub case: fn() -> serde_json::Value,
    /// Changes to that case, as JSON by dotted path.
    pub changes: &'static str,
    /// Each slider's field, and its least value, greatest value and step.
    pub sliders: &'static [(&'static str, [f64; 3])],
    pub exhibit: fn(Editor) -> AnyView,
}

const EQUAL_TIMES: &str =
    r#"{"duration.full_ms":100,"duration.reduced_ms":100,"working_distance_mm":610,"x_over_r":8}"#;
const CURRENT: (&str, [f64; 3]) = ("bolted_current_ka", [5.0, 65.0, 0.5]);
const TIME: (&str, [f64; 3]) = ("duration.full_ms", [20.0, 1000.0, 10.0]);
const DISTANCE_MM: (&str, [f64; 3]) = ("working_distance_mm", [310.0, 1500.0, 10.0]);

pub static LESSONS: [Lesson; 10] = [
    Lesson {
        key: "arc",
        title: "What an arc flash is",
        text: &[
            "Air insulates until something bridges it: a dropped tool, dust, a failing contact. Once current has a \
             path, it heats the air into a plasma that conducts, and the arc keeps itself going. In a few cycles it \
             can turn copper to vapour and set clothing alight.",
            "A short-circuit study assumes that the conductors are bolted together, with nothing between them. An arc \
             is not nothing. It takes a voltage to drive current through it, and that leaves less to drive the rest \
             of the circuit. So the arcing current is below the bolted current.",
            "An arc needs a few hundred volts. On a 208 V system that is most of what there is, and the current falls \
             a long way. At 13.8 kV it is hardly noticed.",
        ],
        task: "Lower the voltage, then widen the gap. Watch the curve fall away from the dashed line.",
        case: annex_d2,
        changes: EQUAL_TIMES,
        sliders: &[("voltage_kv", [0.208, 0.6, 0.004]), ("gap_mm", [10.0, 76.0, 1.0]), CURRENT],
        exhibit: experiments::arcing_current,
    },
    Lesson {
        key: "distance-time",
        title: "Distance and time",
        text: &[
            "Incident energy is the heat that lands on each square centimetre of you. About 1.2 cal/cm² starts a \
             second-degree burn on bare skin, and the distance at which the heat has fallen to that is the arc-flash \
             boundary.",
            "The arc pours out heat at a steady rate, so the energy is proportional to the time. Halve the clearing \
             time and you halve the energy.",
            "Heat spreads as it travels. From a point in open air, twice the distance would give a quarter of the \
             energy. A box aims the heat at you, so the fall is somewhat slower. The working distance is measured to \
             your face and chest; your hands get much more.",
        ],
        task: "Double the duration, then double the distance. Which of the two moves the boundary?",
        case: annex_d2,
        changes: EQUAL_TIMES,
        sliders: &[TIME, DISTANCE_MM],
        exhibit: |editor| (DISTANCE.view(editor), DURATION.view(editor)).into_any(),
    },
    Lesson {
        key: "electrodes",
        title: "Electrodes and enclosures",
        text: &[
            "Magnetic force drives an arc away from its source, and throws the plasma off the ends of the conductors. \
             Where the conductors point, the heat goes.",
            "Vertical conductors (VCB) send it to the floor of the box. If they end on a barrier (VCBB), it is turned \
             outwards. Horizontal ones (HCB) aim it straight at the opening, which can double the energy. One piece \
             of equipment may have several of these, and the worst one counts.",
            "The box matters too. The model is built on a 20 in cube. A larger box lets the heat spread, and a \
             shallow one focuses it less, so both give somewhat less energy.",
        ],
        task: "Try each configuration. Then make the box larger, and see how much less that changes.",
        case: annex_d2,
        changes: EQUAL_TIMES,
        sliders: &[("enclosure.width_mm", [310.0, 1240.0, 10.0]), ("enclosure.height_mm", [310.0, 1240.0, 10.0])],
        exhibit: experiments::electrodes,
    },
    Lesson {
        key: "less-current",
        title: "Why less current can mean more energy",
        text: &[
            "For choosing a breaker, the greatest fault current is the cautious assumption. For arc flash it often is \
             not.",
            "A breaker trips at once only above its instantaneous pickup. Just below that it waits, perhaps eight \
             times as long. The current has dropped by a few percent and the time has grown eightfold, so the energy \
             leaps. On a chart this is a cliff.",
            "That is why the standard has you repeat the calculation at a reduced arcing current, and why a study \
             must try the weakest supply as well as the strongest. An infinite bus is not a safe guess.",
        ],
        task: "Move the instantaneous pickup, and watch the cliff move. How low must it be to catch every fault in \
               this range?",
        case: missed_trip,
        changes: r#"{"search":{"least_ka":20,"greatest_ka":50}}"#,
        sliders: &[
            ("duration.devices.0.instantaneous.pickup_a", [11_000.0, 30_000.0, 500.0]),
            ("duration.devices.0.short_time.delay_ms", [100.0, 500.0, 50.0]),
        ],
        exhibit: |editor| WORST_CASE.view(editor),
    },
    Lesson {
        key: "curves",
        title: "Reading a time-current curve",
        text: &[
            "A time-current curve says how long a device takes at each current. Both axes are logarithmic. Left of \
             the pickup the device never trips; further right it gets faster, by a slope or by steps.",
            "To read it, find the arcing current on the bottom axis, not the bolted current. Go up to the curve, and \
             across to the time. If the curve is a band, take its top. If it is a relay’s, add the time that the \
             breaker needs to open.",
            "The thin slanting lines join points of equal energy. Whichever line your clearing point lies under is \
             the rating that would cover it.",
        ],
        task: "Lower the bolted current until each arcing current in turn climbs onto the next step.",
        case: missed_trip,
        changes: r#"{"bolted_current_ka":40}"#,
        sliders: &[CURRENT, ("duration.devices.0.short_time.pickup_a", [4000.0, 16_000.0, 500.0])],
        exhibit: |editor| TIME_CURRENT.view(editor),
    },
    Lesson {
        key: "study",
        title: "The ten steps of a study",
        text: &[
            "Start with the plant. (1) Gather the data on site: diagrams, nameplates, cables and device settings. \
             This is about half the work. (2) List the ways that the plant can run. (3) Work out the bolted current \
             at each location, in each of them.",
            "Then describe the equipment. (4) Settle its gap and enclosure. (5) Decide which electrode configurations \
             it has. (6) Choose the working distance.",
            "Now calculate. (7) Find the arcing current. (8) Find how long the protection takes to clear it. (9) Find \
             the energy. (10) Find the boundary. Keep the worst over all the ways of running, and put it on the label \
             and in the report. The Study page’s sample plant shows the whole of it.",
        ],
        task: "Here steps 3 to 10 run from a transformer’s nameplate. Make the transformer smaller: is that safer?",
        case: missed_trip,
        changes: r#"{"supply":{"transformer_kva":2500,"impedance_percent":5.75,"transformer_x_over_r":6,"utility_greatest_mva":500,"utility_least_mva":150},"duration.devices.0.transformer_side":"secondary"}"#,
        sliders: &[
            ("supply.transformer_kva", [750.0, 3000.0, 250.0]),
            ("supply.utility_least_mva", [20.0, 500.0, 10.0]),
        ],
        exhibit: |editor| (WORST_CASE.view(editor), TIME_CURRENT.view(editor)).into_any(),
    },
    Lesson {
        key: "methods",
        title: "From Lee to 2018",
        text: &[
            "In 1982 Ralph Lee reasoned from the most power that a circuit can deliver to an arc. It made the hazard \
             known, but it ignores the box, and it grows without limit with the voltage. Doughty, Neal and Floyd then \
             measured real arcs at 600 V.",
            "IEEE 1584-2002 fitted equations to some 300 tests. The fit had no physics in it, and misbehaves at its \
             edges: the arcing current can exceed the bolted current, can rise as the gap widens, and the energy \
             jumps at 1 kV. Wilkins showed that treating the arc as a resistor cures all three.",
            "All those tests had vertical electrodes. The 2018 edition added others, and found that an old label can \
             be low by half where the conductors point at the worker.",
        ],
        task: "Raise the voltage to 0.9 kV, and watch the 2002 current cross the dashed line. No real arc can do that.",
        case: annex_d2,
        changes: EQUAL_TIMES,
        sliders: &[("voltage_kv", [0.24, 1.2, 0.02]), ("gap_mm", [20.0, 76.0, 1.0])],
        exhibit: experiments::older_methods,
    },
    Lesson {
        key: "model",
        title: "How the 2018 model was built",
        text: &[
            "The model rests on more than 1,860 laboratory tests (Annex G). Arcs were struck in five arrangements, \
             with copper calorimeters in front, and the highest reading of each test was kept.",
            "Equations were fitted at 600 V, 2700 V and 14 300 V. Between those anchors the model interpolates. It is \
             a summary of measurements, and says nothing outside their range: that is why ArcStep refuses such a case.",
            "It leaves out DC, single-phase arcs, and anything above 15 kV. It is about heat alone: not pressure, \
             sound, light, molten metal or fumes. It assumes an open door, and protection that has been maintained. A \
             real arc can give more than it predicts.",
        ],
        task: "Slide the voltage between the anchors. How much does it matter, beside what you saw for time and \
               distance?",
        case: annex_d1,
        changes: "{}",
        sliders: &[("voltage_kv", [0.7, 15.0, 0.02]), ("gap_mm", [20.0, 190.0, 1.0])],
        exhibit: |editor| VOLTAGE.view(editor),
    },
    Lesson {
        key: "label",
        title: "Reading a label",
        text: &[
            "First check the name and the date. A label is for one piece of equipment, as the system stood on that \
             day. Its data is to be reviewed at least every five years, and a changed setting or transformer can make \
             it wrong overnight.",
            "The boundary says where protection starts. The energy says how much you need, but only at the working \
             distance beside it. Your clothing’s arc rating must be at least that figure.",
            "Shock is a separate hazard, with its own two distances and its glove class, all set by the voltage. A \
             label marked for maintenance mode holds only while that switch is on.",
        ],
        task: "Change the duration, then the distance. Which figures on the label stay the same?",
        case: annex_d2,
        changes: EQUAL_TIMES,
        sliders: &[TIME, DISTANCE_MM],
        exhibit: experiments::label,
    },
    Lesson {
        key: "history",
        title: "History: withdrawn methods",
        text: &[
            "You will meet these on old labels and in old courses. They are withdrawn or were never validated, and \
             ArcStep puts none of them on a label.",
            "Hazard/risk categories sorted energies into classes 0 to 4, and task tables lowered the class for jobs \
             that were thought unlikely to start an arc. That mixed up how likely a burn is with how bad it would be. \
             Today a label gives an energy or a category from the table method, never both.",
            "A table of fixed boundaries took no account of current or time. And a formula for blast pressure \
             circulated, which no standard adopted; its constants here are reconstructed from one worked example.",
        ],
        task: "Lengthen the duration. The real boundary grows, and the table’s does not.",
        case: annex_d2,
        changes: EQUAL_TIMES,
        sliders: &[TIME, CURRENT],
        exhibit: experiments::history,
    },
];
