//! Fields that take one of a few names.

pub trait Choice: Copy + PartialEq + 'static {
    const ALL: &'static [Self];

    /// Its name in a case.
    fn key(self) -> &'static str;

    /// Its name for people.
    fn label(self) -> &'static str;

    fn from_key(key: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|choice| choice.key() == key)
    }

    /// Each key with its label.
    fn options() -> Vec<(&'static str, &'static str)> {
        Self::ALL.iter().map(|choice| (choice.key(), choice.label())).collect()
    }

    fn one_of() -> String {
        one_of(&Self::options())
    }
}

pub(super) fn one_of(options: &[(&str, &str)]) -> String {
    format!("choose one of {}.", options.iter().map(|&(key, _)| key).collect::<Vec<_>>().join(", "))
}

/// Declares an enum and its [`Choice`] from one list.
macro_rules! choices {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $key:literal, $label:literal;)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name {
            $($variant,)+
        }

        impl $crate::input::Choice for $name {
            const ALL: &'static [Self] = &[$(Self::$variant,)+];

            fn key(self) -> &'static str {
                match self {
                    $(Self::$variant => $key,)+
                }
            }

            fn label(self) -> &'static str {
                match self {
                    $(Self::$variant => $label,)+
                }
            }
        }

        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str($crate::input::Choice::key(*self))
            }
        }
    };
}
pub(crate) use choices;
