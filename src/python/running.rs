//! Work without the interpreter's lock, which Ctrl-C can stop.
//!
//! Python handles signals only on its main thread. So the work goes to a team of other threads, while the caller's
//! thread waits, looks for signals, and runs any Python function that the work calls.

use std::convert::Infallible;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::Duration;

use pyo3::prelude::*;

use super::team::Team;
use crate::{Budget, Error, Result};

const TICK: Duration = Duration::from_millis(50);

/// A limit in seconds.
pub type TimeLimit = Option<f64>;

pub fn budget(time_limit: TimeLimit) -> Result<Budget> {
    let Some(seconds) = time_limit else { return Ok(Budget::default()) };
    match Duration::try_from_secs_f64(seconds) {
        _ if seconds.is_nan() || seconds < 0.0 => {
            Err(Error::input(format!("the time limit {seconds} is no length of time")))
        }
        Ok(limit) => Ok(Budget::with_time_limit(limit)),
        Err(_) => Ok(Budget::default()),
    }
}

/// A panic leaves the question undecided. In Python it would be an exception that `except Exception` misses,
/// and that kills the worker of a pool.
///
/// On its own, this is for brief work that uses one thread.
pub fn without_panic<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let message = match panic.downcast_ref::<String>() {
            Some(message) => message,
            None => panic.downcast_ref::<&str>().copied().unwrap_or("no message"),
        };
        Err(Error::limit(format!("facetry has met a bug of its own ({message}); please report it")))
    })
}

pub fn run<T: Send>(
    py: Python,
    time_limit: TimeLimit,
    work: impl FnOnce(&Budget) -> Result<T> + Send,
) -> PyResult<T> {
    run_within(py, &budget(time_limit)?, work)
}

pub fn run_within<T: Send>(
    py: Python,
    budget: &Budget,
    work: impl FnOnce(&Budget) -> Result<T> + Send,
) -> PyResult<T> {
    let no_function = |_: Python, never: Infallible| -> PyResult<()> { match never {} };
    run_calling(py, budget, no_function, |budget, _| work(budget))
}

/// The work can call `function`. An exception from that, or from a signal, ends the work and is raised.
pub fn run_calling<Argument: Send, Reply: Send, T: Send>(
    py: Python,
    budget: &Budget,
    function: impl Fn(Python, Argument) -> PyResult<Reply> + Sync,
    work: impl FnOnce(&Budget, &dyn Fn(Argument) -> Result<Reply>) -> Result<T> + Send,
) -> PyResult<T> {
    let team = Team::take(py)?;
    let mut result = None;
    let served = py.detach(|| {
        team.threads().in_place_scope(|scope| {
            let (calls, to_serve) = channel();
            let result = &mut result;
            scope.spawn(move |_| {
                let call = |argument| {
                    let (reply, awaited) = channel();
                    calls.send((argument, reply)).ok();
                    awaited.recv().map_err(|_| Error::limit("the run is interrupted"))
                };
                *result = Some(without_panic(|| work(budget, &call)));
            });
            serve(&to_serve, &function, budget)
        })
    });
    team.give_back(py);
    served?;
    Ok(result.expect("the scope has waited for the work")?)
}

/// Answers calls and handles signals, until the work has ended. Gives the first exception.
fn serve<Argument, Reply>(
    calls: &Receiver<(Argument, Sender<Reply>)>,
    function: &impl Fn(Python, Argument) -> PyResult<Reply>,
    budget: &Budget,
) -> PyResult<()> {
    let mut exception = None;
    loop {
        let served = match calls.recv_timeout(TICK) {
            Err(RecvTimeoutError::Disconnected) => return exception.map_or(Ok(()), Err),
            Err(RecvTimeoutError::Timeout) => Python::attach(signals),
            Ok(_) if exception.is_some() => Ok(()),
            Ok((argument, reply)) => {
                Python::attach(|py| function(py, argument)).map(|value| drop(reply.send(value)))
            }
        };
        if let Err(raised) = served {
            budget.stop("the run is interrupted");
            exception.get_or_insert(raised);
        }
    }
}

/// Runs the handlers of any signals that have come. That of Ctrl-C raises an exception.
fn signals(py: Python) -> PyResult<()> {
    py.check_signals()
}
