// Polynomials and vectors of the current ring as the engine's, and back.
#pragma once

#include <vector>

#include "conversion/free_algebra.h"
#include "conversion/relations.h"
#include "conversion/shape.h"

namespace plugin {

class Translation {
  public:
    /// For elements of the given shape, in ideals or modules of the given side. It serves in every
    /// ring that has the `FreeAlgebra` and the relations of the current one.
    explicit Translation(const Shape &shape, freegbz_side side = FREEGBZ_TWO_SIDED);

    const FreeAlgebra &ring() const { return *ring_; }
    freegbz_side side() const { return side_; }
    /// With the ring's relations, and a generator for each of the shape's, in their order.
    const freegbz_algebra *algebra() const { return algebra_ ? *algebra_ : ring_->engine; }
    /// Null unless the ring is a quotient.
    const Relations *relations() const { return relations_.get(); }
    /// Options for a computation up to a length in the ring, by default its bound.
    Own<freegbz_options> options(size_t bound) const;
    Own<freegbz_options> options() const { return options(ring_->bound); }

    /// One element for each of `polys`, zeros included.
    Own<freegbz_list> read(Polys polys) const;
    /// The same, followed by `x*e - e*x` for each variable x and central generator e.
    Own<freegbz_list> read_generators(Polys polys) const;
    /// Whether `read_generators` adds anything.
    bool has_commutators() const { return central_ && side_ == FREEGBZ_TWO_SIDED; }
    /// Whether the leading word of `f` is one that the commutators rewrite.
    bool is_commutator(const freegbz_poly *f) const;

    /// The length that `f` needs in the ring.
    size_t length(const freegbz_poly *f) const;
    /// Throws `Failure`, naming `what` and its length, if an element does not fit the ring.
    Ideal write(const std::vector<const freegbz_poly *> &polys, long rank, const char *what) const;
    Ideal write(const freegbz_list *polys, long rank, const char *what) const;

  private:
    void read_word(poly term, std::vector<freegbz_letter> &word) const;
    poly write_term(const freegbz_term &term, std::vector<Symbol> &word) const;

    std::shared_ptr<const FreeAlgebra> ring_;
    std::shared_ptr<Relations> relations_;
    std::vector<Generator> generators_;
    freegbz_side side_;
    bool central_;
    /// Whether a central generator is written before the word, or after it.
    bool generator_first_;
    /// Unless the ring's free algebra will do.
    SharedAlgebra algebra_;
};

/// The entries of a list, borrowed.
std::vector<const freegbz_poly *> entries(const freegbz_list *list);

}  // namespace plugin
