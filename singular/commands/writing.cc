// gbzWrite: the problem of an ideal or module, as a script without loops.

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>

#include "interpreter/forms.h"
#include "limits/settings.h"
#include "numbers/parameters.h"
#include "numbers/plain.h"
#include "results/bounds.h"
#include "results/sides.h"

namespace plugin {
namespace {

using std::string;
using std::to_string;

/// Takes over a string of Singular's.
string owned(char *text) {
    const string copy = text;
    omFree(text);
    return copy;
}

template <class Text>
string listed(size_t count, Text text, const char *separator = ",") {
    string list;
    for (size_t i = 0; i < count; i++) list += (i > 0 ? separator : "") + string(text(i));
    return list;
}

string coefficients(coeffs domain) {
    const auto residues = [](mpz_srcptr modulus) {
        string digits(mpz_sizeinbase(modulus, 10) + 2, '\0');
        return "(integer," + string(mpz_get_str(digits.data(), 10, modulus)) + ")";
    };
    if (!plain_numbers(domain) && !parametric_numbers(domain)) {
        throw Failure(
            "these coefficients need Singular's own arithmetic, so no file can hold them");
    }
    if (nCoeff_is_Z(domain)) return "integer";
    if (nCoeff_is_Ring_2toM(domain)) {
        return "(integer,2," + to_string(__builtin_popcountl(domain->mod2mMask)) + ")";
    }
    if (nCoeff_is_Ring(domain)) return residues(domain->modNumber);
    const string characteristic = to_string(n_GetChar(domain));
    const auto name = [&](size_t i) { return n_ParameterNames(domain)[i]; };
    const size_t count = n_NumberOfParameters(domain);
    return count == 0 ? characteristic : "(" + characteristic + "," + listed(count, name) + ")";
}

/// Empty if there is none.
string minimal_polynomial(const FreeAlgebra &algebra) {
    const coeffs domain = currRing->cf;
    if (nCoeff_is_algExt(domain)) {
        return owned(p_String(domain->extRing->qideal->m[0], domain->extRing));
    }
    if (!nCoeff_is_GF(domain)) return "";
    // The engine writes the least power of the generator that is none of its basis in that basis.
    int degree = 0;
    for (int order = 1; order < domain->m_nfCharQ; order *= n_GetChar(domain)) degree++;
    const string power = n_ParameterNames(domain)[0] + ("^" + to_string(degree));
    const auto constants = make<freegbz_algebra>(
        freegbz_algebra_new, algebra.coefficients->engine(), 0,
        make<freegbz_ordering>(freegbz_ordering_new, FREEGBZ_LEFT_LEX, nullptr, 0, 0));
    const auto value = make<freegbz_poly>(freegbz_poly_parse, constants, power.c_str());
    return power + "-(" + string(make<char>(freegbz_poly_to_text, constants, value)) + ")";
}

/// The blocks of a commutative ordering from which `freeAlgebra` makes that of the current ring.
std::vector<string> word_blocks(const FreeAlgebra &algebra, bool has_ncgens) {
    const Ordering &ordering = algebra.ordering;
    const auto &rows = ordering.weights;
    const size_t letters = algebra.variables + algebra.ncgens;
    const auto weighted = [&](const char *name, const std::vector<int32_t> &row) {
        return name +
               ("(" + listed(algebra.variables, [&](size_t x) { return to_string(row[x]); })) + ")";
    };
    size_t first = ordering.position_first, extra = 0;
    while (currRing->order[first + extra] == ringorder_a) extra++;
    const rRingOrder_t scan = currRing->order[first + extra];

    bool counts_letters = rows.size() >= letters && (scan == ringorder_lp || ordering.reversed);
    for (size_t i = 0; counts_letters && i < letters; i++) {
        std::vector<int32_t> count(letters);
        count[ordering.reversed ? letters - 1 - i : i] = 1;
        counts_letters = rows[i] == count;
    }
    if (counts_letters) return {rSimpleOrdStr(scan)};
    if (rows.empty() && (!ordering.reversed || letters == 1))
        return {ordering.from_right ? "dp" : "Dp"};
    if (ordering.reversed || has_ncgens) {
        throw Failure("`freeAlgebra` cannot make this ordering, so no file can hold it");
    }

    std::vector<string> blocks;
    for (size_t i = 0; i < extra; i++) blocks.push_back(weighted("a", rows[i]));
    if (rows.size() == extra) {
        // The rows weigh every letter and a scan follows at once. Their sum decides nothing new.
        std::vector<int32_t> sum(letters);
        for (const auto &row : rows)
            std::transform(row.begin(), row.end(), sum.begin(), sum.begin(), std::plus());
        blocks.push_back(weighted("Wp", sum));
    } else if (scan == ringorder_Wp || scan == ringorder_wp) {
        blocks.push_back(weighted(rSimpleOrdStr(scan), rows[extra]));
    } else {
        blocks.push_back(ordering.from_right ? "dp" : "Dp");
    }
    return blocks;
}

string ordering(const FreeAlgebra &algebra, bool has_ncgens) {
    std::vector<string> blocks = word_blocks(algebra, has_ncgens);
    const bool is_first = algebra.ordering.position_first;
    blocks.insert(is_first ? blocks.begin() : blocks.end(),
                  algebra.ordering.position_ascending ? "C" : "c");
    return "(" + listed(blocks.size(), [&](size_t i) { return blocks[i]; }) + ")";
}

/// `name`, with underscores added until no variable or parameter has it.
string unused(const string &name) {
    const auto has_stem = [&](const char *own) { return name == string(own, strcspn(own, "(")); };
    const char **parameters = n_ParameterNames(currRing->cf);
    const bool is_taken =
        std::any_of(currRing->names, currRing->names + currRing->isLPring, has_stem) ||
        std::any_of(parameters, parameters + n_NumberOfParameters(currRing->cf), has_stem);
    return is_taken ? unused(name + "_") : name;
}

string declaration(const char *type, const string &name, Polys polys) {
    const auto entry = [&](size_t i) { return owned(p_String(polys.begin()[i], currRing)); };
    return type + (" " + name) + " =\n  " + listed(polys.size(), entry, ",\n  ") + ";\n";
}

string script(const Call &call) {
    const Polys generators = call.polys(1);
    const Shape shape(generators);
    const Translation translation(shape, side_of(call, 1));
    const FreeAlgebra &algebra = translation.ring();
    // That refuses what the ring's ordering does not order as words.
    if (algebra.ordering.graded_only) translation.read(generators);
    const Bounds bounds = Bounds::asked();
    const bool has_ncgens = !shape.is_empty() && !shape.is_central();
    const bool is_module = call.type(1) == MODUL_CMD;
    const string base = unused("r"), name = unused(is_module ? "M" : "I");

    const bool is_cut = bounds.length < algebra.bound;
    string text = is_cut ? "LIB \"freegbz.lib\";\n" : "LIB \"freegb.lib\";\n";
    text += "ring " + base + " = " + coefficients(currRing->cf) + ",(" +
            listed(algebra.variables, [](size_t x) { return currRing->names[x]; }) + ")," +
            ordering(algebra, has_ncgens) + ";\n";
    if (const string minimal = minimal_polynomial(algebra); !minimal.empty()) {
        text += "minpoly = " + minimal + ";\n";
    }
    text += "ring " + unused("R") + " = freeAlgebra(" + base + "," + to_string(algebra.bound) +
            (has_ncgens ? "," + to_string(algebra.ncgens) : "") + ");\n";
    if (const ideal relations = currRing->qideal) {
        text += declaration("ideal", unused("J"), relations);
        text += "qring " + unused("Q") + " = twostd(" + unused("J") + ");\n";
    }
    if (is_cut) text += "gbzSet(\"length\"," + to_string(bounds.length) + ");\n";
    if (bounds.degree()) text += "degBound = " + to_string(*bounds.degree()) + ";\n";
    if (rField_is_Q(currRing)) {
        text += TEST_OPT_INTSTRATEGY ? "option(intStrategy);\n" : "option(nointStrategy);\n";
    }
    text += declaration(is_module ? "module" : "ideal", name, generators);
    if (is_module) text += "attrib(" + name + ",\"rank\"," + to_string(call.rank(1)) + ");\n";
    if (translation.side() != FREEGBZ_TWO_SIDED) {
        text += "attrib(" + name + ",\"side\",\"" +
                (translation.side() == FREEGBZ_LEFT ? "left" : "right") + "\");\n";
    }
    return text;
}

void write_problem(const Call &call) {
    const string path = call.text(0), text = script(call);
    // A file that the command line would refuse is better refused now, before a job waits for it.
    Own<freegbz_algebra> algebra;
    Own<freegbz_list> generators;
    run(freegbz_script_parse, text.c_str(), algebra.out(), generators.out(), nullptr);

    mflush();
    std::FILE *file = std::fopen(path.c_str(), "w");
    const bool is_written = file && std::fwrite(text.data(), 1, text.size(), file) == text.size();
    if ((file && std::fclose(file) != 0) || !is_written) {
        throw Failure("cannot write " + path + ": " + std::strerror(errno));
    }
}

const Forms forms{
    {"gbzWrite", {STRING_CMD, IDEAL_CMD}, write_problem},
    {"gbzWrite", {STRING_CMD, MODUL_CMD}, write_problem},
};

}  // namespace
}  // namespace plugin
