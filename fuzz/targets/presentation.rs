//! Any bytes, as a Singular script or an msolve-style file.
#![no_main]

use freegbz::Presentation;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let read = match Presentation::parse(bytes, None) {
        Ok(read) => read,
        Err(error) => return assert!(error.to_string().starts_with("line "), "{error}"),
    };
    if !read.algebra.generators().is_empty() {
        // Only this algebra knows its `gen` and `ncgen`. Commutators with a `gen` read as zero.
        for f in &read.generators {
            let again = read.algebra.parse(read.algebra.to_text(f).unwrap()).unwrap();
            assert!(again == *f || again.is_zero());
        }
        return;
    }
    // No input is long enough to have these names.
    let [base, free] = ["r", "R"].map(|name| name.repeat(bytes.len() + 1));
    let script = format!("ring {base}={}; ring {free}=freeAlgebra({base},2);", read.ring());
    let again = Presentation::parse(format!("{script} ideal {base}I;"), None).unwrap();
    assert_eq!(again.algebra.ordering(), read.algebra.ordering());
    for f in &read.generators {
        assert_eq!(again.algebra.parse(read.algebra.to_text(f).unwrap()).unwrap(), *f);
    }
});
