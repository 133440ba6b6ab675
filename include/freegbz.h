/* freegbz: Groebner bases in free associative algebras over the integers and over fields.
 * SPDX-License-Identifier: GPL-2.0-or-later
 *
 * These rules hold for every function, unless its own comment says otherwise.
 *
 * Errors.     A function that can fail returns a freegbz_status, and writes it with a message to
 *             its last argument, `error`, if that is not NULL. After a failure its other arguments
 *             are as they were. The library prints nothing, and a bug in it is FREEGBZ_INTERNAL.
 * Ownership.  A handle written to a `T **` argument is yours, to be released by T_free; after a
 *             failure NULL is written. Arguments are copied or only read, never kept or taken
 *             over, so handles may be freed in any order. A `const T *` result is borrowed: it
 *             is valid until the handle it came from is changed or freed.
 * NULL.       A `const freegbz_options *` may be NULL for the defaults, and an array if its length
 *             is 0. Any other NULL is FREEGBZ_INVALID_INPUT. Functions that return no status treat
 *             NULL as empty: they do nothing, or return 0, false or NULL.
 * Limits.     A function that takes `options` obeys their cancel callback, time limit and memory
 *             limit. The others cannot be stopped. A product too large for the memory is refused.
 *             An allocation that the system refuses is FREEGBZ_MEMORY_LIMIT, in any function.
 * Threads.    Calls share only a reserve of memory. Any number of threads may use a handle through
 *             `const` pointers at once; other use must be exclusive. No thread of the library takes
 *             a signal meant for the host or outlives a call, so a host may fork between calls.
 * Callbacks.  They run on the calling thread only, and must return: no longjmp, no C++ exception.
 *             They may call the library, but not change or free what the running call was given.
 * GMP.        The library has a GMP of its own. An mpz_srcptr is a read-only view in both
 *             directions: copy it (mpz_set) or read it, but never write to it or clear it.
 * Indices.    Everything is counted from 0, and variable 0 is the largest.
 */

#ifndef FREEGBZ_H
#define FREEGBZ_H

/* Generated from src/ffi by `make header`. */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <gmp.h>

/** The version of this header; freegbz_version() gives that of the library. */
#define FREEGBZ_VERSION "0.1.0"
#define FREEGBZ_VERSION_MAJOR 0
#define FREEGBZ_VERSION_MINOR 1
#define FREEGBZ_VERSION_PATCH 0

#if GMP_NUMB_BITS != 64
#error "freegbz reads the limbs of an mpz_t, and needs a GMP in which they have 64 bits"
#endif

/**
 * An element of a free algebra or of a free bimodule. Its terms are non-zero and descend in the
 * ordering of the algebra that made it. Any algebra that has its letters and can map its
 * coefficients accepts it.
 */
typedef struct freegbz_poly freegbz_poly;

/**
 * The outcome of a call. Later versions may add causes of failure.
 */
typedef enum {
  /**
   * Success.
   */
  FREEGBZ_OK = 0,
  /**
   * An argument is NULL or malformed, or does not fit the others.
   */
  FREEGBZ_INVALID_INPUT = 1,
  /**
   * A word is longer than the bound allows.
   */
  FREEGBZ_BOUND_EXCEEDED = 2,
  /**
   * The element is proved not to lie in the ideal or bimodule.
   */
  FREEGBZ_NOT_A_MEMBER = 3,
  /**
   * The question cannot be settled at this bound.
   */
  FREEGBZ_UNDECIDED = 4,
  /**
   * The cancel callback asked to stop.
   */
  FREEGBZ_CANCELLED = 5,
  /**
   * The time limit ran out.
   */
  FREEGBZ_TIME_LIMIT = 6,
  /**
   * The memory limit was reached.
   */
  FREEGBZ_MEMORY_LIMIT = 7,
  /**
   * The system refused something, or freegbz is at fault.
   */
  FREEGBZ_INTERNAL = 8,
} freegbz_status;

/**
 * Which members of a freegbz_number hold its value.
 */
typedef enum {
  /**
   * The integer `value`.
   */
  FREEGBZ_SMALL = 0,
  /**
   * The integer `numerator`.
   */
  FREEGBZ_LARGE = 1,
  /**
   * The fraction `numerator`/`denominator`.
   */
  FREEGBZ_FRACTION = 2,
  /**
   * The `element` of a freegbz_field.
   */
  FREEGBZ_FOREIGN = 3,
  /**
   * An `element` that involves a parameter; freegbz_fraction_of gives its terms.
   */
  FREEGBZ_PARAMETRIC = 4,
} freegbz_number_kind;

/**
 * How words of equal weights are compared.
 */
typedef enum {
  /**
   * The leftmost letter that differs decides. With no weights, Singular's Dp.
   */
  FREEGBZ_LEFT_LEX = 0,
  /**
   * The rightmost letter that differs decides. With no weights, Singular's dp.
   */
  FREEGBZ_RIGHT_LEX = 1,
} freegbz_direction;

/**
 * How the position of a bimodule generator enters the ordering.
 */
typedef enum {
  /**
   * Position first, the lowest being the largest: Singular's (c,.).
   */
  FREEGBZ_POSITION_DESCENDING = 0,
  /**
   * Position first, the highest being the largest: (C,.).
   */
  FREEGBZ_POSITION_ASCENDING = 1,
  /**
   * Word first, then the lowest position is the largest: (.,c).
   */
  FREEGBZ_TERM_DESCENDING = 2,
  /**
   * Word first, then the highest position is the largest: (.,C).
   */
  FREEGBZ_TERM_ASCENDING = 3,
} freegbz_module_ordering;

/**
 * The side from which generators may be multiplied.
 */
typedef enum {
  /**
   * Two-sided ideals and subbimodules.
   */
  FREEGBZ_TWO_SIDED = 0,
  /**
   * Left ideals: the multiples are u*f.
   */
  FREEGBZ_LEFT = 1,
  /**
   * Right ideals: the multiples are f*v.
   */
  FREEGBZ_RIGHT = 2,
} freegbz_side;

/**
 * The answer to a question of membership.
 */
typedef enum {
  /**
   * The element does not reduce to zero, and no higher bound could change that.
   */
  FREEGBZ_NO = 0,
  /**
   * It reduces to zero.
   */
  FREEGBZ_YES = 1,
  /**
   * It does not, but a higher bound might change that.
   */
  FREEGBZ_UNKNOWN = 2,
} freegbz_membership;

/**
 * A free associative algebra or a quotient of one, with a free bimodule over it if asked for.
 */
typedef struct freegbz_algebra freegbz_algebra;

/**
 * Two ways to rewrite one word that do not lead to the same result.
 */
typedef struct freegbz_ambiguity freegbz_ambiguity;

/**
 * A reduced strong Groebner basis up to a length bound, indexed for normal forms.
 */
typedef struct freegbz_basis freegbz_basis;

/**
 * Collects terms into polynomials, one after another. Terms may come in any order and repeat a
 * word; descending order is fastest.
 */
typedef struct freegbz_builder freegbz_builder;

/**
 * A file in which computations save their state, and from which they go on. No other run can open
 * it until this and all options that were given it are released.
 */
typedef struct freegbz_checkpoint freegbz_checkpoint;

/**
 * A list of sums of two-sided multiples of generators: certificates of membership, or syzygies.
 * In a quotient, their identities hold modulo the relations.
 */
typedef struct freegbz_cofactors freegbz_cofactors;

/**
 * A ring of coefficients.
 */
typedef struct freegbz_domain freegbz_domain;

/**
 * An element of a field with parameters, as a numerator and a denominator.
 */
typedef struct freegbz_fraction freegbz_fraction;

/**
 * A graph whose paths from vertex 0 spell the normal words.
 */
typedef struct freegbz_graph freegbz_graph;

/**
 * A list of integers of any size.
 */
typedef struct freegbz_integers freegbz_integers;

/**
 * A list of polynomials.
 */
typedef struct freegbz_list freegbz_list;

/**
 * A sparse matrix.
 */
typedef struct freegbz_matrix freegbz_matrix;

/**
 * The settings of a computation. The defaults run to completion on two-sided ideals, with no limit
 * but the memory that the system has left.
 */
typedef struct freegbz_options freegbz_options;

/**
 * An ordering of words.
 */
typedef struct freegbz_ordering freegbz_ordering;

/**
 * The action of the variables on a quotient, or from one of its parts into the next.
 */
typedef struct freegbz_representation freegbz_representation;

/**
 * The outcome of a call in words. It needs neither initializing nor freeing.
 */
typedef struct {
  /**
   * What the call returned.
   */
  freegbz_status status;
  /**
   * The cause of a failure, or "": UTF-8, ended by NUL.
   */
  char message[508];
} freegbz_error;

/**
 * A view of a coefficient; `{.value = 3}` is 3.
 *
 * Going in, any kind that the domain can map will do, and fractions need not be reduced. Coming
 * out, it has the first kind that fits, fractions are in lowest terms with a positive
 * denominator, residues lie in 0..m-1, and the pointers are borrowed from the term's owner.
 */
typedef struct {
  freegbz_number_kind kind;
  int64_t value;
  mpz_srcptr numerator;
  mpz_srcptr denominator;
  void *element;
} freegbz_number;

/**
 * The arithmetic of an exact field, such as QQ(q) or GF(p^n).
 *
 * An element is any `void *`, NULL included. Each function gets `context` first, leaves the
 * values of its arguments as they are, and returns a new element that the library will `release`.
 * They are called only from within the library's functions, the `_free` ones too, on the calling
 * thread. Two tables with the same `context` and `release` are taken for the same field.
 */
typedef struct {
  /**
   * `sizeof(freegbz_field)`, so that later versions can add members.
   */
  size_t size;
  void *context;
  /**
   * The image of an integer.
   */
  void *(*integer)(void *context, mpz_srcptr n);
  void *(*copy)(void *context, void *a);
  void (*release)(void *context, void *a);
  bool (*is_zero)(void *context, void *a);
  void *(*add)(void *context, void *a, void *b);
  void *(*neg)(void *context, void *a);
  void *(*mul)(void *context, void *a, void *b);
  /**
   * Never called with zero.
   */
  void *(*inverse)(void *context, void *a);
  /**
   * Called last, once no handle uses the field any more. May be NULL.
   */
  void (*finish)(void *context);
} freegbz_field;

/**
 * Further functions of a `freegbz_field`, under the same rules. They make it faster, and each
 * may be NULL.
 */
typedef struct {
  /**
   * `sizeof(freegbz_shortcuts)`, so that later versions can add members. Set those that you do
   * not know to zero, as an initializer does.
   */
  size_t size;
  /**
   * `sum + a*b`. It takes over `sum`, which is neither `a` nor `b`, and may return it changed.
   */
  void *(*add_product)(void *context, void *sum, void *a, void *b);
  /**
   * For the fractions of a ring, such as QQ(q) of polynomials. Returns false if `a` lies in the
   * ring; otherwise sets `*out` to its least denominator, a new element. Nearly all sums and
   * products are then of the ring's elements.
   */
  bool (*denominator)(void *context, void *a, void **out);
} freegbz_shortcuts;

/**
 * A view of a term of a polynomial in the parameters.
 */
typedef struct {
  /**
   * A rational number.
   */
  freegbz_number coefficient;
  /**
   * One for each parameter.
   */
  const uint64_t *exponents;
} freegbz_parameter_term;

/**
 * How a bimodule generator is ordered: like Singular's `ncgen(symbol+1)*gen(position+1)`.
 */
typedef struct {
  /**
   * Inside a word the generator counts as a letter, the lowest symbol being the largest. It is
   * below all variables, or above them if the symbol is negative.
   */
  int32_t symbol;
  /**
   * What the freegbz_module_ordering compares.
   */
  uint32_t position;
} freegbz_generator;

/**
 * A letter of a word. Over n variables, the letter n + i is the bimodule generator e_i. A term of
 * the bimodule holds exactly one generator, which counts towards its length.
 */
typedef uint16_t freegbz_letter;

/**
 * A view of a term. Its pointers are borrowed from the polynomial.
 */
typedef struct {
  freegbz_number coefficient;
  const freegbz_letter *word;
  size_t length;
} freegbz_term;

/**
 * The shape of a letterplace exponent vector, which is that of Singular's `p_GetExpV`.
 *
 * It has 1 + places * block entries. The first is the component: 0 for a term of the algebra, and
 * position + 1 for a term of the bimodule. One block per place follows, listing the variables and
 * then the generators' symbols 0, 1, ... (Singular's `ncgen`). A word of length k has a single 1
 * in each of the first k blocks, and zeros elsewhere.
 */
typedef struct {
  /**
   * The length bound of the ring.
   */
  size_t places;
  /**
   * The number of variables and symbols.
   */
  size_t block;
} freegbz_layout;

/**
 * What one round of completion did. Later versions may add members at the end.
 */
typedef struct {
  /**
   * The length of the ambiguities it resolved.
   */
  size_t length;
  /**
   * How many ambiguities and generators it reduced.
   */
  size_t pairs;
  /**
   * How many elements it found.
   */
  size_t new_elements;
  /**
   * The size of the basis after it.
   */
  size_t elements;
} freegbz_progress;

/**
 * Is told of each round of completion; `progress` is valid during the call.
 */
typedef void (*freegbz_progress_callback)(void *context, const freegbz_progress *progress);

/**
 * Is asked many times a second whether to stop.
 */
typedef bool (*freegbz_cancel_callback)(void *context);

/**
 * A view of coefficient * left * f * right, where f is the entry `generator` of a list. Its
 * pointers are borrowed from the freegbz_cofactors.
 */
typedef struct {
  freegbz_number coefficient;
  const freegbz_letter *left;
  size_t left_length;
  size_t generator;
  const freegbz_letter *right;
  size_t right_length;
} freegbz_summand;

/**
 * Properties of the free algebra modulo the leading words of an ideal. Each one that holds passes
 * to the quotient by the ideal itself; one that fails proves nothing about that quotient.
 */
typedef struct {
  bool left_noetherian;
  bool right_noetherian;
  /**
   * Ascending chains of two-sided ideals stop.
   */
  bool weakly_noetherian;
  bool prime;
  bool semiprime;
  /**
   * SIZE_MAX if it is infinite. It bounds that of the quotient.
   */
  size_t global_dimension;
} freegbz_properties;

/**
 * Which members of a freegbz_properties are proved for the quotient by the ideal itself.
 */
typedef struct {
  bool left_noetherian;
  bool right_noetherian;
  bool weakly_noetherian;
  bool prime;
  bool semiprime;
  /**
   * A finite value is proved as an upper bound, and SIZE_MAX as the value.
   */
  bool global_dimension;
} freegbz_proofs;

/**
 * A letter that may follow, and the vertex that it leads to.
 */
typedef struct {
  freegbz_letter letter;
  size_t target;
} freegbz_edge;

/**
 * A view of a vertex. Its pointers are borrowed from the graph.
 */
typedef struct {
  /**
   * A shortest word that leads here.
   */
  const freegbz_letter *word;
  size_t length;
  /**
   * Whether the paths that end here count. In the quotient by a two-sided or right ideal, all
   * do.
   */
  bool is_normal;
  /**
   * They ascend by letter.
   */
  const freegbz_edge *edges;
  size_t edge_count;
  /**
   * The number of its strongly connected component if it lies on a cycle, and else SIZE_MAX.
   */
  size_t cycle;
} freegbz_vertex;

/**
 * A view of an entry that is not zero. Its pointers are borrowed from the matrix.
 */
typedef struct {
  size_t row;
  size_t column;
  freegbz_number value;
} freegbz_entry;

/**
 * Whether an algebra is Koszul.
 */
typedef struct {
  /**
   * A yes and a no are proved.
   */
  freegbz_membership answer;
  /**
   * After a no, Tor with this index is not zero in the `degree`, which is higher. Otherwise 0.
   */
  size_t step;
  /**
   * If the answer is unknown, the resolution is linear up to this degree. After a yes, 0.
   */
  size_t degree;
} freegbz_koszul;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * The version of the library, as "major.minor.patch". The string is static.
 */
const char *freegbz_version(void);

/**
 * The elements of a complete basis, with each that has a word longer than `length` replaced by one
 * with the same leading term that has none, where a search of bounded effort finds one. That is a
 * basis still, but not a reduced one. An incomplete basis is left as it is.
 */
freegbz_status freegbz_basis_elements_within(const freegbz_basis *basis,
                                             size_t length,
                                             const freegbz_options *options,
                                             freegbz_list **out,
                                             freegbz_error *error);

/**
 * ZZ.
 */
freegbz_status freegbz_domain_integers(freegbz_domain **out, freegbz_error *error);

/**
 * QQ.
 */
freegbz_status freegbz_domain_rationals(freegbz_domain **out, freegbz_error *error);

/**
 * GF(p), for a prime below 2^31. freegbz_domain_extension takes larger ones.
 */
freegbz_status freegbz_domain_prime_field(uint32_t p, freegbz_domain **out, freegbz_error *error);

/**
 * ZZ/m, for any integer m >= 2. It is treated as a ring even if m is a prime.
 */
freegbz_status freegbz_domain_integers_mod(const freegbz_number *m,
                                           freegbz_domain **out,
                                           freegbz_error *error);

/**
 * The rational functions in `count` parameters with these names. The characteristic is 0 or a prime
 * of any size. With no parameters, this is QQ or GF(p).
 */
freegbz_status freegbz_domain_extension(const freegbz_number *characteristic,
                                        const char *const *names,
                                        size_t count,
                                        freegbz_domain **out,
                                        freegbz_error *error);

/**
 * The field in which the one parameter of `domain` is a root of `minimal`: a number field, or
 * GF(p^n). `minimal` is an element of `domain`, and must be irreducible.
 */
freegbz_status freegbz_domain_modulo(const freegbz_domain *domain,
                                     const freegbz_number *minimal,
                                     freegbz_domain **out,
                                     freegbz_error *error);

/**
 * Reads the name of a domain, such as "ZZ/12", "GF(7)", "QQ(a,b)" or "GF(7)[a]/(a^2+1)".
 */
freegbz_status freegbz_domain_parse(const char *text, freegbz_domain **out, freegbz_error *error);

/**
 * A field of the caller's. The table is copied; its `context` must last until `finish` is called,
 * which a failure of this function does not do.
 */
freegbz_status freegbz_domain_foreign(const freegbz_field *field,
                                      freegbz_domain **out,
                                      freegbz_error *error);

/**
 * Like `freegbz_domain_foreign`, with shortcuts, which are copied too and may be NULL.
 */
freegbz_status freegbz_domain_foreign_with(const freegbz_field *field,
                                           const freegbz_shortcuts *shortcuts,
                                           freegbz_domain **out,
                                           freegbz_error *error);

/**
 * The number of parameters.
 */
size_t freegbz_domain_parameters(const freegbz_domain *domain);

/**
 * Releases a domain.
 */
void freegbz_domain_free(freegbz_domain *domain);

/**
 * The quotient of two sums of terms, which may come in any order. It serves to make a coefficient:
 * see freegbz_fraction_number. A denominator with no terms stands for 1.
 */
freegbz_status freegbz_fraction_new(const freegbz_domain *domain,
                                    const freegbz_parameter_term *numerator,
                                    size_t numerator_count,
                                    const freegbz_parameter_term *denominator,
                                    size_t denominator_count,
                                    freegbz_fraction **out,
                                    freegbz_error *error);

/**
 * An element of `domain`, whatever its kind. It serves to read a coefficient: see
 * freegbz_fraction_terms.
 */
freegbz_status freegbz_fraction_of(const freegbz_domain *domain,
                                   const freegbz_number *number,
                                   freegbz_fraction **out,
                                   freegbz_error *error);

/**
 * A view of the fraction as a coefficient, borrowed from it; 0 for NULL.
 */
freegbz_number freegbz_fraction_number(const freegbz_fraction *fraction);

/**
 * The number of terms of the numerator or the denominator.
 */
size_t freegbz_fraction_term_count(const freegbz_fraction *fraction, bool of_denominator);

/**
 * Writes views of up to `capacity` of these terms to `out`, in descending lexicographic order, and
 * returns how many. They are borrowed from the fraction, which is in lowest terms.
 *
 * The coefficients are integers or residues. The first one of the denominator is positive, and
 * over GF(p) is 1. With a minimal polynomial the denominator is a constant.
 */
size_t freegbz_fraction_terms(const freegbz_fraction *fraction,
                              bool of_denominator,
                              freegbz_parameter_term *out,
                              size_t capacity);

/**
 * Releases a fraction.
 */
void freegbz_fraction_free(freegbz_fraction *fraction);

/**
 * The ordering by each of `rows` weight vectors in turn, then lexicographically.
 *
 * `weights` holds the vectors one after another, each with `columns` entries: one per letter,
 * missing ones being 0. The first non-zero weight of a variable must be positive. If some
 * variable has none, length is compared after the weights; so with no rows it comes first.
 */
freegbz_status freegbz_ordering_new(freegbz_direction direction,
                                    const int32_t *weights,
                                    size_t rows,
                                    size_t columns,
                                    freegbz_ordering **out,
                                    freegbz_error *error);

/**
 * Releases an ordering.
 */
void freegbz_ordering_free(freegbz_ordering *ordering);

/**
 * The free algebra on the letters 0..variables-1. There can be 65534 letters in all.
 */
freegbz_status freegbz_algebra_new(const freegbz_domain *domain,
                                   size_t variables,
                                   const freegbz_ordering *ordering,
                                   freegbz_algebra **out,
                                   freegbz_error *error);

/**
 * `algebra` with a free bimodule on `rank` generators, in place of any it had.
 *
 * `generators` has `rank` entries, or is NULL to give e_i the symbol and position i.
 */
freegbz_status freegbz_algebra_bimodule(const freegbz_algebra *algebra,
                                        const freegbz_generator *generators,
                                        size_t rank,
                                        freegbz_module_ordering ordering,
                                        freegbz_algebra **out,
                                        freegbz_error *error);

/**
 * `algebra` modulo the two-sided ideal of `relations`, which need not be a Groebner basis.
 */
freegbz_status freegbz_algebra_quotient(const freegbz_algebra *algebra,
                                        const freegbz_list *relations,
                                        freegbz_algebra **out,
                                        freegbz_error *error);

/**
 * The number of variables.
 */
size_t freegbz_algebra_variables(const freegbz_algebra *algebra);

/**
 * The number of bimodule generators.
 */
size_t freegbz_algebra_rank(const freegbz_algebra *algebra);

/**
 * Releases an algebra.
 */
void freegbz_algebra_free(freegbz_algebra *algebra);

/**
 * A builder for elements of `algebra`.
 */
freegbz_status freegbz_builder_new(const freegbz_algebra *algebra,
                                   freegbz_builder **out,
                                   freegbz_error *error);

/**
 * Adds a term, given as a word of `length` letters.
 */
freegbz_status freegbz_builder_add_word(freegbz_builder *builder,
                                        const freegbz_number *coefficient,
                                        const freegbz_letter *word,
                                        size_t length,
                                        freegbz_error *error);

/**
 * The sum of the terms added. Their letters are checked here, and the builder is empty afterwards
 * even if they are refused.
 */
freegbz_status freegbz_builder_finish(freegbz_builder *builder,
                                      freegbz_poly **out,
                                      freegbz_error *error);

/**
 * Releases a builder.
 */
void freegbz_builder_free(freegbz_builder *builder);

/**
 * The number of terms; 0 for the zero polynomial.
 */
size_t freegbz_poly_term_count(const freegbz_poly *f);

/**
 * The length of the longest word.
 */
size_t freegbz_poly_length(const freegbz_poly *f);

/**
 * Writes views of up to `capacity` terms to `out`, starting at the term `first`, and returns how
 * many. Term 0 is the leading one. Nothing is allocated or copied.
 */
size_t freegbz_poly_terms(const freegbz_poly *f, size_t first, freegbz_term *out, size_t capacity);

/**
 * A copy of `f`.
 */
freegbz_status freegbz_poly_copy(const freegbz_poly *f, freegbz_poly **out, freegbz_error *error);

/**
 * f + g. Like the next three, it does not apply the relations of a quotient.
 */
freegbz_status freegbz_poly_add(const freegbz_algebra *algebra,
                                const freegbz_poly *f,
                                const freegbz_poly *g,
                                freegbz_poly **out,
                                freegbz_error *error);

/**
 * f - g.
 */
freegbz_status freegbz_poly_sub(const freegbz_algebra *algebra,
                                const freegbz_poly *f,
                                const freegbz_poly *g,
                                freegbz_poly **out,
                                freegbz_error *error);

/**
 * f * g; at most one of them may lie in the bimodule.
 */
freegbz_status freegbz_poly_mul(const freegbz_algebra *algebra,
                                const freegbz_poly *f,
                                const freegbz_poly *g,
                                freegbz_poly **out,
                                freegbz_error *error);

/**
 * c * f.
 */
freegbz_status freegbz_poly_scale(const freegbz_algebra *algebra,
                                  const freegbz_number *c,
                                  const freegbz_poly *f,
                                  freegbz_poly **out,
                                  freegbz_error *error);

/**
 * Releases a polynomial of your own, not a borrowed one.
 */
void freegbz_poly_free(freegbz_poly *f);

/**
 * Adds a term, given as a letterplace exponent vector.
 */
freegbz_status freegbz_builder_add_letterplace(freegbz_builder *builder,
                                               const freegbz_number *coefficient,
                                               freegbz_layout layout,
                                               const int *exponents,
                                               freegbz_error *error);

/**
 * Writes a word, such as that of a freegbz_term, to `exponents` as a letterplace exponent vector.
 * A word longer than the layout is FREEGBZ_BOUND_EXCEEDED.
 */
freegbz_status freegbz_word_to_letterplace(const freegbz_algebra *algebra,
                                           const freegbz_letter *word,
                                           size_t length,
                                           freegbz_layout layout,
                                           int *exponents,
                                           freegbz_error *error);

/**
 * An empty list.
 */
freegbz_status freegbz_list_new(freegbz_list **out, freegbz_error *error);

/**
 * Appends a copy of `f`, which may be borrowed from the same list.
 */
freegbz_status freegbz_list_push(freegbz_list *list, const freegbz_poly *f, freegbz_error *error);

/**
 * The number of entries.
 */
size_t freegbz_list_count(const freegbz_list *list);

/**
 * The entry at `index`, borrowed; NULL past the end.
 */
const freegbz_poly *freegbz_list_get(const freegbz_list *list, size_t index);

/**
 * Releases a list of your own, not a borrowed one.
 */
void freegbz_list_free(freegbz_list *list);

/**
 * The default settings.
 */
freegbz_status freegbz_options_new(freegbz_options **out, freegbz_error *error);

/**
 * Sets the length of the longest ambiguity to resolve. SIZE_MAX, the default, goes on until the
 * basis is complete or a limit is reached.
 */
freegbz_status freegbz_options_set_bound(freegbz_options *options,
                                         size_t bound,
                                         freegbz_error *error);

/**
 * Sets the highest degree of an ambiguity to resolve, under the first weight vector of the
 * ordering; without weights, the degree is the length. It holds beside the bound on the length.
 * SIZE_MAX, the default, sets none.
 */
freegbz_status freegbz_options_set_degree_bound(freegbz_options *options,
                                                size_t degree,
                                                freegbz_error *error);

/**
 * Chooses two-sided, left or right ideals.
 */
freegbz_status freegbz_options_set_side(freegbz_options *options,
                                        freegbz_side side,
                                        freegbz_error *error);

/**
 * For a one-sided submodule, takes its quotient in the free module of the e*v (or u*e, on the
 * left), not in the whole bimodule. This concerns invariants, quotients and saturations.
 */
freegbz_status freegbz_options_set_free_module(freegbz_options *options,
                                               bool free_module,
                                               freegbz_error *error);

/**
 * Over QQ, asks for bases of primitive integer polynomials with a positive lead, not monic ones.
 */
freegbz_status freegbz_options_set_primitive(freegbz_options *options,
                                             bool primitive,
                                             freegbz_error *error);

/**
 * Sets the most threads to use. 0, the default, means as many as the process may run at once.
 */
freegbz_status freegbz_options_set_threads(freegbz_options *options,
                                           size_t threads,
                                           freegbz_error *error);

/**
 * Asks that no vector instructions beyond the platform's baseline be used.
 */
freegbz_status freegbz_options_set_portable(freegbz_options *options,
                                            bool portable,
                                            freegbz_error *error);

/**
 * Fixes the random choices, which the system makes otherwise. The bound on the chance of error
 * then holds only for input chosen without knowledge of the seed.
 */
freegbz_status freegbz_options_set_seed(freegbz_options *options,
                                        uint64_t seed,
                                        freegbz_error *error);

/**
 * Sets how many seconds one call may take. The default is INFINITY.
 */
freegbz_status freegbz_options_set_time_limit(freegbz_options *options,
                                              double seconds,
                                              freegbz_error *error);

/**
 * Sets how many bytes one call may add to the process. SIZE_MAX, the default, leaves that to the
 * free memory, the cgroup and the resource limits, which also cap any other value.
 */
freegbz_status freegbz_options_set_memory_limit(freegbz_options *options,
                                                size_t bytes,
                                                freegbz_error *error);

/**
 * Sets the progress callback, or removes it if NULL. `context` is kept and passed to it.
 */
freegbz_status freegbz_options_set_progress(freegbz_options *options,
                                            freegbz_progress_callback callback,
                                            void *context,
                                            freegbz_error *error);

/**
 * Sets the cancel callback, or removes it if NULL. `context` is kept and passed to it.
 */
freegbz_status freegbz_options_set_cancel(freegbz_options *options,
                                          freegbz_cancel_callback callback,
                                          void *context,
                                          freegbz_error *error);

/**
 * Releases options.
 */
void freegbz_options_free(freegbz_options *options);

/**
 * FREEGBZ_MEMORY_LIMIT unless a call with these options could take `bytes` more: within their
 * memory limit, and with a margin within what the machine, the cgroup and the resource limits
 * leave. Less than a megabyte is always granted. Nothing is allocated.
 */
freegbz_status freegbz_check_memory(size_t bytes,
                                    const freegbz_options *options,
                                    freegbz_error *error);

/**
 * The free algebra on the variables in `names`, largest first, as in "x,y,z(1..4)".
 *
 * Those of freegbz_algebra_new are called x(1), x(2), ..., and bimodule generators ncgen(1),
 * ncgen(2), .... All text is UTF-8, ended by NUL; an error in it gives line, column and cause.
 */
freegbz_status freegbz_algebra_named(const freegbz_domain *domain,
                                     const char *names,
                                     const freegbz_ordering *ordering,
                                     freegbz_algebra **out,
                                     freegbz_error *error);

/**
 * The same algebra with these names for its variables.
 */
freegbz_status freegbz_algebra_renamed(const freegbz_algebra *algebra,
                                       const char *names,
                                       freegbz_algebra **out,
                                       freegbz_error *error);

/**
 * Reads a polynomial in Singular's notation, such as "(x+y)^2-3/2*bracket(x,y)".
 */
freegbz_status freegbz_poly_parse(const freegbz_algebra *algebra,
                                  const char *text,
                                  freegbz_poly **out,
                                  freegbz_error *error);

/**
 * Reads polynomials that are separated by commas or stand one on a line.
 */
freegbz_status freegbz_list_parse(const freegbz_algebra *algebra,
                                  const char *text,
                                  freegbz_list **out,
                                  freegbz_error *error);

/**
 * Reads a Singular script or an msolve-style file, as the command line does: the algebra, the
 * generators of the ideal, and options that hold the script's bounds and side.
 *
 * Statements that would only print are passed over. `options` may be NULL.
 */
freegbz_status freegbz_script_parse(const char *text,
                                    freegbz_algebra **algebra,
                                    freegbz_list **generators,
                                    freegbz_options **options,
                                    freegbz_error *error);

/**
 * `f` as Singular prints it, in a string to be released by freegbz_text_free. Elements of a field
 * of yours have no text.
 */
freegbz_status freegbz_poly_to_text(const freegbz_algebra *algebra,
                                    const freegbz_poly *f,
                                    char **out,
                                    freegbz_error *error);

/**
 * Releases a string that the library made. Its length must not have been changed.
 */
void freegbz_text_free(char *text);

/**
 * Computes the basis of the ideal or subbimodule with these generators.
 *
 * `partial` may be NULL. Otherwise, if cancelling or a limit makes the call fail, it receives a
 * basis of the lengths finished by then, if there is one; in all other cases NULL.
 */
freegbz_status freegbz_basis_new(const freegbz_algebra *algebra,
                                 const freegbz_list *generators,
                                 const freegbz_options *options,
                                 freegbz_basis **out,
                                 freegbz_basis **partial,
                                 freegbz_error *error);

/**
 * Takes `elements` for a basis up to the bound of `options`, unchecked and unchanged, to reduce by.
 */
freegbz_status freegbz_basis_assume(const freegbz_algebra *algebra,
                                    const freegbz_list *elements,
                                    const freegbz_options *options,
                                    freegbz_basis **out,
                                    freegbz_error *error);

/**
 * Goes on to the higher bound of `options`, keeping the work done. After a failure `basis` holds
 * what was finished. Either way, what was borrowed from it is no longer valid.
 */
freegbz_status freegbz_basis_extend(freegbz_basis *basis,
                                    const freegbz_options *options,
                                    freegbz_error *error);

/**
 * Proves the basis right with no randomness. For a computed one, failure is FREEGBZ_INTERNAL.
 */
freegbz_status freegbz_basis_certify(const freegbz_basis *basis,
                                     const freegbz_options *options,
                                     freegbz_error *error);

/**
 * The elements by ascending leading word, borrowed. Those that only restate the relations of a
 * quotient, or the modulus of ZZ/m, are left out. Under an ordering that is not
 * length-compatible, some may be longer than the bound. NULL if there is no memory to write out
 * a partial basis; a later call tries again.
 */
const freegbz_list *freegbz_basis_elements(const freegbz_basis *basis);

/**
 * The elements that freegbz_basis_elements leaves out, but for the modulus; borrowed.
 */
const freegbz_list *freegbz_basis_relations(const freegbz_basis *basis);

/**
 * The length up to which all ambiguities are resolved.
 */
size_t freegbz_basis_bound(const freegbz_basis *basis);

/**
 * The degree up to which they are resolved; SIZE_MAX if the options set no bound on it.
 */
size_t freegbz_basis_degree_bound(const freegbz_basis *basis);

/**
 * Two-sided, left or right.
 */
freegbz_side freegbz_basis_side(const freegbz_basis *basis);

/**
 * Whether this is proved to be the whole Groebner basis. The first call looks for the proof.
 */
bool freegbz_basis_is_complete(const freegbz_basis *basis);

/**
 * Whether the computation was stopped before the bound that was asked for.
 */
bool freegbz_basis_is_partial(const freegbz_basis *basis);

/**
 * Whether the generators are homogeneous, so that a higher bound changes nothing up to this one.
 */
bool freegbz_basis_is_graded(const freegbz_basis *basis);

/**
 * The normal form of `f`. Of `options`, only threads and limits count, here and in the next two.
 */
freegbz_status freegbz_basis_normal_form(const freegbz_basis *basis,
                                         const freegbz_poly *f,
                                         const freegbz_options *options,
                                         freegbz_poly **out,
                                         freegbz_error *error);

/**
 * The normal forms of a list, in its order. One batch is faster than many single calls.
 */
freegbz_status freegbz_basis_normal_forms(const freegbz_basis *basis,
                                          const freegbz_list *list,
                                          const freegbz_options *options,
                                          freegbz_list **out,
                                          freegbz_error *error);

/**
 * Whether `f` lies in the ideal or subbimodule.
 */
freegbz_status freegbz_basis_contains(const freegbz_basis *basis,
                                      const freegbz_poly *f,
                                      const freegbz_options *options,
                                      freegbz_membership *out,
                                      freegbz_error *error);

/**
 * Releases a basis.
 */
void freegbz_basis_free(freegbz_basis *basis);

/**
 * Generators of the same ideal, none of which can be reduced by the others.
 */
freegbz_status freegbz_interreduce(const freegbz_algebra *algebra,
                                   const freegbz_list *generators,
                                   const freegbz_options *options,
                                   freegbz_list **out,
                                   freegbz_error *error);

/**
 * Checks, with no randomness, whether `elements` are a strong basis up to the bound. If they are,
 * `out` receives NULL, and otherwise an ambiguity that they do not resolve. Both are FREEGBZ_OK.
 */
freegbz_status freegbz_check_basis(const freegbz_algebra *algebra,
                                   const freegbz_list *elements,
                                   const freegbz_options *options,
                                   freegbz_ambiguity **out,
                                   freegbz_error *error);

/**
 * The word, borrowed.
 */
const freegbz_letter *freegbz_ambiguity_word(const freegbz_ambiguity *ambiguity);

/**
 * The length of the word.
 */
size_t freegbz_ambiguity_length(const freegbz_ambiguity *ambiguity);

/**
 * The index of the first or the `second` element. Indices past the given elements stand for the
 * relations of the algebra.
 */
size_t freegbz_ambiguity_element(const freegbz_ambiguity *ambiguity, bool second);

/**
 * Where in the word the leading word of the first or the `second` element starts.
 */
size_t freegbz_ambiguity_offset(const freegbz_ambiguity *ambiguity, bool second);

/**
 * What is left of their S- or G-polynomial, borrowed.
 */
const freegbz_poly *freegbz_ambiguity_remainder(const freegbz_ambiguity *ambiguity);

/**
 * Releases an ambiguity.
 */
void freegbz_ambiguity_free(freegbz_ambiguity *ambiguity);

/**
 * Opens the file, or prepares to make it. One that is cut short, damaged, of a newer format or in
 * use is invalid input, and is left as it is. So is one of another problem, at its first use.
 */
freegbz_status freegbz_checkpoint_open(const char *path,
                                       freegbz_checkpoint **out,
                                       freegbz_error *error);

/**
 * Releases a checkpoint. The file stays.
 */
void freegbz_checkpoint_free(freegbz_checkpoint *checkpoint);

/**
 * Has completions save their state from time to time, when they are stopped, and at their end. The
 * same call goes on from there, also with a higher bound. `checkpoint` may be NULL, for none.
 */
freegbz_status freegbz_options_set_checkpoint(freegbz_options *options,
                                              const freegbz_checkpoint *checkpoint,
                                              freegbz_error *error);

/**
 * Writes a basis to a file, which appears whole or not at all and replaces any other. The file
 * also serves as a checkpoint.
 */
freegbz_status freegbz_basis_save(const freegbz_basis *basis,
                                  const char *path,
                                  const freegbz_options *options,
                                  freegbz_error *error);

/**
 * Reads a basis that was saved in this algebra, or the first basis of a checkpoint, which may be
 * partial. The side and the bounds are the file's.
 */
freegbz_status freegbz_basis_load(const freegbz_algebra *algebra,
                                  const char *path,
                                  const freegbz_options *options,
                                  freegbz_basis **out,
                                  freegbz_error *error);

/**
 * Sets the length of the longest u*e_i*v that the host can hold; the default is SIZE_MAX. Longer
 * cofactors and syzygies are withheld: see freegbz_cofactors_withheld.
 */
freegbz_status freegbz_options_set_cofactor_bound(freegbz_options *options,
                                                  size_t bound,
                                                  freegbz_error *error);

/**
 * Asks for the shortest of the trivial syzygies f_i*w*e_j - e_i*w*f_j to be listed too.
 */
freegbz_status freegbz_options_set_trivial_syzygies(freegbz_options *options,
                                                    bool listed,
                                                    freegbz_error *error);

/**
 * A basis, and in `cofactors` one sum for each of its elements: Singular's `liftstd`. The
 * syzygies of the generators are computed too, unless `syzygies` is NULL.
 */
freegbz_status freegbz_lifted_basis(const freegbz_algebra *algebra,
                                    const freegbz_list *generators,
                                    const freegbz_options *options,
                                    freegbz_basis **basis,
                                    freegbz_cofactors **cofactors,
                                    freegbz_cofactors **syzygies,
                                    freegbz_error *error);

/**
 * Each target as a sum of multiples of the generators. If one has none, the call fails with
 * FREEGBZ_NOT_A_MEMBER, or with FREEGBZ_UNDECIDED if the bound may be the reason.
 */
freegbz_status freegbz_lift(const freegbz_algebra *algebra,
                            const freegbz_list *generators,
                            const freegbz_list *targets,
                            const freegbz_options *options,
                            freegbz_cofactors **out,
                            freegbz_error *error);

/**
 * Syzygies that, with the trivial ones `f_i*w*e_j - e_i*w*f_j`, generate all within the bound.
 */
freegbz_status freegbz_syzygies(const freegbz_algebra *algebra,
                                const freegbz_list *generators,
                                const freegbz_options *options,
                                freegbz_cofactors **out,
                                freegbz_error *error);

/**
 * The sums of multiples of `generators` that lie in the span of `others`, generated as for
 * freegbz_syzygies.
 */
freegbz_status freegbz_modulo(const freegbz_algebra *algebra,
                              const freegbz_list *generators,
                              const freegbz_list *others,
                              const freegbz_options *options,
                              freegbz_cofactors **out,
                              freegbz_error *error);

/**
 * The number of sums.
 */
size_t freegbz_cofactors_count(const freegbz_cofactors *cofactors);

/**
 * 0, unless the sum with index `sum` was withheld for exceeding the bound on cofactors. Then it has
 * no summands, and this is a bound within which it can be written and multiplied out.
 */
size_t freegbz_cofactors_withheld(const freegbz_cofactors *cofactors, size_t sum);

/**
 * The number of summands in the sum with index `sum`; 0 past the end.
 */
size_t freegbz_cofactors_summand_count(const freegbz_cofactors *cofactors, size_t sum);

/**
 * Writes views of up to `capacity` summands of one sum to `out`, starting at the summand `first`,
 * and returns how many. No two summands differ in the coefficient alone.
 */
size_t freegbz_cofactors_summands(const freegbz_cofactors *cofactors,
                                  size_t sum,
                                  size_t first,
                                  freegbz_summand *out,
                                  size_t capacity);

/**
 * Each sum multiplied out in the free algebra.
 */
freegbz_status freegbz_cofactors_expand(const freegbz_cofactors *cofactors,
                                        const freegbz_algebra *algebra,
                                        const freegbz_list *generators,
                                        freegbz_list **out,
                                        freegbz_error *error);

/**
 * Each sum as an element of a free bimodule, with e_i standing for generator i.
 */
freegbz_status freegbz_cofactors_to_vectors(const freegbz_cofactors *cofactors,
                                            const freegbz_algebra *bimodule,
                                            freegbz_list **out,
                                            freegbz_error *error);

/**
 * Releases cofactors.
 */
void freegbz_cofactors_free(freegbz_cofactors *cofactors);

/**
 * Writes `f` as one sum of multiples of `divisors`, none with a larger leading word, plus a
 * remainder. The divisors are not completed. Each step takes the largest term that a leading term
 * divides, and the divisor with the least such leading word, at its leftmost place.
 */
freegbz_status freegbz_divide(const freegbz_algebra *algebra,
                              const freegbz_poly *f,
                              const freegbz_list *divisors,
                              const freegbz_options *options,
                              freegbz_cofactors **cofactors,
                              freegbz_poly **remainder,
                              freegbz_error *error);

/**
 * Generators of the part of an ideal or subbimodule that does not involve the `count` given
 * `letters`, whatever the ordering.
 *
 * Here and below, `proved` must not be NULL. It receives false if the result rests on a truncated
 * basis, so that a higher bound may change it. Generators may then be missing; for graded input,
 * only beyond the bound.
 */
freegbz_status freegbz_eliminate(const freegbz_algebra *algebra,
                                 const freegbz_list *generators,
                                 const freegbz_letter *letters,
                                 size_t count,
                                 const freegbz_options *options,
                                 freegbz_list **out,
                                 bool *proved,
                                 freegbz_error *error);

/**
 * Generators of the intersection of two ideals or subbimodules.
 */
freegbz_status freegbz_intersect(const freegbz_algebra *algebra,
                                 const freegbz_list *first,
                                 const freegbz_list *second,
                                 const freegbz_options *options,
                                 freegbz_list **out,
                                 bool *proved,
                                 freegbz_error *error);

/**
 * A basis of I : c, all f such that c*f lies in the ideal I; or in the subbimodule I, if the
 * algebra has a bimodule. `c` must be central, as an integer is. For a two-sided ideal, central
 * modulo I will do.
 */
freegbz_status freegbz_colon(const freegbz_algebra *algebra,
                             const freegbz_list *generators,
                             const freegbz_poly *c,
                             const freegbz_options *options,
                             freegbz_list **out,
                             bool *proved,
                             freegbz_error *error);

/**
 * A basis of the union of all I : c^k. Unproved, it may fall short within the bound even for
 * graded input, unless `c` is a constant.
 */
freegbz_status freegbz_saturate(const freegbz_algebra *algebra,
                                const freegbz_list *generators,
                                const freegbz_poly *c,
                                const freegbz_options *options,
                                freegbz_list **out,
                                bool *proved,
                                freegbz_error *error);

/**
 * Generators of the preimage of a two-sided `ideal` of `target`, under the map that sends the
 * variables of `source` to `images`. An empty `ideal` gives the kernel: for a free `source`, the
 * algebraic relations among the images. The two algebras must have the same coefficients.
 */
freegbz_status freegbz_preimage(const freegbz_algebra *source,
                                const freegbz_algebra *target,
                                const freegbz_list *images,
                                const freegbz_list *ideal,
                                const freegbz_options *options,
                                freegbz_list **out,
                                bool *proved,
                                freegbz_error *error);

/**
 * For each of `elements`, an element of `source` that this map sends to it: its expression in the
 * `images`. Fails with FREEGBZ_NOT_A_MEMBER if one is proved not to lie in the subalgebra that they
 * generate, and with FREEGBZ_UNDECIDED if a higher bound might find it there.
 */
freegbz_status freegbz_express(const freegbz_algebra *source,
                               const freegbz_algebra *target,
                               const freegbz_list *images,
                               const freegbz_list *elements,
                               const freegbz_options *options,
                               freegbz_list **out,
                               freegbz_error *error);

/**
 * The number of entries.
 */
size_t freegbz_integers_count(const freegbz_integers *integers);

/**
 * A view of the entry at `index`, borrowed from the list; 0 past the end.
 */
freegbz_number freegbz_integers_get(const freegbz_integers *integers, size_t index);

/**
 * Releases a list of integers.
 */
void freegbz_integers_free(freegbz_integers *integers);

/**
 * The dimension of the quotient, as a list of one entry; NULL if it is infinite.
 *
 * Here and below, the quotient is the algebra modulo the ideal or, if the algebra has a bimodule,
 * that modulo the subbimodule. Dimensions, words and series over ZZ are those of the quotient
 * tensored with QQ; over ZZ/m they need a monic basis. Unproved, they are upper bounds.
 */
freegbz_status freegbz_basis_dimension(const freegbz_basis *basis,
                                       const freegbz_options *options,
                                       freegbz_integers **out,
                                       bool *proved,
                                       freegbz_error *error);

/**
 * The normal words of one `length`, or all of them if that is SIZE_MAX, as monomials sorted by
 * length; NULL if they are infinitely many.
 */
freegbz_status freegbz_basis_normal_words(const freegbz_basis *basis,
                                          size_t length,
                                          const freegbz_options *options,
                                          freegbz_list **out,
                                          bool *proved,
                                          freegbz_error *error);

/**
 * The normal words of one `degree`, as freegbz_basis_weighted_hilbert_function counts them.
 */
freegbz_status freegbz_basis_weighted_normal_words(const freegbz_basis *basis,
                                                   size_t degree,
                                                   const freegbz_options *options,
                                                   freegbz_list **out,
                                                   bool *proved,
                                                   freegbz_error *error);

/**
 * The Gelfand-Kirillov dimension of the quotient; SIZE_MAX if it is infinite. Under an ordering
 * such as lp the normal words may grow more slowly than the quotient, which leaves it unproved.
 */
freegbz_status freegbz_basis_gk_dimension(const freegbz_basis *basis,
                                          const freegbz_options *options,
                                          size_t *out,
                                          bool *proved,
                                          freegbz_error *error);

/**
 * The properties of the algebra of leading words of a two-sided ideal, over QQ in place of ZZ.
 * `proved` is set only if all of them are proved for the quotient by the ideal itself.
 */
freegbz_status freegbz_basis_properties(const freegbz_basis *basis,
                                        const freegbz_options *options,
                                        freegbz_properties *out,
                                        bool *proved,
                                        freegbz_error *error);

/**
 * The same properties, each with its own proof. A yes passes from the leading words to the
 * quotient; a no only for an ideal that words generate, or by a theorem on graded algebras.
 */
freegbz_status freegbz_basis_ring_properties(const freegbz_basis *basis,
                                             const freegbz_options *options,
                                             freegbz_properties *out,
                                             freegbz_proofs *proved,
                                             freegbz_error *error);

/**
 * Whether the quotient, over its own coefficients, is zero. A yes is always proved.
 */
freegbz_status freegbz_basis_is_trivial(const freegbz_basis *basis,
                                        const freegbz_options *options,
                                        bool *out,
                                        bool *proved,
                                        freegbz_error *error);

/**
 * Whether the quotient by a two-sided ideal is commutative. A yes is always proved.
 */
freegbz_status freegbz_basis_is_commutative(const freegbz_basis *basis,
                                            const freegbz_options *options,
                                            bool *out,
                                            bool *proved,
                                            freegbz_error *error);

/**
 * Over ZZ or ZZ/m, the additive group of the quotient: of its part of one `degree` if the input is
 * graded, or of all of it if that is SIZE_MAX. NULL says that it is not finitely generated.
 *
 * The list holds pairs d, k that each stand for k summands ZZ/d: first 0 and the rank, then the
 * invariant factors, each dividing the next. Unproved, the true group is a quotient of this one.
 */
freegbz_status freegbz_basis_additive_group(const freegbz_basis *basis,
                                            size_t degree,
                                            const freegbz_options *options,
                                            freegbz_integers **out,
                                            bool *proved,
                                            freegbz_error *error);

/**
 * That group for the part of one `degree`, if the ordering's first weight vector grades the input.
 */
freegbz_status freegbz_basis_weighted_additive_group(const freegbz_basis *basis,
                                                     size_t degree,
                                                     const freegbz_options *options,
                                                     freegbz_integers **out,
                                                     bool *proved,
                                                     freegbz_error *error);

/**
 * Over ZZ, a basis of all f of which a non-zero integer multiple lies in the ideal or subbimodule.
 * Unproved, it may generate less.
 */
freegbz_status freegbz_basis_torsion(const freegbz_basis *basis,
                                     const freegbz_options *options,
                                     freegbz_list **out,
                                     bool *proved,
                                     freegbz_error *error);

/**
 * Over ZZ, the primes p at which the quotient has torsion, or has other dimensions by length over
 * GF(p) than over QQ. Unproved, some may be missing or, unless the input is graded, too many.
 */
freegbz_status freegbz_basis_exceptional_primes(const freegbz_basis *basis,
                                                const freegbz_options *options,
                                                freegbz_integers **out,
                                                bool *proved,
                                                freegbz_error *error);

/**
 * Over a field with parameters, pairwise coprime polynomials in these, each as a constant of the
 * algebra. Wherever none vanishes, the basis specialises to that of the specialised generators.
 * Unproved, this holds up to the bound, if the input is graded or the ordering compares lengths
 * first.
 */
freegbz_status freegbz_basis_exceptional_values(const freegbz_basis *basis,
                                                const freegbz_options *options,
                                                freegbz_list **out,
                                                bool *proved,
                                                freegbz_error *error);

/**
 * The series that counts the normal words by length, as a fraction in lowest terms. Entry k of a
 * list is the coefficient of t^k, and the denominator starts with 1.
 */
freegbz_status freegbz_basis_hilbert_series(const freegbz_basis *basis,
                                            const freegbz_options *options,
                                            freegbz_integers **numerator,
                                            freegbz_integers **denominator,
                                            bool *proved,
                                            freegbz_error *error);

/**
 * The coefficients of that series, from that of 1 to that of t^length.
 */
freegbz_status freegbz_basis_hilbert_function(const freegbz_basis *basis,
                                              size_t length,
                                              const freegbz_options *options,
                                              freegbz_integers **out,
                                              bool *proved,
                                              freegbz_error *error);

/**
 * The number of normal words of each degree up to `degree`, under the first weight vector of the
 * ordering. If that grades the input, they are proved as far as the bound on the degree went.
 * Variables may weigh nothing, unless that gives some degree infinitely many words.
 */
freegbz_status freegbz_basis_weighted_hilbert_function(const freegbz_basis *basis,
                                                       size_t degree,
                                                       const freegbz_options *options,
                                                       freegbz_integers **out,
                                                       bool *proved,
                                                       freegbz_error *error);

/**
 * The series that counts the normal words by degree, as a fraction that need not be in lowest terms.
 *
 * `weights` holds the `rows` parts of the degree one after another, each with `columns` entries:
 * one per letter, missing ones being 0. Every variable needs a weight in some row. A list has
 * 1 + `rows` entries for each term: the coefficient, then the exponents.
 */
freegbz_status freegbz_basis_multigraded_series(const freegbz_basis *basis,
                                                const uint32_t *weights,
                                                size_t rows,
                                                size_t columns,
                                                const freegbz_options *options,
                                                freegbz_integers **numerator,
                                                freegbz_integers **denominator,
                                                bool *proved,
                                                freegbz_error *error);

/**
 * The terms of that series that come from the words up to `length`.
 */
freegbz_status freegbz_basis_multigraded_function(const freegbz_basis *basis,
                                                  const uint32_t *weights,
                                                  size_t rows,
                                                  size_t columns,
                                                  size_t length,
                                                  const freegbz_options *options,
                                                  freegbz_integers **out,
                                                  bool *proved,
                                                  freegbz_error *error);

/**
 * The graph of the normal words. The dimension is finite if it has no cycle, and the growth is
 * exponential if two cycles meet. Unproved, it may have too many paths.
 */
freegbz_status freegbz_basis_normal_word_graph(const freegbz_basis *basis,
                                               const freegbz_options *options,
                                               freegbz_graph **out,
                                               bool *proved,
                                               freegbz_error *error);

/**
 * The number of vertices; 0 if the quotient is zero.
 */
size_t freegbz_graph_vertex_count(const freegbz_graph *graph);

/**
 * Writes views of up to `capacity` vertices to `out`, starting at the vertex `first`, and returns
 * how many.
 */
size_t freegbz_graph_vertices(const freegbz_graph *graph,
                              size_t first,
                              freegbz_vertex *out,
                              size_t capacity);

/**
 * Releases a graph.
 */
void freegbz_graph_free(freegbz_graph *graph);

/**
 * The matrix of each variable on the quotient, which must be of finite dimension, if `length` is
 * SIZE_MAX. Otherwise the input must be graded, and they map the part of that length, the source,
 * into the next, the target. Over ZZ and ZZ/m the torsion is included. Unproved, the words may be
 * too many, and the matrices may fail a relation.
 */
freegbz_status freegbz_basis_multiplication_matrices(const freegbz_basis *basis,
                                                     size_t length,
                                                     const freegbz_options *options,
                                                     freegbz_representation **out,
                                                     bool *proved,
                                                     freegbz_error *error);

/**
 * The words that span the source or the `target`, as monomials, borrowed. They are those that no
 * monic element reduces: over a field, the normal words in their order.
 */
const freegbz_list *freegbz_representation_words(const freegbz_representation *representation,
                                                 bool target);

/**
 * The relations among those words, borrowed: a row for each, and a column for each word. There is
 * no row over a field, and none that only restates the modulus of ZZ/m.
 */
const freegbz_matrix *freegbz_representation_relations(const freegbz_representation *representation,
                                                       bool target);

/**
 * The matrix of a variable x, borrowed; NULL past the last. Row i holds the normal form of w*x,
 * where w is word i of the source. For a left ideal, column i holds that of x*w. Either way the
 * matrices satisfy the relations of the algebra, modulo those of the target.
 */
const freegbz_matrix *freegbz_representation_matrix(const freegbz_representation *representation,
                                                    size_t variable);

/**
 * Releases a representation.
 */
void freegbz_representation_free(freegbz_representation *representation);

/**
 * The number of rows.
 */
size_t freegbz_matrix_rows(const freegbz_matrix *matrix);

/**
 * The number of columns.
 */
size_t freegbz_matrix_columns(const freegbz_matrix *matrix);

/**
 * The number of entries that are not zero.
 */
size_t freegbz_matrix_entry_count(const freegbz_matrix *matrix);

/**
 * Writes views of up to `capacity` of these to `out`, starting at the entry `first`, and returns
 * how many. They ascend by row, and then by column.
 */
size_t freegbz_matrix_entries(const freegbz_matrix *matrix,
                              size_t first,
                              freegbz_entry *out,
                              size_t capacity);

/**
 * The normal form of f * g, which is never written out in the free algebra. Modulo a right ideal,
 * g acts on the class of f; modulo a left ideal, f acts on that of g. Unproved, a higher bound may
 * reduce the result further.
 */
freegbz_status freegbz_basis_product(const freegbz_basis *basis,
                                     const freegbz_poly *f,
                                     const freegbz_poly *g,
                                     const freegbz_options *options,
                                     freegbz_poly **out,
                                     bool *proved,
                                     freegbz_error *error);

/**
 * Likewise, the normal form of a power of `f`.
 */
freegbz_status freegbz_basis_power(const freegbz_basis *basis,
                                   const freegbz_poly *f,
                                   uint64_t exponent,
                                   const freegbz_options *options,
                                   freegbz_poly **out,
                                   bool *proved,
                                   freegbz_error *error);

/**
 * A basis of the central elements up to a `length`, or of all if that is SIZE_MAX and the
 * dimension is finite. It is in reduced echelon form. Over ZZ and ZZ/m it generates them as a
 * group.
 *
 * The commutators are one letter longer than the elements. Unproved, each element is central, but
 * some may be missing or dependent.
 */
freegbz_status freegbz_basis_centre(const freegbz_basis *basis,
                                    size_t length,
                                    const freegbz_options *options,
                                    freegbz_list **out,
                                    bool *proved,
                                    freegbz_error *error);

/**
 * The minimal Betti numbers of a graded algebra over a field K, in `steps` + 1 rows one after
 * another. Entry j of row i is the dimension of Tor_i(K, K) in degree j, for j up to `degree`. The
 * degree is the length if that grades the input, and else the first weight of the ordering.
 *
 * Every entry is final. Unproved, the rows end early, at the last degree that the basis settles.
 */
freegbz_status freegbz_basis_betti_numbers(const freegbz_basis *basis,
                                           size_t steps,
                                           size_t degree,
                                           const freegbz_options *options,
                                           freegbz_integers **out,
                                           bool *proved,
                                           freegbz_error *error);

/**
 * The relations of the quadratic dual, in the same variables. The elements of length 2 must
 * generate the ideal. The result rests on the generators alone, so it is final at any bound.
 */
freegbz_status freegbz_basis_quadratic_dual(const freegbz_basis *basis,
                                            const freegbz_options *options,
                                            freegbz_list **out,
                                            freegbz_error *error);

/**
 * Whether the quotient, which must be graded by length and over a field, is Koszul. The search for
 * a witness goes up to `degree`, or as far as the basis is final. `reason` receives the answer and
 * its proof in a sentence, to be released by freegbz_text_free.
 */
freegbz_status freegbz_basis_is_koszul(const freegbz_basis *basis,
                                       size_t degree,
                                       const freegbz_options *options,
                                       freegbz_koszul *out,
                                       char **reason,
                                       freegbz_error *error);

/**
 * Whether `f` lies in the ideal or subbimodule with these generators.
 *
 * This function and the next three go on, a length at a time, only until the question is settled.
 * A bound in `options` only caps that. With neither a bound nor a limit, they may never return.
 */
freegbz_status freegbz_contains(const freegbz_algebra *algebra,
                                const freegbz_list *generators,
                                const freegbz_poly *f,
                                const freegbz_options *options,
                                freegbz_membership *out,
                                freegbz_error *error);

/**
 * The normal forms of the `targets`. They are `proved` if no higher bound could change any.
 */
freegbz_status freegbz_reduce(const freegbz_algebra *algebra,
                              const freegbz_list *generators,
                              const freegbz_list *targets,
                              const freegbz_options *options,
                              freegbz_list **out,
                              bool *proved,
                              freegbz_error *error);

/**
 * A proof that all `targets` are members, as text to be released by freegbz_text_free. It lists
 * steps, each a combination of multiples of generators and earlier steps; the manual's page on
 * proofs has the format. If there is none, the status is FREEGBZ_NOT_A_MEMBER or
 * FREEGBZ_UNDECIDED. A field of yours has no proofs.
 */
freegbz_status freegbz_prove(const freegbz_algebra *algebra,
                             const freegbz_list *generators,
                             const freegbz_list *targets,
                             const freegbz_options *options,
                             char **out,
                             freegbz_error *error);

/**
 * A proof that a basis is complete and generates the ideal, with the dimension, and for each of
 * the `targets` that it is a member or that it is none. The list may be empty. If it is not, and
 * the input is graded, the basis need only reach their degree.
 */
freegbz_status freegbz_prove_basis(const freegbz_algebra *algebra,
                                   const freegbz_list *generators,
                                   const freegbz_list *targets,
                                   const freegbz_options *options,
                                   char **out,
                                   freegbz_error *error);

/**
 * Multiplies a proof out, with no use of the engine or of GMP. `out` receives what it shows, a
 * claim on each line, such as "member: x*y-y*x", to be released by freegbz_text_free. A proof that
 * is wrong, or about other generators, is FREEGBZ_INVALID_INPUT, and the message names the step.
 */
freegbz_status freegbz_check_proof(const freegbz_algebra *algebra,
                                   const freegbz_list *generators,
                                   const char *proof,
                                   const freegbz_options *options,
                                   char **out,
                                   freegbz_error *error);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* FREEGBZ_H */
