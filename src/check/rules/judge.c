/* From a site to its queries, and from their answers to a finding. */
#include "check/rules/sites.h"

/* A message is the subject, `before`, the expected type, `between` and the given type. */
static const struct {
    const char *name, *summary, *before, *between;
} RULES[PHP_RULE_COUNT] = {
    [PHP_RULE_ARGUMENT] = {"argument-type", "An argument must fit its parameter."},
    [PHP_RULE_ARGUMENT_COUNT] = {"argument-count",
                                 "A call must give each required parameter, and name no other."},
    [PHP_RULE_RETURN] = {"return-type", "A returned value must fit the return type."},
    [PHP_RULE_YIELD] = {"yield-type", "A yielded key or value must fit the generator's type."},
    [PHP_RULE_PROPERTY_WRITE] = {"property-type", "A value must fit the property it is put in."},
    [PHP_RULE_DEFAULT] = {"default-type", "A default must fit its parameter or property."},
    [PHP_RULE_CONSTANT] = {"constant-type", "A constant or an enum case must fit its type."},
    [PHP_RULE_DOCBLOCK] = {"docblock-type", "A docblock's type must lie within the native type.",
                           " must lie within "},
    [PHP_RULE_TEMPLATE_BOUND] = {"template-bound", "A template argument must fit its bound.",
                                 " must lie within "},
    [PHP_RULE_OVERRIDE_PARAMETER] = {"override-parameter",
                                     "A method must take all that the one it overrides takes.",
                                     " is ", ", but must take "},
    [PHP_RULE_OVERRIDE_RETURN] = {"override-return",
                                  "A method may return only what the one it overrides may.",
                                  " must lie within "},
    [PHP_RULE_OVERRIDE_PROPERTY] = {"override-property",
                                    "A property must keep the type of the one it overrides."},
    [PHP_RULE_OVERRIDE_CONSTANT] = {"override-constant",
                                    "A constant must fit the type of the one it overrides.",
                                    " must lie within "},
    [PHP_RULE_SYNTAX] = {"syntax", "The code must parse; what does not is not checked."},
    [PHP_RULE_UNREADABLE_DOCBLOCK] = {"unreadable-docblock",
                                      "A docblock type that cannot be parsed is ignored."},
    [PHP_RULE_UNREADABLE_FILE] = {"unreadable-file", "A file that cannot be read is not checked."},
};

const char *php_rule_name(php_rule rule) {
    return RULES[rule].name;
}

const char *php_rule_summary(php_rule rule) {
    return RULES[rule].summary;
}

enum { ALL_FIT, SOME_FIT, PHP_TAKES };

size_t php_site_queries(const php_site *site, php_query out[PHP_MAX_QUERIES]) {
    out[ALL_FIT] = (php_query){PHP_ASK_REFINES, site->given, site->demanded};
    if (site->flags & (SITE_PLAIN | SITE_SUBTYPE))
        return 1;
    /* An exact instance is one value, as far as classes go: it fits or it does not. */
    bool exact = site->flags & SITE_EXACT;
    out[SOME_FIT] =
        (php_query){exact ? PHP_ASK_REFINES : PHP_ASK_OVERLAPS, site->given, site->possible};
    if (!site->native)
        return 2;
    out[PHP_TAKES] = (php_query){exact ? PHP_ASK_REFINES : PHP_ASK_ACCEPTS, site->given,
                                 site->native, .strict_types = !exact && site->flags & SITE_STRICT};
    return 3;
}

/* What becomes of a value that is not of the type expected. */
static php_severity judge_misfit(const php_site *site, bool none_fit, php_answer taken) {
    bool converted = (site->flags & SITE_CONVERTS) && taken != PHP_NEVER;
    if (converted && taken == PHP_ALWAYS)
        return site->flags & SITE_UNENFORCED ? PHP_WARNING : PHP_NOTE;
    return none_fit && !converted ? PHP_ERROR : PHP_WARNING;
}

static php_verdict judge(const php_site *site, const php_answer *answers) {
    bool misfits = answers[ALL_FIT] == PHP_NEVER;
    if (site->flags & (SITE_PLAIN | SITE_SUBTYPE)) {
        if (!misfits)
            return (php_verdict){PHP_FINE};
        return site->flags & SITE_TENTATIVE ? (php_verdict){PHP_WARNING}
                                            : (php_verdict){PHP_ERROR, true};
    }
    php_answer taken = site->native ? answers[PHP_TAKES] : PHP_NEVER;
    if (site->native && taken == PHP_NEVER && !(site->flags & SITE_UNENFORCED))
        return (php_verdict){PHP_ERROR, !(site->flags & SITE_DOCUMENTED)};
    bool none_fit = answers[SOME_FIT] == PHP_NEVER;
    if (taken == PHP_UNANSWERED || (!none_fit && (!misfits || (site->flags & SITE_LOOSE))))
        return (php_verdict){PHP_FINE};
    return (php_verdict){judge_misfit(site, none_fit, taken)};
}

php_verdict php_judge(const php_site *site, const php_answer *answers) {
    php_verdict verdict = judge(site, answers);
    return verdict.severity == PHP_ERROR && (site->flags & SITE_REPLACEABLE)
               ? (php_verdict){PHP_WARNING}
               : verdict;
}

static const char *consequence(const php_site *site, php_verdict verdict) {
    if (verdict.php_refuses)
        return "PHP refuses it";
    if (verdict.severity == PHP_ERROR)
        return "no value can fit, going by the docblocks";
    if (site->flags & SITE_TENTATIVE)
        return "PHP deprecates it";
    if (verdict.severity == PHP_NOTE)
        return "it passes only by coercion";
    if (site->flags & SITE_REPLACEABLE)
        return "it does not always fit, unless the class replaces this method of its trait";
    return site->flags & SITE_UNENFORCED ? "nothing converts it, as only a docblock has that type"
                                         : "some values do not fit";
}

void php_describe(const php_site *site, php_verdict verdict, const char *given,
                  const char *expected, text *message) {
    const char *before = RULES[site->rule].before, *between = RULES[site->rule].between;
    text_format(message, "%s%s%s%s%s: %s", site->subject, before ? before : " must be ", expected,
                between ? between : ", but is ", given, consequence(site, verdict));
}
