// Preloaded, makes a step of Singular's arithmetic throw, every THROW_EVERY-th time that the engine
// is among its callers.

#include <dlfcn.h>
#include <execinfo.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <new>

struct spolyrec;
struct ip_sring;

static bool is_in_engine(void *address) {
    Dl_info place;
    return dladdr(address, &place) && std::strstr(place.dli_fname, "libfreegbz");
}

void p_Normalize(spolyrec *f, ip_sring *r) {
    static const long period = std::atol(std::getenv("THROW_EVERY"));
    static long calls;
    void *callers[32];
    if (std::any_of(callers, callers + backtrace(callers, 32), is_in_engine) &&
        ++calls % period == 0) {
        throw std::bad_alloc();
    }
    void *const own = dlsym(RTLD_NEXT, "_Z11p_NormalizeP8spolyrecP8ip_sring");
    reinterpret_cast<decltype(&p_Normalize)>(own)(f, r);
}
