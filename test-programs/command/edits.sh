# shellcheck shell=bash
# A build that takes objects from the cache must give the executable that a clean build gives.
# Only in test-all, since it builds one project many times.
# shellcheck disable=SC2154 # root is the runner's
# shellcheck source=test-programs/support/projects.bash
source "$root/test-programs/support/projects.bash"

# edit KIND: changes a procedure that is picked at random.
edit() {
  local libraries=(red green blue) number=$((1 + RANDOM % 8)) new=$RANDOM
  local library=${libraries[RANDOM % 3]}
  local file=$library.sld heading="^(define ($library-step-$number "
  case $1 in
    0) sed -i "/$heading/i ;; A comment." "$file" ;;
    1) sed -i "s/\"text $number/\"text $number $new/" "$file" ;;
    2) sed -i "s/'tag-$number /(quote symbol-$new) &/" "$file" ;;
    3) sed -i "/$heading/a (when (eqv? n -$new) (error \"unlucky\" n '#($new 1e300)))" "$file" ;;
    4) sed -i -e "/$heading/i (define (new-$new l) (if (null? l) 0 (+ 1 (new-$new (cdr l)))))" \
      -e "/$heading/a (set! n (if (number? n) (+ n (new-$new items)) n))" "$file" ;;
    5) sed -i "s/\\<$library-calls-$number\\>/$library-calls-$number-$new/g" "$file" ;;
    6) sed -i "s/($library-step-$number (+ sum n)/($library-step-$((number - 1)) (+ sum n)/" "$file" ;;
    7) sed -i "\$a (write (* 1.5 $new (if (number? n) n 0)))" main.scm ;;
  esac
}

test_cached_and_clean_builds_agree_over_a_series_of_edits() {
  project 8
  spy_on gcc
  RANDOM=${SEED-1}
  rebound main.scm
  : >gcc.log
  local i cached=0 clean=0
  for ((i = 0; i < 16; i++)); do
    edit $((i % 8))
    rebound main.scm -o cached
    cached=$((cached + $(compiled_by gcc)))
    XDG_CACHE_HOME=$PWD/empty$i rebound main.scm -o clean
    clean=$((clean + $(compiled_by gcc)))
    cmp cached clean
    rebound -O0 main.scm -o plain
    same "$(./plain <<<7)" "$(./cached <<<7)"
    same "$(./plain <<<oops 2>&1)" "$(./cached <<<oops 2>&1)"
  done
  ((2 * cached < clean)) || fail "the cached builds compiled $cached units, and the clean ones $clean"
}

# This one is large enough for the optimizer to economize, and for gcc's effort to be rationed.
test_a_large_program_does_what_it_does_unoptimized() {
  project 70
  spy_on gcc
  rebound --check-passes main.scm
  local count
  count=$(compiled_by gcc)
  edit 3
  rebound main.scm
  (($(compiled_by gcc) <= 2 && count >= 8))
  rebound -O0 main.scm -o plain
  same "$(./plain <<<7)" "$(REBOUND_GC_STRESS=1 ./main <<<7)"
  same "$(./plain <<<oops 2>&1)" "$(./main <<<oops 2>&1)"
}
