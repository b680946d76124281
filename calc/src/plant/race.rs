//! Two devices that are both on their way to opening.

/// When the first opens, and when the next would if nothing changed.
#[derive(Clone, Copy)]
pub(super) struct Race {
    pub winner_ms: f64,
    pub runner_up_ms: f64,
}

impl Default for Race {
    /// No race, which any other is closer than.
    fn default() -> Self {
        Self { winner_ms: 0.0, runner_up_ms: f64::INFINITY }
    }
}

impl Race {
    pub fn closer(self, other: Self) -> Self {
        if other.runner_up_ms / other.winner_ms <= self.runner_up_ms / self.winner_ms { other } else { self }
    }

    /// Whether the runner-up could win at some utility level between this one and the other's, though it wins at neither.
    /// Each takes longer as the current falls, so the one's best has to beat the other's worst.
    pub fn could_turn(self, other: Self) -> bool {
        self.runner_up_ms.min(other.runner_up_ms) < self.winner_ms.max(other.winner_ms)
    }
}
