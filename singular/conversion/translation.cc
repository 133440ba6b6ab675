#include "conversion/translation.h"

#include <algorithm>

#include "conversion/guards.h"
#include "limits/settings.h"

namespace plugin {
namespace {

/// Terms are fetched this many at a time.
constexpr size_t kBatch = 128;

freegbz_module_ordering module_ordering(const Ordering &ordering) {
    if (ordering.position_first) {
        return ordering.position_ascending ? FREEGBZ_POSITION_ASCENDING
                                           : FREEGBZ_POSITION_DESCENDING;
    }
    return ordering.position_ascending ? FREEGBZ_TERM_ASCENDING : FREEGBZ_TERM_DESCENDING;
}

Own<freegbz_algebra> bimodule(const FreeAlgebra &ring, const std::vector<Generator> &generators) {
    std::vector<int> ncgens;
    std::vector<freegbz_generator> ranks;
    for (const auto [ncgen, component] : generators) {
        ncgens.push_back(ncgen);
        ranks.push_back(
            {ring.ordering.reversed ? -ncgen : ncgen, static_cast<uint32_t>(component)});
    }
    return make<freegbz_algebra>(freegbz_algebra_bimodule, ring.ordered_for(ncgens), ranks.data(),
                                 ranks.size(), module_ordering(ring.ordering));
}

void push_sum(freegbz_builder *builder, freegbz_list *list) {
    run(freegbz_list_push, list, make<freegbz_poly>(freegbz_builder_finish, builder));
}

}  // namespace

Translation::Translation(const Shape &shape, freegbz_side side)
    : ring_(FreeAlgebra::current()),
      relations_(Relations::current()),
      generators_(shape.generators().begin(), shape.generators().end()),
      side_(side),
      central_(shape.is_central()),
      // The commutators move it to where the scan starts, since it is the least letter.
      generator_first_(side == FREEGBZ_TWO_SIDED ? !ring_->ordering.from_right
                                                 : side == FREEGBZ_RIGHT) {
    const auto share = [](auto made) { return std::make_shared<decltype(made)>(std::move(made)); };
    if (relations_ && (algebra_ = relations_->algebra(generators_))) return;
    if (!shape.is_empty()) algebra_ = share(bimodule(*ring_, generators_));
    if (!relations_) return;
    const auto relations = read(currRing->qideal);
    algebra_ = share(make<freegbz_algebra>(freegbz_algebra_quotient, algebra(), relations));
    relations_->keep(generators_, algebra_);
}

Own<freegbz_options> Translation::options(size_t bound) const {
    return engine_options(bound + central_, side_);
}

void Translation::read_word(poly term, std::vector<freegbz_letter> &word) const {
    const size_t variables = ring_->variables;
    ring_->places.read(term, word);
    if (generators_.empty() && !ring_->ordering.reversed) return;
    const long component = p_GetComp(term, currRing);
    const auto letter_of = [&](int ncgen) -> freegbz_letter {
        const Generator generator{ncgen, component};
        const auto found = std::lower_bound(generators_.begin(), generators_.end(), generator);
        if (found == generators_.end() || generator < *found)
            throw Failure("a term is out of shape");
        return variables + (found - generators_.begin());
    };
    for (auto &x : word) x = x < variables ? ring_->renumber(x) : letter_of(x - variables + 1);
    if (central_ && component != 0) {
        word.insert(generator_first_ ? word.begin() : word.end(), letter_of(0));
    }
}

Own<freegbz_list> Translation::read(Polys polys) const {
    auto list = make<freegbz_list>(freegbz_list_new);
    const auto builder = make<freegbz_builder>(freegbz_builder_new, algebra());
    std::vector<freegbz_letter> word;
    for (poly f : polys) {
        check_health();
        for (poly term = f; term; pIter(term)) {
            const size_t previous = word.size();
            read_word(term, word);
            if (ring_->ordering.graded_only && term != f && word.size() != previous) {
                throw NotCovered("inhomogeneous input under an ordering for homogeneous input");
            }
            const freegbz_number coefficient = ring_->coefficients->read(pGetCoeff(term));
            run(freegbz_builder_add_word, builder, &coefficient, word.data(), word.size());
        }
        push_sum(builder, list);
    }
    return list;
}

Own<freegbz_list> Translation::read_generators(Polys polys) const {
    auto list = read(polys);
    if (!has_commutators()) return list;
    const auto builder = make<freegbz_builder>(freegbz_builder_new, algebra());
    const freegbz_number one{FREEGBZ_SMALL, 1, nullptr, nullptr, nullptr};
    const freegbz_number minus_one{FREEGBZ_SMALL, -1, nullptr, nullptr, nullptr};
    for (freegbz_letter e = ring_->variables; e < ring_->variables + generators_.size(); e++) {
        for (freegbz_letter x = 0; x < ring_->variables; x++) {
            const freegbz_letter xex[] = {x, e, x};
            run(freegbz_builder_add_word, builder, &one, xex, 2);
            run(freegbz_builder_add_word, builder, &minus_one, xex + 1, 2);
            push_sum(builder, list);
        }
    }
    return list;
}

bool Translation::is_commutator(const freegbz_poly *f) const {
    freegbz_term lead;
    if (!has_commutators() || freegbz_poly_terms(f, 0, &lead, 1) == 0) return false;
    return lead.length == 0 || lead.word[generator_first_ ? 0 : lead.length - 1] < ring_->variables;
}

size_t Translation::length(const freegbz_poly *f) const {
    const size_t letters = freegbz_poly_length(f);
    return letters - (central_ && letters > 0);
}

poly Translation::write_term(const freegbz_term &term, std::vector<Symbol> &word) const {
    const size_t variables = ring_->variables;
    // These may throw, so they come before anything is allocated.
    count_term(term.coefficient);
    const number coefficient = ring_->coefficients->write(term.coefficient);
    poly monomial;
    if (generators_.empty() && !ring_->ordering.reversed) {
        monomial = ring_->places.write(term.word, term.length, currRing);
    } else {
        Generator generator{0, 0};
        word.clear();
        for (const freegbz_letter *x = term.word; x != term.word + term.length; x++) {
            if (*x < variables) {
                word.push_back(ring_->renumber(*x));
            } else if (generator = generators_[*x - variables]; !central_) {
                word.push_back(variables + generator.ncgen - 1);
            }
        }
        monomial = ring_->places.write(word.data(), word.size(), currRing);
        p_SetComp(monomial, generator.component, currRing);
    }
    pSetCoeff0(monomial, coefficient);
    return monomial;
}

Ideal Translation::write(const std::vector<const freegbz_poly *> &polys, long rank,
                         const char *what) const {
    size_t longest = 0, term_count = 0;
    for (const freegbz_poly *f : polys) {
        longest = std::max(longest, length(f));
        term_count += freegbz_poly_term_count(f);
    }
    expect_room(*ring_, longest, term_count, what);

    Ideal result = zero_ideal(polys.size(), rank);
    std::vector<Symbol> word;
    freegbz_term terms[kBatch];
    for (size_t i = 0; i < polys.size(); i++) {
        check_health();
        // The engine's order is the ring's, so each term goes to the end.
        poly *end = &result->m[i];
        for (size_t first = 0, count = kBatch; count == kBatch; first += count) {
            count = freegbz_poly_terms(polys[i], first, terms, kBatch);
            for (size_t k = 0; k < count; k++) {
                *end = write_term(terms[k], word);
                end = &pNext(*end);
            }
        }
        if (ring_->ordering.graded_only) result->m[i] = p_SortMerge(result->m[i], currRing);
    }
    return result;
}

Ideal Translation::write(const freegbz_list *polys, long rank, const char *what) const {
    return write(entries(polys), rank, what);
}

std::vector<const freegbz_poly *> entries(const freegbz_list *list) {
    std::vector<const freegbz_poly *> polys(freegbz_list_count(list));
    for (size_t i = 0; i < polys.size(); i++) polys[i] = freegbz_list_get(list, i);
    return polys;
}

}  // namespace plugin
