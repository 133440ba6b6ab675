#include "interpreter/takeover.h"

#include <algorithm>
#include <cstring>
#include <map>
#include <optional>
#include <string_view>
#include <utility>

#include "base/failure.h"
#include "interpreter/forms.h"
#include "interpreter/tables.h"
#include "limits/interrupt.h"

namespace plugin {

Route route = Route::preferred;

namespace {

/// A command's original rows, each list closed by an empty row.
struct Command {
    const char *name;
    std::vector<sValCmd1> unary;
    std::vector<sValCmd2> binary;
    std::vector<sValCmd3> ternary;
    std::vector<sValCmdM> variadic;
};

std::map<int, Command> commands;

/// A procedure of one of Singular's libraries.
struct Procedure {
    std::string package;
    Form form;
};

/// By their names within their packages.
std::map<std::string_view, Procedure> procedures;

/// The interpreter's way to call a procedure with a chain of arguments.
decltype(sValCmd2::p) interpret;

/// Whether the call failed, or nothing if it is the kernel's. `last` says that it will not come
/// here again on its way there.
std::optional<BOOLEAN> attempt(const char *name, leftv result, const std::vector<leftv> &arguments,
                               bool last) {
    // The interpreter has set the type of the kernel's result. A form may give none.
    const int kernel_type = std::exchange(result->rtyp, NONE);
    try {
        if (answer(name, result, arguments)) return errorreported != 0;
        if (errorreported) return TRUE;
    } catch (const NotCovered &what) {
        if (route == Route::engine) {
            Werror("%s: freegbz does not cover %s", name, what.what());
            return TRUE;
        }
        if (last && TEST_OPT_PROT) {
            const char *other = std::strstr(name, "::") ? "its library" : "the kernel";
            Print("// freegbz passes %s to %s: it does not cover %s\n", name, other, what.what());
        }
    } catch (const std::exception &failure) {
        Werror("%s: %s", name, failure.what());
        return TRUE;
    }
    result->rtyp = kernel_type;
    return std::nullopt;
}

/// `gbzEngine` has a route to put back first, and then sees to an interrupt itself.
void leave_entry() {
    if (route != Route::engine) finish_interrupt();
}

bool is_ours() { return route != Route::kernel && currRing && rIsLPRing(currRing); }

/// Moves `argument` to the end of a chain, as the kernel's dispatchers want it.
leftv append(leftv last, leftv argument) {
    if (leftv rest = std::exchange(last->next, nullptr)) {
        rest->CleanUp();
        omFreeBin(rest, sleftv_bin);
    }
    last->next = static_cast<leftv>(omAllocBin(sleftv_bin));
    std::memcpy(last->next, argument, sizeof(sleftv));
    argument->Init();
    return last->next;
}

BOOLEAN kernel(int token, leftv result, leftv a) {
    return iiExprArith1Tab(result, a, token, commands.at(token).unary.data(), a->Typ(),
                           dConvertTypes);
}

BOOLEAN kernel(int token, leftv result, leftv a, leftv b) {
    append(a, b);
    return iiExprArith2Tab(result, a, token, commands.at(token).binary.data(), a->Typ(),
                           dConvertTypes);
}

BOOLEAN kernel(int token, leftv result, leftv a, leftv b, leftv c) {
    append(append(a, b), c);
    return iiExprArith3Tab(result, a, token, commands.at(token).ternary.data(), a->Typ(),
                           dConvertTypes);
}

template <class... Arguments>
BOOLEAN fixed_entry(leftv result, Arguments... arguments) {
    const int token = iiOp;
    if (is_ours()) {
        const std::optional<BOOLEAN> failed =
            attempt(commands.at(token).name, result, {arguments...}, true);
        leave_entry();
        if (failed) return *failed;
    }
    return kernel(token, result, arguments...);
}

/// Has the kernel say whether a row is valid in the current ring, with its warnings and errors.
bool is_refused(const sValCmdM &row) {
    const sValCmd1 probe[] = {
        {[](leftv, leftv) -> BOOLEAN { return FALSE; }, row.cmd, NONE, INT_CMD, row.valid_for}, {}};
    sleftv argument{}, result{};
    argument.rtyp = INT_CMD;
    return iiExprArith1Tab(&result, &argument, row.cmd, probe, INT_CMD, dConvertTypes);
}

BOOLEAN variadic_entry(leftv result, leftv first) {
    const int token = iiOp;
    const int count = first ? first->listLength() : 0;
    if (is_ours()) {
        const std::optional<BOOLEAN> failed =
            attempt(commands.at(token).name, result, unchain(first), count > 3);
        leave_entry();
        if (failed) return *failed;
    }
    // The call came through one of these rows. A negative number of arguments stands for any.
    const sValCmdM *row = commands.at(token).variadic.data();
    while (row->number_of_args != count && row->number_of_args >= 0) row++;
    if (currRing && is_refused(*row)) return TRUE;
    iiOp = token;
    return row->p(result, first);
}

/// The name of the forms that stand in for a procedure in the current ring, if there are any.
const char *served_as(procinfov called) {
    if (route == Route::kernel || !currRing || !called || !called->procname) return nullptr;
    const auto found = procedures.find(called->procname);
    if (found == procedures.end()) return nullptr;
    const auto &[package, form] = found->second;
    const idhdl home = basePack->idroot->get(package.c_str(), 0);
    const bool is_the_librarys =
        home && IDTYP(home) == PACKAGE_CMD && IDPACKAGE(home) == called->pack;
    const Rings ring = rIsLPRing(currRing) ? Rings::letterplace : Rings::others;
    return is_the_librarys && ring == form.rings ? form.name : nullptr;
}

/// Calls are caught, not definitions, so it does not matter when or how often a library is loaded.
BOOLEAN procedure_entry(leftv result, leftv procedure, leftv first) {
    if (const char *name = served_as(static_cast<procinfov>(procedure->Data()))) {
        const std::optional<BOOLEAN> failed = attempt(name, result, unchain(first), true);
        leave_entry();
        if (failed) return *failed;
    }
    return interpret(result, procedure, first);
}

/// Saves a command's rows, then replaces each by its image under `reroute`.
template <class Row, class Reroute>
void replace_rows(Table<Row> table, int token, std::vector<Row> &saved, Reroute reroute) {
    const auto belongs = [token](const Row &row) { return row.cmd == token; };
    const Row *first = std::find_if(table.begin(), table.end(), belongs);
    std::vector<Row> rows(first, std::find_if_not(first, table.end(), belongs));
    saved = rows;
    saved.push_back({});
    std::transform(rows.begin(), rows.end(), rows.begin(), reroute);
    if (!rows.empty()) overwrite(first, rows.data(), rows.size() * sizeof(Row));
}

}  // namespace

void take_over() {
    if (!commands.empty()) return;
    const Tables tables = find_tables();
    // `typeof` is valid in every ring.
    const auto is_typeof = [](const sValCmd1 &row) { return row.cmd == TYPEOF_CMD; };
    const short anywhere =
        std::find_if(tables.unary.begin(), tables.unary.end(), is_typeof)->valid_for;
    const auto is_call = [](const sValCmd2 &row) { return row.cmd == '(' && row.arg1 == PROC_CMD; };
    const sValCmd2 *call = std::find_if(tables.binary.begin(), tables.binary.end(), is_call);
    if (call == tables.binary.end()) throw Failure("this Singular's calls were not recognised");
    sValCmd2 rerouted = *call;
    interpret = std::exchange(rerouted.p, procedure_entry);
    overwrite(call, &rerouted, sizeof rerouted);

    for (const Form &form : first_forms()) {
        const char *name = form.name;
        if (const char *colons = std::strstr(name, "::")) {
            procedures[colons + 2] = {std::string(name, colons), form};
        }
        int token = 0;
        if (!IsCmd(name, token)) continue;
        Command &command = commands[token];
        command.name = name;
        const auto cmd = static_cast<short>(token);
        replace_rows(tables.unary, token, command.unary, [&](sValCmd1) {
            return sValCmd1{fixed_entry, cmd, NONE, DEF_CMD, anywhere};
        });
        replace_rows(tables.binary, token, command.binary, [&](sValCmd2) {
            return sValCmd2{fixed_entry, cmd, NONE, DEF_CMD, DEF_CMD, anywhere};
        });
        replace_rows(tables.ternary, token, command.ternary, [&](sValCmd3) {
            return sValCmd3{fixed_entry, cmd, NONE, DEF_CMD, DEF_CMD, DEF_CMD, anywhere};
        });
        replace_rows(tables.variadic, token, command.variadic, [&](sValCmdM row) {
            return sValCmdM{variadic_entry, cmd, row.res, row.number_of_args, anywhere};
        });
    }
}

bool is_taken_over(int token) { return commands.count(token) != 0; }

std::vector<leftv> unchain(leftv first) {
    std::vector<leftv> arguments;
    for (; first; first = first->next) arguments.push_back(first);
    return arguments;
}

}  // namespace plugin
