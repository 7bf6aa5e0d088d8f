//! Work that can be interrupted. It is written as plain `async` loops that wait for nothing: each
//! [`pause`] only ends a slice of about a millisecond, and whoever holds the clock polls for the next.

use std::cell::{OnceCell, RefCell};
use std::future::poll_fn;
use std::pin::Pin;
use std::task::{Context, Poll, Waker};

/// Work that gives a `T` in the end.
pub(crate) struct Work<T>(Pin<Box<dyn Future<Output = T>>>);

impl<T> Work<T> {
    pub(crate) fn new(future: impl Future<Output = T> + 'static) -> Self {
        Self(Box::pin(future))
    }

    /// Does one slice, and gives the result if that was the last. It must not be called again then.
    pub(crate) fn advance(&mut self) -> Option<T> {
        match self.0.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(result) => Some(result),
            Poll::Pending => None,
        }
    }
}

/// Ends the present slice.
pub(crate) async fn pause() {
    let mut has_paused = false;
    poll_fn(|_| match std::mem::replace(&mut has_paused, true) {
        true => Poll::Ready(()),
        false => Poll::Pending,
    })
    .await;
}

/// A value that is worked out when it is first asked for, or ahead of that a slice at a time.
pub(crate) struct Lazy<T> {
    work: RefCell<Work<T>>,
    value: OnceCell<T>,
}

impl<T> Lazy<T> {
    pub(crate) fn new(future: impl Future<Output = T> + 'static) -> Self {
        Work::new(future).into()
    }

    pub(crate) fn get(&self) -> &T {
        loop {
            match self.value.get() {
                Some(value) => return value,
                None => self.advance(),
            }
        }
    }
}

impl<T> From<Work<T>> for Lazy<T> {
    fn from(work: Work<T>) -> Self {
        Self { work: RefCell::new(work), value: OnceCell::new() }
    }
}

/// A [`Lazy`] value of any type.
pub(crate) trait Pending {
    fn is_done(&self) -> bool;

    /// Does one slice of the work, which must not be done yet.
    fn advance(&self);
}

impl<T> Pending for Lazy<T> {
    fn is_done(&self) -> bool {
        self.value.get().is_some()
    }

    fn advance(&self) {
        if let Some(value) = self.work.borrow_mut().advance() {
            self.value.get_or_init(|| value);
        }
    }
}
