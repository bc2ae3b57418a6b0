# shellcheck shell=bash
# A user's program under the sanitizers, linked with the ordinary runtime.
# Only in test-all: it needs clang.

export_sanitizers() { export CFLAGS='-fsanitize=address,undefined -fno-sanitize-recover=all'; }

test_a_correct_program_draws_no_report() {
  echo '(display 123456789012345678901234567890/11)' >loaded.scm
  echo "(define (depth n) (if (= n 0) 0 (+ 1 (depth (- n 1)))))
        (load \"loaded.scm\")
        (write (list (depth 1000000) (guard (e (#t 'caught)) (eval '(car (eval 1))))))" >p.scm
  export_sanitizers
  for compiler in gcc clang; do
    CC=$compiler rebound p.scm
    exits 0 ./p
    output_is '123456789012345678901234567890/11(1000000 caught)'
    errors_are ''
  done
}

test_a_write_past_the_end_in_c_is_reported() {
  echo '(import (scheme base) (rebound foreign))
        (define-foreign allocate "malloc" (size-t) pointer)
        (define-foreign fill "memset" (pointer int size-t) pointer)
        (fill (allocate 8) 0 9)' >p.scm
  export_sanitizers
  rebound -O0 p.scm
  exits 99 ./p
  errors_hold heap-buffer-overflow
}
