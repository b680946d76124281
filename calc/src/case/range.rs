//! What a case asks the worst-case search to cover.

use crate::input::{Choice, Limit, Reader};
use crate::methods::Electrodes;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Search {
    /// Absent if the fault-current helper supplies the range, or only configurations are searched.
    pub(super) range_ka: Option<[f64; 2]>,
    ticked: [bool; 5],
}

impl Search {
    pub(crate) fn read(reader: &mut Reader, has_supply: bool) -> Self {
        let mut search = Self::default();
        if (reader.has("least_ka") | reader.has("greatest_ka")) && !has_supply {
            let least = reader.positive("least_ka");
            let above = if least.is_nan() { Limit::ABOVE_ZERO } else { Limit::from(least, "") };
            search.range_ka = Some([least, reader.required("greatest_ka", above)]);
        }
        if let Some(list) = reader.value("electrodes") {
            let names =
                list.as_array().map(|names| names.iter().map(|name| name.as_str().and_then(Electrodes::from_key)));
            match names.and_then(Iterator::collect::<Option<Vec<_>>>) {
                Some(ticked) => ticked.into_iter().for_each(|electrodes| search.ticked[electrodes as usize] = true),
                None => {
                    _ = reader
                        .refuse("electrodes", &format!("give a list, and for each entry {}", Electrodes::one_of()))
                }
            }
        }
        search
    }

    pub(crate) fn electrodes(&self) -> impl Iterator<Item = Electrodes> {
        Electrodes::ALL.iter().copied().filter(|&electrodes| self.ticked[electrodes as usize])
    }
}
