#include "check/rules/logic/decided.h"

#include "check/flow/members.h"
#include "check/flow/narrowing.h"
#include "check/rules/common/earlier_tests.h"
#include "check/rules/logic/idioms.h"
#include "check/rules/logic/sizes.h"

enum { LONGEST_QUOTE = 60 };

bool is_judged(const rule_context *r, const syntax *at) {
    const node_facts *facts = facts_of(r, at);
    return facts->reach > REACH_DEAD && !(facts->flags & F_FOREIGN) && !r->for_trait_user &&
           !(r->facts->root->flags & IS_BROKEN);
}

static bool is_comparison(const syntax *at) {
    return at->kind == N_BINARY && at->op >= OP_IDENTICAL && at->op <= OP_GREATER_OR_EQUAL;
}

/* A literal that is assigned last in the condition of a branch decides the branch. */
static bool is_mistyped_comparison(const syntax *assignment, const enclosing *around) {
    const syntax *assigned = child_at(assignment, 1);
    return around->outer->at->kind == N_BRANCH && assignment != around->at + 1 &&
           assigned->kind >= N_INT && assigned->kind <= N_STRING;
}

/* The flow also splits on values that nobody asks about: what a closure returns, the ways of a
 * ternary, and the end of `$ready && start();`. */
static bool is_asked(const syntax *at, const enclosing *around) {
    const syntax *parent = around->at;
    if (parent->kind == N_TERNARY)
        return at == parent + 1;
    if (parent->kind == N_BINARY && (parent->op == OP_AND || parent->op == OP_OR))
        return (at->kind != N_ASSIGN || is_mistyped_comparison(at, around)) &&
               (at == parent + 1 || around->outer->at->kind != N_STATEMENT);
    /* `$a && !$seen[$key] = true` assigns on the way. */
    if (parent->kind == N_UNARY && at->kind == N_ASSIGN)
        return is_asked(at, around->outer);
    return parent->kind != N_ARROW && parent->kind != N_RETURN;
}

static bool is_test(const rule_context *r, const syntax *at, const enclosing *around) {
    const node_facts *facts = facts_of(r, at);
    if (at->kind == N_BINARY && at->op >= OP_AND && at->op <= OP_XOR)
        return false;
    /* `$n === 1 || 2` lacks a comparison, while a bare 0 or 1 switches code off or on. */
    if (at->kind == N_INT)
        return (facts->flags & F_CONDITION) && around->at->kind == N_BINARY &&
               is_comparison(around->at + 1) && int_value(r->s, facts->value.type) > 1;
    const call *made = at->kind >= N_CALL && at->kind <= N_STATIC_CALL ? facts->call : NULL;
    if (made && (arguments_of(at)->flags & IS_CALLABLE))
        return false;
    if (((facts->flags & F_CONDITION) && is_asked(at, around)) || is_comparison(at) ||
        at->kind == N_INSTANCEOF || at->kind == N_ISSET || at->kind == N_EMPTY)
        return true;
    if (!made)
        return false;
    if (builtin_called(r->s, made).length == 0)
        return made->is_test;
    const signature *types = made->target.uses->types;
    return made->is_test || slice_find(builtin_called(r->s, made), "_exists") ||
           (types->result.native == PHLAT_BOOL && (types->marks & MARK_PURE));
}

static decision truth_at(const rule_context *r, const syntax *at) {
    ref native = value_at(r, at).native;
    if (native == PHLAT_NEVER)
        return UNDECIDED;
    if (lies_within(r->w, native, CELLS_FALSY))
        return ALWAYS_FALSE;
    bool truthy =
        lies_within(r->w, native, CELLS_TRUTHY) && truthy_part(r->w, native, false) == PHLAT_NEVER;
    return truthy ? ALWAYS_TRUE : UNDECIDED;
}

/* A typed property with a first value stays set, unless its class sees to it that it does not. */
static bool stays_initialised(const rule_context *r, const member_use *use) {
    const member *property = use->declared;
    if (!property || !use->certain || is_builtin(property->file) ||
        (property->flags & (IS_MAGIC | IS_HOOKED)) || !use->types->result.native ||
        may_be(r->w, use->types->result.native, CELL_NULL) ||
        !is_visible(r->w, property, property->flags & IS_VISIBILITY, r->here.owner))
        return false;
    slice class = source_of(&property->file->tree, property->declaring->at);
    if (slice_find(class, "unset") || find_method(r->w, property->owner, "__get"))
        return false;
    if (!(property->flags & IS_PROMOTED))
        return initial_value(property->at) != NULL;
    /* A descendant's constructor, or unserialize(), may pass it by. A destructor also runs for an
     * object that reflection made. */
    return (property->owner->flags & IS_FINAL) && !slice_find(class, "__destruct") &&
           !slice_find(class, "serialize") && !slice_find(class, "__wakeup") &&
           !slice_find(class, "WithoutConstructor");
}

static bool is_always_set(const rule_context *r, const syntax *at) {
    if (!may_be(r->w, value_at(r, at).native, CELL_NULL))
        return true;
    const member_access *access = facts_of(r, at)->access;
    if ((at->kind != N_PROPERTY && at->kind != N_STATIC_PROPERTY) || !access ||
        access->count != 1 || access->unknown || access->lacking != PHLAT_NEVER)
        return false;
    return stays_initialised(r, access->uses) &&
           (at[1].kind == N_NAME || (lies_within(r->w, value_at(r, at + 1).native, CELL_OBJECT)));
}

decision decide_presence(const rule_context *r, const syntax *operand) {
    ref native = value_at(r, operand).native;
    if (native == PHLAT_NEVER || is_constant_by_design(r, operand) ||
        is_prudent_presence_test(r, operand))
        return UNDECIDED;
    ref holder = operand->kind == N_PROPERTY ? value_at(r, operand + 1).native : PHLAT_NEVER;
    if (holder != PHLAT_NEVER && !may_be(r->w, holder, CELL_OBJECT))
        return ALWAYS_FALSE;
    return native == PHLAT_NULL        ? ALWAYS_FALSE
           : is_always_set(r, operand) ? ALWAYS_TRUE
                                       : UNDECIDED;
}

/* Only NAN differs from itself. */
static decision decide_self_comparison(const rule_context *r, const syntax *at) {
    const syntax *right = child_at(at, 1);
    if (at[1].kind != N_VARIABLE || !slice_equal(source_at(r, at + 1), source_at(r, right)) ||
        may_be(r->w, value_at(r, right).native, CELL_FLOAT_OTHER))
        return UNDECIDED;
    bool holds = at->op == OP_IDENTICAL || at->op == OP_EQUAL || at->op == OP_LESS_OR_EQUAL ||
                 at->op == OP_GREATER_OR_EQUAL;
    return holds ? ALWAYS_TRUE : ALWAYS_FALSE;
}

/* An object that has just been made is none of those that were there before. */
static bool is_of_new_object(const syntax *at) {
    return at->op <= OP_NOT_IDENTICAL && !assigns_inside(at) && child_at(at, 1)->kind == N_NEW;
}

/* A test for a member of another file's class is most often a test of some library's version. */
static decision decide_member_test(const rule_context *r, const call *made) {
    slice function = builtin_called(r->s, made);
    bool of_method = slice_is(function, "method_exists");
    if ((!of_method && !slice_is(function, "property_exists")) || made->count != 2)
        return UNDECIDED;
    ref holder = made->arguments[0].given.native;
    ref name = literal_string(r->s, made->arguments[1].given.native);
    const class_decl *decl = class_of_type(
        r->w, lies_within(r->w, holder, CELLS_STRING) ? instances_named(r->w, holder, 0) : holder);
    if (!name || !decl || decl->file != r->here.file || lineage_of(r->w, decl)->unknown_members)
        return UNDECIDED;
    const member *found = of_method ? find_real_member(r->w, decl, M_METHOD, name_fold(r->s, name))
                                    : find_real_member(r->w, decl, M_PROPERTY, name);
    if (found)
        return found->file == decl->file && (found->owner == decl || !(found->flags & IS_PRIVATE))
                   ? ALWAYS_TRUE
                   : UNDECIDED;
    bool closed = (decl->flags & IS_FINAL) && decl->parent_count == 0;
    return closed && of_method ? ALWAYS_FALSE : UNDECIDED;
}

static bool are_opposites(const syntax *a, const syntax *b) {
    static const uint8_t OPPOSITES[] = {[OP_IDENTICAL] = OP_NOT_IDENTICAL,
                                        [OP_NOT_IDENTICAL] = OP_IDENTICAL,
                                        [OP_EQUAL] = OP_NOT_EQUAL,
                                        [OP_NOT_EQUAL] = OP_EQUAL};
    return a->kind == N_BINARY && a->op < COUNT_OF(OPPOSITES) && OPPOSITES[a->op] == b->op;
}

static const class_decl *class_tested(const rule_context *r, const syntax *at) {
    const syntax *name = child_at(at, 1);
    return name->kind == N_NAME && !is_relative_class(source_at(r, name))
               ? class_of_type(r->w, facts_of(r, at)->written.native)
               : NULL;
}

/* It is the same test or its opposite; or the object has failed that for an ancestor. */
static bool settles_test(const rule_context *r, earlier_test earlier, const syntax *at) {
    const syntax *first = earlier.test;
    if (first->kind != at->kind || first->size != at->size || !same_code(r, first + 1, at + 1))
        return false;
    if (same_code(r, first, at))
        return true;
    if (at->kind != N_INSTANCEOF)
        return are_opposites(first, at) && same_code(r, child_at(first, 1), child_at(at, 1));
    const class_decl *failed = earlier.held ? NULL : class_tested(r, first),
                     *asked = class_tested(r, at);
    /* PHP's own classes have gained interfaces over the years. */
    return failed && asked && !is_builtin(asked->file) && descends_from(r->w, asked, failed);
}

static earlier_test settled_by(const rule_context *r, const syntax *at) {
    bool may_repeat = at == r->at && (is_comparison(at) || at->kind == N_INSTANCEOF ||
                                      at->kind == N_ISSET || at->kind == N_CALL);
    return may_repeat ? find_earlier_test(r, settles_test) : (earlier_test){0};
}

static decision outcome_at(const rule_context *r, const syntax *at) {
    decision outcome = truth_at(r, at);
    if (at->kind == N_ISSET && outcome != UNDECIDED)
        EACH_CHILD (operand, at)
            if (is_prudent_presence_test(r, operand))
                return UNDECIDED;
    if (outcome == UNDECIDED && is_comparison(at) && (size_mismatch(r, at) || is_of_new_object(at)))
        return at->op == OP_IDENTICAL || at->op == OP_EQUAL ? ALWAYS_FALSE : ALWAYS_TRUE;
    if (outcome == UNDECIDED && is_comparison(at))
        return decide_self_comparison(r, at);
    if (outcome == UNDECIDED && at->kind == N_CALL && facts_of(r, at)->call)
        return decide_member_test(r, facts_of(r, at)->call);
    if (outcome == UNDECIDED && at->kind == N_ISSET && child_count(at) == 1)
        return decide_presence(r, at + 1);
    /* `isset($a) === false` is decided by its inner test. */
    if (outcome != UNDECIDED && is_comparison(at))
        EACH_CHILD (side, at)
            if (is_test(r, side, &(enclosing){at, r->parent}) && truth_at(r, side) != UNDECIDED)
                return UNDECIDED;
    return outcome;
}

decided_test decide_test(const rule_context *r, const syntax *at) {
    decided_test found = {UNDECIDED, at, at, r->parent};
    /* A test that is a whole statement has no effect, which is the greater fault. */
    if (!is_test(r, at, r->parent) || (r->parent->at->kind == N_STATEMENT && is_comparison(at)) ||
        !is_judged(r, at))
        return found;
    decision outcome = outcome_at(r, at);
    earlier_test earlier = outcome == UNDECIDED && truth_at(r, at) == UNDECIDED ? settled_by(r, at)
                                                                                : (earlier_test){0};
    if (earlier.test) {
        outcome = earlier.held != are_opposites(earlier.test, at) ? ALWAYS_TRUE : ALWAYS_FALSE;
        found.earlier = earlier.test;
    }
    if (outcome == UNDECIDED || is_constant_by_design(r, at) || tests_script_setting(r, at) ||
        is_for_older_php(r, at))
        return found;
    for (; found.around->at->kind == N_UNARY && found.around->at->op == OP_NOT;
         found.around = found.around->outer) {
        found.whole = found.around->at;
        outcome = outcome == ALWAYS_TRUE ? ALWAYS_FALSE : ALWAYS_TRUE;
    }
    found.outcome = outcome;
    return found;
}

/* ---- Words ---- */

const char *quoted(const rule_context *r, const syntax *at, const char *otherwise) {
    slice written = source_at(r, at);
    if (written.length > LONGEST_QUOTE || memchr(written.at, '\n', written.length))
        return otherwise;
    return pool_format(r->s, &r->s->scratch, "%.*s", SLICE_FORMAT(written));
}

const char *native_text(const rule_context *r, const syntax *at) {
    /* What a function such as count() returns is spelled out only in its full type. */
    ref native = at->kind == N_CALL ? value_at(r, at).type : value_at(r, at).native;
    if (kind_of(native) == PHLAT_KIND_NEGATED || native == PHLAT_NON_NULL_MIXED)
        return pool_format(
            r->s, &r->s->scratch, "anything but %s",
            short_type_text(
                r->w, native == PHLAT_NON_NULL_MIXED ? PHLAT_NULL : child_of(r->s, native, 0), 0));
    return native == PHLAT_TRUTHY_MIXED  ? "truthy"
           : native == PHLAT_FALSY_MIXED ? "falsy"
                                         : short_type_text(r->w, native, 0);
}

static const char *value_reason(const rule_context *r, const syntax *at, const char *otherwise) {
    if (facts_of(r, at)->flags & F_UNDEFINED)
        return pool_format(r->s, &r->s->scratch, "%s is never set", quoted(r, at, otherwise));
    return pool_format(r->s, &r->s->scratch, "%s is %s here", quoted(r, at, otherwise),
                       native_text(r, at));
}

static const char *reason_for(const rule_context *r, const syntax *at) {
    if (is_comparison(at)) {
        const syntax *right = child_at(at, 1);
        if (is_of_new_object(at))
            return "a new object is identical to no other";
        if (size_mismatch(r, at))
            return size_mismatch(r, at);
        if (decide_self_comparison(r, at) != UNDECIDED)
            return "it compares a variable with itself";
        return pool_format(r->s, &r->s->scratch, "it compares %s with %s", native_text(r, at + 1),
                           native_text(r, right));
    }
    if (at->kind == N_ISSET)
        return outcome_at(r, at) == ALWAYS_FALSE ? "the value is missing or null here"
                                                 : "the value is set here, and is not null";
    if (at->kind == N_INSTANCEOF || at->kind == N_EMPTY)
        return value_reason(r, at + 1, "the value");
    const call *made =
        at->kind >= N_CALL && at->kind <= N_STATIC_CALL ? facts_of(r, at)->call : NULL;
    if (made && made->count > 0 && made->result.native == PHLAT_BOOL) {
        bool about_second = slice_find(builtin_called(r->s, made), "key_exists") && made->count > 1;
        return value_reason(r, made->arguments[about_second].at, "the argument");
    }
    return pool_format(r->s, &r->s->scratch, "the value is %s here", native_text(r, at));
}

void report_decided(rule_context *r, php_verdict verdict, decided_test found) {
    const char *reason =
        found.earlier ? pool_format(r->s, &r->s->scratch, "the test on line %u has settled it",
                                    place_of(r->file, source_at(r, found.earlier)).line)
                      : reason_for(r, found.test);
    report(r, verdict, source_at(r, found.whole), "%s is always %s: %s",
           quoted(r, found.whole, "this condition"),
           found.outcome == ALWAYS_TRUE ? "true" : "false", reason);
}
