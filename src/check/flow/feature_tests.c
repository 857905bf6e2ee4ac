#include "check/flow/feature_tests.h"

#include "check/flow/members.h"
#include "check/flow/places.h"
#include "check/model/lineage.h"

/* A test for something that phlat does not know, or a failed one for something that it does, leads
 * to code that is meant for some other installation. */
static void test_feature(const tested_call *t, bool known) {
    t->in->foreign |= !known || !t->holds;
}

void test_class_exists(const tested_call *t) {
    worker *w = t->f->w;
    ref name = literal_string(w->s, t->given[0].given.type);
    if (name)
        test_feature(t, class_exists(w, slice_name(w->s, unrooted(name_slice(w->s, name)))));
    else if (t->holds)
        narrow(t->f, t->in, t->given[0].at,
               (test){make_either(w->s, make_class_string(w->s, 0), PHLAT_OBJECT)});
    t->in->foreign |= !name && t->holds;
}

void test_global_exists(const tested_call *t) {
    worker *w = t->f->w;
    ref name = literal_string(w->s, t->given[0].given.type);
    test_feature(t, name && named_exists(w, (member_kind)t->operand,
                                         slice_name(w->s, unrooted(name_slice(w->s, name)))));
    doubt_expression(t->f, t->in, t->given[0].at, V_COARSE);
}

void test_installation(const tested_call *t) {
    test_feature(t, false);
}

void test_member_exists(const tested_call *t) {
    flow *f = t->f;
    worker *w = f->w;
    value holder = value_in_state(f, t->in, t->given[0].at);
    ref name = literal_string(w->s, t->given[1].given.type);
    bool is_method = t->operand == M_METHOD;
    const member_access *access =
        find_on(f, map_value(w, holder, instances_named, 0), (member_kind)t->operand, name);
    bool known = access->count > 0 && !access->unknown && access->lacking == PHLAT_NEVER;
    if (known || !name || may_be(w, holder.type, CELLS_STRING) ||
        !path_of(f, t->given[0].at, true)) {
        t->in->foreign |= known ? !t->holds : t->holds;
        return;
    }
    ref has = make_element(w->s, is_method ? PHLAT_KIND_HAS_METHOD : PHLAT_KIND_HAS_PROPERTY,
                           (payload){.name = name}, NULL, 0);
    value after = apply_test(w, holder, (test){has, 0, !t->holds});
    /* The lattice knows only public properties, and a final class of another version may differ. */
    if (after.type == PHLAT_NEVER || (!is_method && access->count > 0))
        t->in->foreign |= t->holds;
    else
        narrow_to(f, t->in, t->given[0].at, after);
}
