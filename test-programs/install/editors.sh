# shellcheck shell=bash
# The settings in docs/editors.md. VS Code's pattern is tried without VS Code.
# Only in test-all: it needs the editors.

# setting LANGUAGE: the page's block of code in that language.
# shellcheck disable=SC2154 # root is the runner's
setting() { sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/p" "$root/docs/editors.md" | sed '1d;$d'; }

mistake() { printf '(import (scheme base))\n(list "λ" (lenght 1))\n' >'a b.scm'; }

test_emacs() {
  mistake
  setting elisp >init.el
  exits 0 emacs --batch --quick --load init.el 'a b.scm' --eval '(progn
    (compile compile-command)
    (while compilation-in-progress (accept-process-output nil 0.05))
    (next-error)
    (princ (format "%s %s" (line-number-at-pos) (thing-at-point (quote word)))))'
  output_is '2 lenght'
}

test_vim() {
  mistake
  setting vim >vimrc
  LC_ALL=C.UTF-8 exits 0 vim -N -u vimrc -i NONE -es 'a b.scm' -c 'silent make' \
    -c 'call writefile([len(getqflist()) . getqflist()[0].type . line(".") . getline(".")[col(".") - 1:]], "found")' \
    -c 'quit!'
  same '1e2lenght 1))' "$(<found)"
}

test_vs_code() {
  mistake
  exits 1 rebound --check 'a b.scm'
  # shellcheck disable=SC2154 # scratch is the runner's
  same 'a b.scm 2 12 error' "$(setting json | jq --raw-output --rawfile said "$scratch/err" '
    .tasks[0].problemMatcher.pattern as $pattern | $said | split("\n")[] | match($pattern.regexp)
    | [.captures[$pattern["file", "line", "column", "severity"] - 1].string] | join(" ")')"
}
