#include "interpreter/forms.h"

#include <malloc.h>

#include <chrono>
#include <exception>
#include <map>
#include <new>
#include <string_view>

#include "conversion/cache.h"
#include "limits/interrupt.h"

namespace plugin {
namespace {

std::map<std::string_view, std::vector<Form>> &registry() {
    static std::map<std::string_view, std::vector<Form>> forms;
    return forms;
}

/// At the end of a long call, or of a shorter one that fails, returns the engine's freed memory to
/// the system. The C library would keep it, out of reach of Singular's allocator.
class HeapScope {
  public:
    ~HeapScope() {
#ifdef __GLIBC__
        const std::chrono::milliseconds worthwhile(std::uncaught_exceptions() > 0 ? 2 : 250);
        if (Clock::now() - start_ > worthwhile) malloc_trim(0);
#endif
    }

  private:
    using Clock = std::chrono::steady_clock;
    const Clock::time_point start_ = Clock::now();
};

std::vector<int> types_for(const Form &form, size_t count) {
    std::vector<int> types = form.types;
    if (!types.empty() && types.back() == kMore) {
        types.pop_back();
        types.resize(std::max(count, types.size()), types.back());
    }
    return types;
}

bool accepts(const std::vector<int> &types, const std::vector<leftv> &arguments, bool converting) {
    const auto fits = [converting](int wanted, leftv argument) {
        const int given = argument->Typ();
        return wanted == DEF_CMD || given == wanted || (converting && iiTestConvert(given, wanted));
    };
    return std::equal(types.begin(), types.end(), arguments.begin(), arguments.end(), fits);
}

void run_form(const Form &form, const Call &call) {
    const InterruptScope interrupts;
    const HeapScope heap;
    try {
        form.answer(call);
    } catch (const NotCovered &) {
        throw;
    } catch (const std::bad_alloc &) {
        forget_bases();
        throw Failure("the memory limit was reached");
    } catch (...) {
        // A kept basis remembers the reductions of a call that was stopped, too.
        forget_bases();
        throw;
    }
}

}  // namespace

Forms::Forms(const std::vector<Form> &rows) {
    for (const Form &form : rows) registry()[form.name].push_back(form);
}

std::vector<Form> first_forms() {
    std::vector<Form> firsts;
    for (const auto &[name, forms] : registry()) firsts.push_back(forms.front());
    return firsts;
}

bool answer(const char *name, leftv result, const std::vector<leftv> &arguments) {
    const auto found = registry().find(name);
    if (found == registry().end()) return false;
    for (bool converting : {false, true}) {
        for (const Form &form : found->second) {
            const std::vector<int> types = types_for(form, arguments.size());
            if (!accepts(types, arguments, converting)) continue;
            run_form(form, Call(result, arguments, types));
            return true;
        }
    }
    return false;
}

}  // namespace plugin
