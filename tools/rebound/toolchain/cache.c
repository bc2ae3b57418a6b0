/* The cache: $XDG_CACHE_HOME/rebound, or ~/.cache/rebound.
 *
 * There are no locks. A file appears whole, by being renamed, and one that is open outlives its
 * removal, so any number of commands can fill, read and trim the folder at once. Each file ends
 * with its whole key, so neither a collision of hashes nor a file cut short can pass for the right
 * one.
 */
#include <dirent.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "toolchain.h"

enum { MOST_BYTES = 512 << 20, MOST_FILES = 2048 };

static const char *cache_folder(void) {
  const char *parent = getenv("XDG_CACHE_HOME"), *home = getenv("HOME");
  if (!parent || *parent != '/') parent = home && *home ? formatted("%s/.cache", home) : NULL;
  if (!parent) return NULL;
  const char *folder = formatted("%s/rebound", parent);
  mkdir(parent, 0700);
  mkdir(folder, 0700);
  /* What is in it gets run, so nobody else may be able to write there. */
  struct stat status;
  bool is_private = stat(folder, &status) == 0 && status.st_uid == geteuid() &&
                    !(status.st_mode & (S_IWGRP | S_IWOTH));
  return is_private ? folder : NULL;
}

const char *cache_name(Text key, const char *ending) {
  return formatted("%016" PRIx64 "%s", hash_of_bytes(key.bytes, key.length), ending);
}

const char *cache_path(Text key, const char *ending) {
  const char *folder = cache_folder();
  return folder ? formatted("%s/%s", folder, cache_name(key, ending)) : NULL;
}

void cache_store(Text key, const char *ending, Text contents, bool is_executable) {
  const char *path = cache_path(key, ending);
  text_append(&contents, key.bytes, key.length);
  if (path && contents.length <= MOST_BYTES)
    replace_file(path, contents.bytes, contents.length, is_executable);
}

int cache_open(Text key, const char *ending, size_t *length) {
  const char *path = cache_path(key, ending);
  int descriptor = path ? open(path, O_RDONLY | O_CLOEXEC) : -1;
  if (descriptor < 0) return -1;
  char *found = allocate(key.length);
  off_t start = lseek(descriptor, -(off_t)key.length, SEEK_END);
  if (start <= 0 || read(descriptor, found, key.length) != (ssize_t)key.length ||
      memcmp(found, key.bytes, key.length) != 0) {
    close(descriptor);
    return -1;
  }
  futimens(descriptor, NULL);
  *length = (size_t)start;
  return descriptor;
}

typedef struct {
  const char *name;
  time_t used;
  off_t size;
} CachedFile;

static int compare_newest_first(const void *a, const void *b) {
  const CachedFile *first = a, *second = b;
  return (first->used < second->used) - (first->used > second->used);
}

void cache_trim(void) {
  const char *path = cache_folder();
  DIR *folder = path ? opendir(path) : NULL;
  if (!folder) return;
  ARRAY(CachedFile) files = {0};
  struct stat status;
  for (struct dirent *entry; (entry = readdir(folder));)
    if (fstatat(dirfd(folder), entry->d_name, &status, 0) == 0 && S_ISREG(status.st_mode))
      PUSH(files, (CachedFile){formatted("%s", entry->d_name), status.st_mtime, status.st_size});
  if (files.count > 1) qsort(files.items, files.count, sizeof(CachedFile), compare_newest_first);
  size_t bytes = 0, count = 0;
  EACH (file, files) {
    bytes += (size_t)file.size;
    if (++count > MOST_FILES || bytes > MOST_BYTES) unlinkat(dirfd(folder), file.name, 0);
  }
  closedir(folder);
}
