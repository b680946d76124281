//! What each lesson says, and what its experiment starts from. Its aim and its questions are in `calc`.

use super::experiments::Exhibit::{self, ArcingCurrents, Chart};
use super::plant_exhibits::PlantExhibit;
use crate::calc::case::Input;
use crate::calc::case::examples::annex_d1;
use crate::calc::learn::cases::{at_40_ka, equal_times, fed_by_a_transformer, searched};
use crate::calc::learn::plant::{self, Knob};
use crate::charts::catalogue::{CONFIGURATIONS, DISTANCE, DURATION, TIME_CURRENT, VOLTAGE, WORST_CASE};
use crate::form::{Slid, Slide};

pub struct Lesson {
    /// Links carry this, so it never changes.
    pub key: &'static str,
    pub title: &'static str,
    pub text: &'static [&'static str],
    pub task: &'static str,
    pub bench: Bench,
}

/// What the student experiments on.
pub enum Bench {
    Case { case: fn() -> serde_json::Value, sliders: &'static [Slide], exhibits: &'static [Exhibit] },
    Plant { knobs: &'static [Knob], exhibits: &'static [PlantExhibit] },
}

const CURRENT: Slide = Slide { what: Slid::Input(Input::BoltedCurrent), least: 5.0, greatest: 65.0, step: 0.5 };
const TIME: Slide = Slide { what: Slid::Duration, least: 20.0, greatest: 1000.0, step: 10.0 };
const DISTANCE_MM: Slide =
    Slide { what: Slid::Input(Input::WorkingDistance), least: 310.0, greatest: 1500.0, step: 10.0 };

pub static LESSONS: [Lesson; 14] = [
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
        bench: Bench::Case {
            case: equal_times,
            sliders: &[
                Slide { what: Slid::Input(Input::Voltage), least: 0.208, greatest: 0.6, step: 0.004 },
                Slide { what: Slid::Input(Input::Gap), least: 10.0, greatest: 76.0, step: 1.0 },
                CURRENT,
            ],
            exhibits: &[ArcingCurrents(&["ieee1584-2018"])],
        },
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
        bench: Bench::Case {
            case: equal_times,
            sliders: &[TIME, DISTANCE_MM],
            exhibits: &[Chart(DISTANCE), Chart(DURATION)],
        },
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
        bench: Bench::Case {
            case: equal_times,
            sliders: &[
                Slide { what: Slid::Input(Input::Width), least: 310.0, greatest: 1240.0, step: 10.0 },
                Slide { what: Slid::Input(Input::Height), least: 310.0, greatest: 1240.0, step: 10.0 },
            ],
            exhibits: &[Exhibit::Electrodes, Chart(CONFIGURATIONS)],
        },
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
        bench: Bench::Case {
            case: searched,
            sliders: &[
                Slide { what: Slid::InstantaneousPickup, least: 11_000.0, greatest: 30_000.0, step: 500.0 },
                Slide { what: Slid::ShortTimeDelay, least: 100.0, greatest: 500.0, step: 50.0 },
            ],
            exhibits: &[Chart(WORST_CASE)],
        },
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
        bench: Bench::Case {
            case: at_40_ka,
            sliders: &[CURRENT, Slide { what: Slid::ShortTimePickup, least: 4000.0, greatest: 16_000.0, step: 500.0 }],
            exhibits: &[Chart(TIME_CURRENT)],
        },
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
        bench: Bench::Case {
            case: fed_by_a_transformer,
            sliders: &[
                Slide { what: Slid::TransformerRating, least: 750.0, greatest: 3000.0, step: 250.0 },
                Slide { what: Slid::LeastUtility, least: 20.0, greatest: 500.0, step: 10.0 },
            ],
            exhibits: &[Chart(WORST_CASE), Chart(TIME_CURRENT)],
        },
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
        bench: Bench::Case {
            case: equal_times,
            sliders: &[
                Slide { what: Slid::Input(Input::Voltage), least: 0.24, greatest: 1.2, step: 0.02 },
                Slide { what: Slid::Input(Input::Gap), least: 20.0, greatest: 76.0, step: 1.0 },
            ],
            exhibits: &[
                ArcingCurrents(&["ieee1584-2018", "ieee1584-2002", "wilkins"]),
                Exhibit::MethodsByVoltage,
                Exhibit::WhatChanged,
            ],
        },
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
        bench: Bench::Case {
            case: annex_d1,
            sliders: &[
                Slide { what: Slid::Input(Input::Voltage), least: 0.7, greatest: 15.0, step: 0.02 },
                Slide { what: Slid::Input(Input::Gap), least: 20.0, greatest: 190.0, step: 1.0 },
            ],
            exhibits: &[Chart(VOLTAGE)],
        },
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
        bench: Bench::Case { case: equal_times, sliders: &[TIME, DISTANCE_MM], exhibits: &[Exhibit::Label] },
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
        bench: Bench::Case { case: equal_times, sliders: &[TIME, CURRENT], exhibits: &[Exhibit::Withdrawn] },
    },
    Lesson {
        key: "nameplate",
        title: "From nameplate to fault current",
        text: &[
            "A transformer’s nameplate gives its rating and its impedance. The rating and the voltage give the full-load \
             current: 1000 kVA at 480 V is 1203 A. An impedance of 5.75% says that 5.75% of the voltage drives that \
             current through a short circuit. The whole voltage drives 17 times as much.",
            "Everything between the source and the fault adds impedance. The utility adds a little. A cable can add \
             more than the transformer does, so the current falls as you walk away from the switchboard.",
            "Motors work the other way. For a few cycles each one that is running becomes a generator, and feeds the \
             fault too.",
        ],
        task: "Double the transformer, then lengthen the cable. Which bus notices each change?",
        bench: Bench::Plant {
            knobs: &[plant::TRANSFORMER_KVA, plant::IMPEDANCE, plant::CABLE_LENGTH],
            exhibits: &[PlantExhibit::Currents, PlantExhibit::Diagram],
        },
    },
    Lesson {
        key: "who-clears",
        title: "Who clears the fault",
        text: &[
            "Every device between the source and the arc sees the same fault, and each starts its own clock. The first \
             to open ends the arc. In a well-set plant that is the nearest one, so that the least is switched off.",
            "The nearest device is quick only if the arcing current reaches its instantaneous pickup. At the end of a \
             long cable it may not. Then the breaker takes the arc for an overload, and waits.",
            "The motors’ current does not pass through the feeder’s breaker. It adds to the arc, but does nothing to \
             trip the device, and soon dies away.",
        ],
        task: "Play the fault at the MCC. Then shorten the cable, or lower the pickup, and play it again.",
        bench: Bench::Plant { knobs: &[plant::CABLE_LENGTH, plant::FEEDER_PICKUP], exhibits: &[PlantExhibit::Replay] },
    },
    Lesson {
        key: "sides",
        title: "Line side and load side",
        text: &[
            "A switchboard’s main breaker has two sides. An arc on its load side draws current through it, and the \
             main clears it. An arc on its line side does not, and the main sees nothing.",
            "That arc has to be cleared from beyond the transformer, by a relay that is set to wait for the main. So the \
             line side is nearly always the worse.",
            "The load side’s figure counts only where barriers keep an arc from reaching the line side. Without them, \
             the whole board takes the line side’s figure (6.10).",
        ],
        task: "Shorten the main’s delay, then the relay’s. Which bar does each one move?",
        bench: Bench::Plant {
            knobs: &[plant::MAIN_DELAY, plant::RELAY_DELAY],
            exhibits: &[PlantExhibit::Sides, PlantExhibit::Diagram],
        },
    },
    Lesson {
        key: "challenge",
        title: "Challenge: under 8 cal/cm²",
        text: &[
            "This plant is selective: each device waits for the one below it, so a fault switches off as little as it \
             can. The price of that waiting is energy.",
            "The quickest settings would cut the energy, but then one fault at the MCC could black out the whole site. \
             The craft is to be just slow enough.",
            "Start from the bottom. Make the feeder catch the weakest arc. Put the main just behind the feeder, and the \
             relay just behind the main.",
        ],
        task: "Bring both buses under 8 cal/cm², and keep the plant selective. The page marks it as you go.",
        bench: Bench::Plant {
            knobs: &[plant::FEEDER_PICKUP, plant::MAIN_DELAY, plant::RELAY_DELAY],
            exhibits: &[PlantExhibit::Marks, PlantExhibit::Curves],
        },
    },
];
