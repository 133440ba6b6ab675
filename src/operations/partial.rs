//! What a stop leaves undone.

use super::Basis;
use crate::control::Options;
use crate::error::Result;

impl Basis {
    /// Writes out the elements of a partial basis, within the limits of `options`. Otherwise
    /// [`Self::elements`] does so at its first call, with no limit and no way to fail.
    pub fn write_out(&self, options: &Options) -> Result<()> {
        self.watch(options).map(drop)
    }
}
