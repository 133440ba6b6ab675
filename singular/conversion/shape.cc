#include "conversion/shape.h"

#include <algorithm>

#include "conversion/free_algebra.h"

namespace plugin {

Shape::Shape(Polys polys) {
    const auto algebra = FreeAlgebra::current();
    std::vector<Symbol> word;
    for (poly f : polys) {
        if (!f || (algebra->ncgens == 0 && p_GetComp(f, currRing) == 0)) continue;
        bool in_algebra = false, in_bimodule = false;
        for (poly term = f; term; pIter(term)) {
            Generator generator{0, static_cast<long>(p_GetComp(term, currRing))};
            if (algebra->ncgens > 0) algebra->places.read(term, word);
            for (Symbol symbol : word) {
                if (symbol < algebra->variables) continue;
                if (generator.ncgen != 0) throw NotCovered("terms with more than one ncgen");
                generator.ncgen = symbol - algebra->variables + 1;
            }
            const bool plain = generator.ncgen == 0 && generator.component == 0;
            (plain ? in_algebra : in_bimodule) = true;
            if (!plain) add(generator);
        }
        if (in_algebra && in_bimodule) throw NotCovered("sums of terms with and without ncgen");
    }
}

Shape &Shape::add(Generator generator) {
    if (!is_empty() && is_central() != (generator.ncgen == 0)) {
        throw NotCovered("vectors with and without ncgen together");
    }
    generators_.insert(generator);
    return *this;
}

Shape &Shape::add(const Shape &other) {
    for (Generator generator : other.generators_) add(generator);
    return *this;
}

bool Shape::covers(const Shape &other) const {
    return std::includes(generators_.begin(), generators_.end(), other.generators_.begin(),
                         other.generators_.end());
}

}  // namespace plugin
