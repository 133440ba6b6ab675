// freegbz for C++17: values in place of handles, exceptions in place of status codes.
// SPDX-License-Identifier: GPL-2.0-or-later
//
// Each function does what its namesake in freegbz.h describes. Objects keep alive what they need,
// and `const` ones may be shared between threads. Only views (Word, Coefficient, Term, Summand,
// Entry) borrow, from the Polynomial, Cofactors or Matrix they came from. Link with -lfreegbz
// -lgmpxx -lgmp.

#ifndef FREEGBZ_HPP
#define FREEGBZ_HPP

#include <gmpxx.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <exception>
#include <functional>
#include <iterator>
#include <memory>
#include <optional>
#include <ostream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "freegbz.h"

namespace freegbz {

using Letter = freegbz_letter;

/// A failed call.
class Error : public std::runtime_error {
  public:
    Error(freegbz_status status, const std::string &message)
        : std::runtime_error(message), status_(status) {}
    freegbz_status status() const noexcept { return status_; }

  private:
    freegbz_status status_;
};

/// A file in which computations save their state. No other run can open it while a copy lives.
class Checkpoint {
  public:
    explicit Checkpoint(const std::string &path) {
        freegbz_checkpoint *opened;
        freegbz_error error;
        if (freegbz_checkpoint_open(path.c_str(), &opened, &error) != FREEGBZ_OK)
            throw Error(error.status, error.message);
        handle_.reset(opened, freegbz_checkpoint_free);
    }
    const freegbz_checkpoint *get() const { return handle_.get(); }

  private:
    std::shared_ptr<freegbz_checkpoint> handle_;
};

/// The settings of a computation. An exception from a callback cancels the call, which rethrows it.
struct Options {
    std::optional<size_t> bound;
    freegbz_side side = FREEGBZ_TWO_SIDED;
    bool primitive = false;
    size_t threads = 0;
    bool portable = false;
    std::optional<uint64_t> seed;
    std::optional<std::chrono::duration<double>> time_limit;
    std::optional<size_t> memory_limit;
    std::function<void(const freegbz_progress &)> progress;
    std::function<bool()> cancel;
    std::optional<size_t> degree_bound = {};
    bool free_module = false;
    std::optional<size_t> cofactor_bound = {};
    bool trivial_syzygies = false;
    std::optional<Checkpoint> checkpoint = {};
};

/// The default settings with a length bound.
inline Options up_to(size_t bound) {
    Options options;
    options.bound = bound;
    return options;
}

/// A result that a higher bound may change, unless it is `proved`.
template <class T>
struct Answer {
    T value{};
    bool proved = false;
};

namespace detail {

struct Free {
    void operator()(freegbz_domain *p) const { freegbz_domain_free(p); }
    void operator()(freegbz_ordering *p) const { freegbz_ordering_free(p); }
    void operator()(freegbz_algebra *p) const { freegbz_algebra_free(p); }
    void operator()(freegbz_builder *p) const { freegbz_builder_free(p); }
    void operator()(freegbz_poly *p) const { freegbz_poly_free(p); }
    void operator()(freegbz_list *p) const { freegbz_list_free(p); }
    void operator()(freegbz_options *p) const { freegbz_options_free(p); }
    void operator()(freegbz_basis *p) const { freegbz_basis_free(p); }
    void operator()(freegbz_ambiguity *p) const { freegbz_ambiguity_free(p); }
    void operator()(freegbz_cofactors *p) const { freegbz_cofactors_free(p); }
    void operator()(freegbz_integers *p) const { freegbz_integers_free(p); }
    void operator()(freegbz_fraction *p) const { freegbz_fraction_free(p); }
    void operator()(freegbz_graph *p) const { freegbz_graph_free(p); }
    void operator()(freegbz_representation *p) const { freegbz_representation_free(p); }
    void operator()(char *p) const { freegbz_text_free(p); }
};

template <class T>
using Owned = std::unique_ptr<T, Free>;
template <class T>
using Shared = std::shared_ptr<const T>;

/// Stands for an argument `T **`, and passes what it receives to `owner` when the statement ends.
template <class T>
class Into {
  public:
    explicit Into(Owned<T> &owner) : owner_(owner) {}
    Into(const Into &) = delete;
    ~Into() { owner_.reset(received_); }
    operator T **() { return &received_; }

  private:
    Owned<T> &owner_;
    T *received_ = nullptr;
};

/// Calls a function whose last argument is `error`.
template <class Function, class... Arguments>
void call(Function function, Arguments &&...arguments) {
    freegbz_error error;
    if (function(arguments..., &error) != FREEGBZ_OK) throw Error(error.status, error.message);
}

/// Calls a function whose last arguments are `out` and `error`.
template <class T, class Function, class... Arguments>
Owned<T> make(Function function, Arguments &&...arguments) {
    Owned<T> made;
    call(function, arguments..., Into(made));
    return made;
}

/// Options as the library takes them, for the length of one call.
class Settings {
  public:
    explicit Settings(const Options &options) : options_(options) {
        freegbz_options *o = handle_.get();
        call(freegbz_options_set_bound, o, options.bound.value_or(SIZE_MAX));
        call(freegbz_options_set_degree_bound, o, options.degree_bound.value_or(SIZE_MAX));
        call(freegbz_options_set_side, o, options.side);
        call(freegbz_options_set_free_module, o, options.free_module);
        call(freegbz_options_set_cofactor_bound, o, options.cofactor_bound.value_or(SIZE_MAX));
        call(freegbz_options_set_trivial_syzygies, o, options.trivial_syzygies);
        call(freegbz_options_set_primitive, o, options.primitive);
        call(freegbz_options_set_threads, o, options.threads);
        call(freegbz_options_set_portable, o, options.portable);
        call(freegbz_options_set_memory_limit, o, options.memory_limit.value_or(SIZE_MAX));
        if (options.checkpoint) call(freegbz_options_set_checkpoint, o, options.checkpoint->get());
        if (options.seed) call(freegbz_options_set_seed, o, *options.seed);
        if (options.time_limit)
            call(freegbz_options_set_time_limit, o, options.time_limit->count());
        if (options.progress) call(freegbz_options_set_progress, o, &tell, this);
        if (options.progress || options.cancel) call(freegbz_options_set_cancel, o, &ask, this);
    }
    Settings(const Settings &) = delete;

    /// Calls `function(inputs..., options, outputs..., error)`.
    template <class Function, class... Inputs, class... Outputs>
    void run(Function function, std::tuple<Inputs...> inputs, Outputs &&...outputs) {
        freegbz_error error;
        std::apply([&](auto... in) { function(in..., handle_.get(), outputs..., &error); }, inputs);
        if (thrown_) std::rethrow_exception(thrown_);
        if (error.status != FREEGBZ_OK) throw Error(error.status, error.message);
    }

  private:
    /// No exception may pass through the library.
    template <class Body>
    void shield(Body body) noexcept {
        try {
            if (!thrown_) body();
        } catch (...) {
            thrown_ = std::current_exception();
        }
    }

    static void tell(void *context, const freegbz_progress *progress) {
        auto &self = *static_cast<Settings *>(context);
        self.shield([&] { self.options_.progress(*progress); });
    }

    static bool ask(void *context) {
        auto &self = *static_cast<Settings *>(context);
        bool stop = false;
        self.shield([&] { stop = self.options_.cancel && self.options_.cancel(); });
        return stop || self.thrown_;
    }

    const Options &options_;
    Owned<freegbz_options> handle_ = make<freegbz_options>(freegbz_options_new);
    std::exception_ptr thrown_;
};

/// Calls `function(inputs..., options, out, error)`.
template <class T, class Function, class... Inputs>
Owned<T> compute(const Options &options, Function function, Inputs... inputs) {
    Owned<T> made;
    Settings(options).run(function, std::tuple(inputs...), Into(made));
    return made;
}

/// Calls `function(inputs..., options, out, proved, error)`, and converts the handle `out`.
template <class T, class Convert, class Function, class... Inputs>
auto prove(const Options &options, Convert convert, Function function, Inputs... inputs) {
    Owned<T> made;
    bool proved = false;
    Settings(options).run(function, std::tuple(inputs...), Into(made), &proved);
    return Answer<decltype(convert(std::move(made)))>{convert(std::move(made)), proved};
}

/// A conversion that takes NULL for "infinite".
template <class Convert>
auto finite(Convert convert) {
    return [=](auto made) { return made ? std::optional(convert(std::move(made))) : std::nullopt; };
}

/// Iterates over anything with `operator[]`, by value.
template <class Range, class Value>
class Iterator {
  public:
    using iterator_category = std::input_iterator_tag;
    using value_type = Value;
    using reference = Value;
    using pointer = void;
    using difference_type = std::ptrdiff_t;

    Iterator(const Range *range = nullptr, size_t index = 0) : range_(range), index_(index) {}
    Value operator*() const { return (*range_)[index_]; }
    Iterator &operator++() { return ++index_, *this; }
    Iterator operator++(int) { return {range_, index_++}; }
    bool operator==(const Iterator &other) const { return index_ == other.index_; }
    bool operator!=(const Iterator &other) const { return index_ != other.index_; }

  private:
    const Range *range_;
    size_t index_;
};

/// A matrix of weights, padded with zeros and laid out row after row.
template <class T>
struct Weights {
    explicit Weights(const std::vector<std::vector<T>> &given) : rows(given.size()) {
        for (const auto &row : given) columns = std::max(columns, row.size());
        entries.resize(rows * columns);
        for (size_t i = 0; i < rows; i++) {
            std::copy(given[i].begin(), given[i].end(), entries.data() + i * columns);
        }
    }
    size_t rows, columns = 1;
    std::vector<T> entries;
};

/// The library would not see what follows a NUL.
inline const char *text(const std::string &given) {
    if (given.find('\0') == std::string::npos) return given.c_str();
    throw Error(FREEGBZ_INVALID_INPUT, "the text holds a NUL character");
}

}  // namespace detail

/// A view of a coefficient. As an argument it is made from an integer, an mpz_class, an mpq_class
/// or, for any other element, a freegbz_number.
class Coefficient {
  public:
    Coefficient(const freegbz_number &number) : number_(number) {}
    template <class Int,
              std::enable_if_t<std::is_integral_v<Int> && std::is_signed_v<Int>, int> = 0>
    Coefficient(Int n) : number_{FREEGBZ_SMALL, n, nullptr, nullptr, nullptr} {}
    Coefficient(const mpz_class &n) : number_{FREEGBZ_LARGE, 0, n.get_mpz_t(), nullptr, nullptr} {}
    Coefficient(const mpq_class &q)
        : number_{FREEGBZ_FRACTION, 0, q.get_num_mpz_t(), q.get_den_mpz_t(), nullptr} {}

    /// The value, if it is rational.
    mpq_class to_mpq() const {
        if (number_.kind != FREEGBZ_FRACTION) return to_mpz();
        return {mpz_class(number_.numerator), mpz_class(number_.denominator)};
    }

    /// The value, if it is an integer.
    mpz_class to_mpz() const {
        if (number_.kind == FREEGBZ_SMALL) return long{number_.value};
        if (number_.kind == FREEGBZ_LARGE) return mpz_class(number_.numerator);
        throw Error(FREEGBZ_INVALID_INPUT, "the coefficient is not an integer");
    }

    const freegbz_number *get() const { return &number_; }

    friend std::ostream &operator<<(std::ostream &out, const Coefficient &c) {
        return out << c.to_mpq();
    }

  private:
    freegbz_number number_;
};

/// A view of a word.
class Word {
  public:
    Word(const Letter *letters, size_t length) : letters_(letters), length_(length) {}
    Word(const std::vector<Letter> &letters) : Word(letters.data(), letters.size()) {}
    const Letter *begin() const { return letters_; }
    const Letter *end() const { return letters_ + length_; }
    size_t size() const { return length_; }
    Letter operator[](size_t index) const { return letters_[index]; }

  private:
    const Letter *letters_;
    size_t length_;
};

struct Term {
    Coefficient coefficient;
    Word word;
};

/// coefficient * left * f * right, where f is the entry `generator` of a list.
struct Summand {
    Coefficient coefficient;
    Word left;
    size_t generator;
    Word right;
};

/// A ring of coefficients.
class Domain {
  public:
    static Domain integers() { return make(freegbz_domain_integers); }
    static Domain rationals() { return make(freegbz_domain_rationals); }
    static Domain prime_field(uint32_t p) { return make(freegbz_domain_prime_field, p); }
    static Domain integers_mod(const mpz_class &m) {
        return make(freegbz_domain_integers_mod, Coefficient(m).get());
    }
    /// The rational functions in these parameters; with none, QQ or GF(p) for a prime of any size.
    static Domain extension(const mpz_class &characteristic,
                            const std::vector<std::string> &parameters = {}) {
        std::vector<const char *> names;
        for (const auto &name : parameters) names.push_back(detail::text(name));
        return make(freegbz_domain_extension, Coefficient(characteristic).get(), names.data(),
                    names.size());
    }
    /// A name such as "QQ(a,b)" or "GF(7)[a]/(a^2+1)".
    static Domain parse(const std::string &name) {
        return make(freegbz_domain_parse, detail::text(name));
    }
    /// The field in which the one parameter of this one is a root of `minimal`.
    Domain modulo(Coefficient minimal) const {
        return make(freegbz_domain_modulo, get(), minimal.get());
    }
    static Domain foreign(const freegbz_field &field) {
        return make(freegbz_domain_foreign, &field);
    }
    static Domain foreign(const freegbz_field &field, const freegbz_shortcuts &shortcuts) {
        return make(freegbz_domain_foreign_with, &field, &shortcuts);
    }
    const freegbz_domain *get() const { return handle_.get(); }

  private:
    explicit Domain(detail::Owned<freegbz_domain> handle) : handle_(std::move(handle)) {}
    template <class... Arguments>
    static Domain make(Arguments... arguments) {
        return Domain(detail::make<freegbz_domain>(arguments...));
    }
    detail::Shared<freegbz_domain> handle_;
};

/// A term of a polynomial in the parameters, with an exponent for each.
struct ParameterTerm {
    mpq_class coefficient;
    std::vector<uint64_t> exponents;
};

/// An element of a field with parameters. It passes for a Coefficient while it lasts.
class RationalFunction {
  public:
    using Terms = std::vector<ParameterTerm>;

    RationalFunction(const Domain &domain, Coefficient c)
        : parameters_(freegbz_domain_parameters(domain.get())),
          handle_(detail::make<freegbz_fraction>(freegbz_fraction_of, domain.get(), c.get())) {}
    /// A denominator with no terms stands for 1.
    RationalFunction(const Domain &domain, const Terms &numerator, const Terms &denominator)
        : parameters_(freegbz_domain_parameters(domain.get())),
          handle_(detail::make<freegbz_fraction>(freegbz_fraction_new, domain.get(),
                                                 views(numerator).data(), numerator.size(),
                                                 views(denominator).data(), denominator.size())) {}

    operator Coefficient() const { return freegbz_fraction_number(handle_.get()); }
    Terms numerator() const { return terms(false); }
    Terms denominator() const { return terms(true); }

  private:
    std::vector<freegbz_parameter_term> views(const Terms &terms) const {
        std::vector<freegbz_parameter_term> all;
        for (const auto &[c, exponents] : terms) {
            if (exponents.size() != parameters_)
                throw Error(FREEGBZ_INVALID_INPUT, "a term needs an exponent for each parameter");
            all.push_back({*Coefficient(c).get(), exponents.data()});
        }
        return all;
    }

    Terms terms(bool below) const {
        std::vector<freegbz_parameter_term> all(freegbz_fraction_term_count(handle_.get(), below));
        freegbz_fraction_terms(handle_.get(), below, all.data(), all.size());
        Terms copies;
        for (const auto &[c, e] : all)
            copies.push_back({Coefficient(c).to_mpq(), {e, e + parameters_}});
        return copies;
    }

    size_t parameters_;
    detail::Shared<freegbz_fraction> handle_;
};

/// By each weight vector in turn, then lexicographically. The default is Singular's Dp.
struct Ordering {
    freegbz_direction direction = FREEGBZ_LEFT_LEX;
    std::vector<std::vector<int32_t>> weights = {};
};

/// A free algebra or a quotient of one, with a free bimodule over it if asked for.
class Algebra {
  public:
    /// `names` lists the variables, largest first, as in "x,y,z(1..4)".
    Algebra(const Domain &domain, const std::string &names, const Ordering &ordering = {})
        : Algebra(detail::make<freegbz_algebra>(freegbz_algebra_named, domain.get(),
                                                detail::text(names), handle(ordering).get())) {}
    Algebra(const Domain &domain, size_t variables, const Ordering &ordering = {})
        : Algebra(detail::make<freegbz_algebra>(freegbz_algebra_new, domain.get(), variables,
                                                handle(ordering).get())) {}
    explicit Algebra(detail::Owned<freegbz_algebra> handle) : handle_(std::move(handle)) {}

    Algebra bimodule(size_t rank, freegbz_module_ordering ordering = FREEGBZ_TERM_ASCENDING) const {
        return Algebra(detail::make<freegbz_algebra>(freegbz_algebra_bimodule, get(), nullptr, rank,
                                                     ordering));
    }
    size_t variables() const { return freegbz_algebra_variables(get()); }
    size_t rank() const { return freegbz_algebra_rank(get()); }
    const freegbz_algebra *get() const { return handle_.get(); }

  private:
    static detail::Owned<freegbz_ordering> handle(const Ordering &ordering) {
        const detail::Weights w(ordering.weights);
        return detail::make<freegbz_ordering>(freegbz_ordering_new, ordering.direction,
                                              w.entries.data(), w.rows, w.columns);
    }
    detail::Shared<freegbz_algebra> handle_;
};

/// An element of an algebra or of its bimodule, and a range of its Terms in descending order.
/// Copies share the terms, which never change.
class Polynomial {
  public:
    using iterator = detail::Iterator<Polynomial, Term>;

    /// Parses Singular's notation.
    Polynomial(const Algebra &algebra, const std::string &text)
        : Polynomial(algebra, detail::make<freegbz_poly>(freegbz_poly_parse, algebra.get(),
                                                         detail::text(text))) {}
    Polynomial(const Algebra &algebra, detail::Shared<freegbz_poly> handle)
        : algebra_(algebra), handle_(std::move(handle)) {}

    size_t size() const { return freegbz_poly_term_count(get()); }
    bool is_zero() const { return size() == 0; }
    size_t length() const { return freegbz_poly_length(get()); }
    iterator begin() const { return {this, 0}; }
    iterator end() const { return {this, size()}; }
    Term operator[](size_t index) const {
        freegbz_term term;
        if (!freegbz_poly_terms(get(), index, &term, 1)) throw std::out_of_range("no such term");
        return {term.coefficient, {term.word, term.length}};
    }
    std::string str() const {
        return detail::make<char>(freegbz_poly_to_text, algebra_.get(), get()).get();
    }
    const Algebra &algebra() const { return algebra_; }
    const freegbz_poly *get() const { return handle_.get(); }

    // Arithmetic is that of the left operand's free algebra.
    Polynomial operator+(const Polynomial &g) const {
        return made(freegbz_poly_add, get(), g.get());
    }
    Polynomial operator-(const Polynomial &g) const {
        return made(freegbz_poly_sub, get(), g.get());
    }
    Polynomial operator*(const Polynomial &g) const {
        return made(freegbz_poly_mul, get(), g.get());
    }
    Polynomial operator*(Coefficient c) const { return made(freegbz_poly_scale, c.get(), get()); }
    Polynomial operator-() const { return *this * -1; }
    bool operator==(const Polynomial &g) const { return (*this - g).is_zero(); }
    bool operator!=(const Polynomial &g) const { return !(*this == g); }
    friend Polynomial operator*(Coefficient c, const Polynomial &f) { return f * c; }
    friend std::ostream &operator<<(std::ostream &out, const Polynomial &f) {
        return out << f.str();
    }

  private:
    template <class Function, class... Operands>
    Polynomial made(Function function, Operands... operands) const {
        return {algebra_, detail::make<freegbz_poly>(function, algebra_.get(), operands...)};
    }
    Algebra algebra_;
    detail::Shared<freegbz_poly> handle_;
};

using Polynomials = std::vector<Polynomial>;

namespace detail {

inline Owned<freegbz_list> list(const Polynomials &entries) {
    auto list = make<freegbz_list>(freegbz_list_new);
    for (const auto &f : entries) call(freegbz_list_push, list.get(), f.get());
    return list;
}

/// The conversion of a list, whose entries then share it.
inline auto polynomials(const Algebra &algebra) {
    return [&algebra](Shared<freegbz_list> list) {
        Polynomials entries;
        while (const freegbz_poly *f = freegbz_list_get(list.get(), entries.size())) {
            entries.emplace_back(algebra, Shared<freegbz_poly>(list, f));
        }
        return entries;
    };
}

inline Polynomial copy(const Algebra &algebra, const freegbz_poly *f) {
    return {algebra, make<freegbz_poly>(freegbz_poly_copy, f)};
}

inline std::vector<mpz_class> integers(Owned<freegbz_integers> list) {
    std::vector<mpz_class> entries(freegbz_integers_count(list.get()));
    for (size_t i = 0; i < entries.size(); i++) {
        entries[i] = Coefficient(freegbz_integers_get(list.get(), i)).to_mpz();
    }
    return entries;
}

}  // namespace detail

/// Parses polynomials that are separated by commas.
inline Polynomials parse(const Algebra &algebra, const std::string &text) {
    return detail::polynomials(algebra)(
        detail::make<freegbz_list>(freegbz_list_parse, algebra.get(), detail::text(text)));
}

/// `algebra` modulo the two-sided ideal of `relations`.
inline Algebra quotient(const Algebra &algebra, const Polynomials &relations) {
    return Algebra(detail::make<freegbz_algebra>(freegbz_algebra_quotient, algebra.get(),
                                                 detail::list(relations).get()));
}

/// `algebra` with these names for its variables.
inline Algebra renamed(const Algebra &algebra, const std::string &names) {
    return Algebra(
        detail::make<freegbz_algebra>(freegbz_algebra_renamed, algebra.get(), detail::text(names)));
}

/// Collects terms, in any order, into polynomials.
class Builder {
  public:
    explicit Builder(const Algebra &algebra)
        : algebra_(algebra),
          handle_(detail::make<freegbz_builder>(freegbz_builder_new, algebra.get())) {}

    Builder &add(Term term) {
        detail::call(freegbz_builder_add_word, handle_.get(), term.coefficient.get(),
                     term.word.begin(), term.word.size());
        return *this;
    }
    Builder &add(Coefficient coefficient, const std::vector<Letter> &word) {
        return add({coefficient, word});
    }
    /// The sum of the terms added since the last call.
    Polynomial finish() {
        return {algebra_, detail::make<freegbz_poly>(freegbz_builder_finish, handle_.get())};
    }

  private:
    Algebra algebra_;
    detail::Owned<freegbz_builder> handle_;
};

/// A series as a fraction. Its parts are laid out as freegbz.h describes.
struct Series {
    std::vector<mpz_class> numerator, denominator;
};

/// Ring-theoretic properties, and which of them are proved for the quotient.
struct RingProperties {
    freegbz_properties value;
    freegbz_proofs proved;
};

struct Entry {
    size_t row, column;
    Coefficient value;
};

/// A sparse matrix, and a range of its Entries that are not zero, a row at a time.
class Matrix {
  public:
    using iterator = detail::Iterator<Matrix, Entry>;

    explicit Matrix(detail::Shared<freegbz_matrix> handle = {}) : handle_(std::move(handle)) {}
    size_t rows() const { return freegbz_matrix_rows(get()); }
    size_t columns() const { return freegbz_matrix_columns(get()); }
    size_t size() const { return freegbz_matrix_entry_count(get()); }
    iterator begin() const { return {this, 0}; }
    iterator end() const { return {this, size()}; }
    Entry operator[](size_t index) const {
        freegbz_entry entry;
        if (!freegbz_matrix_entries(get(), index, &entry, 1))
            throw std::out_of_range("no such entry");
        return {entry.row, entry.column, entry.value};
    }
    const freegbz_matrix *get() const { return handle_.get(); }

  private:
    detail::Shared<freegbz_matrix> handle_;
};

/// The words that span a quotient or one of its parts, and a row for each relation among them.
struct Span {
    Polynomials words;
    Matrix relations;
};

/// The matrix of each variable, from the source into the target.
struct Representation {
    Span source, target;
    std::vector<Matrix> matrices;
};

/// Whether an algebra is Koszul, and a sentence with the proof.
struct Koszul : freegbz_koszul {
    std::string reason;
};

/// A vertex of the graph of normal words; see freegbz_vertex.
struct Vertex {
    std::vector<Letter> word;
    bool is_normal;
    std::vector<freegbz_edge> edges;
    std::optional<size_t> cycle;
};

namespace detail {

inline Representation representation(const Algebra &algebra, Shared<freegbz_representation> whole) {
    const auto span = [&](bool target) {
        return Span{
            polynomials(algebra)({whole, freegbz_representation_words(whole.get(), target)}),
            Matrix({whole, freegbz_representation_relations(whole.get(), target)})};
    };
    Representation parts{span(false), span(true), {}};
    while (const auto *matrix = freegbz_representation_matrix(whole.get(), parts.matrices.size())) {
        parts.matrices.emplace_back(Shared<freegbz_matrix>(whole, matrix));
    }
    return parts;
}

inline std::vector<Vertex> vertices(Owned<freegbz_graph> graph) {
    std::vector<Vertex> all;
    for (freegbz_vertex v; freegbz_graph_vertices(graph.get(), all.size(), &v, 1);) {
        all.push_back({{v.word, v.word + v.length},
                       v.is_normal,
                       {v.edges, v.edges + v.edge_count},
                       v.cycle == SIZE_MAX ? std::nullopt : std::optional(v.cycle)});
    }
    return all;
}

}  // namespace detail

/// A reduced strong Groebner basis up to a length bound. Where a result may be infinite, that is
/// std::nullopt.
class Basis {
  public:
    using Integers = std::vector<mpz_class>;
    using Grading = std::vector<std::vector<uint32_t>>;

    /// Computes the basis. If it is stopped after some lengths are finished, it throws Stopped.
    Basis(const Algebra &algebra, const Polynomials &generators, const Options &options = {});
    Basis(const Algebra &algebra, detail::Owned<freegbz_basis> handle)
        : algebra_(algebra), handle_(std::move(handle)) {}

    static Basis assume(const Algebra &algebra, const Polynomials &elements,
                        const Options &options = {}) {
        return {algebra,
                detail::compute<freegbz_basis>(options, freegbz_basis_assume, algebra.get(),
                                               detail::list(elements).get())};
    }
    static Basis load(const Algebra &algebra, const std::string &path,
                      const Options &options = {}) {
        return {algebra, detail::compute<freegbz_basis>(options, freegbz_basis_load, algebra.get(),
                                                        path.c_str())};
    }
    void save(const std::string &path, const Options &options = {}) const {
        detail::Settings(options).run(freegbz_basis_save, std::tuple(get(), path.c_str()));
    }
    void extend(const Options &options) {
        detail::Settings(options).run(freegbz_basis_extend, std::tuple(handle_.get()));
    }
    void certify(const Options &options = {}) const {
        detail::Settings(options).run(freegbz_basis_certify, std::tuple(get()));
    }

    /// Copies, which outlast `extend`.
    Polynomials elements() const { return copies(listed(freegbz_basis_elements)); }
    Polynomials relations() const { return copies(listed(freegbz_basis_relations)); }
    size_t size() const { return freegbz_list_count(listed(freegbz_basis_elements)); }
    size_t bound() const { return freegbz_basis_bound(get()); }
    std::optional<size_t> degree_bound() const {
        const size_t degree = freegbz_basis_degree_bound(get());
        return degree == SIZE_MAX ? std::nullopt : std::optional(degree);
    }
    freegbz_side side() const { return freegbz_basis_side(get()); }
    bool is_complete() const { return freegbz_basis_is_complete(get()); }
    bool is_partial() const { return freegbz_basis_is_partial(get()); }
    bool is_graded() const { return freegbz_basis_is_graded(get()); }
    const Algebra &algebra() const { return algebra_; }
    const freegbz_basis *get() const { return handle_.get(); }

    Polynomial normal_form(const Polynomial &f, const Options &options = {}) const {
        return {algebra_,
                detail::compute<freegbz_poly>(options, freegbz_basis_normal_form, get(), f.get())};
    }
    /// The elements of a complete basis, with tails no longer than `length` where such are found.
    Polynomials elements_within(size_t length, const Options &options = {}) const {
        return detail::polynomials(algebra_)(
            detail::compute<freegbz_list>(options, freegbz_basis_elements_within, get(), length));
    }
    Polynomials normal_forms(const Polynomials &list, const Options &options = {}) const {
        return detail::polynomials(algebra_)(detail::compute<freegbz_list>(
            options, freegbz_basis_normal_forms, get(), detail::list(list).get()));
    }
    Answer<bool> contains(const Polynomial &f, const Options &options = {}) const {
        freegbz_membership answer = FREEGBZ_UNKNOWN;
        detail::Settings(options).run(freegbz_basis_contains, std::tuple(get(), f.get()), &answer);
        return {answer == FREEGBZ_YES, answer != FREEGBZ_UNKNOWN};
    }

    Answer<std::optional<mpz_class>> dimension(const Options &options = {}) const {
        const auto only = [](auto list) { return detail::integers(std::move(list)).at(0); };
        return detail::prove<freegbz_integers>(options, detail::finite(only),
                                               freegbz_basis_dimension, get());
    }
    Answer<std::optional<size_t>> gk_dimension(const Options &options = {}) const {
        const auto [dimension, proved] = plain<size_t>(options, freegbz_basis_gk_dimension);
        return {dimension == SIZE_MAX ? std::nullopt : std::optional(dimension), proved};
    }
    Answer<std::optional<Polynomials>> normal_words(std::optional<size_t> length = {},
                                                    const Options &options = {}) const {
        return detail::prove<freegbz_list>(options, detail::finite(detail::polynomials(algebra_)),
                                           freegbz_basis_normal_words, get(),
                                           length.value_or(SIZE_MAX));
    }
    Answer<Polynomials> weighted_normal_words(size_t degree, const Options &options = {}) const {
        return detail::prove<freegbz_list>(options, detail::polynomials(algebra_),
                                           freegbz_basis_weighted_normal_words, get(), degree);
    }
    Answer<freegbz_properties> properties(const Options &options = {}) const {
        return plain<freegbz_properties>(options, freegbz_basis_properties);
    }
    RingProperties ring_properties(const Options &options = {}) const {
        RingProperties found{};
        detail::Settings(options).run(freegbz_basis_ring_properties, std::tuple(get()),
                                      &found.value, &found.proved);
        return found;
    }
    Answer<bool> is_trivial(const Options &options = {}) const {
        return plain<bool>(options, freegbz_basis_is_trivial);
    }
    Answer<bool> is_commutative(const Options &options = {}) const {
        return plain<bool>(options, freegbz_basis_is_commutative);
    }

    Answer<std::optional<Integers>> additive_group(std::optional<size_t> degree = {},
                                                   const Options &options = {}) const {
        return detail::prove<freegbz_integers>(options, detail::finite(detail::integers),
                                               freegbz_basis_additive_group, get(),
                                               degree.value_or(SIZE_MAX));
    }
    Answer<Integers> weighted_additive_group(size_t degree, const Options &options = {}) const {
        return integers(options, freegbz_basis_weighted_additive_group, degree);
    }
    Answer<Polynomials> torsion(const Options &options = {}) const {
        return detail::prove<freegbz_list>(options, detail::polynomials(algebra_),
                                           freegbz_basis_torsion, get());
    }
    Answer<Integers> exceptional_primes(const Options &options = {}) const {
        return integers(options, freegbz_basis_exceptional_primes);
    }
    Answer<Polynomials> exceptional_values(const Options &options = {}) const {
        return detail::prove<freegbz_list>(options, detail::polynomials(algebra_),
                                           freegbz_basis_exceptional_values, get());
    }

    Answer<Series> hilbert_series(const Options &options = {}) const {
        return series(options, freegbz_basis_hilbert_series);
    }
    Answer<Integers> hilbert_function(size_t length, const Options &options = {}) const {
        return integers(options, freegbz_basis_hilbert_function, length);
    }
    Answer<Integers> weighted_hilbert_function(size_t degree, const Options &options = {}) const {
        return integers(options, freegbz_basis_weighted_hilbert_function, degree);
    }
    Answer<Series> multigraded_series(const Grading &grading, const Options &options = {}) const {
        const detail::Weights w(grading);
        return series(options, freegbz_basis_multigraded_series, w.entries.data(), w.rows,
                      w.columns);
    }
    Answer<Integers> multigraded_function(const Grading &grading, size_t length,
                                          const Options &options = {}) const {
        const detail::Weights w(grading);
        return integers(options, freegbz_basis_multigraded_function, w.entries.data(), w.rows,
                        w.columns, length);
    }

    Answer<std::vector<Vertex>> normal_word_graph(const Options &options = {}) const {
        return detail::prove<freegbz_graph>(options, detail::vertices,
                                            freegbz_basis_normal_word_graph, get());
    }

    Answer<Representation> multiplication_matrices(std::optional<size_t> length = {},
                                                   const Options &options = {}) const {
        const auto parts = [&](auto made) {
            return detail::representation(algebra_, std::move(made));
        };
        return detail::prove<freegbz_representation>(options, parts,
                                                     freegbz_basis_multiplication_matrices, get(),
                                                     length.value_or(SIZE_MAX));
    }
    Answer<Polynomial> product(const Polynomial &f, const Polynomial &g,
                               const Options &options = {}) const {
        return element(options, freegbz_basis_product, f.get(), g.get());
    }
    Answer<Polynomial> power(const Polynomial &f, uint64_t exponent,
                             const Options &options = {}) const {
        return element(options, freegbz_basis_power, f.get(), exponent);
    }
    Answer<Polynomials> centre(std::optional<size_t> length = {},
                               const Options &options = {}) const {
        return detail::prove<freegbz_list>(options, detail::polynomials(algebra_),
                                           freegbz_basis_centre, get(), length.value_or(SIZE_MAX));
    }

    /// Entry [i][j] is the dimension of Tor_i in degree j.
    Answer<std::vector<Integers>> betti_numbers(size_t steps, size_t degree,
                                                const Options &options = {}) const {
        const auto [all, proved] = integers(options, freegbz_basis_betti_numbers, steps, degree);
        const size_t columns = all.size() / (steps + 1);
        std::vector<Integers> rows;
        for (auto row = all.begin(); row != all.end(); row += columns) {
            rows.emplace_back(row, row + columns);
        }
        return {std::move(rows), proved};
    }
    Polynomials quadratic_dual(const Options &options = {}) const {
        return detail::polynomials(algebra_)(
            detail::compute<freegbz_list>(options, freegbz_basis_quadratic_dual, get()));
    }
    Koszul is_koszul(size_t degree, const Options &options = {}) const {
        freegbz_koszul found;
        detail::Owned<char> reason;
        detail::Settings(options).run(freegbz_basis_is_koszul, std::tuple(get(), degree), &found,
                                      detail::Into(reason));
        return {found, reason.get()};
    }

    /// One element on each line.
    friend std::ostream &operator<<(std::ostream &out, const Basis &basis) {
        for (const auto &f : basis.elements()) out << f << '\n';
        return out;
    }

  private:
    const freegbz_list *listed(const freegbz_list *(*part)(const freegbz_basis *)) const {
        const freegbz_list *list = part(get());
        if (!list && get()) throw Error(FREEGBZ_MEMORY_LIMIT, "no memory to write out the basis");
        return list;
    }
    Polynomials copies(const freegbz_list *list) const {
        Polynomials entries;
        while (const freegbz_poly *f = freegbz_list_get(list, entries.size())) {
            entries.push_back(detail::copy(algebra_, f));
        }
        return entries;
    }
    template <class T, class Function>
    Answer<T> plain(const Options &options, Function function) const {
        Answer<T> answer;
        detail::Settings(options).run(function, std::tuple(get()), &answer.value, &answer.proved);
        return answer;
    }
    template <class Function, class... Inputs>
    Answer<Integers> integers(const Options &options, Function function, Inputs... inputs) const {
        return detail::prove<freegbz_integers>(options, detail::integers, function, get(),
                                               inputs...);
    }
    template <class Function, class... Inputs>
    Answer<Polynomial> element(const Options &options, Function function, Inputs... inputs) const {
        const auto own = [&](auto made) { return Polynomial(algebra_, std::move(made)); };
        return detail::prove<freegbz_poly>(options, own, function, get(), inputs...);
    }
    template <class Function, class... Inputs>
    Answer<Series> series(const Options &options, Function function, Inputs... inputs) const {
        detail::Owned<freegbz_integers> above, below;
        bool proved = false;
        detail::Settings(options).run(function, std::tuple(get(), inputs...), detail::Into(above),
                                      detail::Into(below), &proved);
        return {{detail::integers(std::move(above)), detail::integers(std::move(below))}, proved};
    }

    Algebra algebra_;
    detail::Owned<freegbz_basis> handle_;
};

/// Cancelling or a limit stopped the computation of a basis.
class Stopped : public Error {
  public:
    Stopped(const Error &error, Basis partial)
        : Error(error), partial_(std::make_shared<Basis>(std::move(partial))) {}
    /// The lengths that were finished. It can be moved out, and extended.
    Basis &partial() const { return *partial_; }

  private:
    std::shared_ptr<Basis> partial_;
};

inline Basis::Basis(const Algebra &algebra, const Polynomials &generators, const Options &options)
    : algebra_(algebra) {
    detail::Owned<freegbz_basis> partial;
    try {
        detail::Settings(options).run(freegbz_basis_new,
                                      std::tuple(algebra.get(), detail::list(generators).get()),
                                      detail::Into(handle_), detail::Into(partial));
    } catch (const Error &error) {
        if (partial) throw Stopped(error, Basis(algebra, std::move(partial)));
        throw;
    }
}

/// Two ways to rewrite one word that do not lead to the same result.
struct Ambiguity {
    std::vector<Letter> word;
    std::array<size_t, 2> elements, offsets;
    Polynomial remainder;
};

/// An ambiguity that `elements` do not resolve, if they are no strong basis up to the bound.
inline std::optional<Ambiguity> check_basis(const Algebra &algebra, const Polynomials &elements,
                                            const Options &options = {}) {
    const auto found = detail::compute<freegbz_ambiguity>(
        options, freegbz_check_basis, algebra.get(), detail::list(elements).get());
    const freegbz_ambiguity *a = found.get();
    if (!a) return std::nullopt;
    const Word word(freegbz_ambiguity_word(a), freegbz_ambiguity_length(a));
    return Ambiguity{{word.begin(), word.end()},
                     {freegbz_ambiguity_element(a, false), freegbz_ambiguity_element(a, true)},
                     {freegbz_ambiguity_offset(a, false), freegbz_ambiguity_offset(a, true)},
                     detail::copy(algebra, freegbz_ambiguity_remainder(a))};
}

inline Polynomials interreduce(const Algebra &algebra, const Polynomials &generators,
                               const Options &options = {}) {
    return detail::polynomials(algebra)(detail::compute<freegbz_list>(
        options, freegbz_interreduce, algebra.get(), detail::list(generators).get()));
}

/// Sums of two-sided multiples of generators, and a range of them, each a vector of Summands.
class Cofactors {
  public:
    using iterator = detail::Iterator<Cofactors, std::vector<Summand>>;

    explicit Cofactors(detail::Owned<freegbz_cofactors> handle) : handle_(std::move(handle)) {}
    size_t size() const { return freegbz_cofactors_count(get()); }
    iterator begin() const { return {this, 0}; }
    iterator end() const { return {this, size()}; }
    std::vector<Summand> operator[](size_t index) const {
        if (index >= size()) throw std::out_of_range("no such sum");
        std::vector<Summand> sum;
        for (freegbz_summand s; freegbz_cofactors_summands(get(), index, sum.size(), &s, 1);) {
            sum.push_back(
                {s.coefficient, {s.left, s.left_length}, s.generator, {s.right, s.right_length}});
        }
        return sum;
    }
    size_t withheld(size_t index) const { return freegbz_cofactors_withheld(get(), index); }
    Polynomials expand(const Algebra &algebra, const Polynomials &generators) const {
        return detail::polynomials(algebra)(detail::make<freegbz_list>(
            freegbz_cofactors_expand, get(), algebra.get(), detail::list(generators).get()));
    }
    Polynomials to_vectors(const Algebra &bimodule) const {
        return detail::polynomials(bimodule)(
            detail::make<freegbz_list>(freegbz_cofactors_to_vectors, get(), bimodule.get()));
    }
    const freegbz_cofactors *get() const { return handle_.get(); }

  private:
    detail::Shared<freegbz_cofactors> handle_;
};

struct Lifted {
    Basis basis;
    Cofactors cofactors;
    /// Empty unless they were asked for.
    Cofactors syzygies;
};

inline Lifted lifted_basis(const Algebra &algebra, const Polynomials &generators,
                           const Options &options = {}, bool with_syzygies = false) {
    detail::Owned<freegbz_basis> basis;
    detail::Owned<freegbz_cofactors> cofactors, syzygies;
    detail::Settings(options).run(
        freegbz_lifted_basis, std::tuple(algebra.get(), detail::list(generators).get()),
        detail::Into(basis), detail::Into(cofactors),
        with_syzygies ? static_cast<freegbz_cofactors **>(detail::Into(syzygies)) : nullptr);
    return {{algebra, std::move(basis)},
            Cofactors(std::move(cofactors)),
            Cofactors(std::move(syzygies))};
}

namespace detail {

template <class Function, class... Lists>
Cofactors cofactors(const Algebra &algebra, const Options &options, Function function,
                    const Lists &...lists) {
    return Cofactors(
        compute<freegbz_cofactors>(options, function, algebra.get(), list(lists).get()...));
}

/// For `function(algebra, generators, inputs..., options, out, proved, error)`.
template <class Function, class... Inputs>
Answer<Polynomials> derived(const Algebra &algebra, const Polynomials &generators,
                            const Options &options, Function function, Inputs... inputs) {
    return prove<freegbz_list>(options, polynomials(algebra), function, algebra.get(),
                               list(generators).get(), inputs...);
}

/// For `function(algebra, generators, input, options, text, error)`.
template <class Function, class Input>
std::string written(const Algebra &algebra, const Polynomials &generators, const Options &options,
                    Function function, Input input) {
    return compute<char>(options, function, algebra.get(), list(generators).get(), input).get();
}

}  // namespace detail

inline Cofactors lift(const Algebra &algebra, const Polynomials &generators,
                      const Polynomials &targets, const Options &options = {}) {
    return detail::cofactors(algebra, options, freegbz_lift, generators, targets);
}

struct Division {
    Cofactors cofactors;
    Polynomial remainder;
};

inline Division divide(const Polynomial &f, const Polynomials &divisors,
                       const Options &options = {}) {
    detail::Owned<freegbz_cofactors> cofactors;
    detail::Owned<freegbz_poly> remainder;
    detail::Settings(options).run(
        freegbz_divide, std::tuple(f.algebra().get(), f.get(), detail::list(divisors).get()),
        detail::Into(cofactors), detail::Into(remainder));
    return {Cofactors(std::move(cofactors)), {f.algebra(), std::move(remainder)}};
}

inline Cofactors syzygies(const Algebra &algebra, const Polynomials &generators,
                          const Options &options = {}) {
    return detail::cofactors(algebra, options, freegbz_syzygies, generators);
}

inline Cofactors modulo(const Algebra &algebra, const Polynomials &generators,
                        const Polynomials &others, const Options &options = {}) {
    return detail::cofactors(algebra, options, freegbz_modulo, generators, others);
}

inline Answer<Polynomials> eliminate(const Algebra &algebra, const Polynomials &generators,
                                     const std::vector<Letter> &letters,
                                     const Options &options = {}) {
    return detail::derived(algebra, generators, options, freegbz_eliminate, letters.data(),
                           letters.size());
}

inline Answer<Polynomials> intersect(const Algebra &algebra, const Polynomials &first,
                                     const Polynomials &second, const Options &options = {}) {
    return detail::derived(algebra, first, options, freegbz_intersect, detail::list(second).get());
}

inline Answer<Polynomials> colon(const Algebra &algebra, const Polynomials &generators,
                                 const Polynomial &c, const Options &options = {}) {
    return detail::derived(algebra, generators, options, freegbz_colon, c.get());
}

inline Answer<Polynomials> saturate(const Algebra &algebra, const Polynomials &generators,
                                    const Polynomial &c, const Options &options = {}) {
    return detail::derived(algebra, generators, options, freegbz_saturate, c.get());
}

// The next four go only as far as the question needs, and take a bound as a cap.

inline Answer<bool> contains(const Algebra &algebra, const Polynomials &generators,
                             const Polynomial &f, const Options &options = {}) {
    freegbz_membership answer = FREEGBZ_UNKNOWN;
    detail::Settings(options).run(
        freegbz_contains, std::tuple(algebra.get(), detail::list(generators).get(), f.get()),
        &answer);
    return {answer == FREEGBZ_YES, answer != FREEGBZ_UNKNOWN};
}

inline Answer<Polynomials> reduce(const Algebra &algebra, const Polynomials &generators,
                                  const Polynomials &targets, const Options &options = {}) {
    return detail::derived(algebra, generators, options, freegbz_reduce,
                           detail::list(targets).get());
}

inline std::string prove(const Algebra &algebra, const Polynomials &generators,
                         const Polynomials &targets, const Options &options = {}) {
    return detail::written(algebra, generators, options, freegbz_prove,
                           detail::list(targets).get());
}

inline std::string prove_basis(const Algebra &algebra, const Polynomials &generators,
                               const Polynomials &targets = {}, const Options &options = {}) {
    return detail::written(algebra, generators, options, freegbz_prove_basis,
                           detail::list(targets).get());
}

/// The claims that a proof shows.
inline std::vector<std::string> check_proof(const Algebra &algebra, const Polynomials &generators,
                                            const std::string &proof, const Options &options = {}) {
    std::istringstream lines(
        detail::written(algebra, generators, options, freegbz_check_proof, detail::text(proof)));
    std::vector<std::string> claims;
    for (std::string line; std::getline(lines, line);) claims.push_back(line);
    return claims;
}

/// The map that sends the variables of `source` to `images` in `target`.
struct Homomorphism {
    Algebra source, target;
    Polynomials images;

    /// The kernel, if `ideal` is empty.
    Answer<Polynomials> preimage(const Polynomials &ideal, const Options &options = {}) const {
        return detail::prove<freegbz_list>(options, detail::polynomials(source), freegbz_preimage,
                                           source.get(), target.get(), detail::list(images).get(),
                                           detail::list(ideal).get());
    }
    Polynomials express(const Polynomials &elements, const Options &options = {}) const {
        return detail::polynomials(source)(detail::compute<freegbz_list>(
            options, freegbz_express, source.get(), target.get(), detail::list(images).get(),
            detail::list(elements).get()));
    }
};

}  // namespace freegbz

#endif  // FREEGBZ_HPP
