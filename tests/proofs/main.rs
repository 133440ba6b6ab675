//! Proofs and their checker, and questions without a bound.

mod bounds;
mod forgeries;
mod mutations;
mod random;
mod stored;

use std::time::Duration;

use freegbz::{Algebra, Claim, Options, Ordering, Polynomial, Result, Side};

/// An ideal, and the settings to ask about it.
#[derive(Clone)]
struct Ideal {
    algebra: Algebra,
    generators: Vec<Polynomial>,
    options: Options,
}

impl Ideal {
    fn new(domain: &str, variables: &str, generators: &str) -> Self {
        Self::ordered(domain, variables, Ordering::degree_left_lex(), generators)
    }

    fn ordered(domain: &str, variables: &str, ordering: Ordering, generators: &str) -> Self {
        let algebra = Algebra::named(domain.parse().unwrap(), variables, ordering).unwrap();
        let mut options = Options::default();
        // Turns an endless loop into a failure.
        options.time_limit = Some(Duration::from_secs(60));
        Self { generators: algebra.parse_list(generators).unwrap(), algebra, options }
    }

    fn on(mut self, side: Side, relations: &str) -> Self {
        self.algebra = self.algebra.quotient(&self.list(relations)).unwrap();
        self.options.side = side;
        self
    }

    fn up_to(&self, bound: usize) -> Self {
        let mut bounded = self.clone();
        bounded.options.bound = Some(bound);
        bounded
    }

    fn list(&self, text: &str) -> Vec<Polynomial> {
        self.algebra.parse_list(text).unwrap()
    }

    fn prove(&self, members: &str) -> Result<String> {
        self.algebra.prove(&self.generators, &self.list(members), &self.options)
    }

    fn prove_basis(&self, polynomials: &str) -> Result<String> {
        self.algebra.prove_basis(&self.generators, &self.list(polynomials), &self.options)
    }

    fn check(&self, proof: &str) -> Result<Vec<Claim>> {
        self.algebra.check_proof(&self.generators, proof, &self.options)
    }

    #[track_caller]
    fn claims(&self, proof: &str) -> Vec<String> {
        let claims = self.check(proof).unwrap_or_else(|error| panic!("{error}\n{proof}"));
        claims.iter().map(Claim::to_string).collect()
    }

    #[track_caller]
    fn assert_refuses(&self, proof: &str, cause: &str) {
        let error = self.check(proof).expect_err(proof);
        assert_eq!(error.kind(), freegbz::ErrorKind::InvalidInput, "{error}");
        assert!(error.to_string().contains(cause), "{error}\n{proof}");
    }
}

#[test]
fn the_checker_uses_nothing_of_the_engine() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src/proofs/checker"));
    let mut lines = 0;
    for path in folder.unwrap().map(|entry| entry.unwrap().path()) {
        let source = std::fs::read_to_string(&path).unwrap();
        let parent = if path.ends_with("mod.rs") { "super::" } else { "super::super" };
        for word in ["crate::", parent, "rug", "gmp", "unsafe"] {
            assert!(!source.contains(word), "{} has {word}", path.display());
        }
        lines += source.lines().count();
    }
    assert!((300..900).contains(&lines), "{lines} lines");
}
