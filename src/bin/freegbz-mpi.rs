//! The command line on several machines: the ranks' messages go through MPI.

use std::process::ExitCode;
use std::sync::Arc;

use freegbz::cli::{self, Network};
use mpi::Threading;
use mpi::topology::SimpleCommunicator;
use mpi::traits::{Communicator, Destination, Source};

/// MPI counts bytes in an `int`. A message goes in pieces of this size, and ends with a shorter one.
const PIECE: usize = 1 << 26;

struct World;

impl Network for World {
    fn rank(&self) -> usize {
        SimpleCommunicator::world().rank() as usize
    }

    fn ranks(&self) -> usize {
        SimpleCommunicator::world().size() as usize
    }

    fn send(&self, to: usize, message: &[u8]) {
        let world = SimpleCommunicator::world();
        let (whole, rest) = message.split_at(message.len() / PIECE * PIECE);
        for piece in whole.chunks(PIECE).chain([rest]) {
            world.process_at_rank(to as i32).send(piece);
        }
    }

    fn has_mail(&self) -> bool {
        SimpleCommunicator::world().any_process().immediate_probe().is_some()
    }

    fn receive(&self) -> Option<(usize, Vec<u8>)> {
        let world = SimpleCommunicator::world();
        let sender = world.any_process().immediate_probe()?.source_rank();
        let piece = || world.process_at_rank(sender).receive_vec::<u8>().0;
        let mut message = piece();
        let mut latest = message.len();
        while latest == PIECE {
            let more = piece();
            latest = more.len();
            message.extend(more);
        }
        Some((sender as usize, message))
    }
}

fn main() -> ExitCode {
    match mpi::initialize_with_threading(Threading::Serialized) {
        Some((_universe, granted)) if granted >= Threading::Serialized => {
            cli::main_on(std::env::args_os(), Some(Arc::new(World))).into()
        }
        _ => {
            eprintln!("freegbz: this MPI library does not offer MPI_THREAD_SERIALIZED");
            ExitCode::FAILURE
        }
    }
}
