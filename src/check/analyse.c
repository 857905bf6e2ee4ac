/* The steps of an analysis, and the threads that run them. */
#include "check/analyse.h"

#include <stdio.h>
#include <stdlib.h>

#include "check/base/attempt.h"
#include "check/model/declare_file.h"
#include "check/model/world.h"
#include "check/rules/check_file.h"
#include "check/syntax/parser.h"

/* Enough for the deepest tree, several times over. Only what is used is ever touched. */
enum { STACK_BYTES = 256 << 20 };

typedef struct {
    php_analysis result; /* First, so that a php_analysis is one of these. */
    const php_request *request;
    check_options options;
    rule_dispatch dispatch;
    symbol_index index;
    project project;
    uint32_t *order;       /* The indexes of the files, as they are taken. */
    file_results *results; /* One for each file. */
    worker_list workers;
    phlat_world *on_demand, *whole;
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

static bool start_thread(pthread_t *thread, void *(*run)(void *), void *self) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    bool started = pthread_create(thread, &attributes, run, self) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

/* Runs `job` for each index below `count`, on this thread and as many more as can be started. */
static phlat_status run_step(analysis *a, step *job, uint32_t count, phlat_error *error) {
    shared_step shared = {a, job, count};
    runner *runners = mem_zalloc(a->workers.count * sizeof *runners);
    if (!runners)
        return fail(error, PHLAT_ERR_MEMORY, mem_failure_message());
    unsigned started = 1;
    for (; started < a->workers.count && started < count; started++) {
        runners[started] = (runner){&shared, &a->workers.at[started]};
        if (!start_thread(&runners[started].thread, run_thread, &runners[started]))
            break;
    }
    runners[0] = (runner){&shared, a->workers.at};
    run_thread(runners);
    phlat_status status = PHLAT_OK;
    for (unsigned i = 0; i < started; i++) {
        if (i > 0)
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

/* Large files go first, so that no thread is left with one at the end. The others keep the order of
 * their paths, since neighbours use the same classes and names, which are then in the cache. */
static int by_turn(const void *first, const void *second, void *files) {
    enum { LARGE_FILE = 128 << 10 };
    uint32_t one = *(const uint32_t *)first, other = *(const uint32_t *)second;
    size_t a = ((const source_file *)files)[one].size / LARGE_FILE;
    size_t b = ((const source_file *)files)[other].size / LARGE_FILE;
    return a != b ? (a < b) - (a > b) : (one > other) - (one < other);
}

static void find_step(analysis *a, worker *w, uint32_t index) {
    (void)index;
    find_files(w->s, &a->request->files, &a->project);
    a->index.autoloader = &a->project.composer.loader;
    a->index.lacks_packages = a->project.missing_packages != NULL;
    uint32_t count = a->project.files.count;
    a->index.files = LASTING(w, source_file, count);
    a->results = LASTING(w, file_results, count);
    a->order = LASTING(w, uint32_t, count);
    for (uint32_t i = 0; i < count; i++) {
        const listed_file *file = &a->project.files.at[i];
        a->index.files[i] = (source_file){
            file->path,
            file->size,
            .checked = file->checked,
            .in_library = !file->checked && is_in_library(a->index.autoloader, file->path),
            .role = file->role,
            .identity = file->identity,
            .unreadable = file->unreadable};
        if (file->text.at)
            take_source_text(w, &a->index.files[i], file->text);
        a->order[i] = i;
    }
    a->index.file_count = count;
    qsort_r(a->order, count, sizeof *a->order, by_turn, a->index.files);
}

static void read_step(analysis *a, worker *w, uint32_t index) {
    read_listed_file(w, &a->index.files[a->order[index]]);
}

static void index_step(analysis *a, worker *w, uint32_t index) {
    (void)index;
    index_files(w);
    a->on_demand = world_on_demand(w, &a->workers);
    for (unsigned i = 0; i < a->workers.count; i++)
        phlat_session_set_world(a->workers.at[i].s, a->on_demand);
}

static void check_step(analysis *a, worker *w, uint32_t index) {
    index = a->order[index];
    source_file *file = &a->index.files[index], passing;
    if (!file->checked || file->is_plain_data)
        return;
    if (!file->tree.root) {
        passing = *file;
        file = &passing;
        read_source_file_into(w, file, &w->s->scratch);
    }
    check_file((file_check){w, file, index, &a->options, &a->results[index]}, &a->dispatch);
}

static void add_counts(php_counts *all, php_counts one) {
    all->sites_checked += one.sites_checked;
    all->sites_presumed += one.sites_presumed;
    all->sites_unknown += one.sites_unknown;
    all->exact += one.exact;
    all->narrower += one.narrower;
    all->failed += one.failed;
}

#define APPEND(to, used, list)                                                                     \
    for (uint32_t item = 0; item < (list).count; item++)                                           \
    (to)[(used)++] = (list).at[item]

static void gather_step(analysis *a, worker *w, uint32_t index) {
    (void)index;
    php_analysis *out = &a->result;
    size_t site_count = 0, remark_count = 0, ignore_count = 0;
    for (const file_results *each = a->results; each < a->results + a->index.file_count; each++) {
        site_count += each->sites.count;
        remark_count += each->remarks.count;
        ignore_count += each->ignores.count;
    }
    php_file *files = LASTING(w, php_file, a->index.file_count);
    php_site *sites = LASTING(w, php_site, site_count);
    php_remark *remarks = LASTING(w, php_remark, remark_count);
    php_ignore *ignores = LASTING(w, php_ignore, ignore_count);
    a->whole = a->request->wants_sites ? world_of_everything(w) : NULL;
    *out = (php_analysis){a->whole, files, sites, remarks, ignores, .rules = a->request->rules};
    out->project = &a->project;
    for (uint32_t i = 0; i < a->index.file_count; i++) {
        const source_file *file = &a->index.files[i];
        const file_results *own = &a->results[i];
        files[out->file_count++] =
            (php_file){file->path, file->size, file->checked, own->types.at, own->types.count};
        APPEND(sites, out->site_count, own->sites);
        APPEND(remarks, out->remark_count, own->remarks);
        APPEND(ignores, out->ignore_count, own->ignores);
        add_counts(&out->counts, own->counts);
        out->bytes_read += file->size;
        out->bytes_checked += file->checked ? file->size : 0;
    }
}

static phlat_status run_steps(analysis *a, phlat_error *error) {
    static const uint32_t ONCE = 1;
    const struct {
        step *job;
        const uint32_t *count;
    } steps[] = {{find_step, &ONCE},
                 {read_step, &a->index.file_count},
                 {index_step, &ONCE},
                 {check_step, &a->index.file_count},
                 {gather_step, &ONCE}};
    phlat_status status = PHLAT_OK;
    for (size_t i = 0; i < COUNT_OF(steps) && status == PHLAT_OK; i++)
        status = run_step(a, steps[i].job, *steps[i].count, error);
    return status;
}

typedef struct {
    analysis *a;
    phlat_error *error;
    phlat_status status;
} leader;

static void *lead(void *self) {
    leader *l = self;
    l->status = run_steps(l->a, l->error);
    return NULL;
}

/* The caller's stack may be too small. One thread leads every step, since each new one has to
 * fault in a stack and a heap of its own. */
static phlat_status run_on_large_stack(analysis *a, phlat_error *error) {
    leader l = {a, error};
    pthread_t thread;
    if (!start_thread(&thread, lead, &l))
        return fail(error, PHLAT_ERR_MEMORY, "out of memory: no thread could be started");
    pthread_join(thread, NULL);
    return l.status;
}

/* ---- The whole ---- */

static bool add_workers(analysis *a, phlat_store *store, unsigned count) {
    a->workers.at = mem_zalloc(count * sizeof *a->workers.at);
    while (a->workers.at && a->workers.count < count) {
        worker *w = &a->workers.at[a->workers.count++];
        w->index = &a->index;
        w->parser = worker_open(w, store) ? parser_new(w->s) : NULL;
        if (!w->parser)
            return false;
        parser_set_version(w->parser, a->index.php_version);
    }
    return a->workers.at != NULL;
}

phlat_status php_analyse(phlat_store *store, const php_request *request, php_analysis **out,
                         phlat_error *error) {
    analysis *a = mem_zalloc(sizeof *a);
    if (!a)
        return fail(error, PHLAT_ERR_MEMORY, mem_failure_message());
    a->request = request;
    a->options = (check_options){request->rules, request->wants_sites, request->wants_types,
                                 request->oldest_php_version};
    a->dispatch = dispatch_for(request->rules);
    a->index.php_version = request->php_version ? request->php_version : NEWEST_PHP_VERSION;
    a->index.wants_types = request->wants_types;
    a->index.lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    phlat_status status = add_workers(a, store, request->threads ? request->threads : 1)
                              ? run_on_large_stack(a, error)
                              : fail(error, PHLAT_ERR_MEMORY, mem_failure_message());
    if (status == PHLAT_OK)
        *out = &a->result;
    else
        php_analysis_free(&a->result);
    return status;
}

void php_analysis_each_input(const php_analysis *result, void (*each)(void *user, const char *path),
                             void *user) {
    const analysis *a = (const analysis *)result;
    for (uint32_t i = 0; i < a->index.file_count; i++)
        each(user, a->index.files[i].path);
    for (uint32_t i = 0; i < a->index.late_files.count; i++)
        each(user, a->index.late_files.at[i]->path);
    project_each_input(&a->project, each, user);
}

void php_analysis_free(php_analysis *result) {
    analysis *a = (analysis *)result;
    if (!a)
        return;
    for (file_results *each = a->results; each && each < a->results + a->index.file_count; each++) {
        mem_free(each->remarks.at);
        mem_free(each->sites.at);
        mem_free(each->ignores.at);
        mem_free(each->types.at);
    }
    for (worker *w = a->workers.at; w && w < a->workers.at + a->workers.count; w++) {
        parser_free(w->parser);
        worker_close(w);
    }
    phlat_world_free(a->on_demand);
    phlat_world_free(a->whole);
    mem_free(a->workers.at);
    project_free(&a->project);
    mem_free(a->index.late_files.at);
    mem_free(a->index.late_classes.at);
    mem_free(a);
}
