#include "session.h"

#include <stdlib.h>

static Int session_tnum;
static Obj session_type;

static Session **slot(Obj handle) { return (Session **)ADDR_OBJ(handle); }

static Obj type_of(Obj handle) {
    (void)handle;
    return session_type;
}

static void save_nothing(Obj handle) { (void)handle; }

static void load_released(Obj handle) { *slot(handle) = NULL; }

void init_sessions(void) {
    session_tnum = RegisterPackageTNUM("freegbz basis", type_of);
    if (session_tnum < 0) Panic("GAP has no room for another kind of object");
    InitCopyGVar("FREEGBZ_BASIS_TYPE", &session_type);
    InitMarkFuncBags(session_tnum, MarkNoSubBags);
    InitFreeFuncBag(session_tnum, release);
    IsMutableObjFuncs[session_tnum] = AlwaysNo;
    IsCopyableObjFuncs[session_tnum] = AlwaysNo;
    SaveObjFuncs[session_tnum] = save_nothing;
    LoadObjFuncs[session_tnum] = load_released;
}

Obj new_session(void) {
    const Obj handle = NewBag(session_tnum, sizeof(Session *));
    *slot(handle) = calloc(1, sizeof(Session));
    if (!*slot(handle)) ErrorQuit("freegbz: there is no memory left", 0, 0);
    return handle;
}

static bool is_session(Obj handle) { return (Int)TNUM_OBJ(handle) == session_tnum; }

Session *session_of(Obj handle) {
    if (!is_session(handle) || !*slot(handle)) {
        ErrorQuit("freegbz: the basis has been released", 0, 0);
    }
    tidy(*slot(handle));
    return *slot(handle);
}

void tidy(Session *session) {
    struct Scratch *scratch = &session->scratch;
    freegbz_ordering_free(scratch->ordering);
    freegbz_options_free(scratch->options);
    freegbz_checkpoint_free(scratch->checkpoint);
    freegbz_builder_free(scratch->builder);
    freegbz_poly_free(scratch->poly);
    freegbz_fraction_free(scratch->fraction);
    freegbz_list_free(scratch->input);
    freegbz_list_free(scratch->output);
    freegbz_integers_free(scratch->integers);
    free(scratch->word.data);
    free(scratch->terms.data);
    free(scratch->views.data);
    free(scratch->exponents.data);
    *scratch = (struct Scratch){0};
}

void release(Obj handle) {
    Session *session = is_session(handle) ? *slot(handle) : NULL;
    if (!session) return;
    tidy(session);
    freegbz_basis_free(session->basis);
    freegbz_algebra_free(session->algebra);
    freegbz_domain_free(session->domain);
    free(session);
    *slot(handle) = NULL;
}

void *reserve(Session *session, Buffer *buffer, size_t count, size_t size) {
    size_t bytes;
    if (__builtin_mul_overflow(count + 1, size, &bytes)) fail(session, "there is no memory left");
    if (bytes > buffer->bytes) {
        free(buffer->data);
        buffer->data = malloc(bytes);
        buffer->bytes = buffer->data ? bytes : 0;
        if (!buffer->data) fail(session, "there is no memory left");
    }
    return buffer->data;
}

void fail(Session *session, const char *cause) {
    // The collector may free the session, and so the text, before GAP has printed it.
    char copy[sizeof session->error.message];
    snprintf(copy, sizeof copy, "%s", cause);
    tidy(session);
    ErrorQuit("freegbz: %s", (Int)copy, 0);
}

void check(Session *session, freegbz_status status) {
    if (status != FREEGBZ_OK) fail(session, session->error.message);
}
