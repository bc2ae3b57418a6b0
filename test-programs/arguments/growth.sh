# shellcheck shell=bash
# The growth sweep, by bytes allocated alone, since no test is timed.
# Only in test-all: it is slow.

growth=$PWD/tools/dev/test/growth

test_it_reports_what_is_planted_and_nothing_else() {
  echo '(define-library (planted)
          (import (scheme base))
          (export slow-reverse good-reverse slow-ref good-ref)
          (begin
            (define (slow-reverse items)
              (do ((rest (reverse items) (cdr rest))
                   (result (list) (append result (list (car rest)))))
                  ((null? rest) result)))
            (define (good-reverse items) (reverse items))
            (define (slow-ref v i) (vector-ref (vector-copy v) i))
            (define (good-ref v i) (vector-ref v i))))' >planted.sld
  "$growth" --memory --file planted.sld >found && fail "it found nothing"
  same 'slow-reverse linear slow-ref constant' \
    "$(sed -E 's/^\(planted\) \(([a-z-]*) .* a ([a-z]*) job$/\1 \2/' found | paste -s -d ' ')"
}

test_bits_and_tables_allocate_no_more_than_they_need() {
  "$growth" --memory srfi/69 srfi/151
}
