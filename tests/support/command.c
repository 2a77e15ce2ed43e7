#include "support/command.h"

#include <criterion/criterion.h>
#include <ftw.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static char *folder;
static char **strings;
static size_t string_count, string_capacity;

static const char *kept(lode_text text) {
    lode_text_add(&text, "");
    cr_assert(!text.failed);
    cr_assert_eq(LODE_RESERVE(strings, string_capacity, string_count + 1), LODE_OK);
    strings[string_count++] = text.data;
    return text.data;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static void remove_scratch(void) { (void)nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS); }

const char *scratch_folder(void) {
    if (folder == NULL) {
        const char *parent = getenv("TMPDIR");
        cr_assert_geq(asprintf(&folder, "%s/lode-test-XXXXXX", parent ? parent : "/tmp"), 0);
        cr_assert_not_null(mkdtemp(folder));
        cr_assert_eq(atexit(remove_scratch), 0);
    }
    return folder;
}

const char *scratch_path(const char *name) {
    lode_text path = {0};
    lode_text_format(&path, "%s/%s", scratch_folder(), name);
    return kept(path);
}

const char *scratch_write_bytes(const char *name, const void *bytes, size_t length) {
    const char *path = scratch_path(name);
    FILE *file = fopen(path, "wb");
    cr_assert_not_null(file, "cannot write %s", path);
    cr_assert_eq(fwrite(bytes, 1, length, file), length);
    cr_assert_eq(fclose(file), 0);
    return path;
}

const char *scratch_write(const char *name, const char *content) {
    return scratch_write_bytes(name, content, strlen(content));
}

const char *scratch_read(const char *name) {
    FILE *file = fopen(scratch_path(name), "rb");
    if (file == NULL) {
        return NULL;
    }
    lode_text content = {0};
    char block[BUFSIZ];
    for (size_t length = 0; (length = fread(block, 1, sizeof block, file)) > 0;) {
        lode_text_add_bytes(&content, block, length);
    }
    cr_assert_eq(fclose(file), 0);
    return kept(content);
}

command_result shell(const char *format, ...) {
    char *line = NULL;
    va_list arguments;
    va_start(arguments, format);
    const int length = vasprintf(&line, format, arguments);
    va_end(arguments);
    cr_assert_geq(length, 0);
    lode_text script = {0};
    lode_text_format(&script, "cd '%s' && PATH='%s/bin':$PATH && (%s\n) </dev/null >.out 2>.err",
                     scratch_folder(), LODE_BINARY_DIR, line);
    free(line);
    const int status = system(kept(script)); // NOLINT(cert-env33-c): tests use it as users do
    return (command_result){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                            scratch_read(".out"), scratch_read(".err")};
}

const char *real_data(const char *name) {
    const char *data = getenv("LODE_REAL_DATA");
    lode_text text = {0};
    lode_text_format(&text, "%s/%s", data ? data : LODE_SOURCE_DIR "/../shared/data", name);
    const char *path = kept(text);
    if (access(path, R_OK) != 0) {
        (void)fprintf(stderr, "skipped: the real data set %s is not present\n", name);
        cr_skip_test("no real data");
    }
    return path;
}
