/* Fields with parameters: coefficients by their terms, a number field, exceptional values. */
#include "support.h"

static void expect_text(const freegbz_algebra *algebra, const freegbz_poly *f, const char *wanted) {
    char *text;
    OK(freegbz_poly_to_text, algebra, f, &text);
    CHECK(!strcmp(text, wanted));
    freegbz_text_free(text);
}

static freegbz_basis *basis_of(const freegbz_domain *domain, const char *text,
                               freegbz_algebra **algebra) {
    freegbz_ordering *ordering;
    freegbz_list *generators;
    freegbz_basis *basis;
    OK(freegbz_ordering_new, FREEGBZ_LEFT_LEX, NULL, 0, 0, &ordering);
    OK(freegbz_algebra_named, domain, "x,y", ordering, algebra);
    OK(freegbz_list_parse, *algebra, text, &generators);
    OK(freegbz_basis_new, *algebra, generators, NULL, &basis, NULL);
    freegbz_list_free(generators);
    freegbz_ordering_free(ordering);
    return basis;
}

int main(void) {
    const char *const names[] = {"q"};
    const uint64_t powers[] = {0, 1, 2};
    const freegbz_parameter_term q2_plus_1[] = {{{.value = 1}, &powers[0]},
                                                {{.value = 1}, &powers[2]}};
    const freegbz_parameter_term q2_minus_1[] = {{{.value = -1}, &powers[0]},
                                                 {{.value = 1}, &powers[2]}};
    freegbz_domain *generic, *gaussian;
    freegbz_fraction *fraction;
    freegbz_algebra *algebra;
    freegbz_list *values;
    freegbz_term term;
    freegbz_parameter_term parts[3];
    freegbz_error error;
    bool proved;

    OK(freegbz_domain_extension, &(freegbz_number){.value = 0}, names, 1, &generic);
    CHECK(freegbz_domain_parameters(generic) == 1);
    freegbz_basis *basis = basis_of(generic, "(2*q-2)*x*y - 4*q^2*y*x", &algebra);
    CHECK(freegbz_poly_terms(freegbz_list_get(freegbz_basis_elements(basis), 0), 1, &term, 1));
    CHECK(term.coefficient.kind == FREEGBZ_PARAMETRIC);
    OK(freegbz_fraction_of, generic, &term.coefficient, &fraction);
    CHECK(freegbz_fraction_terms(fraction, false, parts, 3) == 1);
    CHECK(parts[0].coefficient.value == -2 && parts[0].exponents[0] == 2);
    CHECK(freegbz_fraction_terms(fraction, true, parts, 3) == 2);
    CHECK(parts[1].coefficient.value == -1 && parts[1].exponents[0] == 0);
    freegbz_fraction_free(fraction);
    OK(freegbz_basis_exceptional_values, basis, NULL, &values, &proved);
    CHECK(proved && freegbz_list_count(values) == 1);
    expect_text(algebra, freegbz_list_get(values, 0), "(q-1)");
    freegbz_list_free(values);
    freegbz_basis_free(basis);
    freegbz_algebra_free(algebra);

    OK(freegbz_fraction_new, generic, q2_minus_1, 2, NULL, 0, &fraction);
    freegbz_number minimal = freegbz_fraction_number(fraction);
    CHECK(freegbz_domain_modulo(generic, &minimal, &gaussian, &error) == FREEGBZ_INVALID_INPUT);
    CHECK(strstr(error.message, "(q^2-1) is reducible"));
    freegbz_fraction_free(fraction);
    OK(freegbz_fraction_new, generic, q2_plus_1, 2, NULL, 0, &fraction);
    minimal = freegbz_fraction_number(fraction);
    OK(freegbz_domain_modulo, generic, &minimal, &gaussian);
    freegbz_fraction_free(fraction);
    basis = basis_of(gaussian, "q*x - y", &algebra);
    expect_text(algebra, freegbz_list_get(freegbz_basis_elements(basis), 0), "x+(q)*y");
    freegbz_basis_free(basis);
    freegbz_algebra_free(algebra);
    freegbz_domain_free(gaussian);
    freegbz_domain_free(generic);
}
