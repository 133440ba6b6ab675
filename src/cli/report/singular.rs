//! Results as scripts that Singular reads back.

use std::io::{self, Write};

use crate::{
    Basis, Domain, Integer, Membership, Polynomial, Presentation, Side, SparseMatrix, Summand,
};

use super::{Extent, MOST_DENSE, Report, printed, spans, text, word};
use crate::cli::findings::{Finding, Matrices};

pub fn write(report: &Report, of: &Presentation, out: &mut dyn Write) -> io::Result<()> {
    let mut script = Script { of, out };
    if let Some(extent) = report.extent() {
        writeln!(script.out, "// The basis is {extent}.")?;
    }
    report.doubt().iter().try_for_each(|doubt| writeln!(script.out, "// This is {doubt}."))?;
    match report {
        Report::Basis(basis, _) => script.basis(basis),
        Report::NormalForms(forms, extent) => {
            for (i, _) in (1..).zip(forms).filter(|(_, form)| form.1 == Membership::Unknown) {
                writeln!(script.out, "// Entry {i} may reduce further at a higher bound.")?;
            }
            script.ring(forms.iter().map(|(f, _)| f.length()).chain(reach(*extent)))?;
            script.polynomials("N", forms.iter().map(|(f, _)| f)).map(drop)
        }
        Report::Cofactors(sums) => {
            let length =
                |s: &Summand| s.left.len() + of.generators[s.generator].length() + s.right.len();
            let products = sums.iter().flat_map(|sum| sum.summands()).map(length);
            script.ring(of.generators.iter().map(Polynomial::length).chain(products))?;
            let ideal = script.polynomials("I", of.generators.iter())?;
            script.ideal("L", sums.iter().map(|sum| sum.to_text(&of.algebra, &ideal))).map(drop)
        }
        Report::Summary(summary, basis) => {
            for line in text::lines(summary, basis) {
                writeln!(script.out, "// {line}")?;
            }
            script.basis(basis)
        }
        Report::ExceptionalValues(values, basis) => {
            script.basis(basis)?;
            script.ideal("E", values.value.iter().map(|f| Ok(f.to_string()))).map(drop)
        }
        Report::Properties(properties, basis) => {
            text::verdicts(properties).try_for_each(|line| writeln!(script.out, "// {line}"))?;
            script.basis(basis)
        }
        Report::Matrices(finding, _) => script.matrices(&finding.value),
        Report::Centre(finding, _) => {
            script.ring(finding.value.iter().map(|f| f.length() + 1))?;
            script.polynomials("Z", finding.value.iter()).map(drop)
        }
        Report::Dual(relations) => {
            script.free_ring(2)?;
            script.polynomials("D", relations.iter()).map(drop)
        }
        Report::Betti(Finding { value: table, .. }, _) => {
            let (rows, columns) = (table.len(), table.first().map_or(0, Vec::len));
            let entries: Vec<_> = table.iter().flatten().map(Integer::to_string).collect();
            writeln!(script.out, "bigintmat B[{rows}][{columns}] = {};", entries.join(","))
        }
        Report::Proof(_) | Report::Claims(_) | Report::Graph(..) | Report::Koszul(..) => {
            unreachable!("these have no such format")
        }
    }
}

/// The bound to which a basis was taken, if it has one that a ring can have.
fn reach(extent: Extent) -> Option<usize> {
    Some(extent.bound).filter(|&bound| i16::try_from(bound).is_ok())
}

struct Script<'a> {
    of: &'a Presentation,
    out: &'a mut dyn Write,
}

impl Script<'_> {
    fn basis(&mut self, basis: &Basis) -> io::Result<()> {
        self.ring(basis.elements().iter().map(Polynomial::length).chain(reach(basis.into())))?;
        let name = self.polynomials("G", basis.elements().iter())?;
        let fills_ring =
            !basis.is_partial() && (basis.degree_bound().is_none() || basis.is_complete());
        // Singular would reduce from both sides by anything that is marked as a basis.
        match basis.side() {
            Side::Both if fills_ring => writeln!(self.out, "attrib({name},\"isSB\",1);")?,
            Side::Both => {}
            Side::Left => writeln!(self.out, "attrib({name},\"side\",\"left\");")?,
            Side::Right => writeln!(self.out, "attrib({name},\"side\",\"right\");")?,
        }
        writeln!(self.out, "attrib({name},\"isComplete\",{});", u8::from(basis.is_complete()))
    }

    /// The algebra, with room for words of these lengths.
    fn ring(&mut self, lengths: impl Iterator<Item = usize>) -> io::Result<()> {
        let relations = self.of.algebra.relations();
        let bound = lengths.chain(relations.iter().map(Polynomial::length)).fold(2, usize::max);
        self.free_ring(bound)?;
        if !relations.is_empty() {
            let (ideal, quotient) = (self.polynomials("J", relations.iter())?, self.unused("Q"));
            writeln!(self.out, "qring {quotient} = twostd({ideal});")?;
        }
        Ok(())
    }

    fn free_ring(&mut self, bound: usize) -> io::Result<()> {
        let (base, free) = (self.unused("r"), self.unused("R"));
        writeln!(self.out, "LIB \"freegb.lib\";\nring {base} = {};", self.of.ring())?;
        let bound = bound.saturating_sub(self.of.has_plain_vectors().into()).max(2);
        let ncgens = Some(self.of.ncgens()).filter(|&n| n > 0).map(|n| format!(",{n}"));
        writeln!(
            self.out,
            "ring {free} = freeAlgebra({base},{bound}{});",
            ncgens.unwrap_or_default()
        )
    }

    /// In the free algebra, since a quotient ring would change the words.
    fn matrices(&mut self, matrices: &Matrices) -> io::Result<()> {
        let action = &matrices.action;
        let words = action.source.words.iter().chain(&action.target.words);
        self.free_ring(words.map(Vec::len).fold(2, usize::max))?;
        for ((_, span), [words, relations]) in spans(action).zip([["W", "T"], ["W2", "T2"]]) {
            let algebra = &self.of.algebra;
            self.ideal(words, span.words.iter().map(|letters| Ok(word(algebra, letters))))?;
            if span.relations.rows() > 0 {
                let value = self.columns(&span.relations)?;
                writeln!(
                    self.out,
                    "def {} = {value};\nkill {};",
                    self.unused(relations),
                    self.unused("C")
                )?;
            }
        }
        let list = self.unused("M");
        writeln!(self.out, "list {list};")?;
        for (k, (_, matrix)) in (1..).zip(matrices.each()) {
            let value = self.columns(matrix)?;
            writeln!(self.out, "{list}[{k}] = {value};\nkill {};", self.unused("C"))?;
        }
        Ok(())
    }

    /// Declares the module of the columns. Returns the expression for the matrix, or for that module
    /// if Singular has no such matrix or no room for it.
    fn columns(&mut self, matrix: &SparseMatrix) -> io::Result<String> {
        let (name, mut columns) = (self.unused("C"), vec![Vec::new(); matrix.columns()]);
        matrix.entries().for_each(|(i, j, c)| columns[j].push((i + 1, c)));
        writeln!(self.out, "module {name};")?;
        // From the last, so that the module grows once.
        for (j, column) in columns.iter().enumerate().rev() {
            let terms: Vec<_> = column.iter().map(|(i, c)| format!("({c})*gen({i})")).collect();
            let sum = if terms.is_empty() { "0".into() } else { terms.join("+") };
            writeln!(self.out, "{name}[{}] = {sum};", j + 1)?;
        }
        Ok(match (1..=MOST_DENSE).contains(&(matrix.rows() * matrix.columns())) {
            true => format!("matrix({name},{},{})", matrix.rows(), matrix.columns()),
            false => name,
        })
    }

    fn polynomials<'f>(
        &mut self,
        name: &str,
        entries: impl Iterator<Item = &'f Polynomial>,
    ) -> io::Result<String> {
        let algebra = &self.of.algebra;
        self.ideal(name, entries.map(|f| algebra.to_text(f)))
    }

    /// Declares an ideal or a module, and returns the name that it got.
    fn ideal(
        &mut self,
        name: &str,
        entries: impl Iterator<Item = crate::Result<String>>,
    ) -> io::Result<String> {
        // Relations and exceptional values are no vectors.
        let is_module = self.of.is_module() && !matches!(name, "J" | "E");
        let name = self.unused(name);
        write!(self.out, "{} {name}", if is_module { "module" } else { "ideal" })?;
        for (i, entry) in entries.enumerate() {
            write!(self.out, "{}\n  {}", if i == 0 { " =" } else { "," }, printed(entry)?)?;
        }
        writeln!(self.out, ";").map(|()| name)
    }

    /// `name`, with underscores added until no variable or parameter has it.
    fn unused(&self, name: &str) -> String {
        let algebra = &self.of.algebra;
        let has_stem = |own: &str| own.split('(').next() == Some(name);
        let is_parameter = matches!(algebra.domain(), Domain::Extension(field) if field.parameters().iter().any(|t| has_stem(t)));
        match is_parameter || (0..algebra.variables()).any(|x| has_stem(&algebra.name(x as _))) {
            true => self.unused(&format!("{name}_")),
            false => name.into(),
        }
    }
}
