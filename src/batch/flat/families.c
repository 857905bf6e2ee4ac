#include "batch/flat/families.h"

#include "core/lattice/lattice.h"

enum { ARRAY_BUCKETS = 1 << 12 };

void flat_forget(flat_rules *rules) {
    operands_free(&rules->operands);
    answer_table_free(&rules->array_answers);
    mem_free(rules->spellings);
    rules->spellings = NULL;
}

static bool has_other_descendant(const class_ranks *table, const operand *one, uint32_t rank) {
    ref_span all = operand_classes(one);
    uint32_t family = class_ranked(table, rank)->family;
    return (classes_within(table, all, (ref_span){&family, 1}) &
            ~members_shared(all, (ref_span){&rank, 1})) != 0;
}

bool arguments_matter(const flat_rules *rules, const operand *a, const operand *b) {
    const class_ranks *table = rules->operands.classes;
    for (int side = 0; side < 2; side++) {
        ref_span all = operand_classes(side ? b : a);
        for (uint32_t i = 0; i < all.count; i++)
            if ((class_ranked(table, all.at[i])->traits & RANKED_GENERIC) &&
                (has_other_descendant(table, a, all.at[i]) ||
                 has_other_descendant(table, b, all.at[i])))
                return true;
    }
    return false;
}

/* Which of two equal types a meet keeps depends on the other members. */
static batch_answer ask_about_arrays(phlat_session *s, const query_form *form, ref a, ref b) {
    batch_answer answer = evaluate_query(s, form, a, b, false);
    phlat_report report;
    bool meets = form->op == OP_MEET || form->op == OP_NARROW;
    if ((answer.code & ~CODE_OUTCOME) ||
        (meets && a != b && lattice_equivalent(s, a, b, &LATTICE_EXACT, &report)))
        return (batch_answer){OUTCOME_ERROR};
    return answer;
}

/* All that an answer depends on, or 0 for unusual thresholds. */
static uint32_t tag_of(const query_form *form) {
    const phlat_options *options = &form->options;
    if (options->int_literal_collapse_threshold !=
            LATTICE_DEFAULTS.int_literal_collapse_threshold ||
        options->string_literal_collapse_threshold !=
            LATTICE_DEFAULTS.string_literal_collapse_threshold)
        return 0;
    return (uint32_t)(form->op << 4 | options->exact << 3 | options->php_runtime_coerce << 2 |
                      options->merge_list_element_types << 1 | options->merge_keyed_array_params);
}

static batch_answer ask_other_threads(flat_rules *rules, const query_form *form, answer_key key) {
    if (!rules->operands.pool)
        return ask_about_arrays(rules->s, form, key.a, key.b);
    batch_answer answer = shared_answer(rules->operands.shared, key);
    if (!answer.code) {
        answer = ask_about_arrays(rules->s, form, key.a, key.b);
        shared_answer_put(rules->operands.shared, key, answer);
    }
    return answer;
}

batch_answer array_answer(flat_rules *rules, const query_form *form, ref a, ref b) {
    answer_table *table = &rules->array_answers;
    answer_key key = {a, b, tag_of(form)};
    if (!key.tag)
        return (batch_answer){0};
    if (table->count == 0)
        answer_table_reset(rules->s, table, ARRAY_BUCKETS);
    answer_bucket *bucket = &table->buckets[answer_home(table, key)];
    batch_answer answer = bucket_find(bucket, key);
    if (!answer.code) {
        answer = ask_other_threads(rules, form, key);
        bucket_push(bucket, key, answer);
    }
    return answer.code == OUTCOME_ERROR ? (batch_answer){0} : answer;
}
