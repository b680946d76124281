//! The greatest hazard along a range of supply strength.
//!
//! The hazard is smooth only while the same piece of the same device's curve ends the arc. So after a coarse scan,
//! each interval whose ends differ in that respect is halved until the change is pinned down, and each peak that is
//! left is climbed. A device's step is at one arcing current in every configuration, so a change that is expected, or has
//! been met once, is aimed at directly.

use super::geometric;

/// A change in duration by this ratio over no change in current is a cliff; less is a corner.
const CLIFF_RATIO: f64 = 1.001;
/// Where every cliff is wanted, a corner this far below the best so far is still not pinned down.
const CONTENDER: f64 = 0.9;
/// Where only the top is wanted, a change in an arc of several stages is still narrowed to this width, in case it
/// hides another. An arc of one stage hides none: it never lasts longer at a greater current.
const ROUGHLY: f64 = 0.01;
/// Where other devices may open between two samples, the interval is narrowed to this width.
const FINELY: f64 = 0.001;
/// The greatest ratio between two samples. In a wider interval, a ripple of the 2018 model's polynomials could hide.
const WIDEST: f64 = 1.25;
/// A rise by less than this is rounding, and no peak.
const NOISE: f64 = 1e-12;
/// At a given duration, the hazard grows with less than this power of the supply's strength.
const STEEPEST: f64 = 4.0;

/// What the scan needs to know of the hazard at one point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Profile {
    /// Energy and boundary at the full current, then at the reduced: each is climbed on its own.
    pub heights: [f64; 4],
    pub arcing_ka: [f64; 2],
    pub durations_ms: [f64; 2],
    /// While these stay the same, the heights change smoothly.
    pub regimes: [u32; 2],
    /// In an arc of several stages, which devices open. Between two that differ, there may be a narrow gap where none does.
    pub actors: Option<u32>,
}

impl Profile {
    fn jumps_to(&self, other: &Self) -> bool {
        self.durations_ms.iter().zip(other.durations_ms).any(|(a, b)| a.max(b) > a.min(b) * CLIFF_RATIO)
    }

    /// Which of the two currents are in another regime there.
    fn changing_to(&self, other: &Self) -> impl Iterator<Item = usize> {
        (0..2).filter(|&current| self.regimes[current] != other.regimes[current])
    }
}

pub(crate) trait Sample: Clone {
    /// Its place in the range; above zero.
    fn at(&self) -> f64;
    fn profile(&self) -> &Profile;

    /// Whether other devices may open between two samples at which the same ones do.
    fn may_change_and_return(&self, _other: &Self) -> bool {
        false
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Aim {
    /// The fewest into which the range is cut at first.
    pub intervals: usize,
    /// The relative width to which a change is located, and that to which a smooth peak is.
    pub exact: f64,
    pub peak: f64,
    /// `None` asks for every cliff. Otherwise only what could pass this energy and this boundary is followed up.
    pub above: Option<[f64; 2]>,
}

/// The arcing currents between which a change has been found or is expected, in order. They only save trials.
#[derive(Default)]
pub(crate) struct Known(Vec<[f64; 2]>);

impl Known {
    pub fn expect(&mut self, between: [f64; 2]) {
        self.0.insert(self.0.partition_point(|own| own[0] < between[0]), between);
    }

    fn add(&mut self, low: &Profile, high: &Profile) {
        low.changing_to(high).for_each(|current| self.expect([low.arcing_ka[current], high.arcing_ka[current]]));
    }

    /// Of several, the middle one, which halves the rest.
    fn within(&self, low_ka: f64, high_ka: f64) -> Option<[f64; 2]> {
        let [from, to] = [low_ka, high_ka].map(|ka| self.0.partition_point(|own| own[0] <= ka));
        self.0.get(from..to)?.get((to - from) / 2).copied().filter(|own| own[1] < high_ka)
    }
}

/// What is climbed.
#[derive(Clone, Copy)]
enum Peak {
    Height(usize),
    /// At 208 V the arcing current can fall and rise again, and may miss a pickup only at its least.
    Dip,
}

impl Peak {
    fn of(self, profile: &Profile) -> f64 {
        match self {
            Self::Height(index) => profile.heights[index],
            Self::Dip => profile.arcing_ka[0].recip(),
        }
    }
}

pub(crate) struct Scan<'a, S, E> {
    aim: Aim,
    take: &'a mut dyn FnMut(f64) -> Result<S, E>,
    known: &'a mut Known,
    best: [f64; 4],
    /// In order.
    pub samples: Vec<S>,
    /// The samples just below and just above each.
    pub cliffs: Vec<(S, S)>,
}

impl<'a, S: Sample, E> Scan<'a, S, E> {
    pub fn run(
        aim: Aim,
        [least, greatest]: [f64; 2],
        known: &'a mut Known,
        take: &'a mut dyn FnMut(f64) -> Result<S, E>,
    ) -> Result<Self, E> {
        let [energy, boundary] = aim.above.unwrap_or_default();
        let best = [energy, boundary, energy, boundary];
        let mut scan = Self { aim, take, known, best, samples: Vec::new(), cliffs: Vec::new() };
        if least == greatest {
            scan.try_at(least)?;
            return Ok(scan);
        }
        let intervals = aim.intervals.max(((greatest.log2() - least.log2()) / WIDEST.log2()).ceil() as usize);
        geometric(least, greatest, intervals).try_for_each(|at| scan.try_at(at).map(drop))?;
        scan.climb_each(Peak::Dip)?;
        let coarse = scan.samples.clone();
        for pair in coarse.windows(2) {
            scan.pin_changes(&pair[0], &pair[1])?;
        }
        // A sample just inside each end shows whether the hazard still rises from there.
        for (end, inside) in [(0, least * (1.0 + 1e-7)), (coarse.len() - 1, greatest * (1.0 - 1e-7))] {
            let contends =
                (0..4).any(|height| scan.contends(height, coarse[end].profile().heights[height], WIDEST - 1.0));
            if contends && (least..greatest).contains(&inside) {
                scan.try_at(inside)?;
            }
        }
        (0..4).try_for_each(|height| scan.climb_each(Peak::Height(height)))?;
        Ok(scan)
    }

    /// The aim for a further scan, which matters only where it passes this one.
    pub fn aim_higher(&self) -> Aim {
        Aim { above: self.aim.above.map(|_| [self.top(0), self.top(1)]), ..self.aim }
    }

    /// The best so far at either current, since only the worse of the two counts.
    fn top(&self, height: usize) -> f64 {
        self.best[height].max(self.best[height ^ 2])
    }

    fn try_at(&mut self, at: f64) -> Result<S, E> {
        let sample = (self.take)(at)?;
        self.best = std::array::from_fn(|index| self.best[index].max(sample.profile().heights[index]));
        self.samples.insert(self.samples.partition_point(|earlier| earlier.at() < at), sample.clone());
        Ok(sample)
    }

    /// Whether an interval of this width, with this much at its higher end, could hold the top.
    fn contends(&self, height: usize, value: f64, width: f64) -> bool {
        let could_pass = value * (1.0 + STEEPEST * width) > self.top(height);
        could_pass || (self.aim.above.is_none() && value > CONTENDER * self.best[height])
    }

    fn pin_changes(&mut self, below: &S, above: &S) -> Result<(), E> {
        let (low, high) = (below.profile(), above.profile());
        let (width, jumps) = (above.at() / below.at() - 1.0, low.jumps_to(high));
        let may_return = width > FINELY && below.may_change_and_return(above);
        if low.regimes == high.regimes && !may_return {
            return Ok(());
        }
        let may_hide_another = may_return || low.actors != high.actors || (low.actors.is_some() && width > ROUGHLY);
        let wanted = if self.aim.above.is_none() { jumps } else { may_hide_another };
        let contends = || (0..4).any(|index| self.contends(index, low.heights[index].max(high.heights[index]), width));
        if width < self.aim.exact || !(wanted || contends()) {
            self.cliffs.extend((jumps && width < self.aim.exact).then(|| (below.clone(), above.clone())));
            self.known.add(low, high);
            return Ok(());
        }
        let Some([from, to]) = self.around_a_known_change(below, above, width) else {
            let middle = self.try_at(below.at().midpoint(above.at()))?;
            self.pin_changes(below, &middle)?;
            return self.pin_changes(&middle, above);
        };
        let (from, to) = (&self.try_at(from)?, &self.try_at(to)?);
        [(below, from), (from, to), (to, above)].into_iter().try_for_each(|(low, high)| self.pin_changes(low, high))
    }

    /// A far narrower interval, by interpolation, in which an arcing current should pass a known change.
    fn around_a_known_change(&self, below: &S, above: &S, width: f64) -> Option<[f64; 2]> {
        // At its least, the margin on both sides together is within what is exact.
        let (margin, span) = ((width * width / 48.0).max(self.aim.exact / 4.0), above.at() - below.at());
        below.profile().changing_to(above.profile()).find_map(|current| {
            let (low, high) = (below.profile().arcing_ka[current], above.profile().arcing_ka[current]);
            let [from, to] = self.known.within(low, high)?.map(|ka| below.at() + span * (ka - low) / (high - low));
            let (from, to) = (from * (1.0 - margin), to * (1.0 + margin));
            (below.at() < from && from < to && to < above.at() && to - from < span / 4.0).then_some([from, to])
        })
    }

    fn climb_each(&mut self, peak: Peak) -> Result<(), E> {
        let points: Vec<[f64; 2]> =
            self.samples.iter().map(|sample| [sample.at(), peak.of(sample.profile())]).collect();
        for around in points.windows(3) {
            let [[low, before], top, [high, after]] = [around[0], around[1], around[2]];
            if high / low - 1.0 > 10.0 * self.aim.peak && top[1] > before * (1.0 + NOISE) && top[1] >= after {
                self.climb(peak, low, top, high)?;
            }
        }
        Ok(())
    }

    /// Golden-section search for the top of a peak that lies between `low` and `high`.
    fn climb(&mut self, peak: Peak, mut low: f64, [mut at, mut top]: [f64; 2], mut high: f64) -> Result<(), E> {
        const GOLDEN: f64 = 0.381_966;
        while high / low > 1.0 + self.aim.peak {
            if matches!(peak, Peak::Height(height) if !self.contends(height, top, high / low - 1.0)) {
                break;
            }
            let upwards = high - at > at - low;
            let sample = self.try_at(if upwards { at + GOLDEN * (high - at) } else { at - GOLDEN * (at - low) })?;
            let higher = peak.of(sample.profile()) > top;
            let bound = if upwards == higher { &mut low } else { &mut high };
            *bound = if higher { at } else { sample.at() };
            if higher {
                (at, top) = (sample.at(), peak.of(sample.profile()));
            }
        }
        Ok(())
    }
}
