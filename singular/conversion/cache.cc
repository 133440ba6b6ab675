#include "conversion/cache.h"

#include <optional>

#include "conversion/guards.h"
#include "conversion/recent.h"
#include "conversion/snapshot.h"

namespace plugin {
namespace {

/// A basis, and the polys that it is the basis of.
struct Entry {
    Entry(std::shared_ptr<const IndexedBasis> basis, Shape own, const Shape &extra)
        : basis(std::move(basis)), own(std::move(own)), whole(Shape(this->own).add(extra)) {}

    std::shared_ptr<const IndexedBasis> basis;
    /// The shapes of the polys, and of the bimodule.
    Shape own, whole;
    /// None for a result of ours, which serves as either.
    std::optional<Origin> origin;
    /// A result needs none at first, since the polys are its `elements`.
    std::optional<Snapshot> polys;
    std::vector<size_t> elements;
    /// An estimate, for a result.
    size_t engine_bytes = 0;

    size_t bytes() const { return polys ? polys->bytes() : engine_bytes; }
    bool matches(Polys given) const;
};

/// Results wait apart until they are asked for, so that they cannot push out a basis in use.
Recent<Entry> in_use, results;

bool are_copies(poly f, poly g, const Numbers &numbers) {
    for (; f && g; pIter(f), pIter(g)) {
        if (!p_LmEqual(f, g, currRing) || !numbers.is_same(pGetCoeff(f), pGetCoeff(g)))
            return false;
    }
    return f == g;
}

bool Entry::matches(Polys given) const {
    if (polys) return polys->matches(given);
    if (elements.empty()) return given.size() == 1 && !given[0];
    if (given.size() != elements.size()) return false;
    const freegbz_list *all = freegbz_basis_elements(basis->basis);
    for (size_t i = 0; i < given.size(); i++) {
        const freegbz_poly *element = freegbz_list_get(all, elements[i]);
        // The caller got a shorter one in its place.
        if (basis->translation.length(element) > basis->translation.ring().bound) return false;
        const Ideal f = basis->translation.write({element}, 1, "a basis");
        if (!are_copies(given[i], f->m[0], *basis->translation.ring().coefficients)) return false;
    }
    return true;
}

/// Whether the entry's bimodule is the one that its polys and `extra` call for.
bool has_shape(const Entry &entry, Origin origin, const Shape &extra) {
    if (!entry.whole.covers(extra)) return false;
    const Shape wanted = Shape(entry.own).add(extra);
    if (origin == Origin::computed) return wanted.covers(entry.whole);
    return wanted.is_empty() == entry.whole.is_empty();
}

std::shared_ptr<Entry> build(Polys polys, Origin origin, const Shape &extra, freegbz_side side) {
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
    const auto entry = std::make_shared<Entry>(
        std::make_shared<IndexedBasis>(IndexedBasis{std::move(translation), std::move(basis)}), own,
        extra);
    entry->origin = origin;
    entry->polys.emplace(entry->basis->translation.ring(), polys);
    return entry;
}

bool are_homogeneous(Polys polys, const Places &places) {
    std::vector<Symbol> word;
    for (poly f : polys) {
        for (poly term = f; term; pIter(term)) {
            const size_t previous = word.size();
            places.read(term, word);
            if (term != f && word.size() != previous) return false;
        }
    }
    return true;
}

/// The engine holds each term twice: in a rule, and in the list of elements.
size_t engine_bytes(const freegbz_basis *basis) {
    size_t bytes = 0;
    for (const freegbz_poly *f : entries(freegbz_basis_elements(basis))) {
        freegbz_term last;
        const size_t count = freegbz_poly_term_count(f);
        if (freegbz_poly_terms(f, count - 1, &last, 1) == 0) continue;
        const mpz_srcptr large = last.coefficient.numerator;
        const size_t digits = large ? mpz_size(large) * sizeof(mp_limb_t) : 0;
        bytes += 2 * count * (32 + sizeof(freegbz_letter) * last.length + digits);
    }
    return bytes;
}

}  // namespace

std::shared_ptr<const IndexedBasis> indexed_basis(Polys polys, Origin origin, const Shape &extra,
                                                  freegbz_side side) {
    const auto ring = FreeAlgebra::current();
    const auto relations = Relations::current();
    Shape wanted = extra;
    const auto serves = [&](const Entry &entry) {
        const Translation &translation = entry.basis->translation;
        if (&translation.ring() != ring.get() || translation.relations() != relations.get() ||
            translation.side() != side || entry.origin.value_or(origin) != origin) {
            return false;
        }
        if (has_shape(entry, origin, extra)) return entry.matches(polys);
        // A loop over vectors should not index the basis once for each of their shapes.
        const bool can_join = !extra.is_empty() && entry.whole.is_central() == extra.is_central();
        if (origin == Origin::assumed && can_join && entry.matches(polys)) wanted.add(entry.whole);
        return false;
    };

    auto entry = in_use.find(serves);
    if (entry) {
        // Asked for twice, a result is likely to be in a loop. A snapshot is faster to compare.
        if (!entry->polys) entry->polys.emplace(*ring, polys);
        return entry->basis;
    }
    if ((entry = results.find(serves))) {
        results.remove(entry);
    } else {
        results.make_room();
        entry = build(polys, origin, wanted, side);
    }
    in_use.add(entry);
    return entry->basis;
}

void keep_result(IndexedBasis result, const Shape &shape, Polys polys,
                 std::vector<size_t> elements) {
    check_health();
    // No answer may depend on whether the basis is still kept. The polys by themselves could lie in
    // a smaller bimodule than the generators, or show a grading that those hid.
    const Places &places = result.translation.ring().places;
    if (!Shape(polys).covers(shape) ||
        (!freegbz_basis_is_graded(result.basis) && are_homogeneous(currRing->qideal, places) &&
         are_homogeneous(polys, places))) {
        return;
    }
    const auto entry =
        std::make_shared<Entry>(std::make_shared<IndexedBasis>(std::move(result)), shape, shape);
    entry->elements = std::move(elements);
    entry->engine_bytes = engine_bytes(entry->basis->basis);
    results.add(entry);
}

void make_room_for_result() { results.make_room(); }

void forget_bases() {
    in_use.clear();
    results.clear();
    Relations::forget_all();
}

}  // namespace plugin
