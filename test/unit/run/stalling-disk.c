// A disk that stalls, for LD_PRELOAD. While the file $STALL_FLAG exists, every read, write and flush of a file under
// $STALL_FOLDER waits, in whichever thread makes it, as it would on a card that has stopped answering.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/uio.h>
#include <unistd.h>

static void wait_for_disk(int fd) {
  const char *folder = getenv("STALL_FOLDER");
  char link[32], path[4096] = "";
  snprintf(link, sizeof link, "/proc/self/fd/%d", fd);
  if (!folder || readlink(link, path, sizeof path - 1) < 0 || strncmp(path, folder, strlen(folder)) != 0) return;
  while (access(getenv("STALL_FLAG"), F_OK) == 0) usleep(20000);
}

#define STALLING(result, name, parameters, arguments)              \
  result name parameters {                                         \
    wait_for_disk(fd);                                             \
    return ((result(*) parameters)dlsym(RTLD_NEXT, #name))arguments; \
  }

STALLING(ssize_t, read, (int fd, void *bytes, size_t n), (fd, bytes, n))
STALLING(ssize_t, write, (int fd, const void *bytes, size_t n), (fd, bytes, n))
STALLING(ssize_t, writev, (int fd, const struct iovec *parts, int n), (fd, parts, n))
STALLING(ssize_t, pwrite64, (int fd, const void *bytes, size_t n, off64_t at), (fd, bytes, n, at))
STALLING(int, fsync, (int fd), (fd))
STALLING(int, fdatasync, (int fd), (fd))
