# shellcheck shell=bash
# Text as other programs save it and send it: marks, encodings, line endings and stray bytes.
# shellcheck disable=SC2154 # scratch is the runner's

# saved_as ENCODING [MARK]: standard input, in that encoding and after that mark.
saved_as() { printf %b "${2:-}" && iconv -f UTF-8 -t "$1"; }

# Makes `copy HOW [FILE [ENCODING [MODE]]]`, which copies a text to standard output.
build_copy() {
  cat >copy.scm <<'END'
(import (scheme base) (scheme file) (scheme process-context) (scheme read) (scheme write)
        (rebound io))
(define arguments (cdr (command-line)))
(define port
  (case (length arguments)
    ((1) (current-input-port))
    ((2) (open-input-file (cadr arguments)))
    (else (apply open-encoded-input-file (cadr arguments) (list-ref arguments 2)
                 (map string->symbol (list-tail arguments 3))))))
(define (copy take put)
  (do ((item (take port) (take port))) ((eof-object? item)) (put item)))
(case (string->symbol (car arguments))
  ((chars) (copy read-char write-char))
  ((lines) (copy read-line (lambda (line) (write-string line) (newline))))
  ((blocks) (copy (lambda (port) (read-string 1000 port)) write-string))
  ((data) (copy read (lambda (datum) (display datum) (newline))))
  ((bytes) (copy read-u8 write-u8)))
END
  rebound -O0 copy.scm
}

# It is long enough for characters of every width to lie across the ends of buffers.
write_text() { for _ in {1..9000}; do echo 'é€😀x'; done >text; }

one_byte_at_a_time() { od -An -v -tx1 | tr ' ' '\n' | while read -r byte; do
  [[ -z $byte ]] || { printf %b "\\x$byte" && sleep 0.01; }
done; }

test_a_mark_is_skipped_and_utf16_is_decoded() {
  build_copy
  write_text
  saved_as UTF-8 '\xef\xbb\xbf' <text >marked
  saved_as UTF-16LE '\xff\xfe' <text >little
  saved_as UTF-16BE '\xfe\xff' <text >big
  for file in text marked little big; do
    for how in chars lines blocks data; do
      ./copy "$how" "$file" 2>said | cmp - text
      ./copy "$how" <"$file" 2>>said | cmp - text
      same '' "$(<said)"
    done
    ./copy bytes <"$file" >copied
    cmp copied "$file"
  done
}

test_a_mark_may_come_slowly_or_alone() {
  build_copy
  same '😀é' "$(saved_as UTF-16LE '\xff\xfe' <<<'😀é' | one_byte_at_a_time | ./copy lines)"
  same 'é' "$(saved_as UTF-8 '\xef\xbb\xbf' <<<'é' | one_byte_at_a_time | ./copy lines)"
  same '' "$(printf '\xff\xfe' | ./copy lines)$(printf '\xef\xbb\xbf' | ./copy chars)"
  same $'a\xef\xbb\xbf' "$(printf 'a\xef\xbb\xbf' | ./copy chars)"
}

test_invalid_text_is_replaced_and_reported_once() {
  build_copy
  { printf '\xef\xbb\xbf' && seq 10000 && printf 'caf\xe9\nna\xefve\n'; } >latin
  for how in chars lines blocks; do
    exits 0 ./copy "$how" latin
    same $'caf\xef\xbf\xbd\nna\xef\xbf\xbdve' "$(tail -n 2 "$scratch/out")"
    errors_are "warning: latin: line 10001: invalid UTF-8 at byte offset 48900 is read as U+FFFD, \
as any more will be"
  done
  exits 0 ./copy lines < <(printf '\xff\xfea\0\0\xd8b\0c')
  output_is $'a\xef\xbf\xbdb\xef\xbf\xbd'
  errors_hold 'warning: standard input: line 1: invalid UTF-16 at byte offset 4 '
  exits 0 ./copy bytes <latin
  errors_are ''
}

test_a_file_is_read_in_a_named_encoding() {
  build_copy
  for _ in {1..9000}; do echo 'é€Šx'; done >text
  for encoding in windows-1252 ISO-8859-15 UTF-16BE UTF-32 GB18030 UTF-7 utf-8; do
    saved_as "$encoding" <text >saved
    for how in chars lines data; do ./copy "$how" saved "$encoding" strict | cmp - text; done
  done
  exits 70 ./copy lines text no-such-encoding
  errors_hold 'open-encoded-input-file: this system knows no such encoding'
}

test_a_strict_port_stops_at_the_fault() {
  build_copy
  printf 'good\nb\x81d\n' >faulty
  for encoding in UTF-8 windows-1252; do
    for how in chars lines blocks; do
      exits 70 ./copy "$how" faulty "$encoding" strict
      errors_hold "line 2 of faulty: invalid $encoding at byte offset 6"
    done
  done
  exits 70 ./copy data faulty windows-1252
  output_is good
  errors_hold 'read: line 2 of faulty: invalid windows-1252 at byte offset 6'
}

test_a_file_is_written_in_a_named_encoding() {
  cat >save.scm <<'END'
(import (scheme base) (scheme process-context) (scheme write) (rebound io))
(define port (open-encoded-output-file "saved" (cadr (command-line))
                                       (string->symbol (list-ref (command-line) 2))))
(do ((line (read-line) (read-line))) ((eof-object? line))
  (display (string->symbol line) port)
  (newline port))
(close-port port)
END
  rebound -O0 save.scm
  { write_text && tr -d '\n' <text && echo; } >long
  for encoding in UTF-16 GB18030; do
    ./save "$encoding" strict <long
    iconv -f "$encoding" -t UTF-8 saved | cmp - long
  done
  exits 0 ./save latin1 replace <<<'é€€'
  same $'\xe9??' "$(<saved)"
  errors_are 'warning: saved: latin1 has no character U+20AC, so it is written as ?, as any more will be'
  exits 70 ./save latin1 strict <<<'é€'
  errors_hold 'display: cannot write to saved: latin1 has no character U+20AC'
  echo kept >saved
  exits 70 ./save no-such-encoding strict </dev/null
  same kept "$(<saved)"
}

test_a_line_that_ends_in_cr_is_answered_at_once() {
  cat >echo.scm <<'END'
(do ((line (read-line) (read-line))) ((eof-object? line))
  (write (list line (char-ready?))) (newline) (flush-output-port))
END
  rebound -O0 echo.scm
  coproc ./echo
  local answer
  for line in $'one\r' $'\ntwo\r' $'\r' $'\n\n'; do
    printf %s "$line" >&"${COPROC[1]}"
    read -r -t 30 answer <&"${COPROC[0]}"
    echo "$answer"
  done >answers
  same $'("one" #f)\n("two" #f)\n("" #f)\n("" #f)' "$(<answers)"
}

test_names_that_are_not_utf8_come_back_as_they_were() {
  cat >names.scm <<'END'
(define name (cadr (command-line)))
(define (by-way-of-a-port text)
  (let ((port (open-output-string)))
    (display (string->symbol text) port)
    (read-line (open-input-string (get-output-string port)))))
(call-with-output-file (by-way-of-a-port (string-append name ".copy"))
  (lambda (port) (write-string (call-with-input-file name read-line) port)))
(display (get-environment-variable name))
(display (cdr (assoc name (get-environment-variables))))
(write name)
END
  rebound -O0 names.scm
  local name=$'caf\xe9\xff-λ'
  echo contents >"$name"
  exits 0 env "$name="$'\x80\xc3' ./names "$name"
  same contents "$(<"$name.copy")"
  output_is $'\x80\xc3\x80\xc3"caf\\xdce9;\\xdcff;-λ"'
}
