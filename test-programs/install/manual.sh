# shellcheck shell=bash
# The manual page and the completions, which must keep in step with --help.
# Only in test-all: it needs tools that nothing else does.

# shellcheck disable=SC2154 # root is the runner's
sources=$root/tools/dev/install

options_in() { grep -oE -- '(^|[ ,)*"'\''])--?[A-Za-z][-A-Za-z0-9]*' | sed 's/^[^-]//' | sort -u; }
help_options() { rebound --help | grep -E '^  -' | sed -E 's/^  //; s/  .*//' | options_in; }
help_commands() { rebound --help | sed -nE 's/^ {7}rebound ([a-z]+) .*/\1/p' | sort; }

# completions WORD...: what bash offers for the last word.
completions() {
  # shellcheck source=tools/dev/install/completion.bash
  source "$sources/completion.bash"
  COMP_WORDS=(rebound "$@") COMP_CWORD=$#
  _rebound
  printf '%s\n' "${COMPREPLY[@]}" | sort
}

test_the_manual_has_every_option_and_command() {
  same "$(help_options)" \
    "$(sed -n '/^\.TP/{n;s/\\-/-/g;p}' "$sources/rebound.1" | options_in)"
  same "$(help_commands)" "$(grep -oP '^\\fBrebound \K[a-z]+' "$sources/rebound.1" | sort)"
  exits 0 groff -man -ww -z "$sources/rebound.1"
  errors_are ""
}

test_bash_completes_every_option_and_command() {
  same "$(help_options)" "$(completions - | options_in)"
  same "$(help_commands)" "$(completions '')"
  same cps,closure "$(completions --dump = cps,clo)"
  touch "a b.scm" a.txt
  same "a b.scm" "$(completions run a)"
}

test_zsh_completes_every_option_and_command() {
  zsh -f -c 'words=(rebound)
    _arguments() { print -l -- ${@[2,-1]%%\[*} >options; print -l $subcommands >commands }
    source $1' - "$sources/completion.zsh"
  same "$(help_options)" "$(options_in <options)"
  same "$(help_commands)" "$(sort commands)"
}
