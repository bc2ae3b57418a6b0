# shellcheck shell=bash
# The dumps that an earlier release wrote still run, and print what their source does.
# shellcheck disable=SC2154 # root is the runner's

test_dumps_from_version_0_1_0() {
  local saved=$root/test-programs/dumps/version-0.1.0 dump
  for dump in source expand assign cps optimize closure closure-O0; do
    exits 0 rebound run "$saved/$dump.scm"
    errors_are ""
    output_is "$(<"$saved/source.out")"
  done
}
