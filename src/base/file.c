#include "frond/base/file.h"

#include "frond/base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef HAVE_LINUX_XATTR
#include <sys/xattr.h>
#elif defined __APPLE__
#include <sys/acl.h>
#endif

enum { READ_STEP = 64 * 1024, MOST_LINKS = 40, MOST_DRAFTS = 1000, LARGEST_ACL = 64 * 1024 };

/* Where a write will land, once links are followed. */
struct target {
    char path[FILE_PATH_SIZE];
    bool exists;
    struct stat status;
};

/* The bytes, and then those of the spool if there is one. */
struct content {
    const void *bytes;
    size_t size;
    FILE *spool;
};

static bool forbidden;

void file_forbid(void)
{
    forbidden = true;
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){0, 0});
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
}

bool file_is_forbidden(void)
{
    return forbidden;
}

static bool check_allowed(const char *path, struct error *error)
{
    return !forbidden || FAIL(error, "%s: a guest cannot use files", path);
}

const char *file_shown_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "stdin" : path;
}

const char *file_base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

bool file_has_extension(const char *path, const char *extension)
{
    const size_t length = strlen(path);
    const size_t wanted = strlen(extension);
    return length >= wanted && strcasecmp(path + length - wanted, extension) == 0;
}

bool file_is_same(const char *first, const char *second)
{
    struct stat one;
    struct stat other;
    return !forbidden && stat(first, &one) == 0 && stat(second, &other) == 0 &&
           one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

bool file_exists(const char *path)
{
    struct stat status;
    return !forbidden && lstat(path, &status) == 0;
}

bool file_remove(const char *path, struct error *error)
{
    return check_allowed(path, error) &&
           (unlink(path) == 0 || FAIL(error, "%s: %s", path, strerror(errno)));
}

void file_set_time(const char *path, struct timespec changed)
{
    if (!forbidden) {
        utimensat(AT_FDCWD, path, (struct timespec[]){changed, changed}, 0);
    }
}

bool file_make_folder(const char *path, struct error *error)
{
    bool made = check_allowed(path, error);
    for (size_t end = 1; made && end <= strlen(path); end++) {
        if (path[end] == '/' || path[end] == '\0') {
            char folder[FILE_PATH_SIZE];
            snprintf(folder, sizeof folder, "%.*s", (int)end, path);
            made = access(folder, F_OK) == 0 || mkdir(folder, 0700) == 0 || errno == EEXIST ||
                   FAIL(error, "%s: %s", folder, strerror(errno));
        }
    }
    return made;
}

DIR *file_open_folder(const char *path)
{
    return forbidden ? NULL : opendir(path);
}

struct file_stamp file_stamp(const char *path)
{
    struct stat status;
    if (forbidden || stat(path, &status) != 0) {
        return (struct file_stamp){0};
    }
#ifdef HAVE_STRUCT_STAT_ST_MTIM
    const struct timespec changed = status.st_mtim;
#else
    const struct timespec changed = status.st_mtimespec; /* macOS's name for it. */
#endif
    return (struct file_stamp){S_ISREG(status.st_mode), (uint64_t)status.st_dev, status.st_ino,
                               (uint64_t)status.st_size, changed};
}

bool file_stamp_equal(struct file_stamp first, struct file_stamp second)
{
    return first.device == second.device && first.node == second.node &&
           first.size == second.size && first.changed.tv_sec == second.changed.tv_sec &&
           first.changed.tv_nsec == second.changed.tv_nsec;
}

/* Always gives a buffer. `cause` is errno after a failure, else 0. */
static char *read_all(int descriptor, size_t limit, size_t *size, int *cause)
{
    size_t capacity = 0;
    char *bytes = NULL;
    ssize_t count = 0;
    *size = 0;
    do {
        const size_t wanted = limit - *size < READ_STEP ? limit - *size + 1 : READ_STEP;
        bytes = memory_reserve(bytes, &capacity, *size + wanted, 1);
        count = read(descriptor, bytes + *size, wanted);
        *cause = count < 0 && errno != EINTR ? errno : 0;
        *size += count > 0 ? (size_t)count : 0;
    } while (count != 0 && *cause == 0 && *size <= limit);
    return bytes;
}

char *file_read_start(const char *path, size_t limit, size_t *size, FILE **rest,
                      struct error *error)
{
    if (!check_allowed(path, error)) {
        return NULL;
    }
    const int descriptor = strcmp(path, "-") == 0
                               ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1)
                               : open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0) {
        error_set(error, "%s: %s", file_shown_name(path), strerror(errno));
        return NULL;
    }
    int cause = 0;
    char *bytes = read_all(descriptor, limit, size, &cause);
    *rest = cause == 0 ? fdopen(descriptor, "r") : NULL;
    if (*rest == NULL) {
        error_set(error, "%s: %s", file_shown_name(path),
                  cause == EISDIR ? "this is a folder, not a file"
                                  : strerror(cause != 0 ? cause : errno));
        close(descriptor);
        free(bytes);
        return NULL;
    }
    return bytes;
}

char *file_read(const char *path, size_t limit, size_t *size, struct error *error)
{
    FILE *rest = NULL;
    char *bytes = file_read_start(path, limit, size, &rest, error);
    if (bytes != NULL) {
        fclose(rest);
    }
    return bytes;
}

/* From here down to write_whole, a function that fails leaves the cause in errno. */

/* Puts `name` in place of the path's last part, or of the whole path if `name` is absolute. */
static bool rename_last_part(char path[FILE_PATH_SIZE], const char *name)
{
    const size_t kept = name[0] == '/' ? 0 : (size_t)(file_base_name(path) - path);
    const size_t size = strlen(name) + 1;
    if (kept + size > FILE_PATH_SIZE) {
        errno = ENAMETOOLONG;
        return false;
    }
    memcpy(path + kept, name, size);
    return true;
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. */
static bool find_target(const char *path, struct target *target)
{
    char link[FILE_PATH_SIZE];
    const char *next = path;
    target->path[0] = '\0';
    for (size_t i = 0; i < MOST_LINKS; i++) {
        if (!rename_last_part(target->path, next)) {
            return false;
        }
        target->exists = lstat(target->path, &target->status) == 0;
        if (!target->exists || !S_ISLNK(target->status.st_mode)) {
            return target->exists || errno == ENOENT;
        }
        const ssize_t length = readlink(target->path, link, sizeof link - 1);
        if (length < 0) {
            return false;
        }
        link[length] = '\0';
        next = link;
    }
    errno = ELOOP;
    return false;
}

/* The draft lies beside the target, because a rename is one step only within a file system. */
static int open_draft(const struct target *target, mode_t mode, char draft[FILE_PATH_SIZE])
{
    memcpy(draft, target->path, strlen(target->path) + 1);
    for (size_t i = 0; i < MOST_DRAFTS; i++) {
        char name[64];
        snprintf(name, sizeof name, ".frond-%jd-%zu", (intmax_t)getpid(), i);
        if (!rename_last_part(draft, name)) {
            return -1;
        }
        const int descriptor = open(draft, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (descriptor >= 0 || errno != EEXIST) {
            return descriptor;
        }
    }
    return -1;
}

/* The new file gets the old one's ACL, or none, whatever the folder hands down. */
static bool copy_acl(int descriptor, const char *path)
{
#ifdef HAVE_LINUX_XATTR
    static const char name[] = "system.posix_acl_access";
    char acl[LARGEST_ACL];
    const ssize_t size = getxattr(path, name, acl, sizeof acl);
    if (size >= 0) {
        return fsetxattr(descriptor, name, acl, (size_t)size, 0) == 0;
    }
    const bool has_none = errno == ENODATA || errno == ENOTSUP;
    fremovexattr(descriptor, name);
    return has_none;
#elif defined __APPLE__
    acl_t acl = acl_get_file(path, ACL_TYPE_EXTENDED);
    acl = acl == NULL && errno == ENOENT ? acl_init(0) : acl;
    const bool copied =
        (acl != NULL && acl_set_fd_np(descriptor, acl, ACL_TYPE_EXTENDED) == 0) || errno == ENOTSUP;
    if (acl != NULL) {
        acl_free(acl);
    }
    return copied;
#else
    (void)descriptor, (void)path;
    return true;
#endif
}

/* Only root may give a file away, and some file systems have no permissions, so neither refusal
 * stops the write. Under an ACL the group's bits are the most that anyone in it may do. So if the
 * group or the ACL cannot be kept, those bits are cut to what others have. */
static void copy_permissions(int descriptor, const struct target *target)
{
    const struct stat *old = &target->status;
    const bool same_group = fchown(descriptor, old->st_uid, old->st_gid) == 0 ||
                            fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
    const bool same_acl = copy_acl(descriptor, target->path);
    const mode_t as_others = (mode_t)((old->st_mode & 0707) | (old->st_mode & 07) << 3);
    fchmod(descriptor, same_group && same_acl ? old->st_mode & 07777 : as_others);
}

static bool write_all(int descriptor, const char *bytes, size_t size)
{
    bool written = true;
    for (size_t done = 0; written && done < size;) {
        const ssize_t count = write(descriptor, bytes + done, size - done);
        written = count >= 0 || errno == EINTR;
        done += count > 0 ? (size_t)count : 0;
    }
    return written;
}

static bool write_and_close(int descriptor, const struct content *content)
{
    bool written = write_all(descriptor, content->bytes, content->size);
    while (written && content->spool != NULL && !feof(content->spool)) {
        char bytes[READ_STEP];
        const size_t size = fread(bytes, 1, sizeof bytes, content->spool);
        written = !ferror(content->spool) && write_all(descriptor, bytes, size);
    }
    written = written && fsync(descriptor) == 0;
    const int cause = errno;
    if (close(descriptor) != 0) {
        return false;
    }
    errno = cause;
    return written;
}

static bool replace(const struct target *target, mode_t mode, const struct content *content)
{
    char draft[FILE_PATH_SIZE];
    const int descriptor = open_draft(target, target->exists ? 0600 : mode, draft);
    if (descriptor < 0) {
        return false;
    }
    if (target->exists) {
        copy_permissions(descriptor, target);
    }
    if (write_and_close(descriptor, content) && rename(draft, target->path) == 0) {
        return true;
    }
    const int cause = errno;
    unlink(draft);
    errno = cause;
    return false;
}

/* A rename asks only the folder's leave, so the file's own is asked here. */
static bool check_replaceable(const char *path, struct error *error)
{
    struct stat status;
    if (!check_allowed(path, error)) {
        return false;
    }
    if (stat(path, &status) != 0) {
        return true;
    }
    if (!S_ISREG(status.st_mode)) {
        return FAIL(error, "%s: this is %s, not a file", path,
                    S_ISDIR(status.st_mode) ? "a folder" : "a device or a pipe");
    }
    if ((status.st_mode & 0222) == 0 || access(path, W_OK) != 0) {
        return FAIL(error, "%s: the file is read-only", path);
    }
    return true;
}

static bool write_whole(const char *path, mode_t mode, const struct content *content,
                        struct error *error)
{
    struct target target;
    if (!check_replaceable(path, error)) {
        return false;
    }
    if (!find_target(path, &target) || !replace(&target, mode, content)) {
        return FAIL(error, "%s: %s", path, strerror(errno));
    }
    return true;
}

bool file_write(const char *path, const void *bytes, size_t size, struct error *error)
{
    return write_whole(path, 0666, &(struct content){bytes, size, NULL}, error);
}

bool file_write_private(const char *path, const void *bytes, size_t size, struct error *error)
{
    return write_whole(path, 0600, &(struct content){bytes, size, NULL}, error);
}

FILE *file_open_spool(const char *path, struct error *error)
{
    struct target target;
    char draft[FILE_PATH_SIZE];
    if (!check_replaceable(path, error)) {
        return NULL;
    }
    const int descriptor = find_target(path, &target) ? open_draft(&target, 0600, draft) : -1;
    FILE *spool = descriptor >= 0 && unlink(draft) == 0 ? fdopen(descriptor, "w+") : NULL;
    if (spool == NULL) {
        error_set(error, "%s: %s", path, strerror(errno));
    }
    return spool;
}

bool file_write_spool(const char *path, FILE *spool, struct error *error)
{
    if (fflush(spool) != 0 || ferror(spool) || fseek(spool, 0, SEEK_SET) != 0) {
        return FAIL(error, "%s: %s", path, strerror(errno));
    }
    return write_whole(path, 0666, &(struct content){.spool = spool}, error);
}

bool file_back_up(const char *path, size_t limit, char backup[FILE_PATH_SIZE], struct error *error)
{
    uint32_t number = 0;
    do {
        if (snprintf(backup, FILE_PATH_SIZE, "%s.~%" PRIu32 "~", path, ++number) >=
            FILE_PATH_SIZE) {
            return FAIL(error, "%s: %s", path, strerror(ENAMETOOLONG));
        }
    } while (file_exists(backup));
    size_t size = 0;
    char *bytes = file_read(path, limit, &size, error);
    const bool copied =
        bytes != NULL &&
        (size <= limit || FAIL(error, "%s: it is too large to keep a copy of", path)) &&
        file_write_private(backup, bytes, size, error);
    free(bytes);
    return copied;
}
