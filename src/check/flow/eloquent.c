#include "check/flow/eloquent.h"

#include <string.h>

#include "check/model/lineage.h"
#include "check/model/symbol_index.h"

#define ELOQUENT "Illuminate\\Database\\Eloquent\\"

bool is_model(worker *w, const class_decl *decl) {
    return decl && descends_from_name(w, decl, ELOQUENT "Model");
}

/* What a method of the object is declared to return, or 0. `name` is in lower case. */
static ref declared_result(worker *w, ref instance, const char *name) {
    const class_decl *decl = class_of_type(w, instance);
    const member *method = decl ? find_method(w, decl, name) : NULL;
    return method ? value_in_use(w, &signature_of(w, method)->result, &(use_context){instance}).type
                  : 0;
}

ref builder_of_model(worker *w, ref instance) {
    const class_decl *decl = class_of_type(w, instance);
    const member *maker = is_model(w, decl) ? find_method(w, decl, "neweloquentbuilder") : NULL;
    bool is_usual = maker && slice_is(name_slice(w->s, maker->owner->name), ELOQUENT "Model");
    return is_usual ? declared_result(w, instance, "query") : 0;
}

static const member *method_named(worker *w, const class_decl *decl, const char *before, ref name,
                                  const char *after) {
    const char *whole =
        pool_format(w->s, &w->s->scratch, "%s%s%s", before, name_text(w->s, name), after);
    return find_real_member(w, decl, M_METHOD, fold_slice(w->s, slice_of(whole)));
}

static const class_decl *model_served(worker *w, ref instance) {
    const class_decl *decl = class_of_type(w, instance);
    if (is_model(w, decl))
        return decl;
    ref model = declared_result(w, instance, "getmodel");
    model = model ? model : declared_result(w, instance, "getrelated");
    decl = model ? class_of_type(w, upper_bound(w, model)) : NULL;
    return is_model(w, decl) ? decl : NULL;
}

/* All but the first. The call is made on a builder, which is not what their `static` means. */
static parameter *scope_parameters(worker *w, const signature *own) {
    parameter *all = pool_copy(w->s, &w->s->scratch, own->parameters,
                               own->parameter_count * sizeof *own->parameters);
    for (uint32_t i = 1; i < own->parameter_count; i++) {
        declared_type *declared = &all[i].declared;
        if (declared->type && type_has(w->s, declared->type, HAS_ORIGIN))
            *declared = (declared_type){.native = declared->native, .type = declared->native};
    }
    return all + 1;
}

/* A scope takes the builder first, and the call gives the builder unless the scope returns
 * something else. */
const member *find_scope(worker *w, ref instance, ref name) {
    const class_decl *model = model_served(w, instance);
    const member *scope = model ? method_named(w, model, "scope", name, "") : NULL;
    const signature *own = scope ? signature_of(w, scope) : NULL;
    if (!own || own->parameter_count == 0 || (own->parameters->flags & IS_VARIADIC))
        return NULL;
    ref builder =
        is_model(w, class_of_type(w, instance)) ? builder_of_model(w, instance) : instance;
    const class_decl *returned = own->result.type ? class_of_type(w, own->result.type) : NULL;
    bool chains = !own->result.type || own->result.type == PHLAT_VOID ||
                  (returned && descends_from_name(w, returned, ELOQUENT "Builder"));
    signature *types = TEMPORARY(w->s, signature, 1);
    *types = (signature){.parameters = scope_parameters(w, own),
                         .parameter_count = own->parameter_count - 1,
                         .required_count = own->required_count - (own->required_count > 0),
                         .function = own->function,
                         .marks = own->result.type ? 0 : MARK_LOOSE,
                         .takes_more = own->takes_more};
    types->result.type = types->result.documented = chains && builder ? builder : PHLAT_MIXED;
    member *made = TEMPORARY(w->s, member, 1);
    *made = (member){M_METHOD, IS_PUBLIC | IS_MAGIC, 0,        name, name_fold(w->s, name), model,
                     model,    model->file,          model->at};
    publish(&made->signature, types);
    return made;
}

const signature *signature_in_use(worker *w, const member *declared) {
    const signature *written = signature_of(w, declared);
    if (!(declared->flags & IS_MAGIC) || declared->kind != M_METHOD || !declared->tag.at ||
        !is_model(w, declared->owner))
        return written;
    const class_decl *query =
        find_class(w, make_name(w->s, "Illuminate\\Database\\Query\\Builder"));
    signature *types = pool_copy(w->s, &w->s->scratch, written, sizeof *written);
    types->marks |= MARK_LOOSE;
    if (query && find_real_member(w, query, M_METHOD, declared->key)) {
        types->parameter_count = types->required_count = 0;
        types->takes_more = true;
    }
    return types;
}

/* An accessor of the same name comes first. */
ref related_models(worker *w, ref instance, ref name) {
    const class_decl *decl = class_of_type(w, instance);
    if (!is_model(w, decl) || method_named(w, decl, "get", name, "Attribute"))
        return 0;
    ref relation = declared_result(w, instance, name_text(w->s, name_fold(w->s, name)));
    decl = relation ? class_of_type(w, relation) : NULL;
    ref held = decl && descends_from_name(w, decl, ELOQUENT "Relations\\Relation")
                   ? declared_result(w, relation, "getresults")
                   : 0;
    return held && !is_unknown(w, held) ? held : 0;
}

/* `first_name` has `setFirstNameAttribute()`. */
static bool has_mutator(worker *w, const member *column) {
    char *name = pool_format(w->s, &w->s->scratch, "set%sAttribute", name_text(w->s, column->name));
    size_t length = 0;
    for (const char *at = name; *at; at++)
        if (*at != '_')
            name[length++] = *at;
    name[length] = 0;
    return find_real_member(w, column->owner, M_METHOD, fold_slice(w->s, slice_of(name)));
}

/* Whether `$casts` or `casts()` has the column's name in quotes. */
static bool is_in_casts(worker *w, const member *column, member_kind kind) {
    const member *casts = find_real_member(w, column->owner, kind, make_name(w->s, "casts"));
    slice name = name_slice(w->s, column->name);
    for (uint32_t i = 0; casts && i < casts->at->size; i++) {
        slice word = source_of(&casts->file->tree, casts->at + i);
        if (word.length == name.length + 2 && (*word.at == '\'' || *word.at == '"') &&
            memcmp(word.at + 1, name.at, name.length) == 0)
            return true;
    }
    return false;
}

bool is_cast_column(worker *w, const member_use *use) {
    const member *column = use->declared;
    return column && (column->flags & IS_MAGIC) && is_model(w, column->owner) &&
           (may_be(w, use->result.type, CELL_OBJECT | CELLS_ARRAY) || has_mutator(w, column) ||
            is_in_casts(w, column, M_PROPERTY) || is_in_casts(w, column, M_METHOD));
}
