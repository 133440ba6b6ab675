//! Memory that is set aside, so that a call can end in good order when the system refuses more.
//!
//! Neither Rust nor GMP can be told that an allocation has failed. So a refused block is lent from
//! the reserve, and the refusal is counted, which stops every call at its next check.
//!
//! What is allocated between two checks is in proportion to what is already there: a table doubles,
//! a polynomial is copied, two integers are multiplied. Each large block therefore *claims* a
//! multiple of its size, and the reserve is kept as large as the largest claim. Failing to do so
//! counts as a refusal. The reserve is address space only, until it is needed.
//!
//! All this runs inside `malloc`, and so must not allocate.
#![allow(unsafe_code)]
#![cfg_attr(not(wraps_malloc), allow(dead_code))]

use std::alloc::Layout;
use std::mem::{self, MaybeUninit};
use std::ptr::{self, NonNull};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use linked_list_allocator::Heap;

use super::mapping::Mapping;

/// The part of the reserve that is loaded with the library.
const FIXED: usize = 8 << 20;
/// Smaller blocks claim nothing: the fixed part covers them.
pub const LARGE: usize = 256 << 10;
/// The entries of the table of large blocks.
const SLOTS: usize = 1024;
/// The most mappings from which blocks are on loan at once.
const MAPPINGS: usize = 32;

static REFUSALS: AtomicUsize = AtomicUsize::new(0);
/// Whether blocks are on loan, or the reserve is too small.
static IS_STRAINED: AtomicBool = AtomicBool::new(false);
/// The addresses of large blocks. Of two that want one slot, the larger claim has it.
static CLAIMANTS: [AtomicUsize; SLOTS] = [const { AtomicUsize::new(0) }; SLOTS];
static RESERVE: Mutex<Reserve> = Mutex::new(Reserve {
    claims: [0; SLOTS],
    fixed: Heap::empty(),
    spare: Mapping::EMPTY,
    opened: [const { None }; MAPPINGS],
});

struct Reserve {
    claims: [usize; SLOTS],
    fixed: Heap,
    /// Nothing is on loan from this.
    spare: Mapping,
    /// Former spares, until all their blocks are back.
    opened: [Option<(Heap, Mapping)>; MAPPINGS],
}

/// Stands just before a block that is on loan.
#[derive(Clone, Copy)]
struct Loan {
    size: usize,
    /// The room before the block, which is also its alignment.
    offset: usize,
}

impl Loan {
    fn layout(self) -> Option<Layout> {
        Layout::from_size_align(self.size.checked_add(self.offset)?, self.offset).ok()
    }

    /// # Safety
    /// The block is on loan.
    unsafe fn of(block: *mut u8) -> Self {
        // SAFETY: `lend` has written it there.
        unsafe { block.cast::<Self>().sub(1).read() }
    }
}

fn locked() -> MutexGuard<'static, Reserve> {
    RESERVE.lock().unwrap_or_else(PoisonError::into_inner)
}

fn slot(block: *mut u8) -> usize {
    block.addr() / LARGE % SLOTS
}

impl Reserve {
    fn heaps(&mut self) -> impl Iterator<Item = &mut Heap> {
        let opened = self.opened.iter_mut().flatten().map(|(heap, _)| heap);
        [&mut self.fixed].into_iter().chain(opened)
    }

    fn lender(&mut self, block: *mut u8) -> Option<&mut Heap> {
        self.heaps().find(|heap| heap.used() > 0 && (heap.bottom()..heap.top()).contains(&block))
    }

    fn allocate(&mut self, layout: Layout) -> Option<NonNull<u8>> {
        if self.fixed.bottom().is_null() {
            static mut BYTES: MaybeUninit<[u8; FIXED]> = MaybeUninit::uninit();
            // SAFETY: this happens once, and nothing else knows of the bytes.
            self.fixed = unsafe { Heap::new((&raw mut BYTES).cast(), FIXED) };
        }
        if let Some(start) = self.heaps().find_map(|heap| heap.allocate_first_fit(layout).ok()) {
            return Some(start);
        }
        let place = self.opened.iter_mut().find(|place| place.is_none())?;
        let needed = layout.size().checked_add(layout.align() + LARGE)?;
        if self.spare.size() < needed && !self.spare.resize(needed) {
            return None;
        }
        let mapping = mem::replace(&mut self.spare, Mapping::EMPTY);
        // SAFETY: the heap is the only user of the mapping, and they are dropped together.
        let heap = unsafe { Heap::new(mapping.start(), mapping.size()) };
        place.insert((heap, mapping)).0.allocate_first_fit(layout).ok()
    }

    /// Gives the spare the size that the claims call for, unless the system refuses.
    fn settle(&mut self) -> bool {
        for place in &mut self.opened {
            if let Some((_, mapping)) = place.take_if(|(heap, _)| heap.used() == 0)
                && mapping.size() > self.spare.size()
            {
                self.spare = mapping;
            }
        }
        let claim = self.claims.iter().fold(0, |most, &claim| claim.max(most));
        let wanted = claim.saturating_add(self.fixed.used());
        let is_met = self.spare.resize(if wanted <= FIXED / 2 { 0 } else { wanted });
        IS_STRAINED.store(!is_met || self.heaps().any(|heap| heap.used() > 0), Relaxed);
        is_met
    }
}

/// How often the system has refused memory so far.
#[inline]
pub fn refusals() -> usize {
    REFUSALS.load(Relaxed)
}

/// Whether there is a reserve for another call, after making up for what earlier ones have kept.
#[inline]
pub fn is_ready() -> bool {
    !IS_STRAINED.load(Relaxed) || locked().settle()
}

/// The address space that the reserve has taken since the library was loaded, and is not using.
pub fn spare_bytes() -> usize {
    locked().spare.size()
}

/// A block in place of one that the system has refused; null if the reserve has none either.
#[cold]
pub fn lend(size: usize, alignment: usize) -> *mut u8 {
    REFUSALS.fetch_add(1, Relaxed);
    let loan = Loan { size, offset: alignment.max(size_of::<Loan>()) };
    let mut reserve = locked();
    let Some(start) = loan.layout().and_then(|layout| reserve.allocate(layout)) else {
        return ptr::null_mut();
    };
    IS_STRAINED.store(true, Relaxed);
    // SAFETY: the layout has `offset` bytes before the block, which suit a `Loan`.
    unsafe {
        let block = start.as_ptr().add(loan.offset);
        block.cast::<Loan>().sub(1).write(loan);
        block
    }
}

/// The size of a block, if it is on loan.
///
/// # Safety
/// The block is null or live.
#[inline]
pub unsafe fn size_on_loan(block: *mut u8) -> Option<usize> {
    let is_on_loan = IS_STRAINED.load(Relaxed) && locked().lender(block).is_some();
    // SAFETY: a live block within one of the heaps comes from `lend`.
    is_on_loan.then(|| unsafe { Loan::of(block) }.size)
}

/// # Safety
/// The block is on loan, and is not used again.
#[cold]
pub unsafe fn take_back(block: *mut u8) {
    let mut reserve = locked();
    // SAFETY: the caller's promise.
    let loan = unsafe { Loan::of(block) };
    if let (Some(heap), Some(layout)) = (reserve.lender(block), loan.layout()) {
        // SAFETY: this heap has given `lend` that start for that layout.
        unsafe { heap.deallocate(NonNull::new_unchecked(block.sub(loan.offset)), layout) };
        if heap.used() == 0 {
            reserve.settle();
        }
    }
}

/// Keeps `bytes` in reserve for as long as a large block lives.
#[cold]
pub fn claim(block: *mut u8, bytes: usize) {
    let (mut reserve, slot) = (locked(), slot(block));
    if bytes > reserve.claims[slot] {
        reserve.claims[slot] = bytes;
        CLAIMANTS[slot].store(block.addr(), Relaxed);
        if !reserve.settle() {
            REFUSALS.fetch_add(1, Relaxed);
        }
    }
}

/// Ends the claim of a block, if it has one.
#[inline]
pub fn waive(block: *mut u8) {
    #[cold]
    fn vacate(slot: usize, address: usize) {
        let mut reserve = locked();
        if CLAIMANTS[slot].compare_exchange(address, 0, Relaxed, Relaxed).is_ok() {
            reserve.claims[slot] = 0;
            reserve.settle();
        }
    }
    if CLAIMANTS[slot(block)].load(Relaxed) == block.addr() && !block.is_null() {
        vacate(slot(block), block.addr());
    }
}
