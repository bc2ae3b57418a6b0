# shellcheck shell=bash
# A byte that is not valid UTF-8 has no case, so case mappings keep it and comparisons see it.

test_case_mappings_keep_raw_bytes() {
  cat >case.scm <<'END'
(import (scheme base) (scheme char) (scheme process-context) (scheme write))
(define-values (mixed one other) (apply values (cdr (command-line))))
(define (show . items) (write items) (newline))
(show (string-upcase mixed) (string-downcase mixed) (string-foldcase mixed))
(show (string-ci=? one other) (string-ci=? one one) (string-ci>? one other))
(show (char-foldcase (string-ref one 0)) (char-ci=? (string-ref one 0) (string-ref other 0)))
END
  exits 0 rebound run case.scm $'\xffÉß\xe9\xe8a\xfe' $'\xe9' $'\xe8'
  output_is '("\xdcff;ÉSS\xdce9;\xdce8;A\xdcfe;" "\xdcff;éß\xdce9;\xdce8;a\xdcfe;" '\
'"\xdcff;éss\xdce9;\xdce8;a\xdcfe;")
(#f #t #t)
(#\xdce9 #f)'
}
