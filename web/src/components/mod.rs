//! Pieces that several pages share. They return `AnyView` and take boxed closures, which keeps the program small.

mod controls;
pub mod electrodes;
pub mod html;
mod live;
pub mod protection;
mod reactive;
pub mod side_view;
pub mod steps;

pub use controls::*;
pub use live::live;
pub use reactive::{Reader, dynamic, markup, when};
