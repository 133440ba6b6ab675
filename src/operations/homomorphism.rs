//! Maps between algebras: kernels, preimages and subalgebra membership.

use super::{Answer, Basis, Membership};
use crate::coefficients::Domain;
use crate::control::{Options, Side, Watch};
use crate::error::{Error, ErrorKind, Result};
use crate::polynomials::{Algebra, Polynomial};
use crate::words::Letter;

/// A map of algebras, given by the images of the variables.
///
/// If the source is free, the kernel holds the algebraic relations among the images, and
/// [`express`](Self::express) decides membership in the subalgebra that they generate.
///
/// ```
/// use freegbz::{Algebra, Domain, Homomorphism, Options, Ordering};
///
/// // a ↦ t², b ↦ t³
/// let free = |variables| Algebra::new(Domain::Integers, variables, Ordering::degree_left_lex());
/// let (source, target) = (free(2)?, free(1)?);
/// let power = |n| target.polynomial([(1, vec![0; n])]);
/// let map = Homomorphism::new(&source, &target, &[power(2)?, power(3)?])?;
/// let options = Options::up_to(8);
///
/// let commutator = source.polynomial([(1, [0, 1]), (-1, [1, 0])])?;
/// assert!(map.kernel(&options)?.value.contains(&commutator));
/// assert_eq!(map.express(&[power(5)?], &options)?, [source.polynomial([(1, [1, 0])])?]);
/// assert!(map.express(&[power(1)?], &options).is_err());
/// # Ok::<(), freegbz::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Homomorphism {
    source: Algebra,
    target: Algebra,
    images: Vec<Polynomial>,
}

impl Homomorphism {
    /// The map that sends variable `i` of `source` to `images[i]`. The two algebras must have the
    /// same coefficients.
    pub fn new(source: &Algebra, target: &Algebra, images: &[Polynomial]) -> Result<Self> {
        let (from, to) = (source.domain(), target.domain());
        let same = match (from, to) {
            (Domain::Foreign(a), Domain::Foreign(b)) => a.contains(&b.integer(&1.into())),
            _ => from.to_string() == to.to_string(),
        };
        if !same {
            return Err(Error::invalid(format!(
                "the source and the target have different coefficients: {from} and {to}"
            )));
        }
        if images.len() != source.variables() {
            return Err(Error::invalid(format!(
                "there are {} images for {} variables",
                images.len(),
                source.variables()
            )));
        }
        let ring = |algebra: &Algebra| algebra.bimodule(0, algebra.module_ordering());
        let (source, target) = (ring(source)?, ring(target)?);
        let images = target.renamed_all(images, |x| x)?;
        Ok(Self { source, target, images })
    }

    /// Generators of the kernel: the [`preimage`](Self::preimage) of zero.
    pub fn kernel(&self, options: &Options) -> Result<Answer<Vec<Polynomial>>> {
        self.preimage(&[], options)
    }

    /// Generators of the preimage of a two-sided ideal of the target.
    ///
    /// Unproved, they may generate less. If the images and all relations are homogeneous, they
    /// still generate each element whose image's words, before any reduction, are within the bound.
    pub fn preimage(
        &self,
        ideal: &[Polynomial],
        options: &Options,
    ) -> Result<Answer<Vec<Polynomial>>> {
        let watch = self.target.watch(options);
        let graph = self.graph(&self.target.non_zero(ideal)?, &watch)?;
        let in_source = graph.elements().iter().filter_map(|f| self.in_source(f));
        let mut value = in_source.collect::<Result<Vec<_>>>()?;
        if !self.source.relations().is_empty() {
            let zero = self.source.basis(&[], &watch.remaining())?;
            let mut reduced = zero.normal_forms(&value, &watch.remaining())?.into_iter();
            value.retain(|_| reduced.next().is_some_and(|f| !f.is_zero()));
        }
        Ok(Answer { value, proved: graph.is_complete() })
    }

    /// For each of `elements`, an element of the source that maps to it.
    ///
    /// Fails with `NotAMember` if one is proved not to lie in the image, and with `Undecided` if a
    /// higher bound might find it there.
    pub fn express(&self, elements: &[Polynomial], options: &Options) -> Result<Vec<Polynomial>> {
        let watch = self.target.watch(options);
        let elements = self.target.renamed_all(elements, |x| x)?;
        let graph = self.graph(&[], &watch)?;
        // Give each variable of the source the degree of its image. If that grades the graph, with
        // no degree 0, then an ambiguity is no longer than its degree.
        let graded = self.target.relations().iter().all(Polynomial::is_homogeneous)
            && self.images.iter().all(|f| f.is_homogeneous() && (f.is_zero() || f.length() > 0));
        let outside = |index: usize| {
            if graph.is_complete() || graded && elements[index].length() <= graph.bound() {
                let message = format!("element {index} does not lie in the subalgebra");
                return Error::new(ErrorKind::NotAMember, message);
            }
            let advice = match elements.iter().map(Polynomial::length).max().filter(|_| graded) {
                Some(length) => format!("the bound {length} settles it"),
                None => format!("a bound above {} may find it", graph.bound()),
            };
            let message = format!("element {index} was not found in the subalgebra; {advice}");
            Error::new(ErrorKind::Undecided, message)
        };
        let reduced = graph.normal_forms(&elements, &watch.remaining())?;
        let expression = |(index, f)| self.in_source(f).unwrap_or_else(|| Err(outside(index)));
        reduced.iter().enumerate().map(expression).collect()
    }

    /// A basis of `ideal`, the target's relations and all `y - image(y)`, in both sets of
    /// variables. Its quotient is the target modulo `ideal`, so what it holds of the source is the
    /// preimage; and the ordering makes normal forms avoid the target's variables where they can.
    fn graph(&self, ideal: &[Polynomial], watch: &Watch) -> Result<Basis> {
        if watch.options.side != Side::Both {
            return Err(Error::invalid("maps of algebras take two-sided ideals only"));
        }
        let both = self.target.free_product(&self.source)?;
        let offset = self.target.variables() as Letter;
        let mut generators = [ideal, self.target.relations()].concat();
        for (y, image) in (offset..).zip(&self.images) {
            generators.push(both.sub(&both.polynomial([(1, [y])])?, image)?);
        }
        let graph = both.basis(&generators, &watch.remaining())?;
        for (index, relation) in self.source.relations().iter().enumerate() {
            let relation = both.renamed(relation, |y| y + offset)?;
            if graph.contains(&relation, &watch.remaining())? == Membership::No {
                return Err(Error::invalid(format!(
                    "the images do not satisfy relation {index} of the source"
                )));
            }
        }
        Ok(graph)
    }

    /// `f` as an element of the source, unless it holds a variable of the target.
    fn in_source(&self, f: &Polynomial) -> Option<Result<Polynomial>> {
        let offset = self.target.variables() as Letter;
        f.letters().all(|x| x >= offset).then(|| self.source.renamed(f, |y| y - offset))
    }
}
