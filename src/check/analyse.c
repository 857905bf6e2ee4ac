/* The steps of an analysis, and the threads that run them. */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include "check/flow/flow.h"
#include "check/project/source_files.h"
#include "core/base/memory.h"

/* Enough for the deepest tree, several times over. Only what is used is ever touched. */
enum { STACK_BYTES = 128 << 20 };

/* Each thread keeps memory for the largest file that it has parsed, so many would cost too much. */
enum { MAX_THREADS = 8 };

typedef struct {
    php_analysis result; /* First, so that a php_analysis is one of these. */
    arena pool;          /* Of the result. */
    project all;
    const php_request *request;
    source_file **by_size;
    worker *workers;
    unsigned worker_count;
} analysis;

/* ---- Threads ---- */

typedef void step(analysis *a, worker *w, uint32_t index);

typedef struct {
    analysis *a;
    step *job;
    uint32_t count;
    atomic_uint next;
} shared_step;

typedef struct {
    shared_step *shared;
    worker *w;
    pthread_t thread;
    phlat_status status;
} runner;

static void take_jobs(void *self) {
    runner *r = self;
    shared_step *shared = r->shared;
    arena_mark mark = arena_save(&r->w->s->scratch);
    for (uint32_t index; (index = atomic_fetch_add(&shared->next, 1)) < shared->count;) {
        shared->job(shared->a, r->w, index);
        arena_restore(&r->w->s->scratch, mark);
    }
}

static void *run_thread(void *self) {
    runner *r = self;
    r->status = trapped(r->w->s, take_jobs, r);
    if (r->status != PHLAT_OK)
        atomic_store(&r->shared->next, r->shared->count);
    return NULL;
}

static phlat_status fail(phlat_error *error, phlat_status status, const char *message) {
    *error = (phlat_error){status};
    (void)snprintf(error->message, sizeof error->message, "%s", message);
    return status;
}

/* Runs `job` for each index below `count`, on as many threads as can be started. */
static phlat_status run_step(analysis *a, step *job, uint32_t count, phlat_error *error) {
    shared_step shared = {a, job, count};
    runner *runners = mem_zalloc(a->worker_count * sizeof *runners);
    pthread_attr_t attributes;
    unsigned started = 0;
    if (runners && pthread_attr_init(&attributes) == 0) {
        pthread_attr_setstacksize(&attributes, STACK_BYTES);
        for (; started < a->worker_count && started < count; started++) {
            runners[started] = (runner){&shared, &a->workers[started]};
            if (pthread_create(&runners[started].thread, &attributes, run_thread,
                               &runners[started]))
                break;
        }
        pthread_attr_destroy(&attributes);
    }
    phlat_status status = PHLAT_OK;
    if (started == 0 && count > 0)
        status = fail(error, PHLAT_ERR_MEMORY, "out of memory: no thread could be started");
    for (unsigned i = 0; i < started; i++) {
        pthread_join(runners[i].thread, NULL);
        if (runners[i].status != PHLAT_OK) {
            *error = runners[i].w->s->error;
            status = runners[i].status;
        }
    }
    mem_free(runners);
    return status;
}

/* ---- The steps ---- */

static int by_falling_size(const void *first, const void *second) {
    size_t a = (*(source_file *const *)first)->info.size,
           b = (*(source_file *const *)second)->info.size;
    return (a < b) - (a > b);
}

/* The largest files are parsed first: no thread is left with one at the end, and the memory that
 * they take serves again for the rest. */
static void find_step(analysis *a, worker *w, uint32_t index) {
    (void)index;
    find_files(w, a->request);
    a->by_size = LASTING(w, source_file *, a->all.files.count);
    for (uint32_t i = 0; i < a->all.files.count; i++)
        a->by_size[i] = &a->all.files.at[i];
    qsort(a->by_size, a->all.files.count, sizeof *a->by_size, by_falling_size);
}

static void read_step(analysis *a, worker *w, uint32_t index) {
    read_file(w, a->by_size[index]);
}

static void link_step(analysis *a, worker *w, uint32_t index) {
    (void)a, (void)index;
    index_builtins(w);
    index_files(w);
    link_classes(w);
}

static void docblock_step(analysis *a, worker *w, uint32_t index) {
    read_class_docblock(w, a->all.classes.at[index]);
}

static void evaluate_constants(worker *w, member *first) {
    for (member *declared = first; declared; declared = declared->next)
        if (declared->kind == M_CONSTANT || declared->kind == M_CASE)
            constant_value(w, declared);
}

static void world_step(analysis *a, worker *w, uint32_t index) {
    (void)index;
    note_unsaid_arguments(w);
    for (uint32_t i = 0; i < a->all.classes.count; i++)
        evaluate_constants(w, a->all.classes.at[i]->first_member);
    for (uint32_t i = 0; i < a->all.files.count; i++)
        evaluate_constants(w, a->all.files.at[i].globals);
    build_world(w);
    forget_answers(w);
    for (unsigned i = 0; i < a->worker_count; i++)
        phlat_session_set_world(a->workers[i].s, a->all.world);
}

static void check_step(analysis *a, worker *w, uint32_t index) {
    source_file *file = &a->all.files.at[index];
    if (!file->info.checked)
        return;
    begin_file(w, file);
    if (!file->unreadable)
        check_declarations(w);
    end_file(w);
}

static const char *result_text(analysis *a, worker *w, const char *original) {
    return pool_copy(w->s, &a->pool, original, strlen(original) + 1);
}

typedef struct {
    php_file *files;
    php_site *sites;
    php_remark *remarks;
    php_ignore *ignores;
} result_lists;

static void gather_file(analysis *a, worker *w, const source_file *file, result_lists lists) {
    php_analysis *out = &a->result;
    lists.files[out->file_count] = file->info;
    lists.files[out->file_count++].path = result_text(a, w, file->info.path);
    for (uint32_t i = 0; i < file->site_count; i++) {
        lists.sites[out->site_count] = file->sites[i];
        lists.sites[out->site_count++].subject = result_text(a, w, file->sites[i].subject);
    }
    for (uint32_t i = 0; i < file->remark_count; i++) {
        lists.remarks[out->remark_count] = file->remarks[i];
        lists.remarks[out->remark_count++].message = result_text(a, w, file->remarks[i].message);
    }
    for (uint32_t i = 0; i < file->ignore_count; i++) {
        lists.ignores[out->ignore_count] = file->ignores[i];
        lists.ignores[out->ignore_count++].text = result_text(a, w, file->ignores[i].text);
    }
    out->unknown_sites += file->unknown_sites;
    out->bytes_read += file->info.size;
    out->bytes_checked += file->info.checked ? file->info.size : 0;
}

/* Copies the result out of the workers' memory, which is several times as large. */
static void gather_step(analysis *a, worker *w, uint32_t index) {
    (void)index;
    const source_file *end = a->all.files.at + a->all.files.count;
    size_t site_count = 0, remark_count = 0, ignore_count = 0;
    for (const source_file *file = a->all.files.at; file < end; file++) {
        site_count += file->site_count;
        remark_count += file->remark_count;
        ignore_count += file->ignore_count;
    }
    result_lists lists = {pool_take(w->s, &a->pool, a->all.files.count * sizeof(php_file)),
                          pool_take(w->s, &a->pool, site_count * sizeof(php_site)),
                          pool_take(w->s, &a->pool, remark_count * sizeof(php_remark)),
                          pool_take(w->s, &a->pool, ignore_count * sizeof(php_ignore))};
    a->result =
        (php_analysis){a->all.world, lists.files, lists.sites, lists.remarks, lists.ignores};
    for (const source_file *file = a->all.files.at; file < end; file++)
        gather_file(a, w, file, lists);
}

static phlat_status run_steps(analysis *a, phlat_error *error) {
    static const uint32_t ONCE = 1;
    const struct {
        step *job;
        const uint32_t *count;
    } steps[] = {{find_step, &ONCE},  {read_step, &a->all.files.count},
                 {link_step, &ONCE},  {docblock_step, &a->all.classes.count},
                 {world_step, &ONCE}, {check_step, &a->all.files.count},
                 {gather_step, &ONCE}};
    phlat_status status = PHLAT_OK;
    for (size_t i = 0; i < COUNT_OF(steps) && status == PHLAT_OK; i++)
        status = run_step(a, steps[i].job, *steps[i].count, error);
    return status;
}

/* ---- The whole ---- */

static bool add_workers(analysis *a, phlat_store *store, unsigned count) {
    a->workers = mem_zalloc(count * sizeof *a->workers);
    for (; a->workers && a->worker_count < count;) {
        worker *w = &a->workers[a->worker_count++];
        w->project = &a->all;
        w->s = phlat_session_new(store);
        w->parser = w->s ? parser_new(w->s) : NULL;
        if (!w->parser)
            return false;
    }
    return a->workers != NULL;
}

static void free_workers(analysis *a) {
    for (worker *w = a->workers; w && w < a->workers + a->worker_count; w++) {
        parser_free(w->parser);
        phlat_session_free(w->s);
        arena_free(&w->keep);
        mem_free(w->lines.at);
        mem_free(w->sites.at);
        mem_free(w->remarks.at);
    }
    mem_free(a->workers);
    mem_free(a->all.files.at);
    mem_free(a->all.classes.at);
    mem_free(a->all.constants.at);
}

phlat_status php_analyse(phlat_store *store, const php_request *request, php_analysis **out,
                         phlat_error *error) {
    analysis *a = mem_zalloc(sizeof *a);
    phlat_status status = PHLAT_OK;
    unsigned threads = request->threads < MAX_THREADS ? request->threads : MAX_THREADS;
    if (a && add_workers(a, store, threads ? threads : 1)) {
        a->request = request;
        status = run_steps(a, error);
    } else {
        status = fail(error, PHLAT_ERR_MEMORY, mem_failure_message());
    }
    if (a)
        free_workers(a);
    if (status == PHLAT_OK)
        *out = &a->result;
    else
        php_analysis_free((php_analysis *)a);
    return status;
}

void php_analysis_free(php_analysis *result) {
    analysis *a = (analysis *)result;
    if (!a)
        return;
    phlat_world_free(a->all.world);
    arena_free(&a->pool);
    mem_free(a);
}
