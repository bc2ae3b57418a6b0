# shellcheck shell=bash
# The tour shows what the compiler really prints, and the changes that it describes really work.

project=$PWD

test_listings_are_current() {
  cd "$project" || return
  for page in docs/tour.md docs/optimizations.md; do
    same "$(<$page)" "$(tools/dev/test/listings $page)"
  done
}

test_worked_examples_still_apply() {
  # shellcheck disable=SC2016 # the backticks are Markdown's
  sed -n '/^```diff$/,/^```$/p' "$project/docs/tour.md" | grep -v '^```' >changes.diff
  exits 0 patch --dry-run --strip=1 --fuzz=0 --directory="$project" --input="$PWD/changes.diff"
}
