//! Every small change to a proof is refused, at the line that was changed.

use freegbz::Side;

use crate::Ideal;

/// The line with one digit, sign, variable or parameter changed, or one factor more or less.
fn mutants(line: &str) -> Vec<String> {
    let start = line.find(' ').unwrap_or(line.len());
    let start =
        if line.starts_with('[') && !line.contains('=') { line.rfind(' ').unwrap() } else { start };
    let mut mutants = Vec::new();
    for (place, c) in line.char_indices().skip(start) {
        let others = match c {
            '0'..='8' => vec![char::from(c as u8 + 1).to_string()],
            '9' => vec!["8".into()],
            '+' => vec!["-".into()],
            '-' => vec!["+".into()],
            'x' => vec!["y".into(), "x*x".into(), "1".into()],
            'y' => vec!["x".into(), "y*x".into(), "1".into()],
            'q' => vec!["1".into(), "q*q".into()],
            _ => vec![],
        };
        mutants.extend(others.iter().map(|new| [&line[..place], new, &line[place + 1..]].concat()));
    }
    mutants
}

/// Returns the number of mutants.
fn assert_rigid(ideal: &Ideal, proof: &str) -> usize {
    assert!(!ideal.claims(proof).is_empty());
    let (lines, mut count) = (Vec::from_iter(proof.lines()), 0);
    let with = |index: usize, new: &str| {
        [&lines[..index], &[new], &lines[index + 1..]].concat().join("\n")
    };
    for (index, line) in lines.iter().enumerate().skip(1) {
        let name = line.split(' ').next().unwrap();
        let step = if name.starts_with('[') { "step " } else { "" };
        for mutant in mutants(line) {
            ideal.assert_refuses(
                &with(index, &mutant),
                &format!("line {}, {step}`{name}`", index + 1),
            );
            count += 1;
        }
        // Without a claim a proof shows less. Without any other line it shows nothing.
        if !matches!(name, "member" | "nonmember" | "dimension") {
            ideal.assert_refuses(&with(index, ""), "");
        }
        ideal.assert_refuses(&lines[..index].join("\n"), "breaks off");
    }
    count
}

#[test]
fn in_every_domain() {
    for (domain, generators, members, others) in [
        ("ZZ", "y^2*x+y*x+x-1, y^3", "(x-1)^3", "x-1"),
        ("ZZ", "2*x*y-3*y, 4*y*y, x*x-x", "x*y*y", "x+y"),
        ("ZZ/1001", "x*x-2*y, x*y*x-3", "4*y*y-6", "x*y"),
        ("QQ", "x*x-2/3*y, x*y*x-5", "y*y/3-5/2", "x*y*y/7"),
        ("GF(101)", "x*x-3*y, x*y*x-5", "3*y*y-5", "y^3"),
        (
            "QQ(q)",
            "(x-q)*(x+1), (y-q)*(y+1), x*y*x-y*x*y",
            "bracket(x, (x*y)^3)/q",
            "(x*y)^2/(q-1)",
        ),
        ("GF(11)(q)", "x*x-(q+1)*y, x*y*x-q", "y*y-q/(q+1)", "y^3"),
        ("QQ[q]/(3*q^2+5)", "q*x*x-(q+1)*y, x*y*x-q", "x*y-y*x", "y^3"),
    ] {
        let ideal = Ideal::new(domain, "x,y", generators);
        let proofs = [ideal.prove(members), ideal.prove_basis(&format!("{members}, {others}"))];
        let count: usize =
            proofs.iter().map(|proof| assert_rigid(&ideal, proof.as_ref().unwrap())).sum();
        assert!(count > 150, "{domain}: {count}");
    }
}

#[test]
fn on_one_side() {
    for side in [Side::Left, Side::Right] {
        let cosets = Ideal::new("ZZ", "x,y", "x-1").on(side, "x^2-1, y^3-1, (x*y)^3-1");
        let proof = cosets.prove_basis("y*x*y*x*y-1, y^2").unwrap();
        assert_eq!(cosets.claims(&proof)[1], "dimension: 6");
        assert!(assert_rigid(&cosets, &proof) > 300);
    }
}
