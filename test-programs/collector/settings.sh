# shellcheck shell=bash
# What the environment does to the collector, and what it must not do.
# Only in test-all: it needs clang.

# A dropped port is flushed by a collection of the old space, which so short a run has only then.
test_stress_does_collect() {
  echo '(write 1 (open-output-file "dropped"))
        (do ((i 0 (+ i 1)) (all (list) (cons i all))) ((= i 5000) (write (length all))))
        (write (read (open-input-file "dropped")))' >drop.scm
  for compiler in gcc clang tcc; do
    CC=$compiler rebound drop.scm
    exits 0 ./drop
    output_is '5000#<eof>'
    REBOUND_GC_STRESS=1 exits 0 ./drop
    output_is 50001
  done
}

test_boehms_own_variables_have_no_effect() {
  echo '(define (count-to n) (do ((i n (- i 1)) (all (list) (cons i all))) ((= i 0) all)))
        (define kept (count-to 500000))
        (do ((i 0 (+ i 1))) ((= i 8)) (set-car! kept (length (count-to 1000000))))
        (write (list (apply + (cdr kept)) (get-environment-variable "GC_DONT_GC")))' >lists.scm
  rebound lists.scm
  for name in GC_ALL_INTERIOR_POINTERS GC_ENABLE_INCREMENTAL GC_FIND_LEAK; do
    exits 0 env "$name=1" ./lists
    output_is '(125000249999 #f)'
  done
  GC_DONT_GC=1 REBOUND_MAX_HEAP=48M exits 0 ./lists
  output_is '(125000249999 "1")'
}

test_a_limit_that_is_no_size_is_refused() {
  echo '(display 1)' >one.scm
  rebound -O0 one.scm
  for setting in lots 0 ' -1' 5T 99999999999G; do
    REBOUND_MAX_HEAP=$setting exits 70 ./one
    errors_hold 'should be a size such as 512M'
  done
}
