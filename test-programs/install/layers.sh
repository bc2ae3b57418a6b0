# shellcheck shell=bash
# The check that `make lint` makes of the includes, on a small tree of its own.
# shellcheck disable=SC2154 # root is the runner's

# check FILE NAME STATUS: the status of the check when FILE includes NAME.
check() {
  rm -rf tree
  local header
  for header in include/rebound/{value,data}.h runtime/{shared/lexical,core/core,lib/srfi/69/hash}.h \
    passes/{parse,ir/cps,support/text,c/c}.h tools/{evaluator/eval,rebound/trace/records,dev/fuzz/fuzz}.h "$1"; do
    mkdir -p "tree/${header%/*}" && touch "tree/$header"
  done
  printf '#include <stdio.h>\n#include %s\n' "$2" >"tree/$1"
  exits "$3" "$root/tools/dev/check-layers" tree
}

test_an_include_may_go_down_the_layers() {
  check runtime/io/a.c '"runtime/shared/lexical.h"' 0
  check runtime/lib/srfi/69/a.c '"hash.h"' 0
  check passes/c/a.c '"passes/ir/cps.h"' 0
  check tools/evaluator/a.c '"passes/parse.h"' 0
  check tools/rebound/trace/program/a.c '"tools/evaluator/eval.h"' 0
}

test_an_include_may_not_go_up_or_across() {
  check runtime/core/a.c '"passes/support/text.h"' 1
  output_is 'runtime/core/a.c:2: it runs against the layers to include passes/support/text.h (see docs/architecture.md)'
  check include/rebound/a.h '"runtime/core/core.h"' 1
  check runtime/shared/a.c '<rebound/data.h>' 1
  check runtime/io/a.c '"../lib/srfi/69/hash.h"' 1
  check passes/ir/a.c '"runtime/core/core.h"' 1
  check passes/optimize/a.c '"passes/c/c.h"' 1
  check passes/cps.c '"parse.h"' 1
  check tools/evaluator/a.c '"tools/rebound/trace/records.h"' 1
  check tools/rebound/repl/a.c '"tools/rebound/trace/records.h"' 1
  check tools/rebound/a.c '"tools/dev/fuzz/fuzz.h"' 1
}
