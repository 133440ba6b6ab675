// The attribute `isHomog`: weights of the components, under which a result is homogeneous.
//
// Each function sets it on the result that has been given, where the kernel's command does.
#pragma once

#include "interpreter/call.h"

namespace plugin {

/// For `std`: the weights that the first argument carries, or else any that suit a module.
void weigh_basis(const Call &call);

/// For `syz`: the degrees of the generators, if they are a homogeneous ideal or carry weights.
void weigh_syzygies(const Call &call);

/// For `modulo`: the degrees of the first argument's generators, if an argument carries weights.
void weigh_modulo(const Call &call);

}  // namespace plugin
