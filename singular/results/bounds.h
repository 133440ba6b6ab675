// How far a command computes: to the ring's bound, unless the user has asked for less.
#pragma once

#include <cstdint>
#include <optional>

#include "conversion/translation.h"

namespace plugin {

/// The setting `length` of freegbz.lib; 0 for none.
extern int length_setting;

/// Bounds on the length of ambiguities, and on their degree as the kernel's `deg` measures it.
class Bounds {
  public:
    /// Those that the current ring, `degBound` and the setting `length` give together.
    static Bounds asked();

    /// Raises them until they admit all of `polys`.
    void raise_to(Polys polys);

    /// Whether `f`, or its product with `g`, lies within them.
    bool admits(poly f, poly g = nullptr) const;
    /// Whether they leave out a word that fits the ring.
    bool cuts() const { return length < FreeAlgebra::current()->bound || weighs(); }

    /// The bound on the degree, unless `length` says as much.
    std::optional<size_t> degree() const {
        return weighs() ? std::optional(degree_) : std::nullopt;
    }

    Own<freegbz_options> options(const Translation &translation) const;

    size_t length = 0;

  private:
    bool weighs() const { return degree_ < heaviest_ * length; }

    /// Where all letters weigh the same, `length` stands for it.
    size_t degree_ = SIZE_MAX;
    size_t heaviest_ = 1;
};

}  // namespace plugin
