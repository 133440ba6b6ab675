//! The same scripts, read by a real Singular and by freegbz.

use std::io::Write;
use std::process::{Command, Stdio};

use freegbz::Presentation;
use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};

/// What Singular prints for a script.
fn singular(script: &str) -> String {
    let mut command = Command::new("Singular");
    command.args(["-q", "--no-rc"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut singular = command.spawn().expect("Singular is installed");
    let mut input = singular.stdin.take().unwrap();
    std::thread::scope(|scope| {
        scope.spawn(move || write!(input, "LIB \"freegb.lib\"; {script} quit;").unwrap());
        String::from_utf8(singular.wait_with_output().unwrap().stdout).unwrap()
    })
}

/// Checks that Singular prints the entries of the ideal as freegbz does, also in the ring that
/// freegbz writes.
fn assert_agreement(ring: &str, entries: &[String]) {
    let script = |ring: &str| {
        format!("ring r = {ring}; ring R = freeAlgebra(r,24); ideal I = {};\n", entries.join(",\n"))
    };
    let read = Presentation::parse(script(ring), None).unwrap();
    let ours: Vec<_> = read.generators.iter().map(|f| read.algebra.to_text(f).unwrap()).collect();
    assert_eq!(read.algebra.parse_list(ours.join(",")).unwrap(), read.generators);

    let show = "for (i=1; i<=ncols(I); i++) { print(string(I[i])); } kill r, R;\n";
    let both = [ring, &read.ring()].map(|ring| script(ring) + show).concat();
    let output = singular(&format!("int i; {both}"));
    for (i, line) in output.lines().enumerate() {
        assert_eq!(line, ours[i % ours.len()], "{ring}: {}", entries[i % ours.len()]);
    }
    assert_eq!(output.lines().count(), 2 * ours.len());
}

/// The name that the installed Singular has for `rp`.
fn last_lexicographic() -> &'static str {
    let trial = ["-q", "--no-rc", "-c", "ring r = 0,x,ip; quit;"];
    let output = Command::new("Singular").args(trial).stdin(Stdio::null()).output().unwrap();
    if output.stdout.is_empty() { "ip" } else { "rp" }
}

#[test]
fn ip_is_rp_and_keeps_its_name() {
    let [ip, rp] = ["ip", "rp"].map(|name| {
        let script =
            format!("ring r = 0,(x,y,z),{name}; ring R = freeAlgebra(r,3); ideal I = (1+x+y+z)^3;");
        let read = Presentation::parse(script, None).unwrap();
        assert_eq!(read.ring(), format!("0,(x,y,z),{name}"));
        read.algebra.to_text(&read.generators[0]).unwrap()
    });
    assert_eq!(ip, rp);
}

#[test]
fn every_ordering_sorts_words_as_singular_does() {
    for ordering in [
        "dp",
        "Dp",
        "lp",
        last_lexicographic(),
        "wp(1,2,3)",
        "Wp(1,2,3)",
        "wp(2,2,2)",
        "wp(1,0,2)",
        "Wp(1,0,2)",
        "(c,dp(3))",
        "(lp,C)",
        "(a(1,0,0),dp)",
        "(a(0,0,0),Dp)",
        "(a(1,2,1),Dp)",
        "(a(0,1,1),a(0,0,1),Dp)",
        "(a(0,1,0),Wp(2,0,1))",
        "(C,a(1,0,0),a(0,1,0),wp(1,2,3))",
    ] {
        assert_agreement(&format!("0,(x,y,z),{ordering}"), &["(1+x+y+z)^4".into()]);
    }
}

/// An expression of degree at most `2^depth`, in which no two integers meet: Singular's overflow.
fn expression(random: &mut StdRng, depth: usize, divisor: u32) -> String {
    if depth == 0 {
        let coefficient = ["", "", "2*", "3", "12345678901234567890123*"].choose(random).unwrap();
        return format!("{coefficient}{}", ["x", "y"].choose(random).unwrap());
    }
    let [f, g] = [(); 2].map(|()| expression(random, depth - 1, divisor));
    match random.random_range(0..8) {
        0 => format!("{f} + {g}"),
        1 => format!("{f} - ({g}) - 4"),
        2 => format!("({f})*({g} + z(2))"),
        3 => format!("-({f})^2"),
        4 => format!("({f} - 1)**2"),
        5 => format!("bracket({f}, {g})"),
        6 => format!("({f})*z(1)/{divisor}"),
        _ => format!("{g} + -5*({f})"),
    }
}

#[test]
fn random_expressions_expand_and_print_as_in_singular() {
    let random = &mut StdRng::seed_from_u64(1);
    // No zero divisors: with them, Singular's products keep terms with the coefficient 0.
    for (domain, divisor) in [("0", 6), ("integer", 1), ("2", 3), ("32003", 6), ("(integer,13)", 1)]
    {
        let entries: Vec<_> = (0..100).map(|_| expression(random, 3, divisor)).collect();
        assert_agreement(&format!("{domain},(x,y,z(1..2)),Dp"), &entries);
    }
}

#[test]
fn each_variant_of_make_letterplace_ring_sorts_words_as_singular_does() {
    let one_block = ["dp", "Dp", "lp", last_lexicographic(), "wp(1,3,2)", "Wp(2,2,3)", "(dp,c)"];
    let several = ["(dp(1),dp(2))", "(wp(1,2),lp)", "(a(1,2,1),dp)", "(a(0,1,1),Wp(3,1,2))"];
    let mut cases = Vec::new();
    for variant in ["", ",-1", ",0", ",1", ",2", ",3"] {
        let orderings =
            one_block.iter().chain(several.iter().filter(|_| ",0,1,2".contains(variant)));
        for ordering in
            orderings.filter(|ordering| !variant.is_empty() || one_block.contains(ordering))
        {
            // Singular sorts words of different lengths in the variant 1 into no order at all.
            let f = if variant == ",1" { "(x+y+z)^3" } else { "(1+x+y+z)^3" };
            cases.push(format!(
                "ring r = 0,(x,y,z),{ordering}; def R = makeLetterplaceRing(4{variant}); setring R;
                ideal I = {f} + var(2)^3; print(string(I));"
            ));
        }
    }
    let output = singular(&cases.join("kill r, R;\n"));
    assert_eq!(output.lines().count(), cases.len(), "{output}");
    for (case, line) in cases.iter().zip(output.lines()) {
        let read = Presentation::parse(case, None).unwrap();
        assert_eq!(read.algebra.to_text(&read.generators[0]).unwrap(), line, "{case}");
    }
}

#[test]
fn the_degree_bound_is_measured_as_by_singulars_deg() {
    for ordering in
        ["Dp", "lp", "Wp(2,2,2)", "wp(1,2,3)", "Wp(1,0,3)", "(a(1,2,1),dp)", "(a(1,0,1),Wp(1,2,3))"]
    {
        let script = format!(
            "ring r = 0,(x,y,z),{ordering}; ring R = freeAlgebra(r,6); degBound = 5;
            ideal I = y^2, z^2, y^3, x^5, x^6, y^6, x*y*z, x^2*z;"
        );
        let theirs = singular(&format!("{script} for (int i=1; i<=8; i++) {{ deg(I[i]) <= 5; }}"));
        let read = Presentation::parse(script, None).unwrap();
        for (f, is_within) in read.generators.iter().zip(theirs.lines().map(|line| line == "1")) {
            let basis = read.algebra.basis(std::slice::from_ref(f), &read.options);
            assert_eq!(basis.is_ok(), is_within, "{ordering}: {f:?}");
        }
        assert_eq!(theirs.lines().count(), 8);
    }
}
