/* The test harness. A test file is START_TEST blocks followed by TEST_MAIN(first_test, second_test, ...). */
#ifndef TESTS_SUPPORT_SUITE_H
#define TESTS_SUPPORT_SUITE_H

#include <check.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

/* Check writes to a file after every passing assertion, which a sweep over millions of cases cannot afford.
 * A failing assertion still reports its own line; a crash reports the line of its START_TEST. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier) */
#define _mark_point(file, line) ((void)0)

/* The build sets this for programs named test_*_vectors.c. */
#ifndef SUITE_NEEDS_REFERENCE
#define SUITE_NEEDS_REFERENCE false
#endif

/* A test left out of the list draws the compiler's unused-variable warning. */
#define TEST_MAIN(...)                                                                                                 \
    int main(void)                                                                                                     \
    {                                                                                                                  \
        const TTest *const tests[] = {__VA_ARGS__, NULL};                                                              \
        return suite_run(__FILE__, tests, SUITE_NEEDS_REFERENCE);                                                      \
    }

/* Runs a NULL-terminated list of tests, each in its own process, and returns the program's exit status. */
int suite_run(const char *name, const TTest *const *tests, bool needs_reference);

/* Opens a file under DPF_REFERENCE_DIR, such as "vectors/parameters.tsv", or fails the test. The caller closes it. */
FILE *reference_open(const char *relative_path);

#endif
