// A record of some polynomials, to tell later whether others are the same.
#pragma once

#include <vector>

#include "conversion/free_algebra.h"

namespace plugin {

/// It holds every term: addresses are reused, and users change entries and attributes at will.
class Snapshot {
  public:
    /// Of polynomials of the current ring, whose free algebra must outlive the snapshot.
    Snapshot(const FreeAlgebra &ring, Polys polys);
    ~Snapshot();
    Snapshot(const Snapshot &) = delete;
    Snapshot &operator=(const Snapshot &) = delete;

    /// For polynomials of a ring with the same free algebra.
    bool matches(Polys polys) const;
    size_t bytes() const { return terms_.size() * sizeof(long); }

  private:
    const Numbers &coefficients_;
    size_t fields_;
    /// The number of terms of each polynomial.
    std::vector<size_t> sizes_;
    /// For each term a copy of its coefficient, then the fields of its monomial.
    std::vector<unsigned long> terms_;
};

}  // namespace plugin
