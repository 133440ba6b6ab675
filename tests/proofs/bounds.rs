//! No bound needs to be guessed.

use freegbz::{Direction, Error, ErrorKind, Membership, Ordering};

use crate::Ideal;

impl Ideal {
    fn lift(&self, members: &str) -> freegbz::Result<usize> {
        let sums = self.algebra.lift(&self.generators, &self.list(members), &self.options)?;
        Ok(sums.iter().map(|sum| sum.summands().len()).sum())
    }

    fn contains(&self, f: &str) -> Membership {
        self.algebra.contains(&self.generators, &self.list(f)[0], &self.options).unwrap()
    }

    fn normal_form(&self, f: &str) -> String {
        let reduced = self.algebra.reduce(&self.generators, &self.list(f), &self.options).unwrap();
        assert!(reduced.normal_forms[0].proved);
        self.algebra.to_text(&reduced.normal_forms[0].value).unwrap()
    }
}

/// The number after the last "the bound" in a message.
fn named_bound(error: &Error) -> usize {
    let message = error.to_string();
    let (_, rest) = message.rsplit_once("; the bound ").expect(&message);
    rest.split(' ').next().unwrap().parse().unwrap()
}

#[test]
fn graded_input_with_an_infinite_basis() {
    let by_weights = Ordering::weighted(vec![vec![1, 1, 2]], Direction::Left);
    for braid in [
        Ideal::new("ZZ", "p,q", "p*q*p-q*p*q"),
        Ideal::ordered("QQ", "p,q,z", by_weights, "p*q*p-q*p*q, z*z-z*q*q"),
    ] {
        let member = "p*q^9*p*q-q*p*q^2*p^8";
        assert_eq!(
            (braid.normal_form(member), braid.contains(member)),
            ("0".into(), Membership::Yes)
        );
        assert!(braid.lift(member).is_ok() && braid.check(&braid.prove(member).unwrap()).is_ok());
        assert_eq!(braid.normal_form("p*q^9*p*q"), "q*p*q*q*p*p*p*p*p*p*p*p");
        assert_eq!(braid.contains("p*q^9*p*q"), Membership::No);
        assert_eq!(braid.lift("p*q^9*p*q").unwrap_err().kind(), ErrorKind::NotAMember);
        assert_eq!(braid.prove("p*q^9*p*q").unwrap_err().kind(), ErrorKind::NotAMember);
        let claims = braid.claims(&braid.prove_basis("p*q^3").unwrap());
        assert_eq!(claims[1], "not a member: p*q*q*q");
        assert!(claims[0].ends_with("up to degree 4"));
    }
}

/// The basis of these grows too fast for the length 200 ever to be reached.
#[test]
fn a_long_polynomial_may_be_settled_early() {
    let ideal = Ideal::new("GF(32003)", "x,y,z", "x*y*x-y*y*z+z*x*x, y*z*y-2*x*x*z+z*z*y+x*y*y");
    assert_eq!(ideal.contains("x*y + z^200"), Membership::No);
    assert_eq!(ideal.normal_form("z^100*(x*y*x-y*y*z+z*x*x)*z^97"), "0");
}

#[test]
fn members_of_an_ideal_that_is_not_graded() {
    let eliminating = Ordering::weighted(vec![vec![0, 0, 1]], Direction::Left);
    for ordering in [Ordering::degree_left_lex(), eliminating] {
        let ideal = Ideal::ordered("QQ", "p,q,z", ordering, "p*q*p-q*p*q, z-p*p-1");
        let member = "p*q^4*p*q-q*p*q^2*p*(z-1)";
        assert_eq!(
            (ideal.normal_form(member), ideal.contains(member)),
            ("0".into(), Membership::Yes)
        );
        assert!(ideal.lift(member).is_ok() && ideal.check(&ideal.prove(member).unwrap()).is_ok());
    }
}

#[test]
fn an_error_names_the_least_bound_that_works() {
    let braid = Ideal::new("QQ", "p,q", "p*q*p-q*p*q");
    let collapsing = Ideal::new("ZZ", "x,y", "x^3-1, y^3-1, y*x-x*x*y");
    let far = Ideal::new("QQ", "x,y,z", "x*y-y*x*x, y*z-1, z*y-1, x^3-1");
    for (ideal, polynomials) in [(braid, "p^5, p^9, p^7"), (collapsing, "x-1"), (far, "x-1")] {
        let error = ideal.up_to(3).lift(polynomials).unwrap_err();
        let bound = named_bound(&error);
        assert_eq!(named_bound(&ideal.up_to(3).prove(polynomials).unwrap_err()), bound);
        let is_undecided = |bound, f: &str| {
            ideal.up_to(bound).prove(f).is_err_and(|error| error.kind() == ErrorKind::Undecided)
        };
        assert!(polynomials.split(',').all(|f| !is_undecided(bound, f)), "{error}");
        assert!(polynomials.split(',').any(|f| is_undecided(bound - 1, f)), "{error}");
    }
    let group = Ideal::new("QQ", "a,b", "a^2-1, b^3-1, (a*b)^4-1");
    let bound = named_bound(&group.up_to(8).prove_basis("").unwrap_err());
    assert_eq!(group.claims(&group.up_to(bound).prove_basis("").unwrap())[1], "dimension: 24");
    let error = Ideal::new("QQ", "x", "x^3, x^7, x^5").up_to(2).lift("x").unwrap_err();
    assert_eq!(error.to_string(), "a generator has length 7, which is more than the bound 2");
}

/// Each step doubles the cofactors: x(k) commutes with y since x(k-1) does.
#[test]
fn a_proof_is_short_where_cofactors_are_not() {
    let squares: String = (1..40).map(|k| format!(", x({k})*x({k}) - x({})", k + 1)).collect();
    let ideal = Ideal::new("ZZ", "x(1..40), y", &format!("x(1)*y - y*x(1){squares}"));
    let proof = ideal.prove("x(40)*y - y*x(40)").unwrap();
    assert!(proof.len() < 30_000, "{}", proof.len());
    assert_eq!(ideal.claims(&proof), ["member: x(40)*y-y*x(40)"]);
}
