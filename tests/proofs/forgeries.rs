//! Proofs of false claims, in which every identity is right.

use freegbz::{Direction, ErrorKind, ModuleOrdering, Ordering, Side};

use crate::Ideal;

impl Ideal {
    /// The lines up to the last generator.
    fn statement(&self) -> String {
        self.prove("0").unwrap().strip_suffix("member 0 = 0\nend\n").unwrap().into()
    }

    /// A proof that takes the generators for the basis, and then makes these claims.
    pub fn generators_as_basis(&self, claims: &str) -> String {
        let (statement, ordering) = (self.statement(), self.algebra.ordering());
        let mut rows = ordering.weights().to_vec();
        if rows.first().is_none_or(|row| row.contains(&0)) {
            rows.push(vec![1; self.algebra.variables()]);
        }
        let end = if ordering.direction() == Direction::Left { "left" } else { "right" };
        let mut proof = format!("{statement}ordering {end}");
        for row in rows {
            proof += &format!(" {row:?}").replace(", ", ",").replace(['[', ']'], "");
        }
        for (label, f) in statement.lines().filter_map(|line| line.split_once(" generator ")) {
            let below = f.split_once(")/(").map(|(_, below)| format!("({label})/({below}"));
            proof += &format!("\nelement {f} = {}", below.as_deref().unwrap_or(label));
        }
        format!("{proof}\n{claims}\nend\n")
    }
}

#[test]
fn generators_that_are_no_basis() {
    for (domain, variables, generators) in [
        // An overlap with itself, with another, and an inclusion.
        ("QQ", "x,y", "x*x-y"),
        ("GF(7)", "x,y,z", "x*y-z, y*z-x"),
        ("QQ", "x,y", "x*y-2*x, y-1"),
        ("QQ(q)", "x,y,z", "x*y-q*y*x, x*z-z*x-y, y*z-z*y"),
        ("QQ[q]/(q^2+1)", "x,y", "x*x-y*y, x*y-q*y*x"),
        // G-polynomials of the second type, and an S-polynomial of it.
        ("ZZ", "x,y", "2*x, 3*y"),
        ("ZZ", "x,y,z", "2*x, 3*y, x*y, y*x"),
        ("ZZ", "x,y,z", "2*x, 3*y, 6*z, x*y, y*x"),
        ("ZZ", "x,y", "2*x-y"),
        ("ZZ", "x,y", "2*x*x, 3*x"),
        // A leading coefficient is a zero divisor.
        ("ZZ/4", "x", "2*x+1"),
        ("ZZ/6", "x,y", "2*x, 3*y"),
    ] {
        let ideal = Ideal::new(domain, variables, generators);
        ideal.assert_refuses(&ideal.generators_as_basis("complete"), "`complete`: the element in");
    }
    // An inclusion that ends sooner shows already in the generator.
    let ideal = Ideal::new("QQ", "x,y", "x*y*x-x, y-1");
    ideal.assert_refuses(&ideal.generators_as_basis("complete"), "do not reduce step [1]");
}

/// No test by lengths finds this: the first word that is missing has six letters.
#[test]
fn an_ambiguity_far_beyond_the_leading_words() {
    let letters = ["x", "a", "b", "c", "e", "y"];
    let pairs = letters.iter().flat_map(|u| letters.map(|v| format!("{u}*{v}")));
    let kept = ["x*a", "a*b", "b*c", "c*e", "e*y"];
    let words: Vec<_> = pairs.filter(|word| !kept.contains(&&**word)).collect();
    let generators = format!("2*x, 3*y, {}", words.join(","));
    let ideal = Ideal::new("ZZ", &letters.join(","), &generators);
    ideal.assert_refuses(&ideal.generators_as_basis("complete"), "a word of 6 letters");
    ideal.assert_refuses(&ideal.generators_as_basis("truncated 6 1,1,1,1,1,1"), "6 letters");
    assert!(ideal.check(&ideal.generators_as_basis("truncated 5 1,1,1,1,1,1")).is_ok());
    let whole = Ideal::new("ZZ", &letters.join(","), &(generators + ", x*a*b*c*e*y"));
    assert!(whole.check(&whole.generators_as_basis("complete")).is_ok());
}

#[test]
fn a_basis_of_another_ideal() {
    let ideal = Ideal::new("QQ", "x,y", "x*x, y*y");
    let proof = ideal.generators_as_basis("complete");
    ideal.assert_refuses(&proof.replace("element y*y = [2]\n", ""), "do not reduce step [2]");
    ideal.assert_refuses(&proof.replace("y*y = [2]", "y = [2]"), "does not multiply out");
}

#[test]
fn a_truncated_basis_settles_only_what_is_graded_and_within_it() {
    let braid = Ideal::new("QQ", "x,y", "x*y*x-y*x*y");
    let member = "x*y*y*x*y-y*x*y*y*x";
    assert!(braid.prove(member).is_ok());
    let proof =
        braid.generators_as_basis(&format!("truncated 4 1,1\nnonmember {member} - {member} = 0"));
    braid.assert_refuses(&proof, "`nonmember`: the remainder is zero");
    braid.assert_refuses(&proof.replace("truncated 4", "truncated 5"), "unresolved");
    let proof = braid.generators_as_basis("truncated 4 1,1\ndimension infinite");
    braid.assert_refuses(&proof, "`dimension`: this line is malformed, or out of its place");
    braid.assert_refuses(&braid.generators_as_basis("truncated 4 0,0"), "no weight");

    let trivial = Ideal::new("QQ", "x,y", "x*y-1, y*y");
    let proof = trivial.generators_as_basis("truncated 2 1,1\nnonmember 1 - 1 = 0");
    trivial.assert_refuses(&proof, "not homogeneous");
}

#[test]
fn members_are_not_taken_for_non_members() {
    let ideal = Ideal::new("ZZ", "x", "2*x");
    let proof = |claim: &str| ideal.generators_as_basis(&format!("complete\nnonmember {claim}"));
    assert_eq!(ideal.claims(&proof("3*x - x = [1]"))[1], "not a member: 3*x");
    ideal.assert_refuses(&proof("4*x - 4*x = 0"), "can be reduced further");
    ideal.assert_refuses(&proof("4*x - x = [1]"), "does not multiply out");
    ideal.assert_refuses(&proof("4*x - x-x = 2*[1]"), "is zero");
    ideal.assert_refuses(&ideal.generators_as_basis("nonmember x - x = 0"), "out of its place");
}

#[test]
fn identities_that_prove_nothing() {
    let refuses = |ideal: &Ideal, lines: &str, cause: &str| {
        ideal.assert_refuses(&format!("{}{lines}\nend\n", ideal.statement()), cause);
    };
    let [whole, modular, field] =
        ["ZZ", "ZZ/4", "GF(3)"].map(|over| Ideal::new(over, "x,y", "2*x"));
    refuses(&whole, "member x = ([1])/(2)", "a denominator must be");
    refuses(&modular, "member (2*x)/(2) = [1]", "a denominator must be");
    refuses(&field, "member y = (0)/(3)", "a denominator must be");
    refuses(&field, "member (y*x)/(y) = -[1]", "a denominator must be");
    refuses(&field, "[2] y = [2]\nmember y = [2]", "there is no step [2]");
    refuses(&field, "member y = [0]", "there is no step [0]");
    refuses(&field, "member y = y", "refers to no step");
    refuses(&field, "member x*x = [1]*[1]", "two steps");
    refuses(&field, "[2] generator y\nmember y = [2]", "step `[2]`: this line is malformed");
    refuses(&field, "member -x = [1]\nend\nmember y = [1]", "has ended");
    refuses(&field, "", "nothing is claimed");
    let gaussian = Ideal::new("QQ[a]/(a^2+1)", "x,y", "x");
    refuses(&gaussian, "member y = (0)/(a^2+1)", "minimal polynomial");
    refuses(&gaussian, "member y = (0)/(a*a+1)", "minimal polynomial");

    let right = Ideal::new("QQ", "x,y", "x").on(Side::Right, "y*y");
    refuses(&right, "member y*x = y*[2]", "wrong side");
    refuses(&right, "[3] x+y*y = [1]+[2]\nmember y*x+y*y*y = y*[3]", "wrong side");
    assert!(right.check(&(right.statement() + "member x*y+x*y*y = [2]*y+x*[1]\nend")).is_ok());
    refuses(&right.on(Side::Left, ""), "member x*y = [2]*y", "wrong side");
}

#[test]
fn a_proof_is_about_one_input() {
    let ideal = Ideal::new("QQ", "x,y", "x*x-y, y*y*y");
    let proof = ideal.prove("x*y-y*x").unwrap();
    for (other, cause) in [
        (Ideal::new("ZZ", "x,y", "x*x-y, y*y*y"), "line 2, `coefficients`: the input has"),
        (Ideal::new("QQ", "x,y,z", "x*x-y, y*y*y"), "line 3"),
        (ideal.clone().on(Side::Left, ""), "line 4"),
        (Ideal::new("QQ", "x,y", "2*x*x-2*y, y*y*y"), "step `[1]`"),
        (Ideal::new("QQ", "x,y", "x*x-y, y*y"), "step `[2]`"),
        (Ideal::new("QQ", "x,y", "x*x-y"), "step `[2]`"),
        (Ideal::new("QQ", "x,y", "x*x-y, y*y*y, x"), "the input has `[3] generator x`"),
    ] {
        other.assert_refuses(&proof, cause);
    }
    ideal.assert_refuses(&proof.replace("proof 1", "proof 2"), "version 2");
    ideal.assert_refuses("", "a proof starts with");
    let commented = format!("\u{FEFF}# a remark\n\n{}", proof.replace('\n', " \r\n"));
    assert_eq!(ideal.claims(&commented), ["member: x*y-y*x"]);
}

#[test]
fn odd_names_and_vectors() {
    let ideal = Ideal::new("QQ(t(1))", "generator, x(-1), α'", "generator*x(-1)/t(1) - α'");
    let proof = ideal.prove_basis("α'*generator*x(-1) - t(1)*α'^2").unwrap();
    assert_eq!(ideal.claims(&proof)[2], "member: α'*generator*x(-1)-t(1)*α'*α'");

    let mut module = Ideal::new("ZZ", "x,y", "");
    module.algebra = module.algebra.bimodule(1, ModuleOrdering::TermAscending).unwrap();
    module.generators = module.list("x*ncgen(1)-ncgen(1)*y, x*x-1");
    let proof = module.prove("ncgen(1)*y*y-ncgen(1)").unwrap();
    assert_eq!(module.claims(&proof), ["member: ncgen(1)*y*y-ncgen(1)"]);
    assert_eq!(module.prove_basis("").unwrap_err().kind(), ErrorKind::InvalidInput);
}

#[test]
fn a_limit_is_no_refusal() {
    let mut ideal = Ideal::new("QQ", "a,b,c", "a^2-1, b^2-1, c^2-1, (a*b)^3-1, (b*c)^5-1, a*c-c*a");
    let proof = ideal.prove_basis("").unwrap();
    assert_eq!(ideal.claims(&proof)[1], "dimension: 120");
    ideal.options.cancel = Some(std::sync::Arc::new(|| true));
    assert_eq!(ideal.check(&proof).unwrap_err().kind(), ErrorKind::Cancelled);
}

#[test]
fn long_leading_words() {
    let dihedral = Ideal::new("ZZ", "a,b", "a^2-1, b^2-1, (a*b)^1000-(b*a)^1000");
    let proof = dihedral.generators_as_basis("complete\ndimension 4000");
    assert_eq!(dihedral.claims(&proof), ["basis: 3 elements, complete", "dimension: 4000"]);
    dihedral.assert_refuses(&proof.replace("4000", "2000"), "the dimension is 4000");
}

#[test]
fn an_ordering_has_one_name() {
    let ideal = |rows: &[[i32; 2]]| {
        let ordering = Ordering::weighted(rows.iter().map(Vec::from).collect(), Direction::Left);
        Ideal::ordered("QQ", "x,y", ordering, "x*x-y, x*y*x-1")
    };
    let proof = ideal(&[[0, 0], [2, 0], [-3, 0], [0, 5], [1, 1]]).prove_basis("").unwrap();
    assert!(proof.contains("\nordering left 1,0 0,1\n"), "{proof}");
    assert_eq!(ideal(&[[1, 0], [0, 1]]).claims(&proof)[1], "dimension: 4");
    ideal(&[[2, 2]]).assert_refuses(&proof, "the input has `ordering left 1,1`");
}
