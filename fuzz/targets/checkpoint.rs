//! Any bytes, as a checkpoint. This build ignores the checksums, so that changes reach the reader.
#![no_main]

use std::sync::LazyLock;
use std::time::Duration;

use freegbz::{Checkpoint, ErrorKind, Options, Presentation};

/// The problems of the seeds.
static PROBLEMS: LazyLock<[Presentation; 4]> = LazyLock::new(|| {
    [
        include_str!("../../tests/checkpoints/version-1/integers.sing"),
        include_str!("../../tests/checkpoints/version-1/weights.sing"),
        include_str!("../../tests/checkpoints/version-1/number-field.sing"),
        include_str!("../../tests/checkpoints/version-1/parameters.sing"),
    ]
    .map(|script| Presentation::parse(script, None).unwrap())
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let path = std::env::temp_dir().join(format!("freegbz-fuzz-{}", std::process::id()));
    std::fs::write(&path, bytes).unwrap();
    let mut options = Options::default();
    (options.threads, options.time_limit) = (1, Some(Duration::from_millis(200)));
    let loaded = PROBLEMS.iter().map(|it| it.algebra.load_basis(&path, &options).err());
    for error in loaded.chain([Checkpoint::open(&path).err()]).flatten() {
        assert!(matches!(error.kind(), ErrorKind::InvalidInput | ErrorKind::TimeLimit), "{error}");
    }
    assert_eq!(std::fs::read(&path).unwrap(), bytes);
    std::fs::remove_file(path).unwrap();
});
