#include "conversion/places.h"

#include <algorithm>

#include "base/failure.h"

namespace plugin {
namespace {

constexpr int kBits = BIT_SIZEOF_LONG;
constexpr uint16_t kNoPlace = UINT16_MAX;

// `VarOffset` packs the field of an exponent and its first bit.
int field_of(int offset) { return offset & 0xffffff; }
int bit_of(int offset) { return offset >> 24; }

[[noreturn]] void refuse() {
    throw Failure("a term is not a word: each place, from the first on, must hold one letter");
}

}  // namespace

Places::Places(ring r)
    : symbols_(r->isLPring),
      exponent_fields_(r->VarL_Offset, r->VarL_Offset + r->VarL_Size),
      variables_(r->ExpL_Size * kBits, Variable{kNoPlace, 0}),
      weights_(symbols_) {
    for (int v = 0; v < r->N; v++) {
        const int offset = r->VarOffset[v + 1];
        variables_[field_of(offset) * kBits + bit_of(offset)] = {
            static_cast<uint16_t>(v / symbols_), static_cast<Symbol>(v % symbols_)};
        bits_.push_back({static_cast<size_t>(field_of(offset)), 1UL << bit_of(offset)});
    }
    for (int block = 0; r->order[block] != ringorder_no; block++) {
        const int *weights = r->wvhdl ? r->wvhdl[block] : nullptr;
        if ((r->order[block] == ringorder_dp || r->order[block] == ringorder_Dp) &&
            r->block1[block] < r->N) {
            degrees_ = Degrees::by_place;
        } else if (weights && !std::equal(weights + 1, weights + symbols_, weights)) {
            degrees_ = std::max(degrees_, Degrees::by_symbol);
        }
    }
    poly one = p_Init(r);
    p_Setm(one, r);
    one_.assign(one->exp, one->exp + r->ExpL_Size);
    p_LmFree(one, r);
}

void Places::read(poly term, std::vector<Symbol> &word) const {
    const unsigned long *fields = term->exp;
    size_t length = 0;
    for (int field : exponent_fields_) {
        for (unsigned long bits = fields[field]; bits != 0; bits &= bits - 1) length++;
    }
    word.assign(length, kNoPlace);
    for (int field : exponent_fields_) {
        for (unsigned long bits = fields[field]; bits != 0; bits &= bits - 1) {
            const auto [place, symbol] = variables_[field * kBits + __builtin_ctzl(bits)];
            if (place >= length || word[place] != kNoPlace) refuse();
            word[place] = symbol;
        }
    }
}

const std::vector<Places::Weight> &Places::learn_weights(Symbol symbol, ring r) const {
    auto &weights = weights_[symbol];
    weights = std::make_unique<std::vector<Weight>>();
    poly letter = p_Init(r);
    p_SetExp(letter, symbol + 1, 1, r);
    p_Setm(letter, r);
    p_SetExp(letter, symbol + 1, 0, r);
    const unsigned long *fields = letter->exp;
    for (size_t field = 0; field < one_.size(); field++) {
        if (fields[field] != one_[field]) weights->push_back({field, fields[field] - one_[field]});
    }
    p_LmFree(letter, r);
    return *weights;
}

}  // namespace plugin
