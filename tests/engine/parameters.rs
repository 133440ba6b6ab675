//! Fields with parameters, number fields and finite fields, against bases over their prime fields.
//!
//! A parameter is given values by rewriting text. An algebraic one is made a central variable.

use freegbz::{Algebra, Basis, Domain, ErrorKind, Extension, Options, Ordering, Polynomial, Side};
use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};

fn algebra(domain: &str, variables: &str) -> Algebra {
    Algebra::named(domain.parse().unwrap(), variables, Ordering::degree_left_lex()).unwrap()
}

fn basis(algebra: &Algebra, generators: &str, options: &Options) -> Basis {
    algebra.basis(&algebra.parse_list(generators).unwrap(), options).unwrap()
}

fn text(algebra: &Algebra, list: &[Polynomial]) -> String {
    list.iter().map(|f| algebra.to_text(f).unwrap() + ",").collect()
}

/// Two or three generators in x, y and z, with coefficients from a list.
fn generators(coefficients: &[&str], is_graded: bool, random: &mut StdRng) -> String {
    let mut all = String::new();
    for _ in 0..random.random_range(2..=3) {
        let longest = random.random_range(2..=3);
        for _ in 0..random.random_range(2..=3) {
            all += ["+", "-"].choose(random).unwrap();
            all += coefficients.choose(random).unwrap();
            for _ in 0..if is_graded { longest } else { random.random_range(1..=longest) } {
                all += ["*x", "*y", "*z"].choose(random).unwrap();
            }
        }
        all += ",";
    }
    all
}

fn multiplies_out(algebra: &Algebra, generators: &str, options: &Options) {
    let generators = algebra.parse_list(generators).unwrap();
    let lifted = algebra.lifted_basis(&generators, true, options).unwrap();
    assert_eq!(lifted.basis.elements(), algebra.basis(&generators, options).unwrap().elements());
    for (sum, f) in lifted.cofactors.iter().zip(lifted.basis.elements()) {
        assert_eq!(&sum.expand(algebra, &generators).unwrap(), f);
    }
    assert!(lifted.syzygies.iter().all(|sum| sum.expand(algebra, &generators).unwrap().is_zero()));
}

#[test]
fn a_basis_specialises_wherever_no_exceptional_polynomial_vanishes() {
    let (mut ordinary, mut changed) = (0, 0);
    for seed in 0..120 {
        let random = &mut StdRng::seed_from_u64(seed);
        let base = *["QQ", "QQ", "GF(7)", "GF(2)", "GF(32003)"].choose(random).unwrap();
        let (names, coefficients) = *[
            ("a", &["1", "3", "a", "(a+1)", "(a^2-1)", "1/a", "1/(a-3)"][..]),
            ("a,b", &["1", "1", "a", "b", "(a+b)", "1/b"]),
        ]
        .choose(random)
        .unwrap();
        let given = generators(coefficients, random.random(), random);
        let (generic, special) =
            (algebra(&format!("{base}({names})"), "x,y,z"), algebra(base, "x,y,z"));
        let mut options = Options::up_to(4);
        options.side = *[Side::Both, Side::Both, Side::Right].choose(random).unwrap();
        let found = basis(&generic, &given, &options);
        let exceptions = found.exceptional_values(&options).unwrap().value;
        for (a, b) in (-2..=4).flat_map(|a| [(a, 1), (a, -2), (a, 0), (a, 5)]) {
            let put = |text: &str| {
                special.parse_list(
                    text.replace('a', &format!("({a})")).replace('b', &format!("({b})")),
                )
            };
            let expected = put(&given).and_then(|list| special.basis(&list, &options));
            let agrees = match (put(&text(&generic, found.elements())), expected) {
                (Ok(elements), Ok(expected)) => elements == expected.elements(),
                _ => false,
            };
            let is_ordinary = exceptions.iter().all(|f| !put(&f.to_string()).unwrap()[0].is_zero());
            assert!(agrees || !is_ordinary, "seed {seed}: {given} over {base} at {a}, {b}");
            (ordinary, changed) =
                (ordinary + usize::from(is_ordinary), changed + usize::from(!agrees));
        }
        if seed % 4 == 0 {
            multiplies_out(&generic, &given, &options);
        }
    }
    assert!(ordinary > 1000 && changed > 500, "{ordinary} {changed}");
}

#[test]
fn exceptional_values_count_the_relations_of_a_quotient() {
    let free = algebra("QQ(q)", "x,y");
    let quotient = free.quotient(&free.parse_list("x*y-q*y*x, x*y-2*y*x").unwrap()).unwrap();
    for side in [Side::Both, Side::Left] {
        let mut options = Options::up_to(4);
        options.side = side;
        let values =
            basis(&quotient, "(q^2+1)^2*x*x+y*y", &options).exceptional_values(&options).unwrap();
        assert_eq!(format!("{:?}", values.value), "[(q-2), (q^2+1)]");
    }
    let rational = basis(&algebra("QQ", "x"), "x", &Options::up_to(2));
    let error = rational.exceptional_values(&Options::default()).unwrap_err();
    assert!(error.to_string().contains("free parameters, not QQ"));
}

/// Graded generators stay graded if the parameter weighs nothing, so both truncations agree.
#[test]
fn an_algebraic_parameter_is_a_central_variable() {
    let fields = [
        ("QQ", "a^2+a+1"),
        ("QQ", "2*a^3-5*a+1"),
        ("QQ", "a^4+1"),
        ("GF(2)", "a^3+a+1"),
        ("GF(7)", "a^2+1"),
        ("GF(2)", "a^20+a^3+1"),
        ("GF(32003)", "a^2+1"),
        ("GF(67)", "a^3-2"),
        ("GF(2147483629)", "(a+5)^4-2"),
        ("GF(5)", "a-2"),
    ];
    for seed in 0..80 {
        let (random, (base, minimal)) =
            (&mut StdRng::seed_from_u64(seed), fields[seed as usize % fields.len()]);
        let given = generators(&["1", "3", "a", "(a+1)", "(a^2-3)"], true, random);
        let field = algebra(&format!("{base}[a]/({minimal})"), "x,y,z");
        let found = basis(&field, &given, &Options::up_to(4));

        let ordering = Ordering::weighted(vec![vec![1, 1, 1, 0]], freegbz::Direction::Left);
        let larger = Algebra::named(base.parse().unwrap(), "x,y,z,a", ordering).unwrap();
        let central = format!("{minimal}, x*a-a*x, y*a-a*y, z*a-a*z,");
        let mut options = Options::default();
        options.degree_bound = Some(4);
        let [ours, theirs] = [text(&field, found.elements()), given.clone()]
            .map(|list| basis(&larger, &(central.clone() + &list), &options));
        assert_eq!(ours.elements(), theirs.elements(), "seed {seed}: {given} with {minimal}");
        assert!(field.check_basis(found.elements(), &Options::up_to(4)).unwrap().is_none());
        multiplies_out(
            &field,
            &generators(&["1", "a", "1/a", "(a+1)"], seed % 3 == 0, random),
            &Options::up_to(4),
        );
    }
}

#[test]
fn a_large_prime_field_agrees_with_the_integers_modulo_the_prime() {
    let primes = [(31, 11), (61, -1), (127, -1), (255, -19), (521, -1)];
    for seed in 0..40 {
        let (bits, offset) = primes[seed as usize % 5];
        let p = (freegbz::Integer::from(1) << bits as u32) + offset;
        let given = generators(&["1", "2", "3", "1/5"], false, &mut StdRng::seed_from_u64(seed));
        let [field, ring] =
            [format!("GF({p})"), format!("ZZ/{p}")].map(|name| algebra(&name, "x,y,z"));
        assert!(field.domain().is_field() && !ring.domain().is_field());
        let options = Options::up_to(5);
        assert_eq!(
            basis(&field, &given, &options).elements(),
            basis(&ring, &given, &options).elements()
        );
    }
}

/// These are large enough for a random point to pick the rows; `certify` takes none.
#[test]
fn published_series_come_out_and_are_certified() {
    let serre = |x, y| format!("{x}^2*{y}-(q+1/q)*{x}*{y}*{x}+{y}*{x}^2,");
    let pairs = [("x", "y"), ("y", "x"), ("y", "z"), ("z", "y"), ("x", "z"), ("z", "x")];
    let affine: String = pairs.map(|(x, y)| serre(x, y)).concat();
    // By Poincaré, Birkhoff and Witt: affine A2 has 3, 3, 2, 3, 3, 2, ... roots of each height.
    let mut series = [0; 11];
    series[0] = 1;
    for height in 1..=10 {
        for _ in 0..if height % 3 == 0 { 2 } else { 3 } {
            (height..=10).for_each(|n| series[n] += series[n - height]);
        }
    }
    let sklyanin = "q*x*y+b*y*x+z*z, q*y*z+b*z*y+x*x, q*z*x+b*x*z+y*y";
    let polynomials = [1, 3, 6, 10, 15, 21, 28];
    for (domain, given, expected) in [
        ("QQ(q)", &*affine, &series[..]),
        ("GF(32003)(q)", &affine, &series),
        ("QQ[q]/(q^3-q-1)", &affine, &series),
        ("QQ(q,b)", sklyanin, &polynomials),
        ("GF(32003)(q,b)", sklyanin, &polynomials),
        ("GF(3)(q,b)", sklyanin, &polynomials),
    ] {
        let options = Options::up_to(expected.len() - 1);
        let found = basis(&algebra(domain, "x,y,z"), given, &options);
        let counts = found.hilbert_function(expected.len() - 1, &options).unwrap();
        assert_eq!(counts.value, expected, "{domain}");
        found.certify(&options).unwrap();
    }
}

#[test]
fn fractions_go_in_and_come_out_by_their_terms() {
    let field = Extension::new(0, &["a", "b"]).unwrap();
    let above = [(2, [2, 0]), (-2, [0, 2])];
    let c = field.fraction(above, [(-4, [1, 1]), (-4, [0, 2])]).unwrap();
    assert_eq!(c.to_string(), "(-a+b)/(2*b)");
    let [numerator, denominator] = field.terms(&c).unwrap();
    assert_eq!(numerator, [((-1).into(), vec![1, 0]), (1.into(), vec![0, 1])]);
    assert_eq!(field.fraction(numerator, denominator).unwrap(), c);
    assert_eq!(field.fraction(above, above).unwrap(), 1.into());

    let other = Algebra::new(
        Domain::from(Extension::new(0, &["a"]).unwrap()),
        1,
        Ordering::degree_left_lex(),
    );
    let errors = [
        (other.unwrap().polynomial([(c, [0])]).unwrap_err(), "does not lie in QQ(a)"),
        (field.fraction(above, [(0, [0, 0])]).unwrap_err(), "denominator 0"),
        (field.fraction([(1, [1])], [(1, [1])]).unwrap_err(), "an exponent for each"),
        (field.modulo(&field.parameter(0).unwrap()).unwrap_err(), "exactly one free parameter"),
        (Extension::new(6, &["a"]).unwrap_err(), "not a prime"),
        (Extension::new(0, &["a", "a"]).unwrap_err(), "declared twice"),
    ];
    for (error, cause) in errors {
        assert!(
            error.kind() == ErrorKind::InvalidInput && error.to_string().contains(cause),
            "{error}"
        );
    }
}
