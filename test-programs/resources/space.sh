# shellcheck shell=bash
# Programs that make much data and keep little: their peak memory must not follow their length.
# Only in test-all: it is slow.

programs=$PWD/test-programs/resources/programs

# Long enough for the old space to have been collected, so that memory has reached its level.
short=1000000

# growth CASE: how many MB more ./space takes at ten times the length.
growth() {
  local length
  for length in $short $((10 * short)); do
    exits 0 time --format=%M --output="kilobytes-$length" ./space "$1" "$length"
    output_is "$length"
  done
  echo $((($(<"kilobytes-$((10 * short))") - $(<"kilobytes-$short")) / 1024))
}

# A leak of one pair a step would be 137 MB, and one of the integers' digits 356 MB.
stay_flat() {
  local name megabytes
  for name; do
    megabytes=$(growth "$name")
    ((megabytes < 24)) || fail "$name takes $megabytes MB more at ten times the length"
  done
}

stays_flat_with() {
  rebound "$@" "$programs/space.scm" -o space
  stay_flat stream-filter delay-force-chain generator-loop closure-with-dead-list \
    frame-with-dead-list large-integers fresh-symbols
}

test_memory_stays_flat_unoptimized() { stays_flat_with -O0; }
test_memory_stays_flat_optimized() { stays_flat_with -O2; }

test_memory_stays_flat_in_the_lazy_libraries() {
  rebound -O2 "$programs/lazy-space.scm" -o space
  stay_flat filtered-stream kept-stream stream-pipeline coroutine lazy-sequence
}

# Here the libraries' own data is among the collector's roots.
test_memory_stays_flat_in_a_static_executable() { stays_flat_with --static; }

test_the_measure_notices_data_that_is_kept() {
  rebound -O0 "$programs/space.scm" -o space
  megabytes=$(growth live-list)
  ((megabytes > 100)) || fail "it takes only $megabytes MB more"
}
