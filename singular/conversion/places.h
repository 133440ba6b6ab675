// Words as Singular stores them: packed 0/1 exponents, a block of them for each place.
#pragma once

#include <algorithm>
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
    poly write(const Symbol *word, size_t length, ring r) const {
        return write_with([&](auto put) { std::for_each_n(word, length, put); }, r);
    }
    /// The same for the word whose symbols `spell(put)` passes to `put`, from the first on.
    template <class Spell>
    poly write_with(Spell spell, ring r) const;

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

    /// Where a monomial holds a variable.
    struct Bit {
        size_t field;
        unsigned long mask;
    };

    const std::vector<Weight> &weights_of(Symbol symbol, ring r) const {
        return weights_[symbol] ? *weights_[symbol] : learn_weights(symbol, r);
    }
    const std::vector<Weight> &learn_weights(Symbol symbol, ring r) const;

    size_t symbols_;
    Degrees degrees_ = Degrees::by_length;
    /// The fields of a monomial that hold exponents.
    std::vector<int> exponent_fields_;
    /// For each of their bits, the variable whose exponent starts there.
    std::vector<Variable> variables_;
    /// By variable.
    std::vector<Bit> bits_;
    /// The fields of the monomial 1.
    std::vector<unsigned long> one_;
    /// Filled on demand, since asking Singular costs as much as writing a term its way.
    mutable std::vector<std::unique_ptr<std::vector<Weight>>> weights_;
};

template <class Spell>
inline poly Places::write_with(Spell spell, ring r) const {
    poly term = p_New(r);
    pNext(term) = nullptr;
    unsigned long *fields = term->exp;
    std::copy(one_.begin(), one_.end(), fields);
    const Bit *bits = bits_.data();
    size_t length = 0;
    spell([&, stride = symbols_](Symbol symbol) {
        const auto [field, mask] = bits[symbol];
        fields[field] |= mask;
        bits += stride;
        length++;
    });
    const auto weigh = [&](Symbol symbol, size_t times) {
        for (const auto [field, amount] : weights_of(symbol, r)) fields[field] += times * amount;
    };
    switch (degrees_) {
        case Degrees::by_length:
            weigh(0, length);
            break;
        case Degrees::by_symbol:
            spell([&](Symbol symbol) { weigh(symbol, 1); });
            break;
        case Degrees::by_place:
            p_Setm(term, r);
    }
    return term;
}

}  // namespace plugin
