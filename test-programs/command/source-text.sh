# shellcheck shell=bash disable=SC2016 # messages quote names in backticks
# Source files as people save them: other encodings and line endings, and invisible characters.

first_error_is() {
  rebound --check a.scm 2>messages && fail "it was accepted"
  same "$1" "$(head -n 1 messages)"
}

# The ways in which a file may be saved. Each is a filter, and none moves a character to another
# line or column.
as_it_is() { cat; }
with_mark() { printf '\xef\xbb\xbf' && cat; }
in_utf16_little_endian() { printf '\xff\xfe' && iconv -f UTF-8 -t UTF-16LE; }
in_utf16_big_endian() { printf '\xfe\xff' && iconv -f UTF-8 -t UTF-16BE; }
with_crlf() { sed 's/$/\r/'; }
with_cr() { tr '\n' '\r'; }
as_windows_saves_it() { with_crlf | in_utf16_little_endian; }
with_tabs() { sed 's/ (/\t(/g'; }
with_form_feeds() { sed 's/ (/\f(/g'; }
with_no_final_newline() { head -c -1; }
with_interpreter_line() { sed '1s|.*|#!/usr/bin/env rebound|'; }
with_mark_and_interpreter_line() { with_interpreter_line | with_mark; }
with_latin1_in_comments() { LC_ALL=C sed 's/cafe/caf\xe9/'; }

savings=(as_it_is with_mark in_utf16_little_endian in_utf16_big_endian with_crlf with_cr
  as_windows_saves_it with_tabs with_form_feeds with_no_final_newline with_interpreter_line
  with_mark_and_interpreter_line with_latin1_in_comments)

# The ways in which a file is read. Each runs the file that save writes.
file="it's \"a\" file"
ways=(as_program as_library by_include by_load in_repl)

as_program() { rebound run "$file.sld"; }
as_library() { echo "(import (|$file|))" >main.scm && rebound run main.scm; }
by_include() { echo "(include \"${file//\"/\\\"}.sld\")" >main.scm && rebound run main.scm; }
by_load() { rebound repl <<<"(load \"${file//\"/\\\"}.sld\")"; }
in_repl() { rebound repl <"$file.sld"; }

# save WAY SAVING TEXT: the text starts on line 3.
save() {
  local opening='(begin' closing=')'
  if [[ $1 == as_library ]]; then
    opening="(define-library (|$file|) (import (scheme base) (scheme write)) (begin" closing='))'
  fi
  printf '; cafe\n%s #| cafe |#\n%b%s ; cafe\n' "$opening" "$3" "$closing" | $2 >"$file.sld"
}

# is_rejected WAY LINE COLUMN MESSAGE: in the REPL, the comment on line 1 is an entry of its own.
is_rejected() {
  local name=$file.sld line=$2
  [[ $1 != in_repl ]] || name='<repl>' line=$(($2 - 1))
  $1 2>messages && fail "$1 accepted it"
  [[ $(head -n 1 messages) == "$name:$line:$3: error: $4"* ]] || fail "$1 gave: $(<messages)"
}

test_however_a_file_is_saved_it_means_the_same() {
  local text='(write (list "λ😀" "two\nlines" "joined \\\n  up" (quote |a\nb|) #\\\n))'
  local output='("λ😀" "two\nlines" "joined up" |a\nb| #\newline)'
  for way in "${ways[@]}"; do
    for saving in "${savings[@]}"; do
      save "$way" "$saving" "$text"
      same "$way $saving $output" "$way $saving $($way)"
    done
  done
}

test_however_a_file_is_saved_a_message_has_the_same_place() {
  for way in "${ways[@]}"; do
    for saving in "${savings[@]}"; do
      save "$way" "$saving" '(list "a\nλ😀" (list) (if))'
      is_rejected "$way" 4 12 'this `if` has too few parts'
    done
  done
}

test_however_a_file_is_saved_a_failure_has_the_same_place() {
  for saving in "${savings[@]}"; do
    save as_program "$saving" '(list "λ😀" (car (read-line)))'
    as_program </dev/null 2>messages && fail "it did not fail"
    grep -qF "$file.sld:3:12: error: car" messages
  done
}

test_what_is_not_scheme_is_named_as_the_cause() {
  for way in "${ways[@]}"; do
    while read -r column text message; do
      save "$way" as_it_is "$text"
      is_rejected "$way" 3 "$column" "$message" </dev/null
    done <<'END'
5 "caf\xe9" invalid UTF-8 (byte 0xE9); save the text as UTF-8
4 caf\xe9 invalid UTF-8 (byte 0xE9); save the text as UTF-8
1 “a” U+201C is a curly quote; use a straight "
1 ‘a U+2018 is a curly quote; use a straight '
2 a\xc2\xa0b U+00A0 is a non-breaking space; use an ordinary space
1 #lang\x20racket #lang is Racket's syntax, not Scheme's
END
  done
}

test_utf16_with_no_mark_is_named_as_the_cause() {
  for encoding in UTF-16LE UTF-16BE; do
    echo '(display 1)' | iconv -t $encoding >a.scm
    exits 1 rebound a.scm
    errors_hold 'UTF-16'
  done
}

test_a_missing_quote_is_found_whatever_ends_the_lines() {
  for saving in as_it_is with_cr; do
    printf '(display "a)\n(display "b")\n' | $saving >a.scm
    exits 1 rebound a.scm
    errors_hold 'this string runs past the end of its line'
  done
}

test_a_message_cannot_steer_the_terminal() {
  printf '#\\\x1bc' >a.scm
  first_error_is 'a.scm:1:1: error: unknown character name #\�c'
  printf %s '(let ((|\x1b;c\x9b;| 1)) 2)' >a.scm
  rebound --check a.scm 2>messages
  rebound --check --diagnostics=json a.scm 2>>messages
  same 3 "$(grep -c -e '`_\?�c�`' -e '`\\u001bc\\u009b`' messages)"
}

test_invisible_characters_are_named() {
  while read -r bytes message; do
    printf '(list a%bb)' "$bytes" >a.scm
    first_error_is "a.scm:1:8: error: $message"
  done <<'END'
\x01 U+0001 is a control character; remove it
\xe3\x80\x80 U+3000 is a typographic space; use an ordinary space
\xe2\x80\x8b U+200B is a zero-width space; remove it
\xef\xbb\xbf U+FEFF is a byte-order mark in the middle of the text; remove it
END
}

test_text_that_ends_inside_a_character() {
  printf '%s' "#\\" >a.scm
  first_error_is "a.scm:1:1: error: a character must follow #\\"
}

test_the_underline_allows_for_tabs_and_wide_characters() {
  printf '\t(list "日本" unknown)\n' >a.scm
  exits 1 rebound a.scm
  errors_are "a.scm:1:13: error: \`unknown\` is not defined
  1 |     (list \"日本\" unknown)
    |                  ^^^^^^^"
}

test_a_long_line_is_cut_down() {
  echo "(list $(seq -s ' ' 5000) unknown $(seq -s ' ' 5000))" >a.scm
  rebound a.scm 2>messages || true
  grep -q '5000 unknown 1 ' messages
  (($(wc -L <messages) < 200))
}

test_an_empty_file_is_a_program() {
  : >a.scm
  exits 0 rebound run a.scm
  output_is ""
}
