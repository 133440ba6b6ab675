//! The minimal free resolution … → F₁ → F₀ = A of the ground field, by right modules.
//!
//! Step i completes the image of d: Fᵢ₊₁ → Fᵢ to a Gröbner basis, a degree at a time, and carries a
//! preimage along with each element. A pair that reduces to zero leaves a cycle in Fᵢ₊₁, and these
//! generate the kernel. A cycle of Fᵢ that the image does not hold yet calls for a new generator.

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::coefficients::Number;
use crate::control::Watch;
use crate::error::Result;
use crate::invariants::structure::{Row, Sums, Table, Word, deeper, echelon};
use crate::operations::Basis;
use crate::polynomials::Algebra;
use crate::words::{DegreeBound, Letter};

/// A free generator, by its number, times a normal word.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Term(usize, Word);

/// In step i, an element of Fᵢ ⊕ Fᵢ₊₁, taken modulo the graph of d.
type Vector = Vec<(Term, Number)>;

struct Generator {
    /// It belongs to F with this index.
    step: usize,
    /// The word of the leading term of its image. A term has this word followed by its own, and
    /// these order the terms: Schreyer's ordering.
    word: Vec<Letter>,
}

/// The work of one step in one degree.
#[derive(Default)]
struct Due {
    /// Multiples of leading terms whose words one more letter makes reducible in the algebra.
    pairs: Vec<(Term, Letter)>,
    cycles: Vec<Vector>,
}

pub(super) struct Resolution<'a> {
    algebra: &'a Algebra,
    watch: &'a Watch<'a>,
    table: Table<'a>,
    /// The leading words of the algebra, sorted.
    leads: Vec<Vec<Letter>>,
    degree: DegreeBound,
    /// The last module that will be asked for.
    last: usize,
    generators: Vec<Generator>,
    /// The number of generators, by step and degree.
    ranks: BTreeMap<(usize, usize), usize>,
    /// What the terms met so far are rewritten to, if anything.
    rows: FxHashMap<Term, Option<Rc<Vector>>>,
    /// By step and degree.
    agenda: BTreeMap<(usize, usize), Due>,
    /// Whether a pair was left out for its degree.
    is_truncated: bool,
}

impl<'a> Resolution<'a> {
    /// The basis must be final up to the bound on the degree, whose weights must be positive.
    pub fn new(
        basis: &'a Basis,
        degree: DegreeBound,
        last: usize,
        watch: &'a Watch<'a>,
    ) -> Result<Self> {
        let (algebra, mut table) = (basis.algebra(), Table::new(basis, watch)?);
        let mut agenda = BTreeMap::<_, Due>::new();
        for x in 0..algebra.variables() as Letter {
            if let Some(word) = table.extended(Word::EMPTY, &[x])? {
                let cycles = &mut agenda.entry((0, degree.weight(x))).or_default().cycles;
                cycles.push(vec![(Term(0, word), algebra.domain().one())]);
            }
        }
        let mut leads = basis.factors();
        leads.sort_unstable();
        Ok(Self {
            algebra,
            watch,
            table,
            leads,
            degree,
            last,
            generators: vec![Generator { step: 0, word: Vec::new() }],
            ranks: BTreeMap::from([((0, 0), 1)]),
            rows: FxHashMap::default(),
            agenda,
            is_truncated: false,
        })
    }

    /// The number of generators of one degree in the module with this index.
    pub fn rank(&mut self, index: usize, degree: usize) -> Result<usize> {
        for step in 0..index {
            while let Some((&key, _)) = self.agenda.range((step, 0)..=(step, degree)).next() {
                let due = self.agenda.remove(&key).expect("it was found");
                self.resolve_pairs(key, due.pairs)?;
                self.cover(key, due.cycles)?;
            }
        }
        Ok(self.ranks.get(&(index, degree)).copied().unwrap_or(0))
    }

    /// Whether the module with this index is zero, and those before it have no generator above the
    /// bound. The basis must be complete.
    pub fn ends_before(&mut self, index: usize) -> Result<bool> {
        self.rank(index, self.degree.most)?;
        let is_zero = self.ranks.range((index, 0)..).next().is_none();
        Ok(is_zero && self.agenda.is_empty() && !self.is_truncated)
    }

    fn resolve_pairs(
        &mut self,
        (step, degree): (usize, usize),
        pairs: Vec<(Term, Letter)>,
    ) -> Result<()> {
        let (domain, mut differences) = (self.algebra.domain(), Vec::new());
        for (term, x) in pairs {
            let row = self.row(term, step)?.expect("a leading term divides it");
            let mut sums = self.table.sums();
            self.add_times(&mut sums, &row, x)?;
            self.add_times(&mut sums, &[(term, domain.neg(&domain.one()))], x)?;
            differences.push(self.reduce(&sums.finish()?, step)?);
        }
        for vector in self.echelon(differences)? {
            if self.generators[vector[0].0.0].step == step {
                self.add_rule(vector)?;
            } else {
                self.agenda.entry((step + 1, degree)).or_default().cycles.push(vector);
            }
        }
        Ok(())
    }

    /// Adds as few generators as make the cycles lie in the image.
    fn cover(&mut self, (step, degree): (usize, usize), cycles: Vec<Vector>) -> Result<()> {
        let mut rests = Vec::new();
        for cycle in cycles {
            // The rows of this degree may be older than its rules.
            let once = self.reduce(&cycle, step)?;
            let mut rest = self.reduce(&once, step)?;
            rest.retain(|(term, _)| self.generators[term.0].step == step);
            rests.push(rest);
        }
        for mut image in self.echelon(rests)? {
            *self.ranks.entry((step + 1, degree)).or_default() += 1;
            if step + 1 < self.last {
                let word = self.word(image[0].0);
                image.push((Term(self.generators.len(), Word::EMPTY), self.algebra.domain().one()));
                self.generators.push(Generator { step: step + 1, word });
            }
            self.add_rule(image)?;
        }
        Ok(())
    }

    /// Makes a rule of a monic vector that starts with its leading term, and enters its pairs.
    fn add_rule(&mut self, vector: Vector) -> Result<()> {
        let (lead @ Term(generator, word), domain) = (vector[0].0, self.algebra.domain());
        let row = vector[1..].iter().map(|(term, c)| (*term, domain.neg(c))).collect();
        self.rows.insert(lead, Some(Rc::new(row)));
        let (step, degree) =
            (self.generators[generator].step, self.degree.degree(&self.word(lead)));
        let letters = self.table.spell(word);
        for overlap in (0..letters.len()).map(|start| &letters[start..]) {
            let first = self.leads.partition_point(|lead| &lead[..] < overlap);
            for rest in self.leads[first..].iter().map_while(|lead| lead.strip_prefix(overlap)) {
                self.watch.tick(16 + rest.len())?;
                let (&x, between) = rest.split_last().expect("the overlap is normal");
                let degree = degree + self.degree.degree(rest);
                if degree > self.degree.most && self.is_truncated {
                    continue;
                }
                let Some(word) = self.table.extended(word, between)? else { continue };
                self.is_truncated |= degree > self.degree.most;
                let due = self.agenda.entry((step, degree)).or_default();
                due.pairs.push((Term(generator, word), x));
            }
        }
        Ok(())
    }

    fn word(&self, Term(generator, word): Term) -> Vec<Letter> {
        [&self.generators[generator].word[..], &self.table.spell(word)].concat()
    }

    /// The reduced echelon form, in which images come before preimages.
    fn echelon(&self, vectors: Vec<Vector>) -> Result<Vec<Vector>> {
        let (mut columns, mut terms) = (FxHashMap::default(), Vec::new());
        for &(term, _) in vectors.iter().flatten() {
            self.watch.tick(16)?;
            if columns.insert(term, 0).is_none() {
                terms.push((self.generators[term.0].step, self.word(term), term));
            }
        }
        let order = self.algebra.order();
        self.watch
            .sort(&mut terms, |a, b| a.0.cmp(&b.0).then_with(|| order.compare(&b.1, &a.1)))?;
        columns.extend(terms.iter().enumerate().map(|(column, entry)| (entry.2, column)));
        let row =
            |vector: Vector| vector.into_iter().map(|(term, c)| (columns[&term], c)).collect();
        let rows =
            echelon(self.algebra.domain(), vectors.into_iter().map(row).collect(), self.watch);
        let vector = |row: Row| row.into_iter().map(|(column, c)| (terms[column].2, c)).collect();
        Ok(rows?.into_iter().map(vector).collect())
    }

    fn add_times(&mut self, sums: &mut Sums<Term>, f: &[(Term, Number)], x: Letter) -> Result<()> {
        f.iter().try_for_each(|(Term(generator, word), a)| {
            self.table.each_term((*word, x), |word, b| sums.add(Term(*generator, word), a, b))
        })
    }

    /// Replaces each term by its row.
    fn reduce(&mut self, f: &Vector, step: usize) -> Result<Vector> {
        let (mut sums, one) = (self.table.sums(), self.algebra.domain().one());
        for (term, a) in f {
            match self.row(*term, step)? {
                Some(row) => row.iter().try_for_each(|(term, b)| sums.add(*term, a, b))?,
                None => sums.add(*term, a, &one)?,
            }
        }
        sums.finish()
    }

    /// What a term is rewritten to. No rule of a lower degree applies to that.
    fn row(&mut self, term: Term, step: usize) -> Result<Option<Rc<Vector>>> {
        if self.generators[term.0].step != step {
            return Ok(None);
        }
        if let Some(row) = self.rows.get(&term) {
            return Ok(row.clone());
        }
        let Some((prefix, x)) = self.table.split_last(term.1) else { return Ok(None) };
        let row = deeper(|| -> Result<_> {
            let Some(shorter) = self.row(Term(term.0, prefix), step)? else { return Ok(None) };
            let mut sums = self.table.sums();
            self.add_times(&mut sums, &shorter, x)?;
            Ok(Some(Rc::new(self.reduce(&sums.finish()?, step)?)))
        })?;
        self.rows.insert(term, row.clone());
        Ok(row)
    }
}
