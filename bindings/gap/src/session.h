// All that the engine holds for GAP, owned by an object that GAP's collector frees.
//
// GAP leaves a function by a long jump if it has an error or no memory. So nothing of the engine's
// is ever held by a local variable alone, and no function of GAP is called from within the engine.
#pragma once

#include <freegbz.h>

#include "gap_all.h"

/// Memory that lasts until the end of a call.
typedef struct {
    void *data;
    size_t bytes;
} Buffer;

typedef struct {
    freegbz_domain *domain;
    freegbz_algebra *algebra;
    freegbz_basis *basis;

    /// The rest serves one call.
    struct Scratch {
        freegbz_ordering *ordering;
        freegbz_options *options;
        freegbz_checkpoint *checkpoint;
        freegbz_builder *builder;
        freegbz_poly *poly;
        freegbz_fraction *fraction;
        freegbz_list *input, *output;
        freegbz_integers *integers;
        Buffer word, terms, views, exponents;
    } scratch;
    freegbz_error error;
} Session;

/// Registers the kind of object with GAP.
void init_sessions(void);

/// A new object with an empty session.
Obj new_session(void);
/// The session of an object, ready for a call. It does not move, and lasts as long as the object.
Session *session_of(Obj handle);
/// Frees what served the last call.
void tidy(Session *session);
/// Frees all of an object's session, which cannot be used afterwards.
void release(Obj handle);

/// Room for `count` items, in place of what `buffer` held.
void *reserve(Session *session, Buffer *buffer, size_t count, size_t size);

/// Frees what served the call, and raises an error in GAP.
_Noreturn void fail(Session *session, const char *cause);
/// Fails with the engine's message unless `status` is success.
void check(Session *session, freegbz_status status);

/// Calls a function of the engine, supplying its last argument.
#define RUN(session, function, ...) check(session, function(__VA_ARGS__, &(session)->error))
