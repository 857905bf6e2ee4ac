#include "check/flow/builtins/refine.h"

#include <stdio.h>

#include "check/flow/builtins/callbacks.h"
#include "check/flow/builtins/families.h"
#include "check/model/symbol_index.h"
#include "check/types/join.h"

static ref qualified_name(worker *w, ref class_name, ref name) {
    char written[128];
    snprintf(written, sizeof written, "%s%s%s", class_name ? name_text(w->s, class_name) : "",
             class_name ? "::" : "", name_text(w->s, name));
    return name_fold(w->s, make_name(w->s, written));
}

static const builtin_entry *entry_for(const builtin_call *call) {
    const member *function = call->function;
    ref class_name = function->owner ? function->owner->name : 0;
    return builtin_entry_named(call->w,
                               memoised(call->w, qualified_name, class_name, function->name));
}

/* False if there are too many arguments, or one is never given. A rule that does not pass the flags
 * on must see the integers that string keys may have become. */
static bool read_arguments(const builtin_call *call, uint32_t traits, rule_call *c) {
    *c = (rule_call){call->w, call->w->s, call->w->index->php_version,
                     .declared = call->result.type, .whole = call};
    for (uint32_t i = 0; i < call->count; i++) {
        const builtin_argument *each = &call->arguments[i];
        if (each->omitted)
            continue;
        if (i >= MAX_RULE_ARGUMENTS || each->given.type == PHLAT_NEVER)
            return false;
        value given = each->given;
        c->flags |= given.flags & (traits & PASSES_VALUES  ? V_CONTAGIOUS
                                   : traits & PASSES_DOUBT ? V_LOOSE
                                                           : 0);
        c->rests_on_docblock |= rests_on_docblock(given);
        given.flags &= traits & PASSES_VALUES ? 0 : V_WAS_KEY | V_DECIMAL_KEYS;
        ref type = given.type == PHLAT_VOID ? PHLAT_NULL : whole_type(call->w, given);
        if (c->spread) {
            c->arguments[c->count - 1] = join(call->w, c->arguments[c->count - 1], type);
        } else {
            c->arguments[i] = type;
            c->count = i + 1;
            c->spread = each->uncertain;
        }
    }
    return true;
}

/* What follows from native types by a rule is as good as native, unless it overlooks something. */
static value found_value(const rule_call *c, ref type, ref native, uint32_t flags) {
    bool certain = !c->rests_on_docblock && !(c->flags & (V_OVERFLOWS | V_WAS_KEY));
    type = limit_size(c->w, type);
    return (value){type, certain ? type : native, flags | c->flags | V_COARSE};
}

void refine_builtin_call(builtin_call *call) {
    const builtin_entry *entry = entry_for(call);
    rule_call c;
    if (!entry || !read_arguments(call, entry->traits, &c))
        return;
    ref result = builtin_result(entry, &c);
    uint32_t rare = call->result.flags & (V_RARE_FALSE | V_RARE_NULL);
    if (result && result != PHLAT_NEVER)
        call->result = found_value(&c, result, call->declared_native, rare);
    else if (!(entry->traits & WRITES_THIRD))
        call->result.flags |= c.flags;
    if (call->count == 0)
        return;
    builtin_argument *reference = &call->arguments[entry->traits & WRITES_THIRD ? 2 : 0];
    if (entry->traits & ONLY_READS)
        reference->out = reference->given;
    /* Where the result is not tested in the same breath, the program mostly knows it otherwise. */
    if (c.written && c.written != PHLAT_NEVER)
        reference->out = found_value(&c, c.written, PHLAT_MIXED, c.written_if_true ? V_LOOSE : 0);
    if (c.written_if_true)
        reference->if_true = found_value(&c, c.written_if_true, PHLAT_MIXED, 0);
}

uint32_t builtin_callback_arguments(const builtin_call *call, uint32_t position, value *out,
                                    uint32_t most) {
    rule_call c;
    if (call->function->owner || call->count > most || !read_arguments(call, 0, &c))
        return 0;
    return callback_arguments(&c, name_slice(c.s, call->function->name), position, out);
}
