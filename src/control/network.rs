//! What the processes of one run need of the means between them.

/// Carries messages between ranks, those of each pair in order. Rank 0 leads the run. One thread
/// uses it at a time.
pub trait Network: Send + Sync {
    /// The number of this process.
    fn rank(&self) -> usize;
    /// How many there are.
    fn ranks(&self) -> usize;
    /// It may wait until a long message is being received.
    fn send(&self, to: usize, message: &[u8]);
    /// Whether a message has arrived.
    fn has_mail(&self) -> bool;
    /// A message that has arrived, with its sender.
    fn receive(&self) -> Option<(usize, Vec<u8>)>;
}
