//! Fields that take one of a few names.

pub trait Choice: Copy + PartialEq + 'static {
    /// Each value, with its name in a case and its label for people.
    const ALL: &'static [(Self, &'static str, &'static str)];

    fn from_key(key: &str) -> Option<Self> {
        Self::ALL.iter().find(|entry| entry.1 == key).map(|entry| entry.0)
    }

    fn key(self) -> &'static str {
        Self::ALL.iter().find(|entry| entry.0 == self).map_or("", |entry| entry.1)
    }

    fn label(self) -> &'static str {
        Self::ALL.iter().find(|entry| entry.0 == self).map_or("", |entry| entry.2)
    }

    /// Each name with its label.
    fn options() -> Vec<(&'static str, &'static str)> {
        Self::ALL.iter().map(|entry| (entry.1, entry.2)).collect()
    }

    fn one_of() -> String {
        one_of(&Self::options())
    }
}

pub(super) fn one_of(options: &[(&str, &str)]) -> String {
    format!("choose one of {}.", options.iter().map(|option| option.0).collect::<Vec<_>>().join(", "))
}

/// Declares an enum and its [`Choice`] from one list.
macro_rules! choices {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $key:literal, $label:literal;)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name {
            $($variant,)+
        }

        impl $crate::case::Choice for $name {
            const ALL: &'static [(Self, &'static str, &'static str)] = &[$((Self::$variant, $key, $label),)+];
        }

        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str($crate::case::Choice::key(*self))
            }
        }
    };
}
pub(crate) use choices;

choices! {
    /// The electrode configurations of IEEE 1584-2018, in the order of its tables.
    Electrodes {
        Vcb = "VCB", "Vertical, in a box";
        Vcbb = "VCBB", "Vertical, ending at a barrier, in a box";
        Hcb = "HCB", "Horizontal, in a box";
        Voa = "VOA", "Vertical, in open air";
        Hoa = "HOA", "Horizontal, in open air";
    }
}

impl Electrodes {
    pub fn is_enclosed(self) -> bool {
        matches!(self, Self::Vcb | Self::Vcbb | Self::Hcb)
    }

    pub fn is_horizontal(self) -> bool {
        matches!(self, Self::Hcb | Self::Hoa)
    }

    /// Where the configuration is met, after Annex C and 6.6.
    pub fn found_in(self) -> &'static str {
        match self {
            Self::Vcb => "MCC buckets and bus, and switchgear with its breaker racked in.",
            Self::Vcbb => "Panelboards and enclosed switches, where the bus ends on a breaker or a barrier.",
            Self::Hcb => "Stabs that point at the worker: a switchgear cell with its breaker drawn out.",
            Self::Voa => "Conductors that hang in the open, such as outdoor drops.",
            Self::Hoa => "Conductors in the open that point at the worker, such as outdoor bushings.",
        }
    }
}

choices! {
    /// The classes of equipment that the methods before 2018 distinguish.
    Equipment {
        Switchgear = "switchgear", "Switchgear";
        Panel = "panel", "MCC or panelboard";
        Cable = "cable", "Cable";
        OpenAir = "open-air", "Open air";
    }
}

impl Equipment {
    /// A cable counts as open, as in IEEE 1584-2002.
    pub fn is_enclosed(self) -> bool {
        matches!(self, Self::Switchgear | Self::Panel)
    }
}

choices! {
    /// How an overhead line is worked.
    WorkMethod {
        RubberGloves = "rubber-gloves", "Rubber gloves (Table 6)";
        LiveLineTools = "live-line-tools", "Live-line tools (Table 7)";
    }
}
