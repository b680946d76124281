//! IEC 60228, class 2: the greatest DC resistance of a conductor at 20 °C, in ohms a kilometre. It is second-hand.

pub(super) struct Conductor {
    /// Also its label.
    pub size: &'static str,
    pub copper: f64,
    pub aluminium: Option<f64>,
}

const fn row(size: &'static str, copper: f64, aluminium: Option<f64>) -> Conductor {
    Conductor { size, copper, aluminium }
}

pub(super) static IEC_60228: [Conductor; 21] = [
    row("1.5 mm²", 12.1, None),
    row("2.5 mm²", 7.41, None),
    row("4 mm²", 4.61, None),
    row("6 mm²", 3.08, None),
    row("10 mm²", 1.83, None),
    row("16 mm²", 1.15, Some(1.91)),
    row("25 mm²", 0.727, Some(1.20)),
    row("35 mm²", 0.524, Some(0.868)),
    row("50 mm²", 0.387, Some(0.641)),
    row("70 mm²", 0.268, Some(0.443)),
    row("95 mm²", 0.193, Some(0.320)),
    row("120 mm²", 0.153, Some(0.253)),
    row("150 mm²", 0.124, Some(0.206)),
    row("185 mm²", 0.0991, Some(0.164)),
    row("240 mm²", 0.0754, Some(0.125)),
    row("300 mm²", 0.0601, Some(0.100)),
    row("400 mm²", 0.0470, Some(0.0778)),
    row("500 mm²", 0.0366, Some(0.0605)),
    row("630 mm²", 0.0283, Some(0.0469)),
    row("800 mm²", 0.0221, Some(0.0367)),
    row("1000 mm²", 0.0176, Some(0.0291)),
];
