#include "kronecker.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <queue>
#include <tuple>
#include <vector>

#include "heights.h"

namespace plugin {
namespace {

/// More cells than this leave the cache, and FLINT has better methods for them.
constexpr size_t kMostCells = 1 << 15;
/// The cells that can be scanned in the time that FLINT takes for a product of two terms.
constexpr size_t kCellsPerProduct = 12;

template <int Variables>
class Cells : public Kronecker {
  public:
    explicit Cells(int64_t modulus) : modulus_(modulus) {}

    std::optional<Terms> add_product(Terms sum, Terms a, Terms b) override {
        if (a.length > b.length) std::swap(a, b);
        if (a.length == 0) return std::nullopt;
        const Box of_a = measure(a), of_b = measure(b);
        box_ = measure(sum);
        for (int v = 0; v < Variables; v++) {
            box_.low[v] = std::min(box_.low[v], of_a.low[v] + of_b.low[v]);
            box_.high[v] = std::max(box_.high[v], of_a.high[v] + of_b.high[v]);
        }
        if (!fits(box_.height, of_a.height, of_b.height, a.length) ||
            !load(sum, b, a.length * b.length + sum.length)) {
            return std::nullopt;
        }
        for (size_t i = 0; i < a.length; i++) add_multiple(a.monomials[i], a.coefficients[i], b);
        return drain([](uint64_t &, int64_t &) { return true; });
    }

    std::optional<Terms> quotient(Terms a, Terms b) override {
        const Box of_b = measure(b);
        box_ = measure(a);
        // In each variable, the least and the greatest exponents of a product are sums.
        Box allowed = box_;
        for (int v = 0; v < Variables; v++) {
            if (box_.low[v] < of_b.low[v] || box_.span(v) < of_b.span(v)) return Terms{};
            allowed.low[v] += exponent(b.monomials[0], v) - of_b.low[v];
            allowed.high[v] += exponent(b.monomials[0], v) - of_b.high[v];
        }
        bool is_small = fits(box_.height, 1, of_b.height, 1);
        if (!is_small) return std::nullopt;
        // Turns the leading term of the remainder into a term of the quotient.
        const auto divide = [&](uint64_t &monomial, int64_t &c) {
            if (!allowed.holds(monomial)) return false;
            if (b.coefficients[0] != 1) {
                if (c % b.coefficients[0] != 0) return false;
                c /= b.coefficients[0];
            }
            monomial -= b.monomials[0];
            // No monomial gets more than one product from each term of `b`.
            return is_small = fits(box_.height, std::labs(c), of_b.height, b.length);
        };
        const auto eliminate = [&](uint64_t &monomial, int64_t &c) {
            if (!divide(monomial, c)) return false;
            add_multiple(monomial, -c, b);
            return true;
        };
        const auto found =
            load(a, b, a.length * b.length) ? drain(eliminate) : by_heap(a, b, divide);
        return is_small ? found : std::nullopt;
    }

  private:
    static constexpr int kBits = 64 / Variables;
    /// This fits a field, and keeps all offsets far from an overflow.
    static constexpr uint64_t kLargestExponent = (1 << std::min(15, kBits - 1)) - 1;
    using Exponents = std::array<uint64_t, Variables>;

    struct Box {
        Exponents low, high;
        /// At least the largest magnitude of a coefficient.
        int64_t height;

        uint64_t span(int v) const { return high[v] - low[v]; }

        bool holds(uint64_t monomial) const {
            for (int v = 0; v < Variables; v++) {
                if (exponent(monomial, v) - low[v] > span(v)) return false;
            }
            return true;
        }
    };

    static uint64_t exponent(uint64_t monomial, int v) {
        return (monomial >> (v * kBits)) & (UINT64_MAX >> (64 - kBits));
    }

    /// The box of zero is empty: its low ends lie above its high ones.
    static Box measure(Terms f) {
        Box box{};
        box.low.fill(UINT64_MAX);
        if (f.length == 0) return box;
        box.low.back() = exponent(f.monomials[f.length - 1], Variables - 1);
        box.high.back() = exponent(f.monomials[0], Variables - 1);
        for (size_t i = 0; i < f.length; i++) {
            for (int v = 0; v + 1 < Variables; v++) {
                box.low[v] = std::min(box.low[v], exponent(f.monomials[i], v));
                box.high[v] = std::max(box.high[v], exponent(f.monomials[i], v));
            }
            box.height |= std::labs(f.coefficients[i]);
        }
        return box;
    }

    static int64_t offset(uint64_t monomial, const Exponents &strides) {
        int64_t sum = exponent(monomial, 0);
        for (int v = 1; v < Variables; v++) sum += strides[v] * exponent(monomial, v);
        return sum;
    }

    int64_t residue(int64_t c) const {
        if (modulus_ == 0) return c;
        c %= modulus_;
        return c < 0 ? c + modulus_ : c;
    }

    void reserve(size_t size) {
        if (cells_.size() >= size) return;
        monomials_.resize(size);
        // The cells come last, in case there is no memory for all.
        for (auto *values : {&offsets_, &coefficients_, &cells_}) values->resize(size);
    }

    /// Gives each monomial of the box a cell, in ascending order, if so many products repay that.
    /// Then fills the cells with `f`, and prepares for multiples of `b`.
    bool load(Terms f, Terms b, size_t products) {
        Exponents strides;
        size_t size = 1;
        int64_t origin = 0;
        for (int v = 0; v < Variables; v++) {
            if (box_.high[v] > kLargestExponent) return false;
            strides[v] = size;
            origin += size * box_.low[v];
            size *= box_.span(v) + 1;
        }
        if (size > std::min(kMostCells, kCellsPerProduct * (products + 16))) return false;
        reserve(size);
        for (size_t i = 0; i < f.length; i++) {
            cells_[offset(f.monomials[i], strides) - origin] = f.coefficients[i];
        }
        for (size_t i = 0; i < b.length; i++)
            offsets_[i] = offset(b.monomials[i], strides) - origin;
        strides_ = strides;
        size_ = size;
        return true;
    }

    void add_multiple(uint64_t monomial, int64_t factor, Terms b) {
        const int64_t shift = offset(monomial, strides_);
        for (size_t i = 0; i < b.length; i++)
            cells_[shift + offsets_[i]] += factor * b.coefficients[i];
    }

    /// Takes out the terms from the largest down, and leaves the cells zero. `visit` may change
    /// each term, and the cells of smaller ones. If it returns false, there are no terms.
    template <class Visit>
    Terms drain(Visit visit) {
        const int64_t width = box_.span(0) + 1;
        Exponents at = box_.high;
        size_t length = 0;
        for (int64_t start = size_ - width; start >= 0; start -= width) {
            uint64_t first = box_.low[0];
            for (int v = 1; v < Variables; v++) first |= at[v] << (v * kBits);
            int64_t *line = &cells_[start];
            for (int64_t i = width - 1; i >= 0; i--) {
                if (line[i] == 0) continue;
                int64_t c = residue(line[i]);
                uint64_t monomial = first + i;
                if (c != 0 && !visit(monomial, c)) {
                    std::fill(cells_.data(), line + i + 1, 0);
                    return {};
                }
                line[i] = 0;
                monomials_[length] = monomial;
                coefficients_[length] = c;
                length += c != 0;
            }
            for (int v = 1; v < Variables && at[v]-- == box_.low[v]; v++) at[v] = box_.high[v];
        }
        return {monomials_.data(), coefficients_.data(), length};
    }

    /// Johnson's division, for sparse polynomials. A failure can be very long in coming, so this
    /// gives up on a quotient that is much longer than `a`.
    template <class Divide>
    std::optional<Terms> by_heap(Terms a, Terms b, Divide divide) {
        const size_t longest = 2 * a.length + 16;
        reserve(longest);
        // The next product of each term of the quotient: its monomial, that term, and that of `b`.
        std::priority_queue<std::tuple<uint64_t, size_t, size_t>> products;
        const auto queue = [&](size_t i, size_t j) {
            if (j < b.length) products.emplace(monomials_[i] + b.monomials[j], i, j);
        };
        size_t length = 0;
        for (size_t next = 0; next < a.length || !products.empty();) {
            uint64_t monomial = products.empty() ? 0 : std::get<0>(products.top());
            int64_t c = 0;
            if (next < a.length && a.monomials[next] >= monomial) {
                monomial = a.monomials[next];
                c = a.coefficients[next++];
            }
            while (!products.empty() && std::get<0>(products.top()) == monomial) {
                const auto [same, i, j] = products.top();
                products.pop();
                c -= coefficients_[i] * b.coefficients[j];
                queue(i, j + 1);
            }
            if ((c = residue(c)) == 0) continue;
            if (!divide(monomial, c)) return Terms{};
            if (length == longest) return std::nullopt;
            monomials_[length] = monomial;
            coefficients_[length] = c;
            queue(length++, 1);
        }
        return Terms{monomials_.data(), coefficients_.data(), length};
    }

    const int64_t modulus_;
    Box box_{};
    Exponents strides_{};
    int64_t size_ = 0;
    /// Zero between calls.
    std::vector<int64_t> cells_;
    /// By term of `b`: its cell, were it multiplied by 1.
    std::vector<int64_t> offsets_;
    std::vector<uint64_t> monomials_;
    std::vector<int64_t> coefficients_;
};

template <int Most>
std::unique_ptr<Kronecker> of_at_most(int variables, int64_t modulus) {
    if (variables == Most) return std::make_unique<Cells<Most>>(modulus);
    if constexpr (Most > 1) return of_at_most<Most - 1>(variables, modulus);
    return nullptr;
}

}  // namespace

std::unique_ptr<Kronecker> Kronecker::of(int variables, int64_t modulus) {
    // FLINT gives an exponent at least eight bits.
    return of_at_most<8>(variables, modulus);
}

}  // namespace plugin
