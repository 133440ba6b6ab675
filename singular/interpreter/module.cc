// The module's entry points: loading, and the procedures behind freegbz.lib.

#include <cstdio>
#include <cstring>
#include <utility>

#include "base/failure.h"
#include "interpreter/forms.h"
#include "interpreter/takeover.h"
#include "limits/interrupt.h"

namespace plugin {
namespace {

template <void (*Procedure)(const char *, leftv, leftv)>
BOOLEAN named(leftv result, leftv arguments) {
    if (!arguments || arguments->Typ() != STRING_CMD) {
        WerrorS("the first argument must be a name");
        return TRUE;
    }
    const auto *name = static_cast<const char *>(arguments->Data());
    try {
        result->rtyp = NONE;
        Procedure(name, result, arguments->next);
    } catch (const NotCovered &what) {
        Werror("%s: freegbz does not cover %s", name, what.what());
    } catch (const std::exception &failure) {
        Werror("%s: %s", name, failure.what());
    }
    finish_interrupt();
    return errorreported != 0;
}

void call_procedure(const char *name, leftv result, leftv arguments) {
    if (answer(name, result, unchain(arguments))) return;
    std::string types;
    for (leftv argument : unchain(arguments)) {
        types += (types.empty() ? "" : ", ") + std::string(Tok2Cmdname(argument->Typ()));
    }
    throw Failure("there is no form with the arguments (" + types + ")");
}

/// Runs one of Singular's commands on the entries of a list, along the given route.
template <Route Chosen>
void call_command(const char *name, leftv result, leftv arguments) {
    int token = 0;
    const int syntax = IsCmd(name, token);
    if (!is_taken_over(token)) throw Failure("this is not a command that freegbz takes over");
    if (!arguments || arguments->Typ() != LIST_CMD) throw Failure("a list of arguments is missing");
    const auto list = static_cast<lists>(arguments->Data());
    const int count = list->nr + 1;
    if (count == 0 || (count > 3 && syntax != CMD_M)) throw Failure("wrong number of arguments");

    // The interpreter frees what it is given: a chain, or up to three separate values.
    sleftv copies[3]{};
    leftv last = nullptr;
    for (int i = 0; i < count; i++) {
        const bool chained = syntax == CMD_M && last;
        last = chained ? last->next = static_cast<leftv>(omAllocBin(sleftv_bin)) : copies + i;
        last->Copy(&list->m[i]);
    }
    const Route usual = std::exchange(route, Chosen);
    defer_restart([&] {
        if (syntax == CMD_M) {
            iiExprArithM(result, copies, token);
        } else if (count == 1) {
            iiExprArith1(result, copies, token);
        } else if (count == 2) {
            iiExprArith2(result, copies, token, copies + 1);
        } else {
            iiExprArith3(result, token, copies, copies + 1, copies + 2);
        }
    });
    route = usual;
}

/// The number of the running Singular, found without touching any of its structures.
int running_version() {
    char *text = versionString();
    const char *bracket = std::strchr(text, '(');
    int version = 0;
    if (bracket) std::sscanf(bracket, "(%d", &version);
    omFree(text);
    return version;
}

void load(SModulFunctions *singular) {
    const int version = running_version();
    int token = 0;
    if (version != SINGULAR_VERSION || !IsCmd("twostd", token) || token != TWOSTD_CMD) {
        throw Failure("the module was built for Singular " + std::to_string(SINGULAR_VERSION) +
                      ", but this is " + std::to_string(version) + "; build it again");
    }
    take_over();
    const char *library = currPack->libname ? currPack->libname : "";
    singular->iiAddCproc(library, "call", FALSE, named<call_procedure>);
    singular->iiAddCproc(library, "onEngine", FALSE, named<call_command<Route::engine>>);
    singular->iiAddCproc(library, "onKernel", FALSE, named<call_command<Route::kernel>>);
}

}  // namespace
}  // namespace plugin

extern "C" __attribute__((visibility("default"))) int mod_init(SModulFunctions *singular) {
    try {
        plugin::load(singular);
    } catch (const std::exception &failure) {
        Werror("freegbz cannot be loaded: %s", failure.what());
    }
    return MAX_TOK;
}
