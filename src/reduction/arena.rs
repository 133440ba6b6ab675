//! Rows that are made one by one and freed together. Each lies right before its tail.
#![allow(unsafe_code)]

use std::alloc::{self, Layout};
use std::marker::PhantomData;
use std::mem::{ManuallyDrop, needs_drop};
use std::ptr::{self, NonNull};
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::{Mutex, PoisonError};

use super::Row;
use crate::coefficients::Entry;
use crate::control::Watch;
use crate::error::Result;

/// Chunks start at this size, and double up to 1 MB.
const FIRST_CHUNK: usize = 1 << 10;
const DOUBLINGS: usize = 10;

/// Threads add to it together.
pub struct Arena<E> {
    chunks: boxcar::Vec<Chunk>,
    /// How many of them are ready; the last is being filled.
    ready: AtomicUsize,
    growth: Mutex<()>,
    rows: PhantomData<Mutex<Row<E>>>,
}

struct Chunk {
    start: NonNull<u8>,
    layout: Layout,
    /// The bytes that have been given out.
    used: AtomicUsize,
}

// SAFETY: a chunk is plain memory, and each part of it is given out once.
unsafe impl Send for Chunk {}
// SAFETY: likewise.
unsafe impl Sync for Chunk {}

impl<E> Default for Arena<E> {
    fn default() -> Self {
        let (chunks, ready, growth, rows) = Default::default();
        Self { chunks, ready, growth, rows }
    }
}

impl<E> Arena<E> {
    /// The bytes of a row with its tail. Both have one alignment, so they need no padding.
    fn size(terms: usize) -> usize {
        const { assert!(align_of::<Row<E>>() == align_of::<Entry<E>>()) };
        size_of::<Row<E>>() + terms * size_of::<Entry<E>>()
    }

    pub fn keep(&self, Row { lead, tail, origin }: Row<E>, watch: &Watch) -> Result<&Row<E>> {
        let (place, mut tail) = (self.take(Self::size(tail.len()), watch)?, tail.into_vec());
        // SAFETY: the place is aligned, has the size, and is no one else's. The entries move there.
        // Their box is never dropped, and never reached but through a shared reference.
        unsafe {
            let row = place.cast::<ManuallyDrop<Row<E>>>();
            let entries = row.add(1).cast::<Entry<E>>().as_ptr();
            entries.copy_from_nonoverlapping(tail.as_ptr(), tail.len());
            let moved = Box::from_raw(ptr::slice_from_raw_parts_mut(entries, tail.len()));
            tail.set_len(0);
            row.write(ManuallyDrop::new(Row { lead, tail: moved, origin }));
            Ok(row.as_ref())
        }
    }

    #[inline]
    fn take(&self, size: usize, watch: &Watch) -> Result<NonNull<u8>> {
        loop {
            let ready = self.ready.load(Acquire);
            if let Some(chunk) = ready.checked_sub(1).map(|last| &self.chunks[last]) {
                let fit = |used: usize| Some(used + size).filter(|&end| end <= chunk.layout.size());
                if let Ok(used) = chunk.used.fetch_update(Relaxed, Relaxed, fit) {
                    // SAFETY: that lies within the chunk.
                    return Ok(unsafe { chunk.start.add(used) });
                }
            }
            self.grow(ready, size, watch)?;
        }
    }

    /// Adds a chunk, unless another thread has done so since there were `ready` of them.
    #[cold]
    fn grow(&self, ready: usize, size: usize, watch: &Watch) -> Result<()> {
        let _alone = self.growth.lock().unwrap_or_else(PoisonError::into_inner);
        if self.ready.load(Acquire) > ready {
            return Ok(());
        }
        let size = (FIRST_CHUNK << ready.min(DOUBLINGS)).max(size.saturating_mul(2));
        watch.reserve(size)?;
        let layout =
            Layout::from_size_align(size, align_of::<Row<E>>()).expect("the memory is there");
        // SAFETY: the size is not zero.
        let start = NonNull::new(unsafe { alloc::alloc(layout) });
        let start = start.unwrap_or_else(|| alloc::handle_alloc_error(layout));
        self.ready.store(self.chunks.push(Chunk { start, layout, used: 0.into() }) + 1, Release);
        Ok(())
    }
}

impl<E> Drop for Arena<E> {
    fn drop(&mut self) {
        for Chunk { start, layout, used } in std::mem::take(&mut self.chunks) {
            let (mut done, used) = (0, used.into_inner());
            // SAFETY: rows and their tails fill the used part, and none is borrowed any more.
            unsafe {
                while needs_drop::<E>() && done < used {
                    let row = start.add(done).cast::<Row<E>>().as_mut();
                    done += Self::size(row.tail.len());
                    ptr::drop_in_place(&raw mut row.lead);
                    ptr::drop_in_place(&raw mut *row.tail);
                }
                alloc::dealloc(start.as_ptr(), layout);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::control::Options;

    #[test]
    fn rows_from_many_threads_stay_whole_and_each_value_is_dropped_once() {
        let (arena, options) = (Arena::default(), Options::default());
        let (watch, counted) = (Watch::new(&options), Arc::new(()));
        let length = |i: usize| if i % 1000 == 999 { 200_000 } else { i % 7 };
        let row = |i| {
            let entry = |j| Entry { index: (i + j) as u64, value: counted.clone() };
            Row { lead: counted.clone(), tail: (0..length(i)).map(entry).collect(), origin: None }
        };
        let kept = watch.spread(true, 4000, || (), |(), i| arena.keep(row(i), &watch)).unwrap();
        for (i, row) in kept.into_iter().enumerate() {
            assert!(row.tail.iter().map(|entry| entry.index as usize).eq(i..i + length(i)));
        }
        assert_eq!(Arc::strong_count(&counted), 4001 + (0..4000).map(length).sum::<usize>());
        drop(arena);
        assert_eq!(Arc::strong_count(&counted), 1);
    }
}
