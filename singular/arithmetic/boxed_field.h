// Lends an arithmetic on values to the engine, with the values on the heap.
#pragma once

#include <optional>
#include <utility>

#include "field.h"

namespace plugin {

template <class Arithmetic>
class Boxed : public Field {
  public:
    explicit Boxed(coeffs field) : Field(field), in_(field) {}

    void *read(number c) override { return &last_read_.emplace(in_.read(c)); }
    number write(void *a) override { return in_.write(open(a)); }
    void *integer(mpz_srcptr n) override { return new Element(in_.integer(n)); }
    void *copy(void *a) override { return new Element(open(a)); }
    void release(void *a) override { delete &open(a); }
    bool is_zero(void *a) override { return in_.is_zero(open(a)); }
    void *add(void *a, void *b) override { return new Element(in_.add(open(a), open(b))); }
    void *neg(void *a) override { return new Element(in_.neg(open(a))); }
    void *mul(void *a, void *b) override { return new Element(in_.mul(open(a), open(b))); }
    void *inverse(void *a) override { return new Element(in_.inverse(open(a))); }

    void *add_product(void *sum, void *a, void *b) override {
        in_.add_product(*static_cast<Element *>(sum), open(a), open(b));
        return sum;
    }

    bool denominator(void *a, void **out) override {
        std::optional<Element> below = in_.denominator(open(a));
        if (below) *out = new Element(std::move(*below));
        return below.has_value();
    }

  private:
    using Element = typename Arithmetic::Element;

    static const Element &open(void *a) { return *static_cast<Element *>(a); }

    const Arithmetic in_;
    std::optional<Element> last_read_;
};

}  // namespace plugin
