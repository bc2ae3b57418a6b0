# shellcheck shell=bash
# Programs that grow without end: each must flush its output, say why it stops, and exit 70.
# Only in test-all: it is slow.

programs=$PWD/test-programs/resources/programs

ways=(recursion pairs vectors large-vectors strings one-string bignums string-port symbols
  continuations guard dynamic-wind eval read-token read-list read-line)

endless_input_for() {
  if [[ $1 == read-list ]]; then yes '('; else yes "$(printf %0999d 0)x" | tr -d '\n'; fi
}

# is_stopped WAY
is_stopped() {
  exits 70 time --quiet --format=%M --output=kilobytes ./endless "$1" < <(endless_input_for "$1")
  output_is started
  grep -qE 'error: .*(out of|not enough) memory' "${scratch:?}/err" ||
    fail "$1 ended with: $(<"$scratch/err")"
}

# The limit on address space is only a safety net here. A program that reaches it fails the test.
test_rebound_max_heap_stops_every_way() {
  rebound "$programs/endless.scm" -o endless
  ulimit -v 4000000 -t 60
  for way in "${ways[@]}"; do
    REBOUND_MAX_HEAP=32M is_stopped "$way"
    (($(<kilobytes) < 160 * 1024)) || fail "$way took $(<kilobytes) KB"
  done
}

test_a_small_address_space_stops_every_way() {
  rebound "$programs/endless.scm" -o endless
  ulimit -v 200000 -t 60
  for way in "${ways[@]}"; do is_stopped "$way"; done
}

test_a_limit_on_data_is_obeyed_too() {
  rebound -O0 "$programs/endless.scm" -o endless
  ulimit -d 409600 -t 60
  is_stopped pairs
  errors_hold 'it may keep 200 MB'
}

test_the_message_blames_recursion_and_gives_a_backtrace() {
  echo '(define (forever n) (+ 1 (forever n))) (display (forever 0))' >endless.scm
  for level in -O0 -O2; do
    rebound "$level" endless.scm
    exits 70 bash -c 'ulimit -v 409600 && ./endless'
    sed -i 's/\.\.\. [0-9]* more/... N more/' "$scratch/err"
    errors_hold ': error: out of memory: the recursion is too deep, and may never end'
    errors_hold '  note: it may keep 200 MB; REBOUND_MAX_HEAP changes that'
    same '  endless.scm:1:26: in forever
  ... N more times
  endless.scm:1:49: at the top level' "$(tail -n 3 "$scratch/err")"
  done
}

test_the_message_blames_data_and_gives_a_backtrace() {
  echo '(define (hoard all) (hoard (cons 0 all))) (display (hoard 0))' >hoard.scm
  for level in -O0 -O2; do
    rebound "$level" hoard.scm
    REBOUND_MAX_HEAP=32M exits 70 ./hoard
    errors_are 'hoard.scm:1:1: error: out of memory: the program keeps more data than fits
  note: it may keep 32 MB; REBOUND_MAX_HEAP changes that
backtrace, innermost first:
  hoard.scm:1:1: in hoard
  hoard.scm:1:52: at the top level'
  done
}

# On a machine with little memory, the limit on live data comes first.
test_recursion_is_stopped_long_before_a_large_memory_is_full() {
  echo '(define (forever n) (+ 1 (forever n))) (forever 0)' >endless.scm
  rebound endless.scm
  exits 70 time --quiet --format=%M --output=kilobytes ./endless
  errors_hold 'the recursion is too deep'
  (($(<kilobytes) < 2500 * 1024)) || fail "it took $(<kilobytes) KB"
}

# Each limit makes some other request the first to fail, GMP's for scratch space among them.
test_no_limit_on_address_space_leads_to_a_signal() {
  echo '(display "started")
        (let loop ((n (expt 7 3000000)) (all (list))) (loop (* n n) (cons n all)))' >square.scm
  rebound square.scm
  for megabytes in 20 90 100 104 108 112 120 130; do
    exits 70 bash -c "ulimit -v $((megabytes * 1024)) -t 60 && ./square"
    errors_hold memory
  done
}

test_eval_works_in_a_small_address_space() {
  echo "(define (nest n) (if (= n 0) 1 (list '+ (nest (- n 1)))))
        (display (eval (nest 100)))
        (guard (e (#t (display (error-object-message e)))) (eval (nest 30000)))" >nest.scm
  ulimit -v 300000
  rebound -O0 nest.scm
  exits 0 ./nest
  output_is '1this expands to something nested more than 12500 deep'
}

test_the_repl_survives_one_runaway_after_another() {
  ulimit -v 4000000 -t 60
  REBOUND_MAX_HEAP=32M exits 1 rebound repl <<'END'
(define (wound) (dynamic-wind list (lambda () (+ 1 (wound))) list))
(define (hoard all) (hoard (cons all all)))
(hoard 0)
(wound)
(hoard 0)
(hoard 0)
(display "alive")
END
  output_is alive
  errors_hold 'out of memory'
}
