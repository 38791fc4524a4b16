#include "support/suite.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#ifndef DPF_REFERENCE_DIR
#define DPF_REFERENCE_DIR ""
#endif

enum {
    EXIT_SKIPPED = 77,
    /* Only there to end a hang: exhaustive sweeps under the sanitizers on a busy machine must fit. */
    TIMEOUT_SECONDS = 300
};

static const char reference_dir[] = DPF_REFERENCE_DIR;

int suite_run(const char *name, const TTest *const *tests, bool needs_reference)
{
    if (needs_reference && reference_dir[0] == '\0') {
        printf("%s: skipped, since DPF_REFERENCE_DIR was not given to the build\n", name);
        return EXIT_SKIPPED;
    }

    Suite *suite = suite_create(name);
    for (const TTest *const *test = tests; *test != NULL; test++) {
        /* A case per test lets CK_RUN_CASE=name run just one. */
        TCase *test_case = tcase_create((*test)->name);
        tcase_set_timeout(test_case, TIMEOUT_SECONDS);
        tcase_add_test(test_case, *test);
        suite_add_tcase(suite, test_case);
    }

    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}

FILE *reference_open(const char *relative_path)
{
    char path[FILENAME_MAX];

    ck_assert_msg(reference_dir[0] != '\0', "only a program named test_*_vectors.c may read %s", relative_path);
    const int length = snprintf(path, sizeof path, "%s/%s", reference_dir, relative_path);
    ck_assert_msg(length > 0 && (size_t)length < sizeof path, "the path of %s is too long", relative_path);

    FILE *file = fopen(path, "rb");
    ck_assert_msg(file != NULL, "cannot open %s: %s", path, strerror(errno));
    return file;
}
