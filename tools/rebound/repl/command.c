/* `rebound repl`: hands over to the program that `make` builds from tools/rebound/repl/program.
 *
 * That is a Scheme program, since the evaluator is part of the runtime, which the command does not
 * link. Its arguments are the folders that hold libraries.
 */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tools/rebound/command.h"

void repl_command(const Options *options) {
  const char *path = installed("lib/rebound/repl");
  Strings arguments = {0};
  PUSH(arguments, "rebound");
  EACH (folder, options->library_folders) PUSH(arguments, folder);
  PUSH(arguments, NULL);
  execv(path, (char **)arguments.items);
  fail(EXIT_FAILURE, "cannot run %s: %s", path, strerror(errno));
}
