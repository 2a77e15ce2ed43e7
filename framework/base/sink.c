#include "sink.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#define ZLIB_CONST
#include <zlib.h>

#include "links.h"
#include "waiting.h"

enum { PACKED_CHUNK = 64 * 1024, GZIP_WINDOW = 15 + 16, GZIP_LEVEL = 3, GZIP_MEMORY = 8 };
enum { SENT_TOGETHER = 2 * 1024 * 1024, CACHED_TAIL = 2 * SENT_TOGETHER };
enum { DESCRIPTOR_PATH_SIZE = sizeof "/proc/self/fd/-2147483648" };

struct sink {
    const char *name;
    int descriptor;
    char *target;    /* NULL unless a file is being replaced */
    lode_text draft; /* the name that the file has until then */
    bool draft_exists, compressed;
    bool is_stream;        /* a pipe, a socket or a terminal, which can keep a writer waiting */
    size_t largest_write;  /* that cannot block once the stream is ready */
    lode_status abandoned; /* why a wait was given up; what came later would not fit on */
    size_t unsent;         /* bytes that the disk has not been told of */
    off_t sent;
    z_stream packer;
};

static lode_status failure(const sink *file) {
    if (errno == ENOMEM) {
        return LODE_OUT_OF_MEMORY();
    }
    const bool full = errno == ENOSPC || errno == EDQUOT || errno == EFBIG;
    return LODE_FAIL(errno == EPIPE ? LODE_OUTPUT_CLOSED : LODE_FAILED, "%s: cannot write: %s; %s",
                     file->name, strerror(errno),
                     full ? "free some space, or write elsewhere"
                          : "check the path and its rights");
}

/* A file without a name vanishes even if the process is killed; not all file systems have them. */
static lode_status open_draft(sink *file, const char *target, const struct stat *replaced) {
    static atomic_uint drafts;
    file->target = strdup(target);
    if (file->target == NULL || (replaced != NULL && access(file->target, W_OK) != 0)) {
        return failure(file);
    }
    const char *slash = strrchr(file->target, '/');
    lode_text_format(&file->draft, "%.*s.", slash != NULL ? (int)(slash - file->target + 1) : 0,
                     file->target);
    if (!file->draft.failed && access("/proc/self/fd", X_OK) == 0) {
        file->descriptor = open(file->draft.data, O_TMPFILE | O_WRONLY | O_CLOEXEC, DEFFILEMODE);
    }
    lode_text_format(&file->draft, "lode-%ld-%u.part", (long)getpid(), drafts++);
    if (file->draft.failed) {
        return LODE_OUT_OF_MEMORY();
    }
    (void)unlink(file->draft.data);
    if (file->descriptor < 0) {
        file->descriptor =
            open(file->draft.data, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, DEFFILEMODE);
        file->draft_exists = file->descriptor >= 0;
    }
    if (file->descriptor >= 0 && replaced != NULL) {
        (void)fchmod(file->descriptor, replaced->st_mode & ACCESSPERMS);
    }
    return file->descriptor >= 0 ? LODE_OK : failure(file);
}

static void descriptor_path(int descriptor, char path[DESCRIPTOR_PATH_SIZE]) {
    (void)snprintf(path, DESCRIPTOR_PATH_SIZE, "/proc/self/fd/%d", descriptor);
}

/* Others share the flags of an inherited descriptor, so a pipe is opened anew to be non-blocking.
 */
static lode_status open_inherited(sink *file, int inherited) {
    struct stat about;
    if (fstat(inherited, &about) != 0) {
        return failure(file);
    }
    file->is_stream = S_ISFIFO(about.st_mode) || S_ISSOCK(about.st_mode) || isatty(inherited) != 0;
    if (S_ISFIFO(about.st_mode) && (fcntl(inherited, F_GETFL) & O_ACCMODE) != O_RDONLY) {
        char path[DESCRIPTOR_PATH_SIZE];
        descriptor_path(inherited, path);
        file->descriptor = open(path, O_WRONLY | O_CLOEXEC | O_NONBLOCK);
    }
    if (file->descriptor < 0) {
        file->descriptor = fcntl(inherited, F_DUPFD_CLOEXEC, 0);
        file->largest_write = file->is_stream ? PIPE_BUF : SIZE_MAX;
    }
    return file->descriptor >= 0 ? LODE_OK : failure(file);
}

/* A FIFO refuses to open until it has a reader. */
static lode_status open_special(sink *file, const char *path, bool is_fifo) {
    file->is_stream = true;
    while ((file->descriptor = open(path, O_WRONLY | O_CLOEXEC | O_NONBLOCK)) < 0) {
        LODE_TRY(is_fifo && (errno == ENXIO || errno == EINTR) ? wait_a_moment() : failure(file));
    }
    return LODE_OK;
}

static lode_status open_descriptor(sink *file, const char *path) {
    char target[PATH_MAX];
    int inherited = STDOUT_FILENO;
    if (path != NULL && !follow_links(path, target, &inherited)) {
        return failure(file);
    }
    if (path == NULL || inherited >= 0) {
        return open_inherited(file, inherited);
    }
    struct stat about;
    if (stat(path, &about) != 0) {
        return errno == ENOENT ? open_draft(file, target, NULL) : failure(file);
    }
    return S_ISREG(about.st_mode) ? open_draft(file, target, &about)
                                  : open_special(file, path, S_ISFIFO(about.st_mode));
}

lode_status sink_open(const char *path, bool compressed, sink **opened) {
    sink *file = calloc(1, sizeof *file);
    *opened = NULL;
    if (file == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    file->name = path != NULL ? path : "standard output";
    file->descriptor = -1;
    file->largest_write = SIZE_MAX;
    lode_status status = open_descriptor(file, path);
    if (status == LODE_OK && compressed) {
        file->compressed = deflateInit2(&file->packer, GZIP_LEVEL, Z_DEFLATED, GZIP_WINDOW,
                                        GZIP_MEMORY, Z_DEFAULT_STRATEGY) == Z_OK;
        status = file->compressed ? LODE_OK : LODE_OUT_OF_MEMORY();
    }
    if (status != LODE_OK) {
        sink_free(file);
        return status;
    }
    *opened = file;
    return LODE_OK;
}

/* A reader that goes away gives EPIPE, without the signal that would end the whole program. */
static ssize_t write_to_stream(int descriptor, const void *bytes, size_t length) {
    sigset_t broken_pipe;
    sigset_t before;
    (void)sigemptyset(&broken_pipe);
    (void)sigaddset(&broken_pipe, SIGPIPE);
    (void)pthread_sigmask(SIG_BLOCK, &broken_pipe, &before);
    const ssize_t written = write(descriptor, bytes, length);
    const int cause = errno;
    if (written != (ssize_t)length && sigismember(&before, SIGPIPE) == 0) {
        (void)sigtimedwait(&broken_pipe, NULL, &(struct timespec){0});
    }
    (void)pthread_sigmask(SIG_SETMASK, &before, NULL);
    errno = cause;
    return written;
}

/* The disk starts while the run goes on, so that the commit has little to wait for. What it has
 * taken leaves the system's cache, whose pages are much quicker to use again than new ones. */
static void send_to_disk(sink *file, size_t coming) {
    if (file->target != NULL && file->unsent >= SENT_TOGETHER) {
        (void)sync_file_range(file->descriptor, 0, 0, SYNC_FILE_RANGE_WRITE);
        file->sent += (off_t)file->unsent;
        file->unsent = 0;
        if (file->sent > CACHED_TAIL) {
            (void)posix_fadvise(file->descriptor, 0, file->sent - CACHED_TAIL, POSIX_FADV_DONTNEED);
        }
    }
    file->unsent += coming;
}

static lode_status write_all(sink *file, const unsigned char *bytes, size_t length) {
    send_to_disk(file, length);
    while (length > 0) {
        if (file->is_stream && file->abandoned == LODE_OK) {
            file->abandoned = wait_to_write(file->descriptor);
        }
        if (file->abandoned != LODE_OK) {
            return LODE_FAIL(file->abandoned,
                             "%s: cut short, as the run ended while its reader took nothing",
                             file->name);
        }
        const size_t piece = length < file->largest_write ? length : file->largest_write;
        const ssize_t written = file->is_stream ? write_to_stream(file->descriptor, bytes, piece)
                                                : write(file->descriptor, bytes, piece);
        if (written < 0 && errno != EINTR && errno != EAGAIN) {
            return failure(file);
        }
        bytes += written > 0 ? written : 0;
        length -= written > 0 ? (size_t)written : 0;
    }
    return LODE_OK;
}

static lode_status pack(sink *file, const unsigned char *bytes, size_t length, int flush) {
    unsigned char packed[PACKED_CHUNK];
    file->packer.next_in = bytes;
    file->packer.avail_in = (uInt)length;
    do {
        file->packer.next_out = packed;
        file->packer.avail_out = sizeof packed;
        (void)deflate(&file->packer, flush);
        file->packer.next_out = NULL;
        LODE_TRY(write_all(file, packed, sizeof packed - file->packer.avail_out));
    } while (file->packer.avail_out == 0);
    return LODE_OK;
}

bool sink_is_draft(const sink *file) { return file->target != NULL; }

lode_status sink_write(sink *file, const void *bytes, size_t length) {
    if (!file->compressed) {
        return write_all(file, bytes, length);
    }
    for (size_t at = 0; at < length; at += PACKED_CHUNK) {
        LODE_TRY(pack(file, (const unsigned char *)bytes + at,
                      length - at < PACKED_CHUNK ? length - at : PACKED_CHUNK, Z_NO_FLUSH));
    }
    return LODE_OK;
}

static lode_status name_draft(sink *file) {
    char link[DESCRIPTOR_PATH_SIZE];
    descriptor_path(file->descriptor, link);
    file->draft_exists = linkat(AT_FDCWD, link, AT_FDCWD, file->draft.data, AT_SYMLINK_FOLLOW) == 0;
    return file->draft_exists ? LODE_OK : failure(file);
}

/* Makes the new name last. The draft's name starts with its folder and a dot. */
static void sync_folder(sink *file) {
    char *slash = strrchr(file->draft.data, '/');
    (slash != NULL ? slash + 1 : file->draft.data)[1] = '\0';
    const int folder = open(file->draft.data, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder >= 0) {
        (void)fsync(folder);
        (void)close(folder);
    }
}

lode_status sink_commit(sink *file) {
    if (file->compressed) {
        LODE_TRY(pack(file, NULL, 0, Z_FINISH));
    }
    if (file->target != NULL && fsync(file->descriptor) != 0 && errno != EINVAL) {
        return failure(file);
    }
    if (file->target != NULL && !file->draft_exists) {
        LODE_TRY(name_draft(file));
    }
    const int closed = close(file->descriptor);
    file->descriptor = -1;
    if (closed != 0 || (file->target != NULL && rename(file->draft.data, file->target) != 0)) {
        return failure(file);
    }
    file->draft_exists = false;
    if (file->target != NULL) {
        sync_folder(file);
    }
    return LODE_OK;
}

void sink_free(sink *file) {
    if (file == NULL) {
        return;
    }
    if (file->descriptor >= 0) {
        (void)close(file->descriptor);
    }
    if (file->draft_exists) {
        (void)unlink(file->draft.data);
    }
    if (file->compressed) {
        (void)deflateEnd(&file->packer);
    }
    free(file->target);
    lode_text_free(&file->draft);
    free(file);
}

lode_status write_file_atomically(const char *path, const void *bytes, size_t length) {
    sink *file = NULL;
    LODE_TRY(sink_open(strcmp(path, "-") == 0 ? NULL : path, false, &file));
    lode_status status = sink_write(file, bytes, length);
    status = status == LODE_OK ? sink_commit(file) : status;
    sink_free(file);
    return status;
}
