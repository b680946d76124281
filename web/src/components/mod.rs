//! Pieces that several pages share. They return `AnyView` and take boxed closures, which keeps the program small.
//!
//! Text that changes is set as the whole content of an element, never as a text node of its own: a browser's page
//! translation replaces text nodes, and later changes to them would not be seen.

mod controls;
pub mod electrodes;
mod figures;
pub mod html;
mod live;
pub mod location;
pub mod protection;
mod reactive;
pub mod side_view;
pub mod steps;

pub use controls::*;
pub use live::live;
pub use reactive::{Reader, dynamic, markup, when};
