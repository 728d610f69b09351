//! The threads that work on one question from Python.
//!
//! Rayon's global pool will not do: a forked process inherits it without its threads, and waits for them for ever.
//! Each question has a team to itself, so that one from another thread, or from inside a separator, waits for none.

use std::sync::{Mutex, MutexGuard, PoisonError};

use pyo3::Python;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::{Error, Result};

/// As much as the program's main thread has.
const STACK_BYTES: usize = 8 << 20;

static IDLE: Mutex<Vec<Team>> = Mutex::new(Vec::new());

pub struct Team {
    threads: ThreadPool,
    process: u32,
}

/// Python forks under the interpreter's lock, so no fork finds this one taken.
fn idle(_: Python) -> MutexGuard<'static, Vec<Team>> {
    IDLE.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Team {
    pub fn take(py: Python) -> Result<Self> {
        let process = std::process::id();
        while let Some(team) = idle(py).pop() {
            if team.process == process {
                return Ok(team);
            }
            // To drop it would wake its threads, which only the parent process has.
            std::mem::forget(team);
        }
        match ThreadPoolBuilder::new().stack_size(STACK_BYTES).build() {
            Ok(threads) => Ok(Self { threads, process }),
            Err(error) => Err(Error::limit(format!("cannot start a thread: {error}"))),
        }
    }

    pub fn threads(&self) -> &ThreadPool {
        &self.threads
    }

    pub fn give_back(self, py: Python) {
        idle(py).push(self);
    }
}
