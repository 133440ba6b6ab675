// What a letterplace ring is to the engine, apart from its relations.
#pragma once

#include <vector>

#include "numbers/choice.h"
#include "conversion/ordering.h"
#include "conversion/places.h"

namespace plugin {

/// Holds no pointer to a ring, so that it can outlive one and serve all that are like it.
class FreeAlgebra {
  public:
    /// That of the current ring. Throws `Failure` unless it is a letterplace ring.
    static std::shared_ptr<const FreeAlgebra> current();

    explicit FreeAlgebra(ring r);

    /// The engine's letter for a variable, or the reverse: the engine's largest comes first.
    uint16_t renumber(uint16_t variable) const {
        return ordering.reversed ? variables - 1 - variable : variable;
    }

    /// The engine's algebra, ordered so that it can take a bimodule whose generators stand for the
    /// given ncgens. Numbers that the ring has no ncgen for weigh nothing.
    Own<freegbz_algebra> ordered_for(const std::vector<int> &ncgens) const;

    const size_t variables;
    const size_t ncgens;
    /// The length bound.
    const size_t bound;
    const Ordering ordering;
    const std::unique_ptr<const Numbers> coefficients;
    const Places places;
    const Own<freegbz_algebra> engine;

  private:
    const std::vector<long> signature_;
};

}  // namespace plugin
