/* The oracle's command line. docs/development/testing-the-lattice.md explains what it prints. */
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>

#include "core/oracle/trial.h"

static const char usage[] =
    "usage: oracle [--seed N] [--count N] [--jobs N] [--show N] [--vague] [--stop]\n"
    "  --seed N   the first world (1); a failure names the seed that repeats it\n"
    "  --count N  answers to check, rounded up to whole worlds (those of the quick run)\n"
    "  --jobs N   processes that share the worlds (1)\n"
    "  --show N   failures to shrink and print, for each operation and reason (2)\n"
    "  --vague    also print vague answers outside the scalars\n"
    "  --stop     end at the first failure\n";

static uint64_t number(const char *text) {
    char *end;
    uint64_t n = strtoull(text, &end, 10);
    if (end == text || *end) {
        give_up("not a number", text);
    }
    return n;
}

int main(int argc, char **argv) {
    static const struct option options[] = {
        {"seed", required_argument, NULL, 's'}, {"count", required_argument, NULL, 'c'},
        {"show", required_argument, NULL, 'n'}, {"vague", no_argument, NULL, 'v'},
        {"stop", no_argument, NULL, 'x'},       {"jobs", required_argument, NULL, 'j'},
        {"help", no_argument, NULL, 'h'},       {0},
    };
    trial_plan plan = {.seed = 1, .answers = QUICK_ANSWERS, .shown = 2};
    for (int option; (option = getopt_long(argc, argv, "", options, NULL)) != -1;) {
        if (option == '?' || option == 'h') {
            fputs(usage, stderr);
            return option == 'h' ? 0 : 2;
        }
        plan.seed = option == 's' ? number(optarg) : plan.seed;
        plan.answers = option == 'c' ? number(optarg) : plan.answers;
        plan.jobs = option == 'j' ? (int)number(optarg) : plan.jobs;
        plan.shown = option == 'n' ? (int)number(optarg) : plan.shown;
        plan.show_vague |= option == 'v';
        plan.stop_early |= option == 'x';
    }
    tally counts = run_trial(&plan);
    print_tally(&counts);
    return meets_targets(&counts) ? 0 : 1;
}
