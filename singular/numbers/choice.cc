#include "numbers/choice.h"

#include "numbers/kernel_field.h"
#include "numbers/parameters.h"
#include "numbers/plain.h"

namespace plugin {

std::unique_ptr<Numbers> numbers_for(coeffs domain) {
    if (nCoeff_is_numeric(domain)) throw NotCovered("floating-point coefficients");
    for (const auto attempt : {plain_numbers, parametric_numbers, kernel_numbers}) {
        if (auto numbers = attempt(domain)) return numbers;
    }
    throw NotCovered("this ring of coefficients");
}

}  // namespace plugin
