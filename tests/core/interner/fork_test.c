/* fork() in hosts that treat liburcu in each possible way, while another thread is reading. */
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <sys/wait.h>

#include <urcu/urcu-bp.h>

#include "support/scratch_folder.h"

enum { TYPES = 400000, WORLDS = 300, PATIENCE_SECONDS = 120 };

typedef enum { NO_HANDLERS, AROUND_FORK, REGISTERED_FIRST, REGISTERED_LAST } host_kind;

static sem_t reading;

static void *read_for_ever(void *unused) {
    urcu_bp_read_lock();
    sem_post(&reading);
    for (;;)
        pause();
    return unused;
}

/* Enough types to outgrow the interner's tables, and enough worlds to free some. */
static bool use_the_library(phlat_store *store) {
    phlat_session *s = phlat_session_new(store);
    bool fine = s != NULL;
    for (int i = 0; fine && i < TYPES; i++) {
        char number[16];
        phlat_type type;
        int length = snprintf(number, sizeof number, "%d", i);
        fine = phlat_type_parse(s, number, (size_t)length, &type) == PHLAT_OK;
    }
    const char *log = "worlds.jsonl";
    phlat_run_options options = {.size = sizeof options, .threads = 1};
    phlat_run_summary summary = {.size = sizeof summary};
    return fine && phlat_run(s, &log, 1, &options, &summary) == PHLAT_OK &&
           summary.queries == WORLDS && summary.errors == 0 && summary.world_grace_periods > 0;
}

static void register_handlers(void) {
    pthread_atfork(urcu_bp_before_fork, urcu_bp_after_fork_parent, urcu_bp_after_fork_child);
}

/* Gives the exit status of a host that forks once. */
static int be_a_host(host_kind kind) {
    if (kind == REGISTERED_FIRST)
        register_handlers();
    phlat_store *store = phlat_store_new();
    if (kind == REGISTERED_LAST)
        register_handlers();
    pthread_t reader;
    sem_init(&reading, 0, 0);
    if (!store || pthread_create(&reader, NULL, read_for_ever, NULL) != 0)
        return 2;
    sem_wait(&reading);

    if (kind == AROUND_FORK)
        urcu_bp_before_fork();
    pid_t child = fork();
    if (kind == AROUND_FORK)
        (child == 0 ? urcu_bp_after_fork_child : urcu_bp_after_fork_parent)();
    if (child == 0) {
        /* A host that called the handlers may go on using liburcu itself. */
        if (kind != NO_HANDLERS)
            urcu_bp_synchronize_rcu();
        return use_the_library(store) ? 0 : 1;
    }
    int status = 0;
    return waitpid(child, &status, 0) == child && status == 0 ? 0 : 1;
}

static void write_log(void) {
    FILE *log = fopen("worlds.jsonl", "w");
    assert_non_null(log);
    for (int i = 0; i < WORLDS; i++)
        (void)fputs("{\"world\": {}}\n{\"op\": \"refines\", \"a\": \"1\", \"b\": \"int\"}\n", log);
    assert_int_equal(fclose(log), 0);
}

/* Each host is a process, since handlers cannot be removed. liburcu blocks signals while it holds
 * its locks, so only SIGKILL from outside can end a hang. */
static void try_host(host_kind kind) {
    write_log();
    pid_t host = fork();
    if (host == 0) {
        setpgid(0, 0);
        _exit(be_a_host(kind));
    }
    assert_true(host > 0);
    int status = -1;
    for (int waited = 0; waitpid(host, &status, WNOHANG) == 0; waited++) {
        if (waited == PATIENCE_SECONDS * 100)
            kill(-host, SIGKILL);
        usleep(10000);
    }
    assert_int_equal(status, 0);
}

static void a_host_may_call_no_handler(void **state) {
    (void)state;
    try_host(NO_HANDLERS);
}

static void a_host_may_call_the_handlers_around_fork(void **state) {
    (void)state;
    try_host(AROUND_FORK);
}

static void a_host_may_register_them_before_or_after_making_a_store(void **state) {
    (void)state;
    try_host(REGISTERED_FIRST);
    try_host(REGISTERED_LAST);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_host_may_call_no_handler),
        cmocka_unit_test(a_host_may_call_the_handlers_around_fork),
        cmocka_unit_test(a_host_may_register_them_before_or_after_making_a_store)};
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
