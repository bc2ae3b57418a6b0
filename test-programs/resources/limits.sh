# shellcheck shell=bash
# Programs under tight limits on the C stack, descriptors and output.
# Only in test-all: it is slow.

programs=$PWD/test-programs/resources/programs

# runs_in_32_mb OUTPUT [OPTION...] PROGRAM: with 0 as its input, and a C stack of 1 MB.
runs_in_32_mb() {
  rebound "${@:2}" -o program
  ulimit -S -s 1024
  exits 0 time --format=%M --output=kilobytes ./program <<<0
  ulimit -S -s 8192
  output_is "$1"
  (($(<kilobytes) < 32 * 1024)) || fail "it took $(<kilobytes) KB"
}

test_mutual_tail_calls() { runs_in_32_mb ping "$programs/mutual-tail-calls.scm"; }

test_mutual_tail_calls_without_sibling_calls() {
  CFLAGS=-fno-optimize-sibling-calls runs_in_32_mb ping "$programs/mutual-tail-calls.scm"
}

test_every_tail_context() {
  for level in -O0 -O2; do runs_in_32_mb finished $level "$programs/tail-contexts.scm"; done
}

test_data_a_million_deep_takes_no_c_stack() {
  rebound "$programs/deep-data.scm" -o program
  exits 0 bash -c 'ulimit -s 1024 && ./program'
  output_is '(#t #t) refused'
}

# Without sibling calls the C stack fills up to its guard, and GMP's scratch space comes on top.
test_a_tiny_c_stack_is_made_up_for() {
  echo '(define (sum n) (if (= n 0) 0 (+ n (sum (- n 1)))))
        (define digits (number->string (quotient (expt 7 900000) (expt 3 700000))))
        (write (list (sum 100000) (string-length digits)))' >small.scm
  for level in -O0 -O2; do
    rebound $level small.scm
    exits 0 env -i bash -c 'ulimit -s 32 && exec ./small'
    output_is '(5000050000 426604)'
  done
}

test_recursion_ten_million_deep() {
  echo '(define (sum n) (if (= n 0) 0 (+ n (sum (- n 1))))) (display (sum 10000000))' >deep.scm
  for level in -O0 -O2; do
    rebound $level deep.scm
    exits 0 bash -c 'ulimit -s 1024 && ./deep'
    output_is 50000005000000
  done
}

test_unreachable_ports_give_up_their_descriptors() {
  echo '(do ((i 0 (+ i 1))) ((= i 500))
          (write i (open-output-file (string-append "file-" (number->string i))))
          (read-char (open-input-file "ports.scm")))' >ports.scm
  rebound ports.scm
  exits 0 bash -c 'ulimit -n 20 && ./ports'
  same "$(seq -s '' 0 499)" "$(cat file-{0..499})"
}

test_a_full_disk_is_reported_even_at_exit() {
  echo '(display "short")' >short.scm
  rebound -O0 short.scm
  exits 70 bash -c './short >/dev/full'
  errors_hold "cannot write to standard output: No space left on device"
}

test_a_full_disk_can_be_caught() {
  echo '(guard (condition ((file-error? condition) (display "caught")))
          (call-with-output-file "/dev/full" (lambda (port) (write 1 port))))' >catch.scm
  exits 0 rebound run catch.scm
  output_is caught
}
