//! What a long computation may spend, and how far it has come.

mod race;

pub(crate) use race::{Method, Race};

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use crate::{Error, Result};

/// A time limit and a stop signal, shared by the threads of one computation.
///
/// The default has no limit. A computation that runs out of budget returns [`Error::Limit`],
/// never a partial answer.
#[derive(Clone, Debug, Default)]
pub struct Budget {
    time_limit: Option<(Instant, Duration)>,
    /// How the user sets the time limit, for its message.
    time_option: Option<&'static str>,
    stopped: Arc<OnceLock<String>>,
    meter: Arc<Meter>,
    work: Arc<Work>,
}

/// Methods that compete take turns, and a turn is measured in work: an estimate, from sizes and
/// steps alone, of nanoseconds on one core. So the same input always gives the same winner.
#[derive(Debug, Default)]
struct Work {
    spent: AtomicU64,
    allowed: Option<u64>,
}

/// The work of about a millisecond.
pub(crate) const MILLISECOND: u64 = 1_000_000;

#[derive(Debug, Default)]
struct Meter {
    stage: Mutex<String>,
    done: AtomicU64,
    total: AtomicU64,
}

/// The stage that a computation is in. `total` is 0 where it is not known.
pub(crate) struct Progress {
    pub stage: String,
    pub done: u64,
    pub total: u64,
}

impl Budget {
    /// A budget that runs out `limit` from now.
    pub fn with_time_limit(limit: Duration) -> Self {
        Self { time_limit: Some((Instant::now(), limit)), ..Self::default() }
    }

    /// The same, for a limit that the user has set with this option.
    pub(crate) fn set_by(self, option: &'static str) -> Self {
        Self { time_option: Some(option), ..self }
    }

    /// The same, with this much of its time gone.
    #[cfg(feature = "python")]
    pub(crate) fn after(self, spent: Duration) -> Self {
        let earlier = |(start, limit): (Instant, Duration)| match start.checked_sub(spent) {
            Some(start) => (start, limit),
            None => (start, limit.saturating_sub(spent)),
        };
        Self { time_limit: self.time_limit.map(earlier), ..self }
    }

    /// Asks every computation on this budget to stop, and to give `reason` as its error.
    pub fn stop(&self, reason: impl Into<String>) {
        self.stopped.get_or_init(|| reason.into());
    }

    /// The same limits, for an inner computation whose progress is not worth showing.
    pub(crate) fn quiet(&self) -> Self {
        Self { meter: Arc::default(), ..self.clone() }
    }

    /// A quiet budget for an attempt that may take only a part of the time.
    pub(crate) fn within(&self, limit: Duration) -> Self {
        let limit = self.remaining().map_or(limit, |remaining| remaining.min(limit));
        Self { time_limit: Some((Instant::now(), limit)), ..self.quiet() }
    }

    pub(crate) fn without_time_limit(&self) -> Self {
        Self { time_limit: None, ..self.clone() }
    }

    pub(crate) fn remaining(&self) -> Option<Duration> {
        self.time_limit.map(|(start, limit)| limit.saturating_sub(start.elapsed()))
    }

    pub(crate) fn check(&self) -> Result<()> {
        match (self.stopped.get(), self.time_limit) {
            (Some(reason), _) => Err(Error::limit(reason)),
            (None, Some((start, limit))) if start.elapsed() >= limit => {
                let option = self.time_option.map(|name| format!(" ({name})")).unwrap_or_default();
                let seconds = limit.as_secs_f64();
                Err(Error::limit(format!("the time limit of {seconds} s is reached{option}")))
            }
            _ => Ok(()),
        }
    }

    /// The same limits, with a count of its own for at most this much work.
    pub(crate) fn turn(&self, work: u64) -> Self {
        let left = self.work.allowed.map_or(u64::MAX, |all| all.saturating_sub(self.spent()));
        let work = Work { spent: AtomicU64::new(0), allowed: Some(work.min(left)) };
        Self { work: work.into(), ..self.clone() }
    }

    pub(crate) fn is_a_turn(&self) -> bool {
        self.work.allowed.is_some()
    }

    pub(crate) fn spent(&self) -> u64 {
        self.work.spent.load(Relaxed)
    }

    pub(crate) fn is_used_up(&self) -> bool {
        self.work.allowed.is_some_and(|allowed| self.spent() > allowed)
    }

    /// Counts work, and checks the limits.
    pub(crate) fn spend(&self, work: usize) -> Result<()> {
        self.work.spent.fetch_add(work as u64, Relaxed);
        if self.is_used_up() {
            return Err(Error::limit("the search passed its limit of work"));
        }
        self.check()
    }

    /// Counts the work of a step that could not be taken up again, and lets it end even past its turn.
    pub(crate) fn charge(&self, work: usize) -> Result<()> {
        self.work.spent.fetch_add(work as u64, Relaxed);
        self.check()
    }

    /// What became of a task that ran on this turn: `None` if it needs a longer one.
    pub(crate) fn unless_used_up<T>(&self, result: Result<T>) -> Result<Option<T>> {
        match result {
            Err(Error::Limit(_)) if self.is_used_up() => self.check().map(|()| None),
            other => other.map(Some),
        }
    }

    /// Gives a task one turn, and counts its work. `None` if it needs a longer one.
    pub(crate) fn attempt<T>(
        &self,
        work: u64,
        task: impl FnOnce(&Budget) -> Result<T>,
    ) -> Result<Option<T>> {
        let turn = self.turn(work);
        let ending = turn.unless_used_up(task(&turn));
        let counted = self.spend(turn.spent() as usize);
        match ending {
            Ok(None) => counted.map(|()| None),
            finished => finished,
        }
    }

    pub(crate) fn begin(&self, stage: impl Into<String>, total: u64) {
        *self.meter.stage.lock().unwrap_or_else(PoisonError::into_inner) = stage.into();
        self.meter.done.store(0, Relaxed);
        self.meter.total.store(total, Relaxed);
    }

    /// Counts finished steps.
    pub(crate) fn count(&self, steps: u64) {
        self.meter.done.fetch_add(steps, Relaxed);
    }

    /// Counts finished steps, and checks the limits.
    pub(crate) fn advance(&self, steps: u64) -> Result<()> {
        self.count(steps);
        self.check()
    }

    pub(crate) fn progress(&self) -> Progress {
        Progress {
            stage: self.meter.stage.lock().unwrap_or_else(PoisonError::into_inner).clone(),
            done: self.meter.done.load(Relaxed),
            total: self.meter.total.load(Relaxed),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_turn_ends_without_ending_its_budget_and_never_outlasts_it() {
        let budget = Budget::default();
        let turn = budget.turn(100);
        assert_eq!(turn.unless_used_up(turn.spend(60)), Ok(Some(())));
        assert!(turn.turn(1_000).spend(41).is_err());
        assert_eq!(turn.unless_used_up(turn.spend(60)), Ok(None));
        assert_eq!(budget.spend(1_000), Ok(()));
        budget.stop("stopped");
        assert_eq!(turn.unless_used_up(turn.spend(1)), Err(Error::limit("stopped")));
    }
}
