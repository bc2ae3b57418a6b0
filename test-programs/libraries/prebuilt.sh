# shellcheck shell=bash
# The libraries that come with Rebound cost nothing until they are imported.

# Prints those of these words that the file holds, as bytes or as the 32-bit characters of a string.
words_in() {
  { strings "$1" && strings -e L "$1"; } | grep -oiE 'srfi|hash-table|lset-|test-runner|vector-fold|bitwise-' |
    sort -u | xargs
}

test_hello_world_holds_no_name_from_a_srfi() {
  echo '(import (scheme base) (scheme write)) (display "hello")' >hello.scm
  rebound hello.scm
  same "" "$(words_in hello)"
  echo '(import (scheme write) (srfi 69)) (display (make-hash-table))' >table.scm
  rebound table.scm
  [[ $(words_in table) == *hash-table* ]]
}
