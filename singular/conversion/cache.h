// The last few bases that were asked for or returned, so that none is computed or indexed again.
#pragma once

#include "conversion/translation.h"

namespace plugin {

/// Where a basis comes from.
enum class Origin {
    /// The polynomials are taken for one.
    assumed,
    /// It is computed from them, and so knows whether it is complete.
    computed,
};

struct IndexedBasis {
    Translation translation;
    Own<freegbz_basis> basis;
};

/// The basis of `polys` up to the current ring's bound, in a bimodule that has their shape and
/// `extra`. An assumed basis may come with further generators, which no normal form notices.
std::shared_ptr<const IndexedBasis> indexed_basis(Polys polys, Origin origin,
                                                  const Shape &extra = {},
                                                  freegbz_side side = FREEGBZ_TWO_SIDED);

/// Keeps a basis up to the ring's bound that is being returned as `polys`, for `indexed_basis` to
/// find by their content. `elements` are their indices in it, and `shape` is that of its
/// generators.
void keep_result(IndexedBasis result, const Shape &shape, Polys polys,
                 std::vector<size_t> elements);

/// Frees a large result that nothing has asked for, before the next is computed.
void make_room_for_result();

/// Frees all that is kept.
void forget_bases();

}  // namespace plugin
