# shellcheck shell=bash
# The test runner itself: each kind of test must be able to fail.

runner=$PWD/tools/dev/test/run

# counts "N passed, N failed" FILE
counts() { same "$1" "$(env -u WAYS "$runner" "$PWD/$2" | tail -n 1)"; }

test_a_program_fails_by_its_output_its_warnings_or_its_message() {
  echo '(display 1)' >output.scm
  echo 1 >output.out
  echo '(let ((unused 1)) 2)' >warning.scm
  : >warning.out
  echo '(' >message.scm
  echo 'other words' >message.err
  same "0 passed, 9 failed" "$(env -u WAYS "$runner" --quick "$PWD" | tail -n 1)"
  ! command -v clang >/dev/null || counts "1 passed, 19 failed" .
}

test_an_example_fails_by_its_text_or_for_lack_of_one() {
  local fence='```'
  printf '%s\n' "${fence}scheme" '(display 1)' "$fence" "${fence}text" 2 "$fence" \
    "${fence}scheme" 1 "$fence" >page.md
  counts "0 passed, 2 failed" page.md
}

test_a_script_fails_at_its_first_failing_command() {
  echo 'test_a() { false; true; }; test_b() { same 1 2; }; test_c() { exits 0 false; }
        test_d() { true; }' >script.sh
  counts "1 passed, 3 failed" script.sh
  exits 1 "$runner" "$PWD/script.sh"
}

test_the_quick_run_passes_over_marked_scripts_and_shows_progress() {
  echo 'test_a() { true; }' >quick.sh
  printf '%s\n' '# Only'' in test-all: it fails.' 'test_a() { false; }' >slow.sh
  exits 0 "$runner" --quick "$PWD"
  output_is "[1/1] $PWD/quick.sh
1 passed, 0 failed"
  counts "1 passed, 1 failed" .
}
