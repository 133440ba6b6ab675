// Singular's headers, and owners for its objects.
#pragma once

// The macro reveals the layout of the interpreter's dispatch tables.
#define GENTABLE
#include <Singular/libsingular.h>
#undef GENTABLE

#include <Singular/ipconv.h>
#include <Singular/lists.h>

#include <memory>

namespace plugin {

struct IdealDeleter {
    void operator()(ideal generators) const { id_Delete(&generators, currRing); }
};

/// An ideal, module or matrix of the current ring. Singular frees all three alike.
using Ideal = std::unique_ptr<sip_sideal, IdealDeleter>;

/// `size` zero generators, or one if `size` is 0: Singular has no empty ideal.
inline Ideal zero_ideal(size_t size, long rank = 1) {
    return Ideal(idInit(size == 0 ? 1 : static_cast<int>(size), static_cast<int>(rank)));
}

/// A run of polynomials that someone else owns.
struct Polys {
    const poly *first = nullptr;
    size_t count = 0;

    Polys() = default;
    Polys(const poly *first, size_t count) : first(first), count(count) {}
    Polys(ideal all) : Polys(all ? all->m : nullptr, all ? IDELEMS(all) : 0) {}
    Polys(const Ideal &all) : Polys(all.get()) {}

    const poly *begin() const { return first; }
    const poly *end() const { return first + count; }
    size_t size() const { return count; }
    poly operator[](size_t i) const { return first[i]; }
};

/// A counted reference to a coefficient domain, which keeps it alive beyond its rings.
using Coeffs = std::shared_ptr<n_Procs_s>;

inline Coeffs share(coeffs domain) { return Coeffs(nCopyCoeff(domain), nKillChar); }

}  // namespace plugin
