//! What higher layers have computed about an algebra, and keep with it.

use std::any::Any;
use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

/// How many are kept.
const ROOM: usize = 4;

/// The latest few results. A copy is empty, since it goes to another algebra.
#[derive(Default)]
pub struct Keepsakes(Mutex<Vec<Arc<dyn Any + Send + Sync>>>);

impl Keepsakes {
    pub fn find<T: Any + Send + Sync>(&self, serves: impl Fn(&T) -> bool) -> Option<Arc<T>> {
        let kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        kept.iter().filter_map(|any| any.clone().downcast().ok()).find(|kept| serves(kept))
    }

    pub fn keep(&self, result: Arc<dyn Any + Send + Sync>) {
        let mut kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        kept.truncate(ROOM - 1);
        kept.insert(0, result);
    }
}

impl Clone for Keepsakes {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl fmt::Debug for Keepsakes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}
