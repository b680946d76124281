//! The ArcStep page. It holds no engineering: every equation, limit and threshold comes from `arcstep-calc`.

pub mod api;
mod charts;
mod components;
mod editor;
mod form;
mod host;
mod markup;
mod pages;
mod preferences;
mod route;
mod shared;
mod shell;
pub mod worker;

use arcstep_calc::internals as calc;
pub use pages::start_pages;
pub use shell::start_app;
