# shellcheck shell=bash
# What the test runners share: the command under test, a scratch folder, and the form of a result.
set -uo pipefail
unset CC CFLAGS MAKEFLAGS REBOUND_GC_STRESS REBOUND_MAX_HEAP REBOUND_PATH NO_COLOR
# A sanitizer's usual status is 1, which would pass for the compiler's refusal of a program.
export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99

root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../../..")
build=$(cd "$root" && realpath "${BUILD:-build}")
PATH=$build/bin:$PATH

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export XDG_CACHE_HOME=$scratch/cache

# So that a test that hangs fails instead. It is far beyond what any test needs.
within_time() { timeout --kill-after=5 300 "$@"; }

# Makes $scratch/work an empty folder.
clear_work_folder() { rm -rf "$scratch/work" && mkdir "$scratch/work"; }

# report NAME COMPLAINT: the test has passed if the complaint is empty.
report() {
  if [[ -z $2 ]]; then
    echo "ok $1"
  else
    echo "FAIL $1"
    head -n 40 <<<"$2" | cut -c 1-300 | sed 's/^/    /'
  fi
}

# differences EXPECTED ACTUAL
differences() { diff --text --unified=1 --label expected --label actual "$1" "$2"; }
