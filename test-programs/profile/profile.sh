# shellcheck shell=bash
# `rebound profile`. These compare shares within one run, and never a time with a fixed one.

programs=$(realpath "$(dirname "${BASH_SOURCE[0]}")")/programs

# share_is PERCENT COLUMN TEXT: in the report's first row that has the text, to within five points.
share_is() {
  local found
  # shellcheck disable=SC2154 # scratch is the runner's
  found=$(grep -F -m 1 -- "%  $3" "$scratch/err" | awk -v column="$2" '{ print $column + 0 }')
  awk -v a="$1" -v b="${found:-none}" 'BEGIN { exit !(b != "none" && a - b <= 5 && b - a <= 5) }' ||
    fail "$3 has ${found:-no row} in column $2, and not $1: $(<"$scratch/err")"
}

own_time=1 time_with_calls=2 own_allocation=3 allocation_with_calls=4 allocation_of_line=2

test_time_is_shared_out_through_inlined_calls_and_real_ones() {
  cp "$programs/shares.scm" .
  exits 0 rebound --remarks --dump=closure shares.scm
  grep -q 'spin.* inlined' "$scratch/err"
  local options
  for options in -O2 --disable-pass=inline,contify; do
    exits 0 rebound profile $options --folded=stacks shares.scm
    output_is 366897
    share_is 100 $own_time 'spin (shares.scm:7)'
    share_is 50 $time_with_calls 'half (shares.scm:10)'
    share_is 30 $time_with_calls 'third (shares.scm:11)'
    share_is 20 $time_with_calls 'fifth (shares.scm:12)'
    share_is 100 $own_time 'shares.scm:8  (do'
    grep -qE '^\(top level\);take-time \(shares.scm:14\);half \(shares.scm:10\);spin \(shares.scm:7\) [0-9]+$' stacks
  done
}

test_allocation_is_shared_out() {
  cp "$programs/shares.scm" .
  exits 0 rebound profile shares.scm --folded-allocation=stacks memory
  share_is 10 $own_allocation 'pair ('
  share_is 60 $own_allocation 'vectors ('
  share_is 30 $own_allocation 'text ('
  share_is 100 $allocation_with_calls 'take-memory ('
  share_is 60 $allocation_of_line 'shares.scm:22'
  awk '{ sum += $NF } END { exit !(sum > 48e9 && sum < 80e9) }' stacks
}

test_work_in_the_library_in_c_and_deep_down_counts_for_its_caller() {
  cat >p.scm <<'END'
(import (scheme base) (scheme process-context) (scheme write) (srfi 132) (rebound foreign))
(define-foreign memset "memset" (bytevector int size-t) pointer (header "string.h"))
(define items (make-list 1000 'a))
(define bytes (make-bytevector 1000000))
(define (in-c) (equal? items (list-copy items)))
(define (in-library) (vector-sort < (make-vector 1000 1)))
(define (in-gmp) (expt 7 (* 20 (length items))))
(define (foreign) (guard (e (#t #f)) (memset bytes 1 1000000)))
(define (large) (make-vector 100000 0))
(define (descend n work) (if (= n 0) (repeat work) (+ 1 (descend (- n 1) work))))
(define (repeat work) (do ((i 0 (+ i 1))) ((= i turns) 0) (set-car! items (and (work) 'a))))
(define (main name) (+ 1 (descend 100000 (cdr (assoc name `(("in-c" . ,in-c) ("in-library" . ,in-library)
   ("in-gmp" . ,in-gmp) ("foreign" . ,foreign) ("large" . ,large)))))))
(define turns (string->number (list-ref (command-line) 2)))
(write (main (cadr (command-line))))
END
  # Each has turns enough for some hundreds of samples, so that a stray one counts for little.
  local -A turns=([in-c]=200000 [in-library]=200000 [in-gmp]=20000 [foreign]=60000)
  local name
  for name in in-c in-library in-gmp foreign; do
    exits 0 rebound profile p.scm $name "${turns[$name]}"
    share_is 96 $own_time "$name (p.scm"
    [[ $name == in-gmp ]] || share_is 96 $time_with_calls 'main (p.scm'
  done
  exits 0 rebound profile p.scm large 20000
  share_is 100 $own_allocation 'large (p.scm'
}

test_the_collector_has_its_share() {
  echo '(import (scheme base) (rebound foreign))
        (define kept (make-list 2000000 0))
        (do ((i 0 (+ i 1))) ((= i 100)) (collect-garbage))
        (set-car! kept (length kept))' >p.scm
  exits 0 rebound profile p.scm
  share_is 96 $own_time '(collector)'
  errors_hold 'The collector took'
}

test_the_program_runs_as_it_would() {
  echo '(import (scheme base) (scheme write) (scheme process-context) (rebound foreign))
        (define-foreign usleep "usleep" (int) int)
        (do ((i 0 (+ i 1))) ((= i 20)) (make-list 100000 i) (unless (= (usleep 3000) 0) (exit 9)))
        (write (list (command-line) (read-line) (get-environment-variable "REBOUND_SAMPLES")))
        (exit 4)' >p.scm
  exits 4 rebound profile p.scm -o out.txt -- a <<<line
  output_is '(("p.scm" "-o" "out.txt" "--" "a") "line" #f)'
  exits 4 rebound profile p.scm -- -o page.html <<<line
  output_is '(("p.scm" "-o" "page.html") "line" #f)'
  echo '(car (read))' >p.scm
  exits 70 rebound profile p.scm -o page.html <<<5
  errors_hold 'p.scm:1:1: error: car: expected a pair'
  errors_hold 'The run was too short'
  [[ -s page.html ]]
}

test_a_program_that_is_stopped_still_gets_its_report() {
  echo '(define (forever n) (if (= n 50000000) (close-port (open-output-file "begun"))) (forever (+ n 1)))
        (forever 0)' >p.scm
  rebound profile p.scm 2>"$scratch/err" &
  local command=$! status=0 tries
  for ((tries = 0; tries < 3000; tries++)); do [[ -e begun ]] || sleep 0.05; done
  kill -TERM $command
  wait $command || status=$?
  same 143 $status
  errors_hold 'forever (p.scm:1)'
}

test_nothing_of_it_is_in_an_ordinary_program() {
  exits 0 rebound "$programs/shares.scm" -o p
  same '' "$(nm p | grep -E 'rb_start_sampling|rb_locate|timer_create' || true)"
}

test_wrong_usage() {
  echo 1 >p.scm
  exits 2 rebound --folded=stacks p.scm
  exits 2 rebound profile -o p.scm p.scm
  errors_hold 'would overwrite the source'
  exits 1 rebound profile -o missing/page.html p.scm
  errors_are 'rebound: error: cannot write missing/page.html: No such file or directory'
  CC=tcc exits 1 rebound profile p.scm
  errors_hold 'needs gcc or clang'
}
