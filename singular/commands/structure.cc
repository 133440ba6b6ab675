// The quotient itself: its matrices, products, centre and graph.

#include <algorithm>

#include "conversion/guards.h"
#include "results/quotient.h"
#include "results/sides.h"

namespace plugin {
namespace {

/// Entries are fetched this many at a time.
constexpr size_t kBatch = 128;

/// Singular has no empty matrix, so a row or column of zeros stands for none.
Ideal zeros(size_t rows, size_t columns) {
    return zero_matrix(std::max<size_t>(rows, 1), std::max<size_t>(columns, 1));
}

Ideal dense(const freegbz_matrix *sparse, const FreeAlgebra &ring) {
    const size_t columns = freegbz_matrix_columns(sparse);
    Ideal matrix = zeros(freegbz_matrix_rows(sparse), columns);
    begin_result(freegbz_matrix_entry_count(sparse));
    freegbz_entry batch[kBatch];
    for (size_t first = 0, count = kBatch; count == kBatch; first += count) {
        check_health();
        count = freegbz_matrix_entries(sparse, first, batch, kBatch);
        for (const freegbz_entry *entry = batch; entry != batch + count; entry++) {
            count_term(entry->value);
            matrix->m[entry->row * columns + entry->column] =
                p_NSet(ring.coefficients->write(entry->value), currRing);
        }
    }
    return matrix;
}

/// Null if they do not fit the ring, which the matrices can do without.
Ideal words_that_fit(const freegbz_list *words, const Translation &translation, long rank) {
    const freegbz_poly *longest = freegbz_list_get(words, freegbz_list_count(words) - 1);
    if (translation.length(longest) > translation.ring().bound) return nullptr;
    return translation.write(words, rank, "a normal word");
}

void matrices(const Call &call) {
    const size_t length = length_argument(call, 1);
    const Quotient quotient(call);
    const FreeAlgebra &ring = quotient.translation.ring();
    const auto longer = quotient.past(call, length);
    const auto [action, proved] = ask<freegbz_representation>(
        freegbz_basis_multiplication_matrices, longer ? longer : quotient.basis,
        quotient.engine_length(length), quotient.options);

    // Nothing is handed to Singular until nothing can fail.
    struct Written {
        Ideal matrix, relations, source, target;
    };
    std::vector<Written> written(ring.variables);
    for (size_t x = 0; x < ring.variables; x++) {
        const auto words = [&, &action = action](bool target) {
            return words_that_fit(freegbz_representation_words(action, target),
                                  quotient.translation, call.rank(0));
        };
        written[x] = {dense(freegbz_representation_matrix(action, ring.renumber(x)), ring),
                      dense(freegbz_representation_relations(action, true), ring), words(false),
                      words(true)};
    }
    std::vector<Value> values;
    for (Written &each : written) values.emplace_back(MATRIX_CMD, each.matrix.release());
    const lists list = new_list(values);
    for (size_t x = 0; x < ring.variables; x++) {
        const auto attach = [&](const char *name, int type, Ideal &value) {
            if (value) atSet(&list->m[x], omStrDup(name), value.release(), type);
        };
        attach("relations", MATRIX_CMD, written[x].relations);
        attach("source", call.type(0), written[x].source);
        attach("target", call.type(0), written[x].target);
    }
    call.give(LIST_CMD, list);
    mark_proved(call, proved);
}

void centre(const Call &call) {
    const size_t length = length_argument(call, 1);
    const Quotient quotient(call);
    const auto longer = quotient.past(call, length);
    const auto [elements, proved] = ask<freegbz_list>(
        freegbz_basis_centre, longer ? longer : quotient.basis, length, quotient.options);
    call.give(IDEAL_CMD, quotient.translation.write(elements, 1, "a central element"));
    mark_proved(call, proved);
}

/// The basis of the last argument, and the factors before it as the engine's.
struct Factors {
    Factors(const Call &call, size_t count)
        : indexed(indexed_basis(call.polys(2), Origin::computed,
                                Shape(call.polys(0)).add(Shape(call.polys(count - 1))),
                                side_of(call, 2))),
          first(indexed->translation.read(call.polys(0))),
          last(indexed->translation.read(call.polys(count - 1))) {}

    void give(const Call &call, const Answer<freegbz_poly> &result, const char *what) const {
        const bool is_vector = call.type(2) == MODUL_CMD;
        const freegbz_poly *f = result.value;
        call.give(is_vector ? VECTOR_CMD : POLY_CMD,
                  indexed->translation.write(std::vector{f}, call.rank(2), what));
        mark_proved(call, result.proved);
    }

    const std::shared_ptr<const IndexedBasis> indexed;
    const Own<freegbz_list> first, last;
};

void product(const Call &call) {
    const Factors factors(call, 2);
    const auto &[translation, basis] = *factors.indexed;
    factors.give(call,
                 ask<freegbz_poly>(freegbz_basis_product, basis, freegbz_list_get(factors.first, 0),
                                   freegbz_list_get(factors.last, 0), translation.options()),
                 "the product");
}

uint64_t exponent_of(number n) {
    mpz_t value;
    n_MPZ(value, n, coeffs_BIGINT);
    const bool fits = mpz_fits_ulong_p(value);
    const uint64_t exponent = mpz_get_ui(value);
    mpz_clear(value);
    if (!fits) throw Failure("the exponent must lie between 0 and 2^64 - 1");
    return exponent;
}

void power(const Call &call) {
    const uint64_t exponent = exponent_of(static_cast<number>(call[1]->Data()));
    const Factors factors(call, 1);
    const auto &[translation, basis] = *factors.indexed;
    factors.give(call,
                 ask<freegbz_poly>(freegbz_basis_power, basis, freegbz_list_get(factors.first, 0),
                                   exponent, translation.options()),
                 "the power");
}

void graph(const Call &call) {
    const Quotient quotient(call);
    if (!quotient.ambient.is_empty()) throw NotCovered("the graph of a bimodule");
    const auto [found, proved] =
        ask<freegbz_graph>(freegbz_basis_normal_word_graph, quotient.basis, quotient.options);
    const size_t count = freegbz_graph_vertex_count(found);
    Ideal edges = zeros(count, count);
    std::vector<freegbz_vertex> vertices(count);
    freegbz_graph_vertices(found, 0, vertices.data(), count);

    const auto builder = make<freegbz_builder>(freegbz_builder_new, quotient.translation.algebra());
    const auto monomial = [&](const freegbz_letter *word, size_t length) {
        const freegbz_number one = small(1);
        run(freegbz_builder_add_word, builder, &one, word, length);
        return make<freegbz_poly>(freegbz_builder_finish, builder);
    };
    const auto words = make<freegbz_list>(freegbz_list_new);
    auto counted = std::make_unique<intvec>(std::max<size_t>(count, 1));
    for (size_t i = 0; i < count; i++) {
        const freegbz_vertex &vertex = vertices[i];
        run(freegbz_list_push, words, monomial(vertex.word, vertex.length));
        (*counted)[i] = vertex.is_normal;
        for (const auto *edge = vertex.edges; edge != vertex.edges + vertex.edge_count; edge++) {
            const auto letter = monomial(&edge->letter, 1);
            const Ideal term = quotient.translation.write({letter}, 1, "a letter");
            poly &entry = edges->m[i * count + edge->target];
            entry = p_Add_q(entry, std::exchange(term->m[0], nullptr), currRing);
        }
    }
    Ideal labels = quotient.translation.write(words, 1, "the word of a vertex");
    call.give_list({{MATRIX_CMD, edges.release()},
                    {IDEAL_CMD, labels.release()},
                    {INTVEC_CMD, counted.release()}});
    mark_proved(call, proved);
}

const Forms forms[] = {
    on_quotients("gbzMultMatrices", matrices),
    on_quotients("gbzMultMatrices", matrices, {INT_CMD}),
    {
        {"gbzCentre", {IDEAL_CMD}, centre},
        {"gbzCentre", {IDEAL_CMD, INT_CMD}, centre},
        {"gbzProduct", {POLY_CMD, POLY_CMD, IDEAL_CMD}, product},
        {"gbzProduct", {VECTOR_CMD, POLY_CMD, MODUL_CMD}, product},
        {"gbzProduct", {POLY_CMD, VECTOR_CMD, MODUL_CMD}, product},
        {"gbzPower", {POLY_CMD, BIGINT_CMD, IDEAL_CMD}, power},
        {"gbzWordGraph", {IDEAL_CMD}, graph},
    },
};

}  // namespace
}  // namespace plugin
