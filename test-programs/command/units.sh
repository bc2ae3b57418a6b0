# shellcheck shell=bash
# Units of C: what an edit changes, what the cache keeps, and which compiler gets each.
# shellcheck disable=SC2154,SC2016 # root is the runner's, and a spy's command is for its shell
# shellcheck source=test-programs/support/projects.bash
source "$root/test-programs/support/projects.bash"

# agrees_with_O0 EXECUTABLE INPUT: in all that it prints, a backtrace included.
agrees_with_O0() {
  rebound -O0 main.scm -o plain
  same "$(./plain <<<"$2" 2>&1)" "$("./$1" <<<"$2" 2>&1)"
}

test_an_edit_compiles_few_units_again() {
  project 12
  spy_on gcc
  rebound main.scm
  (($(compiled_by gcc) >= 4))
  rebound main.scm
  same 0 "$(compiled_by gcc)"
  sed -i '1i ;; Every line moves down.' red.sld green.sld
  rebound main.scm
  same 0 "$(compiled_by gcc)"
  agrees_with_O0 main oops
  sed -i 's/red-step-3: not a number/red-step-3 wants a number/' red.sld
  rebound main.scm
  same 1 "$(compiled_by gcc)"
  sed -i "/^(define (red-step-2 /a (when (eq? n 'new) (error \"new\" (map car items) '(1 2)))" red.sld
  rebound main.scm
  (($(compiled_by gcc) <= 2))
  agrees_with_O0 main 7
  agrees_with_O0 main oops
}

test_code_that_runs_once_goes_to_tcc() {
  awk -v shape=tests -v size=400 -f "$root/tools/dev/bench/generate.awk" >main.scm
  spy_on gcc
  exits 0 rebound --check-passes main.scm
  errors_are ""
  (($(compiled_by gcc) <= 2)) # for the lambdas that `map` is given
  ./main | grep -qx '400 passed, 0 failed'
  readelf -lW main | grep -q 'GNU_STACK.* RW '
  # With a library to link, the usual linker takes gold's place.
  exits 0 rebound main.scm -lm
  errors_are ""
  ./main | grep -qx '400 passed, 0 failed'
  readelf -lW main | grep -q 'GNU_STACK.* RW '
}

# A thunk that is given to `often` must be in one of gcc's units, and the others must not.
test_a_thunk_that_a_helper_calls_once_is_cold() {
  {
    echo '(define (attempt thunk) (guard (e (#t e)) (thunk)))
          (define (check want thunk) (if (equal? want (attempt thunk)) (display ".") (display "!")))
          (define (often thunk) (do ((i 0 (+ i 1))) ((= i 3)) (check (attempt thunk) thunk)))
          (define text (symbol->string (read)))'
    for i in {1..300}; do
      echo "(check \"a$i\" (lambda () (string-append text \"$i\")))"
      ((i % 100)) || echo "(often (lambda () (make-string $i (string-ref text 0))))"
    done
  } >main.scm
  spy_on gcc 'for word; do case $word in *.c) cat "$word" >>hot.c ;; esac; done'
  rebound main.scm
  same "$(printf '.%.0s' {1..309})" "$(./main <<<a)"
  same 0 "$(grep -c rb_string_append hot.c || true)"
  grep -q rb_make_string hot.c
}

# An escape leaves the checks cold. A continuation that is kept might make a loop of those after it.
test_nothing_is_cold_that_a_continuation_may_repeat() {
  awk -v shape=tests -v size=100 -f "$root/tools/dev/bench/generate.awk" >tests.scm
  spy_on gcc 'for word; do case $word in *.c) cat "$word" >>hot.c ;; esac; done'
  sed '2a (call/cc (lambda (k) (with-exception-handler k (lambda () (raise 1)))))' tests.scm >main.scm
  rebound main.scm
  same 0 "$(grep -c rb_list_to_vector hot.c || true)"
  sed '$i (define again (call/cc (lambda (k) k)))' tests.scm >main.scm
  rebound main.scm
  same 0 "$(grep -c rb_list_to_vector hot.c || true)"
  sed '2a (define (here) (call/cc (lambda (k) k))) (define again (map (lambda (f) (f)) (list here)))' \
    tests.scm >main.scm
  rebound main.scm
  grep -q rb_list_to_vector hot.c
  ./main | grep -qx '100 passed, 0 failed'
}

# `find` ends in an error only if it has not left by its continuation. `complain` always does.
test_only_a_path_that_is_sure_to_fail_is_cold() {
  awk -v shape=tests -v size=100 -f "$root/tools/dev/bench/generate.awk" | sed '$d' >main.scm
  cat >>main.scm <<'END'
(define (complain n) (error "none" (make-string n #\?)))
(define (find n)
  (call/cc (lambda (return)
             (when (< n 9) (return (make-bytevector n 0)))
             (error "none" (utf8->string (bytevector n))))))
(test-equal 2 (length (map (car (reverse (list car find))) '(1 2))))
(test-error (for-each (car (reverse (list car complain))) '(1 2)))
(test-end "all")
END
  spy_on gcc 'for word; do case $word in *.c) cat "$word" >>hot.c ;; esac; done'
  rebound main.scm
  ./main | grep -qx '102 passed, 0 failed'
  grep -q rb_make_bytevector hot.c
  same 0 "$(grep -c rb_make_string hot.c || true)"
}

test_a_large_program_gets_modest_effort_unless_cflags_sets_the_level() {
  project 70
  # An empty object is quick to make, and then fails to link.
  spy_on gcc 'for last; do :; done; : >"$last"; exit 0'
  exits 1 rebound main.scm
  grep -q -e ' -O1 ' gcc.log
  : >gcc.log
  CFLAGS=-O2 exits 1 rebound main.scm
  [[ -s gcc.log ]]
  same 0 "$(grep -c -e ' -O1 ' gcc.log || true)"
}

test_a_constant_is_one_object_in_every_unit() {
  project 12
  sed -i 's/^(define (\(.*\)-step-\([0-9]*\) n items)$/&\n(note! (shared))/' {red,green,blue}.sld
  sed -i 's/(import (scheme base))/(import (scheme base) (notes))/' {red,green,blue}.sld
  sed -i 's/(red) (green)/(notes) &/; $a (write (all-same?))' main.scm
  echo "(define-library (notes) (export shared note! all-same?) (import (scheme base))
          (begin (define (shared) '(\"one\" #(2 3) 1e300 symbol))
                 (define seen '())
                 (define (note! x) (set! seen (cons x seen)))
                 (define (all-same?)
                   (equal? (map (lambda (x) (eq? x (shared))) seen) (map pair? seen)))))" >notes.sld
  rebound main.scm
  [[ $(./main <<<7) == *')#t' ]]
}

test_symbols_made_at_run_time_are_those_of_a_split_program() {
  project 12
  echo "(write (map (lambda (name) (memq (string->symbol name) '(tag-3 green other)))
                    '(\"tag-3\" \"other\" \"\" \"absent\")))" >>main.scm
  rebound main.scm
  [[ $(./main <<<7) == *'((tag-3 green other) (other) #f #f)' ]]
}

# The library declares a primitive whose C function is a macro for tcc.
test_a_cold_unit_may_call_a_librarys_primitive() {
  project 5
  sed -i 's/(red) (green)/(srfi 143) &/; $a (write (fxif n (fxabs n) (fx+ n 1)))' main.scm
  echo '(write (fx=? n))' >>main.scm
  exits 0 rebound main.scm
  agrees_with_O0 main 7
}

test_a_damaged_object_is_compiled_again() {
  project 5
  spy_on gcc
  rebound main.scm -o first
  local count
  count=$(compiled_by gcc)
  truncate -s -1 cache/rebound/*.o
  rebound main.scm -o second
  same "$count" "$(compiled_by gcc)"
  cmp first second
}

test_several_builds_may_share_the_cache_at_once() {
  project 5
  export XDG_CACHE_HOME=$PWD/cache
  for i in 1 2 3; do rebound main.scm -o "main$i" 2>"said$i" & done
  wait
  rebound main.scm
  for i in 1 2 3; do cmp main "main$i"; done
  same "" "$(cat said*)"
}

# The C compiler kills the build, once it has been asked for a second unit.
test_a_killed_build_leaves_its_finished_objects() {
  project 8
  spy_on gcc '[ -e spared ] || [ "$(wc -l <gcc.log)" = 1 ] || { kill -9 $PPID; exit 1; }'
  TMPDIR=$PWD exits 137 rebound -j 1 main.scm
  touch spared
  : >gcc.log
  rebound main.scm -o resumed
  local count
  count=$(compiled_by gcc)
  rm -r cache
  rebound main.scm
  same $((count + 1)) "$(compiled_by gcc)"
  cmp main resumed
}

# An entry is an object and its C, so a limit on the size of files can let through all but entries.
test_a_cache_with_no_room_keeps_nothing_in_part() {
  echo "(display (string-length \"$(printf 'é%.0s' {1..250000})\"))" >main.scm
  export XDG_CACHE_HOME=$PWD/cache
  rebound main.scm -o first
  local limit=$((($(stat -c %s cache/rebound/*.o) - 1) / 1024))
  rm -r cache
  (ulimit -f $limit && CC='gcc -pipe' exits 0 env --ignore-signal=XFSZ rebound main.scm)
  same "" "$(find cache -type f ! -name '*.c')"
  same 250000 "$(./main)"
}

test_a_changed_header_is_never_passed_over() {
  echo '(import (scheme base) (scheme write) (rebound foreign))
        (define-foreign answer "answer" () int (header "answer.h"))
        (display (answer))' >main.scm
  export XDG_CACHE_HOME=$PWD/cache CPATH=$PWD
  for n in 1 2; do
    echo "static int answer(void) { return $n; }" >answer.h
    rebound main.scm
    same $n "$(./main)"
  done
  echo '(display 1)' >plain.scm
  : >forced.h
  CFLAGS='-include forced.h' rebound plain.scm
  echo '#error changed' >forced.h
  CFLAGS='-include forced.h' exits 1 rebound plain.scm
}
