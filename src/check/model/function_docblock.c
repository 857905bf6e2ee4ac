#include "check/model/function_docblock.h"

#include <stdlib.h>

#include "check/model/declare_class.h"

static parameter *take_parameter(const lexical *here, slice *body, const signature *types) {
    slice name = take_variable(body);
    return name.length ? (parameter *)parameter_named(types, slice_name(here->w->s, name)) : NULL;
}

/* Takes `->name`, `->name()` or `['key']`, and says whether it was one of those. */
static bool take_part(phlat_session *s, slice *body, assertion *into) {
    if (take_mark(body, "[")) {
        slice key = slice_cut(body, ']');
        bool is_quoted = key.length >= 2 && strchr("'\"", key.at[0]);
        bool is_number = key.length > 0 && is_digit(key.at[0]);
        into->part = OF_ENTRY;
        into->name = is_quoted   ? slice_name(s, (slice){key.at + 1, key.length - 2})
                     : is_number ? make_int(s, strtoll(key.at, NULL, 10))
                                 : 0;
        return into->name;
    }
    take_mark(body, "->");
    slice name = take_word(body);
    into->part = slice_starts(*body, "(") ? OF_GETTER : OF_PROPERTY;
    into->name = into->part == OF_GETTER ? fold_slice(s, name) : slice_name(s, name);
    if (into->part == OF_GETTER)
        slice_cut(body, ')');
    return name.length > 0;
}

static void read_assertion(const lexical *here, doc_tag tag, signature *out) {
    phlat_session *s = here->w->s;
    assertion added = {tag.kind, take_mark(&tag.body, "!"), take_mark(&tag.body, "="),
                       .next = out->assertions};
    slice rest = tag.body, word = take_word(&rest);
    if (is_blank(*rest.at) && (slice_is(word, "truthy") || slice_is(word, "falsy"))) {
        added.type = slice_is(word, "truthy") ? PHLAT_TRUTHY_MIXED : PHLAT_FALSY_MIXED;
        tag.body = rest;
    } else {
        added.type = take_type(here, &tag.body, &out->complaints);
    }
    rest = tag.body;
    if (added.type && (take_mark(&rest, "self::") || take_mark(&rest, "static::"))) {
        added.part = OF_STATIC_PROPERTY;
        added.position = ABOUT_THIS;
        added.name = slice_name(s, take_variable(&rest));
        out->assertions = pool_copy(s, here->pool, &added, sizeof added);
        return;
    }
    rest = tag.body;
    const parameter *about = take_parameter(here, &tag.body, out);
    if (!added.type || (!about && !slice_is(take_variable(&rest), "this")))
        return;
    added.position = about ? (uint32_t)(about - out->parameters) : ABOUT_THIS;
    while (slice_starts(tag.body, "->") || slice_starts(tag.body, "[")) {
        if (added.part != OF_ITSELF)
            added.holder = pool_copy(s, here->pool, &added, sizeof added);
        if (!take_part(s, &tag.body, &added))
            return;
    }
    out->assertions = pool_copy(s, here->pool, &added, sizeof added);
}

/* Two tags of one rank describe two ways to call it. */
static void document(declared_type *declared, ref type, uint8_t rank, uint8_t *best) {
    if (rank >= *best)
        declared->documented = rank == *best && declared->documented != type ? PHLAT_MIXED : type;
    *best = rank > *best ? rank : *best;
}

/* `ranks` has the rank of the tag that documents each parameter so far. */
static void read_parameter_tag(const lexical *here, doc_tag tag, signature *out, uint8_t *ranks) {
    ref type = take_type(here, &tag.body, &out->complaints);
    bool spreads =
        slice_find(slice_cut(&(slice){tag.body.at, tag.body.length}, '$'), "...") != NULL;
    parameter *about = take_parameter(here, &tag.body, out);
    if (about && tag.kind == TAG_PREFER_REFERENCE)
        about->flags |= IS_PREFER_REFERENCE;
    if (!type || !about)
        return;
    /* Without its `...`, an array type describes all of a variadic parameter's arguments. */
    if ((about->flags & IS_VARIADIC) && !spreads && is_array_kind(type) &&
        !is_builtin(here->file) && about->declared.native != PHLAT_ARRAY)
        type = PHLAT_MIXED;
    if (tag.kind == TAG_PARAM_OUT)
        about->out = type;
    else if (tag.kind == TAG_PARAM_CLOSURE_THIS)
        about->closure_this = type;
    else
        document(&about->declared, type, tag.rank, &ranks[about - out->parameters]);
}

void read_function_docblock(lexical *here, slice docblock, signature *out) {
    phlat_session *s = here->w->s;
    here->function = out->function;
    if (docblock.length == 0)
        return;
    here->templates = out->templates = scan_templates(here, docblock, out->function);
    read_templates(here, docblock, out->templates, true, &out->complaints);
    uint8_t *ranks = TEMPORARY(s, uint8_t, out->parameter_count + 1);
    for (doc_tag tag; next_tag(&docblock, &tag);) {
        if (tag.kind >= TAG_ASSERT && tag.kind <= TAG_ASSERT_IF_FALSE) {
            read_assertion(here, tag, out);
        } else if (tag.kind >= TAG_PARAM && tag.kind <= TAG_PREFER_REFERENCE) {
            read_parameter_tag(here, tag, out, ranks);
        } else if (tag.kind == TAG_SELF_OUT) {
            out->self_out = take_type(here, &tag.body, &out->complaints);
        } else if (tag.kind == TAG_RETURN) {
            ref type = take_type(here, &tag.body, &out->complaints);
            if (type)
                document(&out->result, type, tag.rank, &ranks[out->parameter_count]);
        }
    }
}

/* ---- `@method` ---- */

/* Takes what stands before the first of `ends` that is in no brackets or quotes, and that too. */
static slice take_until(slice *rest, const char *ends) {
    int depth = 0;
    char quote = 0;
    size_t length = 0;
    for (; length < rest->length; length++) {
        char byte = rest->at[length];
        if (quote || byte == '\'' || byte == '"')
            quote = (char)(quote == byte ? 0 : quote ? quote : byte);
        else if (depth == 0 && strchr(ends, byte))
            break;
        else if (byte != '>' || length == 0 || rest->at[length - 1] != '=')
            depth += (strchr("(<[{", byte) != NULL) - (strchr(")>]}", byte) != NULL);
    }
    slice taken = {rest->at, length};
    *rest = slice_from(*rest, length + (length < rest->length));
    return taken;
}

static ref whole_type_in(const lexical *here, slice written, signature *out) {
    take_mark(&written, "");
    return take_type(here, &written, &out->complaints);
}

/* `<T of Foo, U>` */
static void read_magic_templates(lexical *here, slice list, signature *out) {
    phlat_session *s = here->w->s;
    out->templates.at = pool_take(s, here->pool, (list.length / 2 + 1) * sizeof(template_decl));
    while (list.length > 0) {
        slice each = slice_trim(take_until(&list, ",")), word = take_word(&each);
        ref name = slice_name(s, word);
        ref bound = take_word(&each).length > 0 ? whole_type_in(here, each, out) : 0;
        ref type =
            make_element(s, PHLAT_KIND_TEMPLATE, (payload){.name = name, .member = out->function},
                         &(part){bound}, bound != 0);
        out->templates.at[out->templates.count++] =
            (template_decl){name, type, bound ? bound : PHLAT_MIXED, .at = word.at};
        here->templates = out->templates;
    }
}

static void read_magic_parameter(const lexical *here, slice written, signature *out) {
    slice head = take_until(&written, "=");
    const char *dollar = head.length ? memrchr(head.at, '$', head.length) : NULL;
    slice typed = slice_trim(dollar ? slice_between(head.at, dollar) : head);
    slice name = dollar ? slice_between(dollar, slice_end(head)) : slice_of("");
    parameter added = {dollar ? slice_name(here->w->s, take_variable(&name)) : 0,
                       written.length ? IS_OPTIONAL : 0};
    for (; typed.length > 0 && strchr(".& ", slice_end(typed)[-1]); typed.length--)
        added.flags |= slice_end(typed)[-1] == '.'
                           ? IS_VARIADIC | IS_OPTIONAL
                           : (slice_end(typed)[-1] == '&') * IS_BY_REFERENCE;
    added.declared.documented = whole_type_in(here, typed, out);
    if (slice_is(slice_trim(written), "null"))
        added.initial = PHLAT_NULL;
    if (dollar || added.declared.documented)
        out->parameters[out->parameter_count++] = added;
}

void read_magic_method(lexical *here, slice tag, signature *out) {
    slice name = magic_method_name(tag), rest = slice_between(slice_end(name), slice_end(tag));
    slice result = slice_trim(slice_between(tag.at, name.at));
    here->function = out->function;
    if (take_mark(&rest, "<"))
        read_magic_templates(here, take_until(&rest, ">"), out);
    take_mark(&rest, "(");
    slice list = take_until(&rest, ")");
    uint32_t most = 1;
    for (size_t i = 0; i < list.length; i++)
        most += list.at[i] == ',';
    out->parameters = pool_take(here->w->s, here->pool, most * sizeof(parameter));
    while (list.length > 0)
        read_magic_parameter(here, take_until(&list, ","), out);
    if (slice_starts(result, "static "))
        result = slice_from(result, strlen("static "));
    /* After a type in front, a colon starts the description. */
    if ((result.length == 0 || slice_is(result, "static")) && slice_starts(rest, ":") &&
        take_mark(&rest, ":"))
        result = rest;
    out->result.documented = whole_type_in(here, result, out);
    /* People often leave the parameters out, and __call() takes whatever it is given. */
    out->takes_more = out->parameter_count == 0;
}
