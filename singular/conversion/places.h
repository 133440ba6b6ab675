// Words as Singular stores them: packed 0/1 exponents, a block of them for each place.
#pragma once

#include <cstdint>
#include <vector>

#include "base/kernel.h"

namespace plugin {

/// The index of a variable or ncgen within its place, from 0.
using Symbol = uint16_t;

/// Reads and writes the monomials of all rings that have one layout, at a cost per letter and per
/// machine word of the monomial rather than per variable of the ring.
class Places {
  public:
    /// For a ring that `Ordering` accepts, whose weights are the same in every place.
    explicit Places(ring r);

    /// Sets `word` to that of a term. Throws `Failure` if the term is not a word.
    void read(poly term, std::vector<Symbol> &word) const;

    /// The monomial of a word that fits the ring, in component 0 and without a coefficient.
    poly write(const Symbol *word, size_t length, ring r) const;

  private:
    /// What a symbol adds to one of the weighted degrees that Singular keeps in each monomial.
    struct Weight {
        size_t field;
        unsigned long amount;
    };

    /// What those degrees depend on, from the least to the most.
    enum class Degrees { by_length, by_symbol, by_place };

    struct Variable {
        uint16_t place;
        Symbol symbol;
    };

    const std::vector<Weight> &weights_of(Symbol symbol, ring r) const;

    size_t symbols_;
    Degrees degrees_ = Degrees::by_length;
    /// The fields of a monomial that hold exponents.
    std::vector<int> exponent_fields_;
    /// For each of their bits, the variable whose exponent starts there.
    std::vector<Variable> variables_;
    /// The fields of the monomial 1.
    std::vector<unsigned long> one_;
    /// Filled on demand, since asking Singular costs as much as writing a term its way.
    mutable std::vector<std::unique_ptr<std::vector<Weight>>> weights_;
};

}  // namespace plugin
