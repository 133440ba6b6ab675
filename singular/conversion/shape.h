// Which free generators some vectors involve.
//
// A term u*ncgen(j)*v*gen(k) lies in the free bimodule on the pairs (j, k); in a poly, k is 0. A
// vector with no ncgen at all lies in A^r, on which Singular lets the algebra A act from both
// sides. Its generators are central, and have j = 0.
#pragma once

#include <set>
#include <tuple>

#include "base/kernel.h"

namespace plugin {

struct Generator {
    int ncgen;
    long component;

    bool operator<(const Generator &other) const {
        return std::tie(component, ncgen) < std::tie(other.component, other.ncgen);
    }
};

class Shape {
  public:
    /// That of the algebra itself.
    Shape() = default;
    /// That of polys or vectors of the current ring. Throws `NotCovered` if they lie in no
    /// bimodule.
    explicit Shape(Polys polys);

    /// Throws `NotCovered` if that would mix central generators with others.
    Shape &add(Generator generator);
    Shape &add(const Shape &other);

    const std::set<Generator> &generators() const { return generators_; }
    bool is_empty() const { return generators_.empty(); }
    bool is_central() const { return !is_empty() && generators_.begin()->ncgen == 0; }
    bool covers(const Shape &other) const;

  private:
    std::set<Generator> generators_;
};

}  // namespace plugin
