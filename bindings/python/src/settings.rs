//! The engine's options from a dictionary, with the callbacks that keep Python responsive.

use std::path::PathBuf;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use freegbz::{Checkpoint, Options, Progress, Side};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::call::{call_back, has_raised, invalid, short};

/// The time between two looks at Python's signals. Each may have to wait for the lock.
const PULSE: Duration = Duration::from_millis(50);

type Round = (usize, usize, usize, usize);

pub struct Settings(pub Options);

impl<'py> FromPyObject<'_, 'py> for Settings {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let (mut options, mut listener) = (Options::default(), Listener::default());
        for (key, value) in object.cast::<PyDict>()?.iter().filter(|(_, value)| !value.is_none()) {
            let name: &str = key.extract()?;
            if name == "checkpoint" {
                // The file stays locked until the call ends and drops its options.
                let path: PathBuf = value.extract()?;
                options.checkpoint = Some(short(key.py(), || Checkpoint::open(path))?);
                continue;
            }
            match set(&mut options, &mut listener, name, &value) {
                Some(true) => {}
                Some(false) => {
                    return Err(PyTypeError::new_err(format!("there is no option {key:?}")));
                }
                None => return Err(invalid(key.py(), &format!("`{name}` cannot be {value:?}"))),
            }
        }
        let listener = Arc::new(listener);
        let other = Arc::clone(&listener);
        options.progress = Some(Arc::new(move |round| listener.note(round)));
        options.cancel = Some(Arc::new(move || other.is_to_stop()));
        Ok(Self(options))
    }
}

/// Whether there is such an option; `None` if the value does not suit it.
fn set(
    options: &mut Options,
    listener: &mut Listener,
    name: &str,
    value: &Bound<'_, PyAny>,
) -> Option<bool> {
    let (count, flag) = (|| value.extract::<usize>().ok(), || value.extract::<bool>().ok());
    let function = || value.is_callable().then(|| value.clone().unbind());
    match name {
        "bound" => options.bound = Some(count()?),
        "degree_bound" => options.degree_bound = Some(count()?),
        "cofactor_bound" => options.cofactor_bound = Some(count()?),
        "trivial_syzygies" => options.trivial_syzygies = flag()?,
        "side" => options.side = side(value.extract().ok()?)?,
        "free_module" => options.free_module = flag()?,
        "primitive" => options.primitive = flag()?,
        "threads" => options.threads = count()?,
        "portable" => options.portable = flag()?,
        "seed" => options.seed = Some(value.extract().ok()?),
        "time_limit" => {
            let seconds = value.extract::<f64>().ok().filter(|&seconds| seconds >= 0.0)?;
            options.time_limit = Duration::try_from_secs_f64(seconds).ok();
        }
        "memory_limit" => options.memory_limit = Some(count()?),
        "progress" => listener.progress = Some(function()?),
        "cancel" => listener.cancel = Some(function()?),
        "pulse" => listener.pulse = Some(function()?),
        _ => return Some(false),
    }
    Some(true)
}

fn side(name: &str) -> Option<Side> {
    [Side::Both, Side::Left, Side::Right].into_iter().find(|&side| side_name(side) == name)
}

pub fn side_name(side: Side) -> &'static str {
    match side {
        Side::Both => "twosided",
        Side::Left => "left",
        Side::Right => "right",
    }
}

/// The Python side of one call.
#[derive(Default)]
struct Listener {
    /// Told of every round.
    progress: Option<Py<PyAny>>,
    /// Asked at every pulse.
    cancel: Option<Py<PyAny>>,
    /// Told of the latest round at every pulse.
    pulse: Option<Py<PyAny>>,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    round: Option<Round>,
    last_pulse: Option<Instant>,
    is_cancelled: bool,
}

impl Listener {
    fn state(&self) -> std::sync::MutexGuard<'_, State> {
        self.state.lock().expect("nothing panics under this lock")
    }

    fn note(&self, round: &Progress) {
        let round = (round.length, round.pairs, round.new_elements, round.elements);
        self.state().round = Some(round);
        if let Some(progress) = self.progress.as_ref().filter(|_| !has_raised()) {
            call_back(|py| progress.call1(py, round).map(drop));
        }
    }

    fn is_to_stop(&self) -> bool {
        let (now, mut state) = (Instant::now(), self.state());
        if has_raised() || state.is_cancelled {
            return true;
        } else if now - *state.last_pulse.get_or_insert(now) < PULSE {
            return false;
        }
        let round = state.round;
        drop(state);
        let is_cancelled = call_back(|py| {
            py.check_signals()?;
            self.pulse.as_ref().map(|pulse| pulse.call1(py, (round,))).transpose()?;
            self.cancel.as_ref().map_or(Ok(false), |cancel| cancel.call0(py)?.is_truthy(py))
        });
        let is_cancelled = is_cancelled.unwrap_or(true);
        *self.state() = State { round, last_pulse: Some(Instant::now()), is_cancelled };
        is_cancelled
    }
}
