// The parts of freegbz.hpp that version 0.1.0 lacks, and that wrapper.cpp must do without.
#include <freegbz.hpp>

#include "check.h"

using namespace freegbz;
using Integers = Basis::Integers;

static const Algebra R(Domain::integers(), "x,y", {FREEGBZ_LEFT_LEX, {{2, 3}}});

static void degrees() {
    Options options;
    options.degree_bound = 6;
    // In degree 6 there are x*x*x and y*y, and in degree 8 the relation overlaps itself.
    const Basis basis(R, parse(R, "4*x^3 - 6*y^2"), options);
    CHECK(basis.degree_bound() == 6 && !basis.is_complete());
    const auto counts = basis.weighted_hilbert_function(6);
    CHECK(counts.proved && counts.value == Integers({1, 0, 1, 1, 1, 2, 1}));
    CHECK(!basis.weighted_hilbert_function(8).proved);
    const auto words = basis.weighted_normal_words(5);
    CHECK(words.proved && words.value == parse(R, "y*x, x*y"));
    const auto group = basis.weighted_additive_group(6);
    CHECK(group.proved && group.value == Integers({0, 1, 2, 1}));
    CHECK(basis.contains({R, "2*x^3 - 3*y^2"}).proved);
}

static void parameters() {
    const Domain field = Domain::extension(0, {"q"});
    const Algebra plane(field, "x,y");
    const RationalFunction half(field, {{1, {1}}, {1, {0}}}, {{2, {1}}});
    const Polynomial f = Polynomial(plane, "x*y") * half + Polynomial(plane, "y*x");
    const Basis basis(plane, {f});
    CHECK(basis.elements()[0].str() == "x*y+(2*q)/(q+1)*y*x");
    CHECK(RationalFunction(field, basis.elements()[0][1].coefficient).denominator().size() == 2);
    CHECK(basis.exceptional_values().value == parse(plane, "q, q+1"));
    const Algebra root(field.modulo(half), "x");
    CHECK(Polynomial(root, "q*x").str() == "-x");
    CHECK(Polynomial(Algebra(Domain::parse("GF(2)[a]/(a^2+a+1)"), "x"), "a^3*x").str() == "x");
}

static void proofs() {
    const Basis plane(R, parse(R, "x*y - y*x"));
    const auto [found, proved] = plane.ring_properties();
    CHECK(!plane.degree_bound() && !plane.properties().proved);
    CHECK(!found.prime && !proved.prime && !found.left_noetherian && !proved.left_noetherian);
    CHECK(found.weakly_noetherian && proved.weakly_noetherian);
    CHECK(found.global_dimension == 2 && proved.global_dimension);
}

static void free_modules() {
    const Algebra F = R.bimodule(1);
    Options options;
    options.side = FREEGBZ_RIGHT;
    const Basis basis(F, parse(F, "ncgen(1)*x - ncgen(1), ncgen(1)*y"), options);
    CHECK(!basis.dimension(options).value);
    options.free_module = true;
    CHECK(basis.dimension(options).value == 1);
}

static void cofactors() {
    const Polynomials variables = parse(R, "x, y");
    const Polynomial f(R, "x*y*y + 5");
    const auto [sums, remainder] = divide(f, variables);
    CHECK(remainder == Polynomial(R, "5") && sums.expand(R, variables).at(0) + remainder == f);

    Options options = up_to(4);
    CHECK(syzygies(R, variables, options).size() == 0);
    options.trivial_syzygies = true;
    CHECK(syzygies(R, variables, options).size() > 0);
    options.cofactor_bound = 2;
    CHECK(lift(R, variables, {f - remainder}, options).withheld(0) >= 3);
}

static void short_words() {
    const Algebra L(Domain::rationals(), "x,y,z", {FREEGBZ_LEFT_LEX, {{1}, {0, 1}}});
    const Basis basis(L, parse(L, "x - y^2, y - z^3"), up_to(4));
    CHECK(basis.elements_within(6) == parse(L, "y - z^3, x - z^6"));
    CHECK(basis.elements_within(4) == parse(L, "y - z^3, x - y^2"));
}

int main() {
    short_words();
    degrees();
    parameters();
    proofs();
    free_modules();
    cofactors();
}
