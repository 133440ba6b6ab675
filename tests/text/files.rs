use freegbz::{Domain, Presentation, Side};

use crate::{assert_refused, outline};

const RING: &str = "ring r = 0,(y,x),Dp;\nring R = freeAlgebra(r,5);\n";
const SCRIPT: &str =
    "// Gröbner\nLIB \"freegb.lib\";\nring r = 0,(y,x),Dp;\nring R = freeAlgebra(r,5);
ideal I = y*x-x*y-1,\n  x^2;\n";
const MSOLVE: &str = "x,y\n0\ny*x-x*y-1,\nx^2\n";

#[test]
fn each_encoding_and_line_ending_gives_the_same() {
    for (clean, bound) in [(SCRIPT, "5"), (MSOLVE, "-")] {
        let expected = format!("0,(y,x),Dp {bound} y*x-x*y-1,x*x");
        for ending in ["\n", "\r\n", "\r", " \n\n"] {
            for mark in ["", "\u{FEFF}"] {
                let text = format!("{mark}{}", clean.replace('\n', ending).replace("-1", "−1"));
                let (utf16, utf32) = (text.encode_utf16(), text.chars().map(u32::from));
                for bytes in [
                    text.clone().into_bytes(),
                    utf16.clone().flat_map(u16::to_le_bytes).collect(),
                    utf16.flat_map(u16::to_be_bytes).collect(),
                    utf32.clone().flat_map(u32::to_le_bytes).collect(),
                    utf32.flat_map(u32::to_be_bytes).collect(),
                ] {
                    assert_eq!(outline(bytes).unwrap(), expected);
                }
            }
        }
    }
    let latin1: Vec<u8> = SCRIPT.chars().map(|c| c as u8).collect();
    assert_eq!(outline(latin1).unwrap(), outline(SCRIPT).unwrap());
    let cut: Vec<u8> = MSOLVE.encode_utf16().flat_map(u16::to_le_bytes).chain([b'y']).collect();
    assert_refused(outline(cut), "5:1", "not Unicode");
}

#[test]
fn scripts_build_their_ideal_in_many_ways() {
    for body in [
        "ideal I = x*y, y^2, x,;",
        "poly f = x; f = f*y; int k = 1; k = k+1; ideal I = f, y^k, x;",
        "number c = 1/2; ideal I = 2*c*x*y; I = I, y*y; ideal J = I + ideal(x);",
        "ideal I; I = I, x*y, y^2; ideal K = x; ideal L = I + K;",
        "ideal I = x*y, y^2, x; ideal other = y; option(redSB); ideal J = twostd(I);",
        "ideal I = x*y, y^2, x; def J = std(I); I = y;",
        "ideal other = y; twostd(ideal(x*y, y^2, x));; quit; kill R;",
    ] {
        assert_eq!(outline(format!("{RING}{body}")).unwrap(), "0,(y,x),Dp 5 x*y,y*y,x", "{body}");
    }
    let script = "int n = 3; ring r = (integer,2,n),(a,b(1..n-1)),(c,dp(n));
        def R = freeAlgebra(r,2*n,2); setring(R); ideal I = b(1..2), 9*a^n;";
    assert_eq!(outline(script).unwrap(), "(integer,8),(a,b(1),b(2)),dp 6 b(1),b(2),a*a*a");
}

#[test]
fn a_scripts_settings_are_kept_and_what_is_not_run_is_noted() {
    let body = "option(intStrategy, weightM); ideal I = x;\nideal J = rightstd(I);\nJ;
        reduce(x*y, J); \"done; or not\";\nquit; I = y;";
    let read = Presentation::parse(format!("{RING}{body}"), None).unwrap();
    assert!(read.options.primitive && read.options.side == Side::Right);
    assert_eq!(
        read.notes,
        [
            "line 3: `weightM`: the option is not applied",
            "line 5: `J`: the statement is not run",
            "line 6: `reduce`: the statement is not run",
            "line 6: `\"done; or not\"`: the statement is not run",
            "line 7: `quit`: what follows is not read",
        ]
    );
}

#[test]
fn a_script_that_might_mean_something_else_is_refused() {
    for (body, place, cause) in [
        ("", "3:1", "without an `ideal`"),
        ("ideal I = x", "3:12", "expected `;`"),
        ("ideal I = x\nideal J = y;", "4:1", "is missing before `ideal`"),
        ("ideal I = x; ideal J = y;", "3:20", "may be `I` or `J`"),
        ("ideal I = x; twostd(I); I = I,y; twostd(I);", "3:34", "a second basis"),
        ("ideal I = x; ideal J = std(I); ideal K = J,y;", "3:42", "only in Singular"),
        ("ideal I = x; I = I*I;", "3:19", "expected `;`"),
        ("ideal I = x; I[0] = y;", "3:16", "out of range"),
        ("ideal I = x; size(I)\nI = y;", "4:1", "expected `;`"),
        ("ideal I = x; timer\nI = y;", "4:1", "expected `;`"),
        ("ideal I = x; print(I;\nI = y;", "3:21", "expected `)`"),
        ("for (int i=1; i<3; i++) {}", "3:1", "`for` is not supported"),
        ("\u{1b}[32mideal I = x;", "3:1", "U+001B"),
        ("degBound = -3; ideal I = x;", "3:12", "degree"),
        ("qring Q = rightstd(x);", "3:11", "two-sided"),
        ("ideal I = x; qring Q = I;", "3:24", "a basis"),
        ("ideal I = x; qring Q = twostd(I); twostd(I);", "3:42", "`I`"),
        ("qring Q = twostd(x); qring P = twostd(y);", "3:28", "second quotient"),
        ("poly x = y;", "3:6", "is taken"),
        ("int twostd = 3;", "3:5", "is taken"),
        ("setring r; ideal I = x;", "3:18", "put `setring R;`"),
        ("ring s = 0,z,Dp;", "3:6", "a second ring"),
        ("ideal I = x; quit\nideal J = y;", "4:1", "expected `;`"),
    ] {
        assert_refused(outline(format!("{RING}{body}")), place, cause);
    }
    for (script, place, cause) in [
        ("ring r = 0,(x,y),Dp; ideal I = x;", "1:28", "freeAlgebra"),
        ("ring r = 0,(x,y),Dp; def R = freeAlgebra(r,3); ideal I = x;", "1:54", "setring R"),
        ("ring r = 0,(x,y),Dp; def R = freeAlgebra(s,3);", "1:42", "the name of a ring"),
        ("ring r = 0,(x,y),Dp; int x = 2; ring R = freeAlgebra(r,3);", "1:26", "is taken"),
        ("ring r = 0,(x,y),ds;", "1:18", "no ordering of words"),
        ("ring r = 0,(x,y),(dp(1),dp(1));", "1:19", "one block"),
        ("ring r = 0,(x,y),(a(1,0),lp);", "1:18", "cannot come before"),
        ("ring r = 0,(x,y),Wp(1);", "1:18", "2 variables need as many"),
        ("ring r = 0,(x,y),wp(1,-1);", "1:21", "negative"),
        ("ring r = 0,(x,y),(c);", "1:18", "lacks"),
    ] {
        assert_refused(outline(script), place, cause);
    }
}

#[test]
fn lines_of_variables_are_blocks_from_the_lowest_up() {
    let read =
        outline("a,b,\nc\n\nd,e\n7\na^3 + c + b*e + d*a + e*b + c*c*c + d*c + 2a^2,").unwrap();
    let ring = "7,(e,d,c,b,a),(a(1,1,0,0,0),a(0,0,1,0,0),Dp)";
    assert_eq!(read, format!("{ring} - d*c+e*b+d*a+b*e+c*c*c+c+a*a*a+2*a*a"));
}

/// The comparison of f4ncgb 1.1, for the variables a < w < c < d: the weighted degree in each block
/// from the last, and then the letters from the left.
#[test]
fn weights_count_within_each_block() {
    let weights = [4, 1, 1, 2];
    for (head, blocks) in [("a,w,c,d", [0, 0, 0, 0]), ("a,\nw\nc,d", [0, 1, 2, 2])] {
        let text = format!("{head}\nw   4 1  1 2\n0\n(1+a+w+c+d)^4");
        let read = Presentation::parse(text, None).unwrap();
        let key = |word: &[u16]| {
            let (word, mut degrees): (Vec<_>, _) = (word.iter().map(|x| 3 - x).collect(), [0; 3]);
            word.iter().for_each(|&x| degrees[2 - blocks[x as usize]] += weights[x as usize]);
            (degrees, word)
        };
        let keys: Vec<_> = read.generators[0].terms().map(|term| key(term.word)).collect();
        assert!(keys.len() == 341 && keys.is_sorted_by(|a, b| a > b), "{head}");
    }
    assert_eq!(outline("x,y,z\nw 1 1 3\n0\nx*y-z").unwrap(), "0,(z,y,x),Wp(3,1,1) - -z+x*y");
    assert_eq!(outline("x\nw\n7\nx*x-w").unwrap(), "7,(w,x),(a(1,0),Dp) - -w+x*x");
}

#[test]
fn msolve_files_are_checked() {
    for (text, place, cause) in [
        ("", "1:1", "the text is empty"),
        ("x,y\nx*y-1\n", "2:1", "expected the characteristic"),
        ("x y\n0\nx", "1:3", "`,` between variables"),
        ("x;y\n0\nx", "1:2", "`,` between variables"),
        ("x,y\nw 1 2 3\n0\nx", "2:1", "2 variables need as many weights, not 3"),
        ("x,y\nw 1 0\n0\nx", "2:5", "must be positive"),
        ("x,y\nw -1 1\n0\nx", "2:3", "must be positive"),
        ("x,y\nw 1 4294967296\n0\nx", "2:5", "below 2^31"),
        ("x,y\nw 1 2\nw 1 2\n0\nx", "3:1", "expected the characteristic"),
        ("x,y\n6\nx", "2:1", "6 is not a prime"),
        ("x,y\n2*x\n", "2:2", "a line break"),
        ("x,y\n0\n", "3:1", "expected a polynomial"),
        ("x,y\n0\nx*y\n-y*x\n", "4:1", "end the line before it"),
    ] {
        assert_refused(outline(text), place, cause);
    }
}

#[test]
fn other_coefficients_apply_before_anything_is_reduced() {
    for text in ["x\n7\n8*x", "ring r=7,x,Dp; ring R=freeAlgebra(r,2); ideal I=8*x;"] {
        let read = Presentation::parse(text, Some(Domain::Integers)).unwrap();
        assert_eq!(read.algebra.to_text(&read.generators[0]).unwrap(), "8*x");
        assert_eq!(read.ring(), "integer,(x),Dp");
    }
}

#[test]
fn an_ideal_that_grows_by_statements_is_not_copied() {
    let start = "ring r = 0,(x,y),Dp; ring R = freeAlgebra(r,3); ideal J = y; ideal I = x;";
    let script = format!("{start} I = I, x*y, I; I = I + J, 2; I = I + ideal(3) + I;");
    assert_eq!(outline(script).unwrap(), "0,(x,y),Dp 3 x,x*y,x,y,2,3,x,x*y,x,y,2");
    // Copies would exceed the limit on expansions many times over.
    let long = format!("{start} {} twostd(I);", "I = I, x*y-1;".repeat(20_000));
    assert_eq!(Presentation::parse(long, None).unwrap().generators.len(), 20_001);
}

#[test]
fn a_script_gives_relations_sides_and_a_degree() {
    let read = |rest: &str| {
        let start = "ring r = 0,(x,y),Dp; ring R = freeAlgebra(r,3); degBound = 2;
            ideal I = x*x; ideal G = twostd(I); qring Q = G; ideal I = y;";
        let read = Presentation::parse(format!("{start} {rest}"), None).unwrap();
        assert_eq!(read.algebra.relations(), read.algebra.parse_list("x*x").unwrap());
        assert_eq!(read.generators, read.algebra.parse_list("y").unwrap());
        (read.options.side, read.options.degree_bound)
    };
    assert_eq!(read(""), (Side::Both, Some(2)));
    assert_eq!(read("degBound = 0; gbzLeftStd(I);"), (Side::Left, None));
    assert_eq!(read(r#"attrib(I, "side", "right");"#), (Side::Right, Some(2)));
    assert_eq!(
        read(r#"attrib(I, "side", "right"); twostd(I); degBound = 0;"#),
        (Side::Both, Some(2))
    );
}
