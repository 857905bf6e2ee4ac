#include "check/rules/common/sites.h"

#include "check/rules/common/difference.h"
#include "core/runtime/runtime.h"

static bool is_counted(const rule_context *r, const demand *wanted) {
    return r->counts_sites && !(wanted->flags & SITE_UNCOUNTED);
}

void count_site(rule_context *r, const demand *wanted, ref given, ref residue) {
    if (!is_counted(r, wanted))
        return;
    r->file->out->counts.sites_checked++;
    if (!r->file->options->wants_sites)
        return;
    ref demanded = wanted->expected.type;
    if (!refines(r->w, given, make_either(r->s, demanded, residue)))
        demanded = make_either(r->s, demanded,
                               residue == PHLAT_NEVER ? given : subtract(r->w, given, residue));
    *PUSH(r->s, r->file->out->sites) =
        (php_site){place_of(r->file, wanted->source), given, demanded};
}

/* What PHP takes there, converted or not. */
static ref enforced_type(rule_context *r, const demand *wanted, ref given) {
    ref native = wanted->expected.native;
    cells scalars = may_of(r->w, native) & CELLS_SCALAR;
    if (wanted->flags & SITE_STRICT)
        return native;
    if ((wanted->flags & SITE_BUILTIN) && scalars)
        native = make_either(r->s, native, PHLAT_NULL);
    /* A float or a numeric string becomes an int unless it is out of all range, which is not worth
     * a warning. */
    if ((scalars & CELLS_INT) && may_be(r->w, given, CELLS_NUMERIC_STRING) &&
        !may_be(r->w, given, CELLS_WORD | CELL_STRING_EMPTY) && !is_literal(r->s, given))
        native = make_either(r->s, native, PHLAT_NUMERIC_STRING);
    return (scalars & CELLS_INT) && may_be(r->w, given, CELLS_FLOAT)
               ? make_either(r->s, native, PHLAT_FLOAT)
               : native;
}

static phlat_acceptance acceptance(rule_context *r, const demand *wanted, ref given,
                                   uint32_t flags) {
    ref native = enforced_type(r, wanted, given);
    bool strict = wanted->flags & SITE_STRICT;
    const class_decl *decl = flags & V_EXACT ? class_of_type(r->w, given) : NULL;
    /* An object whose very class is known is one value, as far as classes go. */
    if (decl && !lineage_of(r->w, decl)->unknown_members &&
        !find_method(r->w, decl, "__tostring") && !find_method(r->w, decl, "__invoke"))
        return fit_of(r->w, given, native, V_EXACT).verdict == ALL_FIT ? PHLAT_ACCEPTS_ALWAYS
                                                                       : PHLAT_ACCEPTS_NEVER;
    return runtime_accepts(r->s, given, native, strict);
}

static judgement decided(judgement found, php_verdict verdict, const char *consequence) {
    found.verdict = verdict;
    found.consequence = consequence;
    return found;
}

/* Whether PHP would have converted it, had the docblock's type been a native one. */
static bool would_convert(rule_context *r, ref given, ref expected) {
    worker *w = r->w;
    const class_decl *decl = class_of_type(w, given);
    if (decl)
        return may_be(w, expected, CELLS_WORD) && find_method(w, decl, "__tostring");
    return lies_within(w, given, CELLS_SCALAR) &&
           !may_be(w, given, whole_families(may_of(w, expected))) &&
           runtime_accepts(r->s, given, widen(w, keep_families(w, expected, CELLS_SCALAR)),
                           false) != PHLAT_ACCEPTS_NEVER;
}

/* Of a loose value such as a command's option, the scalars are what is meant for a scalar. */
static ref likely_scalars(worker *w, ref given, uint32_t flags) {
    return (flags & V_LOOSE) && may_be(w, given, CELLS_SCALAR)
               ? keep_families(w, given, CELLS_SCALAR)
               : given;
}

static judgement judge_misfit(rule_context *r, judgement found, value given, bool none_fit) {
    worker *w = r->w;
    const demand *wanted = &found.wanted;
    bool enforced = wanted->expected.native != PHLAT_MIXED;
    if (none_fit && enforced && !(wanted->flags & SITE_UNCERTAIN) &&
        acceptance(r, wanted, given.native, given.flags) == PHLAT_ACCEPTS_NEVER)
        return decided(found, REFUSED, NULL);
    if (enforced &&
        fit_of(w, found.residue, wanted->expected.native, given.flags).verdict != ALL_FIT) {
        ref outside = subtract(w, found.residue, wanted->expected.native);
        phlat_acceptance taken = acceptance(r, wanted, outside, given.flags);
        if (taken == PHLAT_ACCEPTS_ALWAYS && (wanted->flags & SITE_BUILTIN) &&
            found.given == PHLAT_NULL && !(given.flags & V_LOOSE) && php_version(r) >= 80100)
            return decided(found, WARNING, "PHP deprecates it");
        if (taken == PHLAT_ACCEPTS_ALWAYS)
            return decided(found, NOTE, "it passes only by coercion");
        none_fit &= taken == PHLAT_ACCEPTS_NEVER;
    } else if (!enforced && none_fit && !(wanted->flags & SITE_STRICT) &&
               would_convert(r, likely_scalars(w, found.given, given.flags),
                             wanted->expected.type)) {
        return decided(found, WARNING, "nothing converts it, as only a docblock has that type");
    }
    if (!none_fit && (given.flags & V_LOOSE) && !(given.flags & V_PRESUMED) &&
        kind_of(found.given) == KIND_UNION)
        return decided(found, NOTE, "it passes only by coercion");
    if (!none_fit)
        return decided(found, WARNING, "some values do not fit");
    bool documented = rests_on_docblock(given) || rests_on_docblock(wanted->expected);
    return decided(found, ERROR,
                   documented ? "no value can fit, going by the docblocks" : "no value can fit");
}

/* A presumed type is often wrong in its details, and about null. */
static judgement judge_presumed(rule_context *r, judgement found) {
    ref wanted = found.wanted.expected.type;
    bool may_convert =
        (node_of(r->s, found.given)->must & CELL_OBJECT) && may_be(r->w, wanted, CELLS_WORD);
    if (found.given == PHLAT_NULL || found.verdict.severity == PHP_NOTE || may_convert ||
        may_be(r->w, found.given, may_of(r->w, wanted) & (CELLS_ARRAY | CELL_OBJECT)))
        return decided(found, (php_verdict){PHP_FINE}, NULL);
    if (found.verdict.severity != PHP_ERROR || found.verdict.php_refuses)
        return found;
    return decided(found, WARNING, "no value can fit, going by what the code puts there");
}

/* A float is seldom INF or NAN, so its text will do for a numeric string. */
static bool spells_odd_floats(worker *w, fit found) {
    ref_span members = members_of(w->s, found.residue);
    for (uint32_t i = 0; i < members.count; i++) {
        slice word =
            is_string_literal(w->s, members.at[i]) ? name_slice(w->s, members.at[i]) : slice_of("");
        if (!slice_is(word, "INF") && !slice_is(word, "-INF") && !slice_is(word, "NAN"))
            return false;
    }
    return found.verdict == SOME_FIT && members.count > 1;
}

judgement judge_site(rule_context *r, demand wanted, value given) {
    worker *w = r->w;
    given = given.flags & V_PRESUMED ? given : trusted_here(r, given);
    judgement found = {.wanted = wanted, likely_type(w, given), PHLAT_NEVER};
    ref expected = wanted.expected.type;
    if (expected == PHLAT_NEVER || given.type == PHLAT_NEVER ||
        node_of(r->s, expected)->must == CELLS_ALL)
        return found;
    if (is_unknown(w, given.type) &&
        !(type_has(r->s, given.type, HAS_TEMPLATE) && type_has(r->s, expected, HAS_TEMPLATE))) {
        r->file->out->counts.sites_unknown += is_counted(r, &wanted);
        return found;
    }
    fit result =
        fit_of(w, found.given, expected,
               given.flags | (wanted.expected.flags & V_LOOSE ? V_INFERRED | FIT_ANY_TEMPLATE : 0));
    bool fine = is_excused(result, given) || spells_odd_floats(w, result);
    found.residue = fine ? PHLAT_NEVER : result.residue;
    cells listed = may_of(w, wanted.expected.native);
    bool becomes_float = fine && !(wanted.flags & SITE_WIDENS) && !(given.flags & V_LOOSE) &&
                         (listed & CELLS_FLOAT) && !(listed & CELLS_INT) &&
                         may_be(w, found.given, CELLS_INT);
    if (becomes_float)
        found.residue = keep_families(w, found.given, CELLS_INT);
    count_site(r, &wanted, found.given, found.residue);
    r->file->out->counts.sites_presumed += is_counted(r, &wanted) && (given.flags & V_PRESUMED);
    if (!fine && (given.flags & V_PRESUMED))
        return judge_presumed(r, judge_misfit(r, found, given, true));
    if (!fine)
        return judge_misfit(r, found, given, result.verdict == NONE_FIT);
    return becomes_float ? decided(found, NOTE, "it passes only by coercion") : found;
}

void report_misfit(rule_context *r, const judgement *found, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *subject = pool_format_list(r->s, &r->s->scratch, format, arguments);
    va_end(arguments);
    ref expected = found->wanted.expected.type;
    php_remark *added =
        report(r, found->verdict, found->wanted.source, "%s %s%s%s", subject,
               difference_text(r->w, found->given, found->residue, expected),
               found->consequence ? ": " : "", found->consequence ? found->consequence : "");
    explain_finding(r, added, found->given, expected,
                    make_either(r->s, expected,
                                subtract(r->w, found->given, found->residue) == found->given
                                    ? PHLAT_NEVER
                                    : subtract(r->w, found->given, found->residue)));
}
