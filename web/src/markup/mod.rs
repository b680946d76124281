//! Read-only markup that the screen and the report share. maud's templates escape whatever is put into them.

pub mod details;
pub mod electrodes;
mod figures;
mod lists;
pub mod location;
pub mod protection;
pub mod second_opinion;
pub mod side_view;
pub mod steps;
pub mod summary;
pub mod trusted;

pub use figures::text;
pub use lists::{Severity, facts, faults_in_words, headed_table, messages, notice, signatures, table, warnings};
