// The quotient algebra and proofs through freegbz.hpp.
#include <freegbz.hpp>

#include "check.h"

using namespace freegbz;
using Integers = Basis::Integers;

static const Algebra Q(Domain::rationals(), "x,y"), Z(Domain::integers(), "x,y");

static void matrices() {
    // The parts outlive the basis and the answer that they came from.
    const auto [action, proved] = Basis(Z, parse(Z, "2*x*y - 4*y*x")).multiplication_matrices(1);
    CHECK(proved && action.source.words == parse(Z, "y, x"));
    CHECK(action.target.words == parse(Z, "y*y, y*x, x*y, x*x"));
    CHECK(action.source.relations.rows() == 0 && action.target.relations.rows() == 1);
    Polynomial relation(Z, "0");
    for (const auto &[row, j, c] : action.target.relations) {
        relation = relation + c * action.target.words[j];
    }
    CHECK(relation == Polynomial(Z, "2*x*y - 4*y*x"));
    const Matrix y = Basis(Q, parse(Q, "2*x*y - y*x")).multiplication_matrices(1).value.matrices[1];
    CHECK(y.rows() == 2 && y.columns() == 3 && y.size() == 2);
    CHECK(y[1].row == 1 && y[1].column == 1 && y[1].value.to_mpq() == mpq_class(1, 2));
}

static void arithmetic() {
    const Basis plane(Q, parse(Q, "x*y + y*x"));
    const Polynomial sum(Q, "x + y");
    CHECK(plane.product(sum, sum).value == Polynomial(Q, "x^2 + y^2"));
    const auto [power, proved] = plane.power(sum, 60);
    CHECK(proved && power.size() == 31 && power[2].coefficient.to_mpz() == 30 * 29 / 2);
    CHECK(plane.centre(3).value == parse(Q, "1, y^2, x^2"));
    const auto graph = plane.normal_word_graph().value;
    CHECK(graph.size() == 2 && graph[1].word == std::vector<Letter>{0} && graph[1].cycle == 1);
    CHECK(graph[1].edges.size() == 1 && graph[1].edges[0].target == 1 && graph[1].is_normal);
}

static void homology() {
    const Basis braids(Q, parse(Q, "x*y*x - y*x*y"), up_to(4));
    const auto [table, proved] = braids.betti_numbers(2, 9);
    CHECK(!proved && table.size() == 3 && table[2] == Integers({0, 0, 0, 1, 0}));
    const Koszul no = braids.is_koszul(4);
    CHECK(no.answer == FREEGBZ_NO && no.step == 2 && no.degree == 3);
    const Basis plane(Q, parse(Q, "x*y + y*x"));
    CHECK(plane.is_koszul(4).reason == "yes: the basis is quadratic");
    CHECK(plane.quadratic_dual() == parse(Q, "y*y, x*y - y*x, x*x"));
}

static void proofs() {
    // The basis is infinite, and no bound is given.
    const Polynomials braid = parse(Z, "x*y*x - y*x*y");
    const Polynomial member(Z, "x*y^2*x*y - y*x*y^2*x"), other(Z, "x*y - y*x");
    CHECK(contains(Z, braid, member).value && !contains(Z, braid, other).value);
    const auto [forms, proved] = reduce(Z, braid, {member, other});
    CHECK(proved && forms[0].is_zero() && forms[1] == other);
    const auto claims = check_proof(Z, braid, prove(Z, braid, {member}));
    CHECK(claims == std::vector{"member: " + member.str()});
    CHECK(check_proof(Z, braid, prove_basis(Z, braid, {other})).back() == "not a member: x*y-y*x");
    try {
        check_proof(renamed(Z, "p,q"), braid, prove(Z, braid, {member}));
        CHECK(false);
    } catch (const Error &error) {
        CHECK(error.status() == FREEGBZ_INVALID_INPUT);
    }
}

int main() {
    matrices();
    arithmetic();
    homology();
    proofs();
}
