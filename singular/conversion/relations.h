// The relations of the last few quotient rings, so that the engine reads and completes them once.
#pragma once

#include <map>
#include <vector>

#include "conversion/shape.h"
#include "conversion/snapshot.h"

namespace plugin {

using SharedAlgebra = std::shared_ptr<const Own<freegbz_algebra>>;

/// Rings with the same free algebra and the same relations share one of these.
class Relations {
  public:
    /// Those of the current ring; null unless it is a quotient.
    static std::shared_ptr<Relations> current();
    static void forget_all();

    Relations();

    /// The engine's quotient algebra with a bimodule on these generators, or null if none is kept.
    SharedAlgebra algebra(const std::vector<Generator> &generators) const;
    void keep(const std::vector<Generator> &generators, SharedAlgebra algebra);

    size_t bytes() const { return polys_.bytes() * (1 + algebras_.size()); }

  private:
    const std::shared_ptr<const FreeAlgebra> ring_;
    const Snapshot polys_;
    std::map<std::vector<Generator>, SharedAlgebra> algebras_;
};

}  // namespace plugin
