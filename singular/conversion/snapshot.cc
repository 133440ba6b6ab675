#include "conversion/snapshot.h"

namespace plugin {

Snapshot::Snapshot(const FreeAlgebra &ring, Polys polys)
    : coefficients_(*ring.coefficients), fields_(currRing->ExpL_Size) {
    size_t count = 0;
    for (poly f : polys) count += sizes_.emplace_back(pLength(f));
    terms_.reserve(count * (1 + fields_));
    for (poly f : polys) {
        for (poly term = f; term; pIter(term)) {
            terms_.push_back(
                reinterpret_cast<unsigned long>(n_Copy(pGetCoeff(term), currRing->cf)));
            terms_.insert(terms_.end(), term->exp, term->exp + fields_);
        }
    }
}

Snapshot::~Snapshot() {
    for (size_t at = 0; at < terms_.size(); at += 1 + fields_) {
        auto coefficient = reinterpret_cast<number>(terms_[at]);
        n_Delete(&coefficient, coefficients_.singular());
    }
}

bool Snapshot::matches(Polys polys) const {
    if (polys.size() != sizes_.size()) return false;
    const unsigned long *record = terms_.data();
    for (size_t i = 0; i < polys.size(); i++) {
        poly term = polys[i];
        for (size_t left = sizes_[i]; left > 0; left--, pIter(term), record += 1 + fields_) {
            if (!term) return false;
            const unsigned long *fields = term->exp;
            unsigned long difference = 0;
            for (size_t k = 0; k < fields_; k++) difference |= fields[k] ^ record[1 + k];
            // The copy is alive, so only an immediate number can have the same bits.
            const auto coefficient = reinterpret_cast<number>(record[0]);
            const bool same = pGetCoeff(term) == coefficient ||
                              coefficients_.is_same(pGetCoeff(term), coefficient);
            if (difference != 0 || !same) return false;
        }
        if (term) return false;
    }
    return true;
}

}  // namespace plugin
