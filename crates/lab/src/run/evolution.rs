//! The way from the initial projection to the solution at any time.

use std::cell::RefCell;

use downwind_core::Solution;

use super::leaping::Leaping;
use super::stepping::Stepping;
use super::trajectory::{Cursor, Trajectory};
use crate::formula::Scalar;
use crate::model::{Method, State};

pub(crate) enum Evolution<T> {
    /// The modes give the solution `at` any time at once, up to the time of its `blow_up`.
    Jumps {
        initial: Solution<T>,
        at: Box<dyn Fn(T) -> Solution<T>>,
        blow_up: Option<T>,
    },
    Leaps(Leaping<T>),
    Steps(RefCell<Trajectory<T>>),
    /// Another code has worked the solution out, for the one time that is asked for.
    Given(Solution<T>),
}

impl<T: Scalar> Evolution<T> {
    /// The evolution by the steps of a problem's `method`.
    pub(crate) fn stepped(initial: Solution<T>, stepping: Stepping<T>, method: Method) -> Self {
        Self::Steps(RefCell::new(Trajectory::new(initial, stepping, method)))
    }

    /// Does the work for the state at `time`, and gives that state. Steps go only as far as one slice takes them.
    pub(super) async fn advance_toward(
        &self,
        cursor: &RefCell<Cursor<T>>,
        time: T,
    ) -> Option<State<T>> {
        let (stop, solution) = match self {
            Self::Steps(trajectory) => {
                return trajectory.borrow_mut().advance_toward(&mut cursor.borrow_mut(), time);
            }
            Self::Leaps(leaping) => return Some(leaping.state(time).await),
            Self::Jumps { initial, at, blow_up } => {
                let stop = blow_up.filter(|&stop| stop < time);
                let time = stop.unwrap_or(time);
                (stop, if time.is_zero() { initial.clone() } else { at(time) })
            }
            Self::Given(solution) => (None, solution.clone()),
        };
        Some(State {
            time: stop.unwrap_or(time),
            solution,
            blew_up: stop.is_some(),
            outgrowth: None,
            troubled: Vec::new(),
        })
    }
}
