# shellcheck shell=bash
# The library of examples/embedding, called from C and from Python.

example=$(realpath "$(dirname "${BASH_SOURCE[0]}")")/embedding
sanitizers=-fsanitize=address,undefined

failure='failed: stats.sld:17:46: there is no median of no numbers'
from_c="median: 2
first share: 0.625
$failure
commonest: to
25! = 15511210043330985984000000"

test_from_c_under_the_sanitizers_and_gc_stress() {
  cp "$example"/* .
  CFLAGS="$sanitizers -Wall -Wextra -Werror" exits 0 rebound --library stats.sld
  CFLAGS=$sanitizers exits 0 rebound --library --static stats.sld
  gcc $sanitizers main.c -L. -lstats -Wl,-rpath,. -o shared
  gcc $sanitizers main.c libstats.a -lgmp -lunistring -lm -o static
  local host stress
  for host in shared static; do
    for stress in 0 1; do
      REBOUND_GC_STRESS=$stress exits 0 ./$host
      output_is "$from_c"
      errors_are ''
    done
  done
}

# A sanitized runtime could not be loaded into Python.
# shellcheck disable=SC2154 # build is the runner's
[[ $build == */sanitized ]] || test_from_python() {
  cp "$example"/* .
  exits 0 rebound --library stats.sld
  exits 0 python3 main.py ./libstats.so
  output_is "median: 2.0
$failure
25! = 15511210043330985984000000"
}
