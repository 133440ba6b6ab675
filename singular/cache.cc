#include "cache.h"

#include <list>

#include "guards.h"
#include "snapshot.h"

namespace plugin {
namespace {

constexpr size_t kMostEntries = 4;
/// Beyond this size of their snapshots, only the latest entry is kept.
constexpr size_t kMostBytes = 64 << 20;

struct Entry {
    Entry(Polys polys, Origin origin, freegbz_side side, Shape extra,
          std::shared_ptr<const IndexedBasis> made)
        : basis(std::move(made)),
          origin(origin),
          side(side),
          extra(std::move(extra)),
          polys(basis->translation.ring(), polys),
          relations(basis->translation.ring(), currRing->qideal) {}

    std::shared_ptr<const IndexedBasis> basis;
    Origin origin;
    freegbz_side side;
    Shape extra;
    Snapshot polys;
    Snapshot relations;
};

/// The latest first. Never destroyed: at exit, Singular may be gone first.
std::list<Entry> &recent = *new std::list<Entry>;

void trim() {
    size_t count = 0, bytes = 0;
    recent.remove_if([&](const Entry &entry) {
        bytes += entry.polys.bytes() + entry.relations.bytes();
        return ++count > kMostEntries || (count > 1 && bytes > kMostBytes);
    });
}

std::shared_ptr<const IndexedBasis> build(Polys polys, Origin origin, const Shape &extra,
                                          freegbz_side side) {
    const Shape own(polys);
    Translation translation(Shape(own).add(extra), side);
    // Vectors without ncgen need their multiples from the far side of the generator. Polys act
    // within words, and need no commutators.
    const bool commute = own.is_central() && translation.has_commutators();
    const auto list = commute ? translation.read_generators(polys) : translation.read(polys);
    Own<freegbz_basis> basis;
    if (origin == Origin::computed || commute) {
        run(freegbz_basis_new, translation.algebra(), list, translation.options(), basis.out(),
            nullptr);
    } else {
        run(freegbz_basis_assume, translation.algebra(), list, translation.options(), basis.out());
    }
    // After an error in Singular's arithmetic, the basis is worthless.
    check_health();
    return std::make_shared<IndexedBasis>(IndexedBasis{std::move(translation), std::move(basis)});
}

}  // namespace

std::shared_ptr<const IndexedBasis> indexed_basis(Polys polys, Origin origin, const Shape &extra,
                                                  freegbz_side side) {
    const auto ring = FreeAlgebra::current();
    Shape wanted = extra;
    for (auto entry = recent.begin(); entry != recent.end(); ++entry) {
        if (&entry->basis->translation.ring() != ring.get() || entry->origin != origin ||
            entry->side != side || entry->extra.is_empty() != extra.is_empty() ||
            entry->extra.is_central() != extra.is_central() || !entry->polys.matches(polys) ||
            !entry->relations.matches(currRing->qideal)) {
            continue;
        }
        if (entry->extra.covers(extra) &&
            (origin == Origin::assumed || extra.covers(entry->extra))) {
            recent.splice(recent.begin(), recent, entry);
            return entry->basis;
        }
        if (origin == Origin::assumed) wanted.add(entry->extra);
    }
    recent.emplace_front(polys, origin, side, wanted, build(polys, origin, wanted, side));
    trim();
    return recent.front().basis;
}

void forget_bases() { recent.clear(); }

}  // namespace plugin
