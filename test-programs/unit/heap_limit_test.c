/* The limits of control groups, read from folders that are laid out as the kernel's are. */
#include "runtime/core/core.h"

#include <criterion/criterion.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static char folder[] = "/tmp/rebound-groups-XXXXXX";

static void enter_new_folder(void) { cr_assert(mkdtemp(folder) && chdir(folder) == 0); }

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place) {
  (void)status, (void)type, (void)place;
  return remove(path);
}

static void remove_folder(void) { nftw(folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS); }

static void put(const char *path, const char *text) {
  FILE *file = fopen(path, "w");
  cr_assert(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

TestSuite(control_group, .init = enter_new_folder, .fini = remove_folder);

Test(control_group, is_bound_by_the_least_limit_above_it) {
  mkdir("a", S_IRWXU);
  mkdir("a/b", S_IRWXU);
  put("a/b/memory.max", "max\n");
  cr_expect_eq(rb_control_group_limit("0::/a/b\n", "."), SIZE_MAX);
  put("a/memory.max", "2000\n");
  cr_expect_eq(rb_control_group_limit("0::/a/b\n", "."), 2000);
  put("a/b/memory.max", "1000\n");
  cr_expect_eq(rb_control_group_limit("0::/a/b\n", "."), 1000);
  cr_expect_eq(rb_control_group_limit("0::/a\n", "."), 2000);
}

Test(control_group, in_a_container_is_the_top_whatever_its_name) {
  put("memory.max", "3000\n");
  cr_expect_eq(rb_control_group_limit("0::/\n", "."), 3000);
  cr_expect_eq(rb_control_group_limit("0::/not/mounted\n", "."), 3000);
}

Test(control_group, of_the_first_version_comes_first) {
  mkdir("memory", S_IRWXU);
  mkdir("memory/a", S_IRWXU);
  put("memory/a/memory.limit_in_bytes", "4000\n");
  cr_expect_eq(rb_control_group_limit("5:cpu:/b\n4:memory:/a\n0::/\n", "."), 4000);
  cr_expect_eq(rb_control_group_limit("", "."), SIZE_MAX);
}

Test(control_group, of_the_first_version_may_share_its_line_with_other_controllers) {
  mkdir("cpu,memory", S_IRWXU);
  mkdir("cpu,memory/a", S_IRWXU);
  put("cpu,memory/a/memory.limit_in_bytes", "5000\n");
  cr_expect_eq(rb_control_group_limit("4:cpu,memory:/a\n0::/\n", "."), 5000);
  mkdir("memory", S_IRWXU);
  put("memory/memory.limit_in_bytes", "6000\n");
  cr_expect_eq(rb_control_group_limit("4:memory,cpuset:/\n", "."), 6000);
  cr_expect_eq(rb_control_group_limit("4:name=memory,cpu:/a:memory:/\n", "."), SIZE_MAX);
}
