#ifndef PHLAT_CLI_COMMON_HUGE_PAGES_H
#define PHLAT_CLI_COMMON_HUGE_PAGES_H

/* Puts the start of the heap on huge pages, where the system allows. Call it before allocating. */
void cli_use_huge_pages(void);

#endif
