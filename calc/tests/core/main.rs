//! The calculation, tested through cases as a caller writes them.

mod annexes;
mod examples;
mod floors;
mod ieee1584_2018;
mod input;
mod medium_voltage;
mod never_lower;
mod open_air;
mod other_methods;
mod plant_arcs;
mod plant_currents;
mod plant_faults;
mod properties;
mod protection;
mod search;
mod slips;
mod sources;
mod supply;
#[path = "../support/mod.rs"]
mod support;
