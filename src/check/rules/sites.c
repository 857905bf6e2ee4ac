#include "check/rules/sites.h"

php_place place_of(worker *w, slice source) {
    uint32_t offset = (uint32_t)(source.at - w->file->tree.source.at);
    uint32_t low = 0, high = w->lines.count;
    while (high - low > 1) {
        uint32_t middle = low + (high - low) / 2;
        if (w->lines.at[middle] <= offset)
            low = middle;
        else
            high = middle;
    }
    return (php_place){w->file->index, low + 1, offset - w->lines.at[low] + 1,
                       (uint32_t)source.length};
}

void add_remark(worker *w, php_rule rule, php_severity severity, slice source, const char *format,
                ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = pool_format_list(w->s, &w->keep, format, arguments);
    va_end(arguments);
    *PUSH(w->s, w->remarks) = (php_remark){place_of(w, source), rule, severity, message};
}

void report_complaints(worker *w, const complaint *complaints) {
    for (; complaints; complaints = complaints->next)
        add_remark(w, PHP_RULE_UNREADABLE_DOCBLOCK, PHP_NOTE, (slice){complaints->at, 1},
                   "this docblock type cannot be read and is ignored: %s", complaints->message);
}

demand demand_of(worker *w, php_rule rule, slice source, const declared_type *declared,
                 const use_context *use) {
    /* PHP checks `static` against the class that is called, which may be any descendant. */
    use_context declaring = *use;
    declaring.widens_static = true;
    return (demand){rule, source, type_in_use(w, declared, &declaring),
                    written_in_use(w, declared->native, &declaring).type,
                    w->file->info.strict_types ? SITE_STRICT : 0};
}

/* An object that PHP can neither convert nor call, and whose class is known exactly. */
static bool is_plain_instance(worker *w, value given) {
    if (!(given.flags & V_EXACT) || kind_of(given.type) != PHLAT_KIND_OBJECT)
        return false;
    const class_decl *decl = declaration_in(w, w->file, given.type);
    return decl && !decl->incomplete && !(decl->flags & IS_BROKEN) &&
           !find_member(decl, M_METHOD, make_name(w->s, "__tostring")).found &&
           !find_member(decl, M_METHOD, make_name(w->s, "__invoke")).found;
}

/* Takes back the `int` that loosening put beside a `float`, where PHP converts the one to the
 * other. */
static ref without_widening(worker *w, ref loosened, ref native) {
    cells listed = may_of(w, native);
    return (listed & CELLS_FLOAT) && !(listed & CELLS_INT)
               ? members_touching(w, loosened, CELLS_ALL & ~(cells)CELLS_INT)
               : loosened;
}

static void set_native(worker *w, php_site *site, const demand *wanted, ref given, uint32_t vague) {
    ref native = wanted->native == PHLAT_MIXED ? 0 : wanted->native;
    cells listed = whole_families(may_of(w, native ? native : wanted->expected.type));
    if (may_of(w, given) & ~listed)
        site->flags |= SITE_CONVERTS;
    if (native) {
        native = loosen_expected(w, native, (vague & VAGUE_CLASSES) | ONLY_CLASSES);
        cells scalars = may_of(w, native) & CELLS_SCALAR;
        if ((site->flags & (SITE_BUILTIN | SITE_STRICT)) == SITE_BUILTIN && scalars)
            native = make_either(w->s, native, PHLAT_NULL);
        /* A float becomes an int unless it is out of all range, which is not worth a warning. */
        if (!(site->flags & SITE_STRICT) && (scalars & CELLS_INT) &&
            (may_of(w, given) & CELLS_FLOAT))
            native = make_either(w->s, native, PHLAT_FLOAT);
    } else if (!(may_of(w, given) & listed) && (listed & CELLS_SCALAR)) {
        native = widen(w, members_touching(w, wanted->expected.type, CELLS_SCALAR));
        site->flags |= SITE_UNENFORCED;
    }
    site->native = type_handle(native);
}

static void set_value_types(worker *w, php_site *site, const demand *wanted, value given) {
    ref expected = wanted->expected.type;
    uint32_t vague = vagueness_of(w, given.type);
    bool exact = is_plain_instance(w, given), clash = arguments_clash(w, given.type, expected);
    uint32_t certain =
        (vague & (VAGUE_CLASSES | VAGUE_NAMES)) | VAGUE_CALLABLES | (clash ? 0 : VAGUE_ARGUMENTS);
    vague |= (given.flags & V_COARSE ? VAGUE_SCALARS : 0) |
             (given.flags & V_INFERRED ? VAGUE_ARGUMENTS : 0) |
             (wanted->expected.flags & V_LOOSE ? VAGUE_ARGUMENTS | VAGUE_CALLABLES : 0);
    uint32_t applying = exact ? ~(uint32_t)VAGUE_CALLABLES : UINT32_MAX;
    ref demanded = loosen_expected(w, expected, (clash ? certain : vague) & applying);
    ref possible = loosen_expected(w, expected, certain & applying);
    if (wanted->native && !(site->flags & SITE_WIDENS)) {
        demanded = without_widening(w, demanded, wanted->native);
        possible = without_widening(w, possible, wanted->native);
    }
    /* An unknown ancestor may have a __toString(). */
    if ((vague & VAGUE_CLASSES) && !(site->flags & SITE_STRICT) &&
        (may_of(w, expected) & CELLS_STRING)) {
        demanded = make_either(w->s, demanded, PHLAT_OBJECT);
        possible = make_either(w->s, possible, PHLAT_OBJECT);
    }
    site->demanded = type_handle(demanded);
    site->possible = type_handle(possible);
    site->flags |= (given.flags & V_DOCUMENTED ? SITE_DOCUMENTED : 0) |
                   ((given.flags & V_LOOSE) || (vague & VAGUE_MEMBERS) ? SITE_LOOSE : 0) |
                   (exact ? SITE_EXACT : 0);
    set_native(w, site, wanted, given.type, vague);
}

/* Whether a type has one of the classes, such as CurlHandle, that took the place of resources. */
static bool has_handle(worker *w, ref type) {
    ref_span members = members_of(w->s, type);
    for (uint32_t i = 0; i < members.count; i++) {
        const class_decl *decl = declaration_in(w, w->file, members.at[i]);
        if (decl && !decl->file && (decl->flags & IS_FINAL) && !decl->first_member)
            return true;
    }
    return false;
}

/* Code that also runs on PHP 7 documents those as `resource`. */
static bool confuses_handles(worker *w, value given, ref expected) {
    return ((may_of(w, expected) & CELLS_RESOURCE) && has_handle(w, given.type)) ||
           ((may_of(w, given.type) & CELLS_RESOURCE) && (given.flags & V_DOCUMENTED) &&
            has_handle(w, expected));
}

void require(worker *w, demand wanted, value given, const char *format, ...) {
    ref expected = wanted.expected.type;
    if (!expected || expected == PHLAT_NEVER || given.type == PHLAT_NEVER ||
        node_of(w->s, expected)->must == CELLS_ALL)
        return;
    if (!given.type || confuses_handles(w, given, expected)) {
        w->file->unknown_sites++;
        return;
    }
    php_site site = {place_of(w, wanted.source), wanted.rule, wanted.flags,
                     type_handle(given.type)};
    site.expected = site.demanded = site.possible = type_handle(expected);
    if (given.type == expected || lies_within(w, given.type, node_of(w->s, expected)->must))
        site.flags |= SITE_PLAIN;
    else if (site.flags & SITE_SUBTYPE)
        site.demanded = type_handle(loosen_expected(
            w, expected, (vagueness_of(w, given.type) & VAGUE_CLASSES) | ONLY_CLASSES));
    else
        set_value_types(w, &site, &wanted, given);
    va_list arguments;
    va_start(arguments, format);
    site.subject = pool_format_list(w->s, &w->keep, format, arguments);
    va_end(arguments);
    *PUSH(w->s, w->sites) = site;
}
