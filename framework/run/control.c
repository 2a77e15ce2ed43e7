/* Ending a run early: failures, stop requests, and the limits on time and memory. */
#include <fcntl.h>
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/clock.h"
#include "graph/database.h"
#include "run/run.h"

enum {
    KIBIBYTE = 1024,
    MEBIBYTE = KIBIBYTE * KIBIBYTE,
    THREAD_MEMORY = 3 * MEBIBYTE,
    OUTPUT_MEMORY = 2 * MEBIBYTE,
};

void run_abort(run *mining, lode_status status) {
    (void)pthread_mutex_lock(&mining->error_lock);
    const lode_status before = (lode_status)atomic_load(&mining->status);
    if (before == LODE_OK || (status_is_stop(before) && !status_is_stop(status))) {
        (void)snprintf(mining->error, sizeof mining->error, "%s", lode_error());
        atomic_store(&mining->status, (int)status);
    }
    (void)pthread_mutex_unlock(&mining->error_lock);
}

lode_status run_poll(run *mining) {
    if (atomic_load_explicit(&mining->status, memory_order_relaxed) == LODE_OK) {
        if (!pipeline_stop_requested(mining->pipeline)) {
            return LODE_OK;
        }
        run_abort(mining, LODE_FAIL(LODE_STOPPED, "interrupted"));
    }
    (void)pthread_mutex_lock(&mining->error_lock);
    const lode_status status = (lode_status)atomic_load(&mining->status);
    lode_set_error("%s", mining->error);
    (void)pthread_mutex_unlock(&mining->error_lock);
    return status;
}

/* A size in bytes from the kernel's account of this process; 0 if it cannot be read. */
static uint64_t process_size(const char *field) {
    char text[4 * KIBIBYTE];
    const int file = open("/proc/self/status", O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        return 0;
    }
    const ssize_t length = read(file, text, sizeof text - 1);
    (void)close(file);
    text[length < 0 ? 0 : length] = '\0';
    const char *found = strstr(text, field);
    return found == NULL ? 0 : strtoull(found + strlen(field), NULL, 10) * KIBIBYTE;
}

uint64_t peak_memory(void) { return process_size("VmHWM:"); }

/* Freed memory that the allocator still holds is handed back before the limit is judged. */
static uint64_t memory_in_use(const run *mining, uint64_t limit) {
    const uint64_t resident = process_size("VmRSS:");
    if (resident <= limit) {
        return resident;
    }
    database_shed(mining->database);
#ifdef __GLIBC__
    (void)malloc_trim(0);
#endif
    return process_size("VmRSS:");
}

static lode_status over_limit(const run *mining, uint64_t needed, const char *what) {
    return LODE_FAIL(LODE_NO_MEMORY,
                     "%s %llu MiB, over the memory limit of %llu MiB; raise --memory-limit or "
                     "--support, or use fewer threads",
                     what, (unsigned long long)((needed + MEBIBYTE - 1) / MEBIBYTE),
                     (unsigned long long)(mining->memory_limit / MEBIBYTE));
}

lode_status run_plan_memory(run *mining) {
    mining->memory_budget = SIZE_MAX;
    if (mining->memory_limit == 0) {
        return LODE_OK;
    }
    const uint64_t fixed = memory_in_use(mining, 0);
    if (fixed > mining->memory_limit) {
        return over_limit(mining, fixed, "the graphs alone take");
    }
    const uint64_t reserved = fixed + (uint64_t)THREAD_MEMORY * mining->threads + OUTPUT_MEMORY;
    const uint64_t spare = reserved < mining->memory_limit ? mining->memory_limit - reserved : 0;
    mining->memory_budget = (size_t)(spare - spare / 4); /* the allocator leaves gaps */
    return LODE_OK;
}

lode_status run_watch(run *mining) {
    if (mining->deadline != 0 && clock_nanoseconds() >= mining->deadline) {
        run_abort(mining, LODE_FAIL(LODE_TIMED_OUT, "the time limit passed"));
    }
    if (mining->memory_limit != 0) {
        const uint64_t used = memory_in_use(mining, mining->memory_limit);
        if (used > mining->memory_limit + mining->memory_limit / 16) {
            run_abort(mining, over_limit(mining, used, "what cannot be rebuilt takes"));
        }
    }
    return run_poll(mining);
}
