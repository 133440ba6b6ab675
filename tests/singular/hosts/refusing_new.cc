// Preloaded, makes every REFUSE_EVERY-th `new` throw, if the engine has called the code that asks.

#include <dlfcn.h>
#include <execinfo.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <new>

static bool is_in_engine(void *address) {
    Dl_info place;
    return dladdr(address, &place) && std::strstr(place.dli_fname, "libfreegbz");
}

void *operator new(size_t size) {
    static const long period = std::atol(std::getenv("REFUSE_EVERY"));
    static long calls;
    if (++calls % period == 0) {
        void *callers[32];
        if (std::any_of(callers, callers + backtrace(callers, 32), is_in_engine)) {
            throw std::bad_alloc();
        }
    }
    return std::malloc(size);
}
