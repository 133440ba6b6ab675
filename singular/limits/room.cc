#include "limits/room.h"

#include <algorithm>
#include <climits>
#include <string>

#include "limits/settings.h"

namespace plugin {
namespace {

/// The system is asked about this much of a result at a time.
constexpr size_t kInstalment = 4 * kMegabyte;

/// The bytes of the result that is being written: so far, and up to which they are known to fit.
size_t counted, approved;

bool setting_allows(size_t bytes) {
    return settings.megabytes == 0 || bytes <= settings.megabytes * kMegabyte;
}

bool system_grants(size_t bytes) {
    // Singular's allocator asks for whole regions.
    return freegbz_check_memory(bytes + 4 * kMegabyte, nullptr, nullptr) == FREEGBZ_OK;
}

Failure too_large(const std::string &megabytes) {
    return Failure("the result needs " + megabytes +
                   " MB in this ring, which is beyond the memory limit");
}

size_t integer_bytes(mpz_srcptr n) { return n ? sizeof *n + mpz_size(n) * sizeof(mp_limb_t) : 0; }

}  // namespace

size_t number_bytes(const freegbz_number &c) {
    return integer_bytes(c.numerator) + integer_bytes(c.denominator);
}

void expect_memory(size_t bytes) {
    if (bytes < kMegabyte || (setting_allows(bytes) && system_grants(bytes))) return;
    throw too_large(std::to_string(bytes / kMegabyte + 1));
}

Ideal zero_matrix(size_t rows, size_t columns) {
    if (columns > INT_MAX / std::max<size_t>(rows, 1)) {
        throw Failure("a matrix of " + std::to_string(rows) + " rows and " +
                      std::to_string(columns) +
                      " columns has more entries than Singular can index");
    }
    expect_memory(rows * columns * sizeof(poly));
    return Ideal(reinterpret_cast<ideal>(mpNew(rows, columns)));
}

void begin_result(size_t term_count) {
    expect_memory(term_count * term_bytes(currRing));
    counted = 0;
    approved = kMegabyte;
}

void count_term(const freegbz_number &coefficient) {
    count_memory(term_bytes(currRing) + number_bytes(coefficient));
}

void count_memory(size_t bytes) {
    counted += bytes;
    if (counted <= approved) return;
    if (!setting_allows(counted) || !system_grants(bytes + kInstalment)) {
        throw too_large("more than " + std::to_string(counted / kMegabyte));
    }
    approved = counted + kInstalment;
}

}  // namespace plugin
