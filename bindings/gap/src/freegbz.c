// The functions of the kernel extension. Each gives `fail` after Ctrl-C.

#include "conversion.h"

/// A component of a plain record, or NULL.
static Obj component(Session *session, Obj record, const char *name) {
    if (!IS_PREC(record)) fail(session, "a record is malformed");
    const UInt number = RNamName(name);
    return IsbPRec(record, number) ? ElmPRec(record, number) : NULL;
}

static size_t count_or(Session *session, Obj record, const char *name, size_t otherwise) {
    const Obj n = component(session, record, name);
    return n ? natural(session, n, SIZE_MAX, "a number is out of range") : otherwise;
}

static const char *text(Session *session, Obj string) {
    if (!string || !IS_STRING_REP(string)) fail(session, "a string is malformed");
    return CONST_CSTR_STRING(string);
}

static void set_algebra(Session *session, Obj problem) {
    const size_t variables = count_or(session, problem, "variables", 0);
    const Obj given = component(session, problem, "weights");
    const size_t rows = given ? length_of(session, given) : 0, columns = rows ? variables : 0;
    const bool from_right = component(session, problem, "from_right") == True;
    if (columns > UINT16_MAX) fail(session, "there are too many variables");
    int32_t *weights = reserve(session, &session->scratch.terms, rows * columns, sizeof *weights);
    for (size_t i = 0; i < rows * columns; i++) {
        const Obj row = entry(session, given, i / columns);
        const Obj weight = entry(session, row, columns - 1 - i % columns);
        weights[i] = natural(session, weight, INT32_MAX, "a weight is out of range");
    }
    RUN(session, freegbz_ordering_new, from_right ? FREEGBZ_RIGHT_LEX : FREEGBZ_LEFT_LEX, weights,
        rows, columns, &session->scratch.ordering);
    const char *domain = text(session, component(session, problem, "domain"));
    RUN(session, freegbz_domain_parse, domain, &session->domain);
    RUN(session, freegbz_algebra_new, session->domain, variables, session->scratch.ordering,
        &session->algebra);
}

/// GAP's handler of the signal has also arranged for a break loop at the next statement.
static bool is_interrupted(void *context) {
    (void)context;
    return SyIsIntr();
}

static freegbz_options *options_for(Session *session, Obj settings) {
    RUN(session, freegbz_options_new, &session->scratch.options);
    freegbz_options *options = session->scratch.options;
    const size_t seconds = count_or(session, settings, "seconds", 0);
    const size_t megabytes = count_or(session, settings, "megabytes", 0);
    RUN(session, freegbz_options_set_cancel, options, is_interrupted, NULL);
    RUN(session, freegbz_options_set_threads, options, count_or(session, settings, "threads", 0));
    if (seconds > 0) RUN(session, freegbz_options_set_time_limit, options, seconds);
    if (megabytes > 0 && megabytes < SIZE_MAX >> 20) {
        RUN(session, freegbz_options_set_memory_limit, options, megabytes << 20);
    }
    return options;
}

/// The file is locked for this call only.
static void set_checkpoint(Session *session, Obj settings) {
    const Obj path = component(session, settings, "checkpoint");
    if (!path || !*text(session, path)) return;
    struct Scratch *scratch = &session->scratch;
    RUN(session, freegbz_checkpoint_open, text(session, path), &scratch->checkpoint);
    RUN(session, freegbz_options_set_checkpoint, scratch->options, scratch->checkpoint);
}

/// Whether a call has come to its end, rather than been interrupted.
static bool finishes(Session *session, freegbz_status status) {
    if (status != FREEGBZ_CANCELLED) check(session, status);
    return status == FREEGBZ_OK;
}

#define FINISHES(session, function, ...) finishes(session, function(__VA_ARGS__, &(session)->error))

/// Ends a call. Its use of `handle` keeps the collector from the session until then.
static Obj finish(Obj handle, Obj result) {
    session_of(handle);
    return result;
}

/// The elements of the reduced basis, and whether it is complete.
static Obj FuncFREEGBZ_COMPLETE(Obj self, Obj problem, Obj polys, Obj settings) {
    (void)self;
    const Obj handle = new_session();
    Session *session = session_of(handle);
    set_algebra(session, problem);
    read_polys(session, polys);
    freegbz_options *options = options_for(session, settings);
    RUN(session, freegbz_options_set_bound, options, count_or(session, problem, "bound", SIZE_MAX));
    RUN(session, freegbz_options_set_degree_bound, options,
        count_or(session, problem, "degree", SIZE_MAX));
    set_checkpoint(session, settings);
    Obj result = Fail;
    if (FINISHES(session, freegbz_basis_new, session->algebra, session->scratch.input, options,
                 &session->basis, NULL)) {
        const Obj elements = write_polys(session, freegbz_basis_elements(session->basis));
        result =
            NewPlistFromArgs(elements, freegbz_basis_is_complete(session->basis) ? True : False);
    }
    release(handle);
    return result;
}

/// An object that reduces by `polys`, which are taken for a basis.
static Obj FuncFREEGBZ_ASSUME(Obj self, Obj problem, Obj polys, Obj settings) {
    (void)self;
    const Obj handle = new_session();
    Session *session = session_of(handle);
    set_algebra(session, problem);
    read_polys(session, polys);
    const freegbz_options *options = options_for(session, settings);
    const bool is_done = FINISHES(session, freegbz_basis_assume, session->algebra,
                                  session->scratch.input, options, &session->basis);
    return finish(handle, is_done ? handle : Fail);
}

static Obj FuncFREEGBZ_NORMAL_FORMS(Obj self, Obj handle, Obj polys, Obj settings) {
    (void)self;
    Session *session = session_of(handle);
    read_polys(session, polys);
    const freegbz_options *options = options_for(session, settings);
    const bool is_done = FINISHES(session, freegbz_basis_normal_forms, session->basis,
                                  session->scratch.input, options, &session->scratch.output);
    return finish(handle, is_done ? write_polys(session, session->scratch.output) : Fail);
}

/// `false` stands for infinity.
static Obj FuncFREEGBZ_DIMENSION(Obj self, Obj handle, Obj settings) {
    (void)self;
    Session *session = session_of(handle);
    freegbz_integers **dimension = &session->scratch.integers;
    const freegbz_options *options = options_for(session, settings);
    bool is_proved;
    if (!FINISHES(session, freegbz_basis_dimension, session->basis, options, dimension,
                  &is_proved)) {
        return finish(handle, Fail);
    }
    return finish(handle, *dimension ? write_rational(freegbz_integers_get(*dimension, 0)) : False);
}

/// Those of one length, or all if that is `false`. The result is `false` for infinitely many.
static Obj FuncFREEGBZ_NORMAL_WORDS(Obj self, Obj handle, Obj length, Obj settings) {
    (void)self;
    Session *session = session_of(handle);
    freegbz_list **words = &session->scratch.output;
    const size_t n =
        length == False ? SIZE_MAX : natural(session, length, SIZE_MAX, "a length is out of range");
    const freegbz_options *options = options_for(session, settings);
    bool is_proved;
    if (!FINISHES(session, freegbz_basis_normal_words, session->basis, n, options, words,
                  &is_proved)) {
        return finish(handle, Fail);
    }
    return finish(handle, *words ? write_polys(session, *words) : False);
}

static Obj FuncFREEGBZ_RELEASE(Obj self, Obj handle) {
    (void)self;
    release(handle);
    return NULL;
}

static StructGVarFunc functions[] = {
    GVAR_FUNC_3ARGS(FREEGBZ_COMPLETE, problem, polys, settings),
    GVAR_FUNC_3ARGS(FREEGBZ_ASSUME, problem, polys, settings),
    GVAR_FUNC_3ARGS(FREEGBZ_NORMAL_FORMS, handle, polys, settings),
    GVAR_FUNC_2ARGS(FREEGBZ_DIMENSION, handle, settings),
    GVAR_FUNC_3ARGS(FREEGBZ_NORMAL_WORDS, handle, length, settings),
    GVAR_FUNC_1ARGS(FREEGBZ_RELEASE, handle),
    {0},
};

static Int init_kernel(StructInitInfo *module) {
    (void)module;
    InitHdlrFuncsFromTable(functions);
    init_sessions();
    return 0;
}

static Int init_library(StructInitInfo *module) {
    (void)module;
    InitGVarFuncsFromTable(functions);
    return 0;
}

__attribute__((visibility("default"))) StructInitInfo *Init__Dynamic(void) {
    static StructInitInfo module = {
        .type = MODULE_DYNAMIC,
        .name = "freegbz",
        .initKernel = init_kernel,
        .initLibrary = init_library,
    };
    return &module;
}
