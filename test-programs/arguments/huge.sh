# shellcheck shell=bash
# A request for more than could fit raises a condition, and the program goes on.
# Only in test-all: it is slow.

programs=$PWD/test-programs/arguments/parts

test_huge_requests_are_refused() {
  rebound "$programs/huge-requests.scm" -o program
  exits 0 env REBOUND_MAX_HEAP=32M ./program
  output_is finished
  # Here the system would refuse GMP too, which could only end the program.
  exits 0 bash -c 'ulimit -v 300000 && ./program'
  output_is finished
}

# The loop allocates nothing else, so it has no safe point.
test_comparing_long_lists_keeps_no_memory() {
  echo '(define a (make-list 3000 1)) (define b (make-list 3000 1))
        (do ((i 0 (+ i 1))) ((>= i 30000)) (unless (equal? a b) (exit 1)))' >compare.scm
  rebound compare.scm
  exits 0 time --format=%M --output=kilobytes ./compare
  (($(<kilobytes) < 32 * 1024)) || fail "it took $(<kilobytes) KB"
}
