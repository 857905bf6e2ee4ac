/* Assignments, and the `@var` comments that overrule them. */
#include "check/flow/flow.h"

/* ---- @var ---- */

static value hint_value(flow *f, ref written) {
    use_context inside = use_inside(&f->here);
    value hint = written_in_use(f->w, expand_documented(f->w, written), &inside);
    return value_of(f->w, hint.type, hint.flags | V_DOCUMENTED);
}

value hinted(flow *f, slice variable, value otherwise) {
    ref best = 0;
    uint8_t rank = 0;
    for (const comment *at = f->hints.at; at < f->hints.end; at++) {
        slice rest = comment_text(f->tree, at), named;
        for (doc_tag tag; next_tag(&rest, &tag);) {
            ref written =
                tag.kind == TAG_VAR ? take_variable_type(&f->here, tag.body, &named, NULL) : 0;
            if (written && tag.rank >= rank && slice_equal(named, variable)) {
                best = written;
                rank = tag.rank;
            }
        }
    }
    value hint = best ? hint_value(f, best) : otherwise;
    /* A comment that PHP's own types contradict is out of date. */
    bool stale = hint.type && otherwise.type && !(otherwise.flags & V_DOCUMENTED) &&
                 !(whole_families(may_of(f->w, hint.type)) & may_of(f->w, otherwise.type));
    return stale ? UNKNOWN : hint;
}

static bool mentions(const flow *f, const syntax *code, slice variable) {
    for (const syntax *at = code; at < code + code->size; at++)
        if (at->kind == N_VARIABLE && slice_equal(slice_from(text_at(f, at), 1), variable))
            return true;
    return false;
}

/* Whether a statement, before any block of its own, gives the variable a new value. */
static bool assigns(const flow *f, const syntax *statement, slice variable) {
    if (statement->kind == N_FOREACH)
        return mentions(f, next_sibling(statement + 1), variable) ||
               mentions(f, child_at(statement, 2), variable);
    for (const syntax *at = statement; at < statement + statement->size && at->kind != N_BLOCK;
         at++)
        if (at->kind == N_ASSIGN && (at[1].kind == N_VARIABLE || at[1].kind == N_ARRAY) &&
            mentions(f, at + 1, variable))
            return true;
    return false;
}

void begin_statement(flow *f, const syntax *statement) {
    enum { MOST_HINTS = 64 };
    f->hints = comments_before(f->tree, statement->start, statement->start);
    if (f->hints.end - f->hints.at > MOST_HINTS)
        f->hints.at = f->hints.end - MOST_HINTS;
    for (const comment *at = f->hints.at; at < f->hints.end; at++) {
        slice rest = comment_text(f->tree, at);
        for (doc_tag tag; next_tag(&rest, &tag);) {
            complaint *complaints = NULL;
            slice variable = slice_of("");
            ref written = tag.kind == TAG_VAR
                              ? take_variable_type(&f->here, tag.body, &variable, &complaints)
                              : 0;
            if (slice_starts(comment_text(f->tree, at), "/**"))
                report_complaints(f->w, complaints);
            if (!written || variable.length == 0 || assigns(f, statement, variable))
                continue;
            path target = variable_path(f, slice_name(f->s, variable));
            write_path(f, target, hinted(f, variable, read_path(f, target, UNKNOWN)));
        }
    }
}

/* ---- Properties ---- */

/* A `set` hook may take more than the property holds. */
static reached writable(flow *f, const syntax *target, value receiver) {
    reached property = reach(f, receiver, M_PROPERTY, member_name(f, target));
    return property.found && !has_hooks(property.found) ? property : (reached){0};
}

static demand property_demand(flow *f, const reached *property, const syntax *source) {
    demand wanted = demand_of(f->w, PHP_RULE_PROPERTY_WRITE, text_at(f, source),
                              &property->types->result, &property->use);
    wanted.flags |= property->doubt & V_DOCUMENTED ? SITE_DOCUMENTED : 0;
    return wanted;
}

static void write_property(flow *f, const syntax *target, value receiver, value given,
                           const syntax *source) {
    reached property = writable(f, target, receiver);
    value held = UNKNOWN;
    if (property.found) {
        demand wanted = property_demand(f, &property, source);
        require(f->w, wanted, given, "the value for %s::$%s",
                name_text(f->s, property.found->owner->name),
                name_text(f->s, property.found->name));
        if (given.type &&
            (!wanted.expected.type || refines(f->w, given.type, wanted.expected.type)))
            held = given;
    }
    forget_objects(f, member_name(f, target));
    write_path(f, path_of(f, target, true), held);
}

/* An entry that is put in a property must be one that the property's arrays may hold. */
static void write_property_entry(flow *f, const syntax *target, value receiver, const value *key,
                                 value given, const syntax *source) {
    reached property = writable(f, target, receiver);
    demand wanted = property.found ? property_demand(f, &property, source) : (demand){0};
    if (lies_within(f->w, wanted.expected.type, CELLS_ARRAY | CELL_NULL | CELL_FALSE)) {
        wanted.expected.type = entry_of(f, wanted.expected, key ? *key : UNKNOWN).type;
        wanted.native = 0;
        require(f->w, wanted, given, "an entry of %s::$%s",
                name_text(f->s, property.found->owner->name),
                name_text(f->s, property.found->name));
    }
    forget_objects(f, member_name(f, target));
    write_path(f, path_of(f, target, true), UNKNOWN);
}

/* ---- Targets ---- */

/* The left side of an assignment with its parts evaluated, so that each is evaluated once. */
typedef struct place {
    const syntax *at;
    value before;
    value receiver;     /* Of a property. */
    value key;          /* Of an entry, unless it is appended. */
    struct place *base; /* Of an entry. */
} place;

static place *locate(flow *f, const syntax *at) {
    place found = {at};
    if (at->kind == N_PROPERTY || at->kind == N_STATIC_PROPERTY) {
        found.receiver = evaluate_receiver(f, at);
        found.before = read_property(f, at, found.receiver);
    } else if (at->kind == N_INDEX) {
        found.base = locate(f, at + 1);
        found.key = child_at(at, 1) ? evaluate(f, child_at(at, 1)) : UNKNOWN;
        found.before =
            read_path(f, path_of(f, at, false), entry_of(f, found.base->before, found.key));
    } else {
        found.before = evaluate(f, at);
    }
    return pool_copy(f->s, &f->s->scratch, &found, sizeof found);
}

static void store(flow *f, const place *target, value given, const syntax *source);

/* `source` is NULL if `given` is only a container that has had one of its own entries changed. */
static void store_entry(flow *f, const place *target, value given, const syntax *source) {
    const place *base = target->base;
    const value *key = child_at(target->at, 1) ? &target->key : NULL;
    if (base->at->kind != N_PROPERTY && base->at->kind != N_STATIC_PROPERTY) {
        store(f, base, with_entry(f, base->before, key, given), NULL);
    } else if (source) {
        write_property_entry(f, base->at, base->receiver, key, given, source);
    } else {
        forget_target(f, base->at);
    }
    if (source && lies_within(f->w, base->before.type, CELLS_ARRAY | CELL_NULL))
        write_path(f, path_of(f, target->at, true), given);
}

static void store(flow *f, const place *target, value given, const syntax *source) {
    const syntax *at = target->at;
    if (at->kind == N_VARIABLE)
        write_path(f, path_of(f, at, true), given);
    else if (at->kind == N_PROPERTY || at->kind == N_STATIC_PROPERTY)
        write_property(f, at, target->receiver, given, source);
    else if (at->kind == N_INDEX)
        store_entry(f, target, given, source);
    else
        forget_target(f, at);
}

/* One of several targets: a key, or what stands for its position, then the target. */
static void assign_entry(flow *f, const syntax *target, value from, const syntax *key,
                         int64_t index) {
    value item = entry_of(f, from, key ? evaluate(f, key) : (value){make_int(f->s, index)});
    assign(f, target, lies_within(f->w, from.type, CELLS_STRING) ? UNKNOWN : item, target);
}

static void destructure(flow *f, const syntax *pattern, value from) {
    int64_t index = 0;
    EACH_CHILD (at, pattern) {
        if (at->kind == N_ITEM)
            assign_entry(f, last_child(at), from, child_at(at, 0), index);
        index++;
    }
}

void assign(flow *f, const syntax *target, value given, const syntax *source) {
    if (target->kind == N_ARRAY) {
        destructure(f, target, given);
        return;
    }
    if (target->kind == N_VARIABLE)
        given = hinted(f, slice_from(text_at(f, target), 1), given);
    store(f, locate(f, target), given, source);
}

value evaluate_assignment(flow *f, const syntax *at) {
    const syntax *source = last_child(at);
    value given = evaluate(f, source);
    if (at[-1].kind == N_STATEMENT)
        given = hinted(f, slice_of(""), given);
    assign(f, at + 1, given, source);
    return given;
}

static value stepped(flow *f, syntax_operator op, value before) {
    return lies_within(f->w, before.type, CELLS_INT | CELLS_FLOAT)
               ? apply_operator(f, op, before, (value){make_int(f->s, 1)})
               : UNKNOWN;
}

value evaluate_update(flow *f, const syntax *at) {
    const place *target = locate(f, at + 1);
    const syntax *operand = last_child(at);
    value after;
    if (at->kind == N_STEP)
        after = stepped(f, at->op, target->before);
    else if (at->op == OP_COALESCE)
        after = coalesce(f, at + 1, target->before, operand);
    else
        after = apply_operator(f, at->op, target->before, evaluate(f, operand));
    store(f, target, after, at);
    return at->kind == N_STEP && (at->flags & IS_POSTFIX) ? target->before : after;
}
