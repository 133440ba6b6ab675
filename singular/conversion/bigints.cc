#include "conversion/bigints.h"

#include <algorithm>

#include "conversion/guards.h"

namespace plugin {

number big_integer(const freegbz_integers *integers, size_t index) {
    const freegbz_number n = freegbz_integers_get(integers, index);
    if (n.kind == FREEGBZ_SMALL) return n_Init(n.value, coeffs_BIGINT);
    return n_InitMPZ(const_cast<mpz_ptr>(n.numerator), coeffs_BIGINT);
}

bigintmat *big_matrix(const freegbz_integers *integers, size_t columns) {
    const size_t count = freegbz_integers_count(integers);
    size_t bytes = count * (sizeof(number) + 2 * sizeof(mpz_t));
    for (size_t i = 0; i < count; i++) {
        const freegbz_number n = freegbz_integers_get(integers, i);
        if (n.kind == FREEGBZ_LARGE) bytes += mpz_size(n.numerator) * sizeof(mp_limb_t);
    }
    expect_memory(bytes);
    columns = std::max<size_t>(columns, 1);
    auto *matrix = new bigintmat(std::max<size_t>(count / columns, 1), columns, coeffs_BIGINT);
    for (size_t i = 0; i < count; i++) matrix->rawset(i, big_integer(integers, i));
    return matrix;
}

}  // namespace plugin
