//! What the views have worked out about a run, and need not work out again for each frame.

use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;

/// Holds at most one value of each type. A view keeps a thing here under a type of its own.
#[derive(Default)]
pub(crate) struct Cache(RefCell<Vec<Rc<dyn Any>>>);

impl Cache {
    /// The value of this type, which `make` gives the first time. `make` may use the cache too.
    pub(super) fn get_or_make<T: Any>(&self, make: impl FnOnce() -> T) -> Rc<T> {
        let known = self.0.borrow().iter().find_map(|value| Rc::clone(value).downcast().ok());
        known.unwrap_or_else(|| {
            let value = Rc::new(make());
            self.0.borrow_mut().push(Rc::clone(&value) as Rc<dyn Any>);
            value
        })
    }
}
