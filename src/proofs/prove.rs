//! Finds proofs: of membership, and that a basis is one.

use super::notation::{Notation, commas};
use super::steps::Steps;
use crate::coefficients::Domain;
use crate::completion::{Method, Remainder, Task};
use crate::control::{Options, Watch};
use crate::error::{Error, ErrorKind, Result};
use crate::operations::{Basis, Chase};
use crate::polynomials::{Algebra, Polynomial};
use crate::words::{DegreeBound, Letter};

const RECORDING: Method =
    Method { exact: true, tracks_relations: true, quiet: false, ..Method::QUIET };

impl Algebra {
    /// A proof that these are members of the ideal, as text. Fails with `NotAMember` or `Undecided`.
    ///
    /// The basis is computed only as far as the members need, so a bound is only a cap. The proof is
    /// about as long as the work, also where cofactors would be exponentially longer.
    ///
    /// ```
    /// use freegbz::{Algebra, Claim, Domain, Options, Ordering};
    ///
    /// let algebra = Algebra::named(Domain::Integers, "x, y", Ordering::degree_left_lex())?;
    /// let (generators, options) = (algebra.parse_list("x*x - y")?, Options::default());
    /// let proof = algebra.prove(&generators, &algebra.parse_list("x*y - y*x")?, &options)?;
    /// let claims = algebra.check_proof(&generators, &proof, &options)?;
    /// assert_eq!(claims, [Claim::Member("x*y-y*x".into())]);
    /// # Ok::<(), freegbz::Error>(())
    /// ```
    pub fn prove(
        &self,
        generators: &[Polynomial],
        members: &[Polynomial],
        options: &Options,
    ) -> Result<String> {
        let watch = self.watch(options);
        let notation = Notation::new(self, &watch)?;
        let (task, members) = self.question(generators, members, options)?;
        if members.is_empty() {
            return Err(Error::invalid("there is no polynomial to prove a member"));
        }
        let mut steps = Steps::new(&task, &notation)?;
        let combinations = if let Some(cofactors) = task.glance(&members, &watch)? {
            cofactors.iter().map(|sum| steps.of_cofactors(sum)).collect::<Result<_>>()?
        } else {
            let mut chase = Chase::new(&task, &members, RECORDING, generators.len(), &watch)?;
            let stay = chase.finish(&watch)?;
            if let Some(stay) = stay {
                let subject = format!("element {} of {}", stay.index + 1, members.len());
                return Err(chase.refusal(stay, &subject, &watch));
            }
            let (basis, origins) = chase.record();
            steps.replay(&**basis.engine(), &origins)?
        };
        let mut text = notation.statement(&task)?;
        let claims: Vec<_> = members.iter().zip(combinations).collect();
        for (f, combination) in members.iter().zip(steps.write(&claims, &mut text)?) {
            text.extend(["member ", &notation.polynomial(f)?, " = ", &combination, "\n"]);
        }
        Ok(text + "end\n")
    }

    /// A proof that the basis is complete and generates the ideal, as text. It goes on to the
    /// dimension of the quotient, and shows of each polynomial that it is a member or that it is none.
    ///
    /// If there are polynomials and the input is graded, the basis is needed only up to their degree,
    /// and may be infinite. Fails with `Undecided` if the bound is too low. Bimodules have no such proof.
    pub fn prove_basis(
        &self,
        generators: &[Polynomial],
        polynomials: &[Polynomial],
        options: &Options,
    ) -> Result<String> {
        if !self.generators().is_empty() {
            return Err(Error::invalid("in a bimodule, only membership has a proof"));
        }
        let watch = self.watch(options);
        let notation = Notation::new(self, &watch)?;
        let (task, polynomials) = self.question(generators, polynomials, options)?;
        let (basis, reach) = settled_basis(&task, &polynomials, &watch)?;
        let dimension = reach.is_none().then(|| dimension(&basis, &watch)).transpose()?.flatten();

        let engine = basis.engine();
        let whole = |f: &Polynomial| Remainder { rest: f.clone(), origin: None };
        let whole: Vec<_> = polynomials.iter().map(whole).collect();
        let remainders = engine.reduce_further(&Vec::from_iter(&whole), &watch)?;
        let rules = task.listed_rules(&**engine, &watch)?;
        let (mut values, mut origins) =
            (engine.rules(&rules, false, &watch)?, engine.origins(&rules, false));
        for (f, Remainder { rest, origin }) in polynomials.iter().zip(&remainders) {
            values.push(self.sub(f, rest)?);
            origins.push(*origin);
        }
        let mut steps = Steps::new(&task, &notation)?;
        let claims: Vec<_> = values.iter().zip(steps.replay(&**engine, &origins)?).collect();

        let mut text = notation.statement(&task)?;
        let mut combinations = steps.write(&claims, &mut text)?.into_iter();
        let mut lines = vec![notation.ordering()?];
        for (f, combination) in values[..rules.len()].iter().zip(&mut combinations) {
            lines.push(format!("element {} = {combination}", notation.polynomial(f)?));
        }
        lines.push(reach.map_or("complete".into(), |reach| {
            let weights = (0..self.variables() as Letter).map(|x| reach.weight(x));
            format!("truncated {} {}", reach.most, commas(weights))
        }));
        lines.extend(dimension.map(|dimension| format!("dimension {dimension}")));
        for ((f, Remainder { rest, .. }), sum) in
            polynomials.iter().zip(&remainders).zip(combinations)
        {
            let f = notation.polynomial(f)?;
            lines.push(match rest.is_zero() {
                true => format!("member {f} = {sum}"),
                false => format!("nonmember {f} - {} = {sum}", notation.polynomial(rest)?),
            });
        }
        Ok(text + &lines.join("\n") + "\nend\n")
    }
}

/// A recorded basis that settles the polynomials, and how far it goes unless it is complete.
fn settled_basis(
    task: &Task,
    polynomials: &[Polynomial],
    watch: &Watch,
) -> Result<(Basis, Option<DegreeBound>)> {
    let reach = task.settling(polynomials).filter(|_| !polynomials.is_empty());
    let (limited, bound) = task.limited_to(reach, watch.options.bound);
    let mut basis = Basis::begin(limited, RECORDING, task.generators.len(), watch)?;
    basis.complete((bound < usize::MAX).then_some(bound), watch)?;
    if basis.is_complete() {
        return Ok((basis, None));
    }
    let advice = match reach {
        Some(reach) => match task.shortfall(reach, watch.options.bound) {
            None => return Ok((basis, Some(task.algebra.up_to(reach)))),
            advice => advice,
        },
        None => {
            basis.completing_bound(watch)?.map(|bound| format!("the bound {bound} completes it"))
        }
    };
    let advice = advice.unwrap_or_else(|| "it may be infinite".into());
    Err(Error::new(
        ErrorKind::Undecided,
        format!("the basis is not complete at this bound; {advice}"),
    ))
}

/// As the proof writes it. Over ZZ/m there is none unless all rules are monic.
fn dimension(basis: &Basis, watch: &Watch) -> Result<Option<String>> {
    basis.write_out(&watch.remaining())?;
    let mut leads = basis.elements().iter().chain(basis.relations()).filter_map(Polynomial::lead);
    if matches!(basis.algebra().domain(), Domain::IntegersMod(_))
        && leads.any(|lead| *lead.coefficient != 1.into())
    {
        return Ok(None);
    }
    let dimension = basis.dimension(&watch.remaining())?.value;
    Ok(Some(dimension.map_or("infinite".into(), |dimension| dimension.to_string())))
}
