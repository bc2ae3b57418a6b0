# shellcheck shell=bash disable=SC2028 # the escapes are Scheme's
# Text that goes into the C stays text, with each C compiler.
# Only in test-all: it needs clang.

compilers=('gcc -trigraphs' 'clang -trigraphs' tcc)

test_strings_symbols_and_names() {
  cat >a.scm <<'END'
(define (|*/ ??/\n"#error\\| |/*\x0;| |é\\\n|) (list |/*\x0;| |é\\\n|))
(define-record-type |*/\\| (make int) |??)| (int |//|))
(define (main return) (|*/ ??/\n"#error\\| return (|//| (make 'NULL))))
(define (codes text) (map char->integer (string->list text)))
(write (map main '(1)))
(write (list main |*/ ??/\n"#error\\|))
(write '("*/ /* // ??/ ???= \\\n \" %s \r" |*/ ??/\n\\| #u8(0 49 63 63 47 92 10 255 34)))
(write (codes "\x0;1\x7f;\x80;7\xff;\x100;a\xfffe;\x10ffff;0"))
(write (codes (symbol->string '|\x0;1é|)))
END
  for compiler in "${compilers[@]}"; do
    CC=$compiler exits 0 rebound run -g a.scm
    errors_are ''
    output_is '((1 NULL))(#<procedure main> #<procedure */ ??/
"#error\>)("*/ /* // ??/ ???= \\\n \" %s \r" |*/ ??/\n\\| #u8(0 49 63 63 47 92 10 255 34))'\
'(0 49 127 128 55 255 256 97 65534 1114111 48)(0 49 233)'
  done
}

# A file's name goes into the table of sites, into #line and, for a header, into #include.
test_file_names() {
  local folder=$'-a "b\' */ \\c %s' name=$'??/-d\\\n#error \xe9.scm'
  mkdir -p -- "$folder/??"
  echo 'static int twice(int n) { return 2 * n; }' >"$folder/twice.h"
  echo '(define-foreign |*/\n??/| "twice" (int) int (header "twice.h"))' >"$folder/twice.scm"
  echo '(import (scheme base) (scheme write) (rebound foreign)) (include "../twice.scm")
(write (|*/\n??/| 21)) (car (read-line))' >"$folder/$name"
  for compiler in "${compilers[@]}"; do
    CC=$compiler exits 0 rebound -O0 -g -o -out -- "$folder/$name"
    errors_are ''
    exits 70 ./-out </dev/null
    output_is 42
    errors_are "$folder/$name:2:24: error: car: expected a pair, but got #<eof>"
  done
}

test_what_c_cannot_quote_is_rejected() {
  for rest in '"f(); g" () int' '"f\x0;" () int' '"f" () int (header "a\nb")' \
    '"f" () int (header "a\"b>")' '"f" () int (header "a\\")' '"f" () int (link "a\x0;b")'; do
    echo "(import (rebound foreign)) (define-foreign f $rest)" >a.scm
    exits 1 rebound --check a.scm
    errors_hold 'error: expected '
  done
}
