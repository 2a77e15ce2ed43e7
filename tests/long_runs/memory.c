#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "runs.h"

TestSuite(memory, .init = prepare_runs);

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
enum { SANITIZED = true, USUAL_STRIDE = 97 };
#else
enum { SANITIZED = false, USUAL_STRIDE = 17 };
#endif

/* LODE_ALLOCATION_STRIDE=1 fails every allocation in turn. */
static void fail_allocations(const char *flags) {
    const char *wanted = getenv("LODE_ALLOCATION_STRIDE");
    const long stride = wanted == NULL ? USUAL_STRIDE : strtol(wanted, NULL, 10);
    expect_exit(0, "head -n 5 drugs.csv >few.csv && lode mine few.csv %s -o whole.lg", flags);
    long failures = 0;
    for (long number = 1;; number += stride) {
        const command_result run =
            shell("rm -rf injected out.lg saved; FAIL_ALLOCATION=%ld "
                  "ASAN_OPTIONS=$ASAN_OPTIONS:verify_asan_link_order=0 "
                  "LD_PRELOAD='%s/tests/long_runs/preload/libfailing_allocator.so' "
                  "lode mine few.csv %s -o out.lg",
                  number, LODE_BINARY_DIR, flags);
        if (run.status == 0) {
            expect_same_patterns("out.lg", "whole.lg");
        } else {
            cr_expect(run.status == 1 && strstr(run.err, "memory") != NULL &&
                          strstr(run.err, "Sanitizer") == NULL && scratch_read("out.lg") == NULL,
                      "allocation %ld: exit %d: %s", number, run.status, run.err);
            failures++;
        }
        if (scratch_read("injected") == NULL) {
            break;
        }
    }
    cr_assert_gt(failures, 0);
}

Test(memory, a_failed_allocation_in_a_saved_run) {
    fail_allocations("--support 3 --max-edges 4 --threads 2 --checkpoint saved --sort "
                     "--closed --occurrences graphs");
}

Test(memory, a_failed_allocation_in_a_measure) {
    fail_allocations("--support 5 --max-edges 3 --threads 1 --count mis");
}

Test(memory, a_limit_that_cannot_be_kept_is_an_error) {
    expect_text(expect_exit(1, SHORT_RUN " --memory-limit 1M -o out.lg").err, "--memory-limit");
    cr_assert_null(scratch_read("out.lg"));
    if (!SANITIZED) {
        expect_text(expect_exit(1, ENDLESS_RUN " --memory-limit 40M --sort -o out.lg").err,
                    "--memory-limit");
    }
}

/* Each thread's allowance is taken off the limit first, so many threads leave nothing to store. */
Test(memory, a_tight_limit_gives_the_same_result) {
    const char *variants[] = {"", "--count mni --max-edges 8", "--count mis --max-edges 6"};
    if (SANITIZED) {
        cr_skip_test("a sanitizer's own memory would count against the limit");
    }
    for (size_t i = 0; i < sizeof variants / sizeof *variants; i++) {
        expect_exit(0, SHORT_RUN " %s -o whole.lg", variants[i]);
        expect_exit(0, SHORT_RUN " %s --threads 20 --memory-limit 40M -o out.lg", variants[i]);
        expect_same_patterns("out.lg", "whole.lg");
    }
}

/* The graphs take 25 MB. Embeddings are read from them, wherever they lie by then. */
Test(memory, graphs_that_moved_to_a_file_give_the_same_embeddings) {
    if (SANITIZED) {
        cr_skip_test("a sanitizer's own memory would count against the limit");
    }
    expect_exit(0, "lode generate --graphs 60000 --vertices 25 --vertex-labels 40 --edge-labels 1 "
                   "--patterns 1 --pattern-edges 3 --pattern-share 10 -o many.lg");
    const char *mine = "lode mine many.lg --support 10% --min-edges 3 --threads 2 --sort "
                       "--occurrences embeddings";
    expect_exit(0, "%s -o whole.lg && grep -q '^m ' whole.lg", mine);
    expect_exit(0, "TMPDIR=. %s --memory-limit 90M -o out.lg && cmp out.lg whole.lg", mine);
    expect_exit(0, "TMPDIR=nowhere %s --memory-limit 90M -o out.lg && cmp out.lg whole.lg", mine);
}
