# shellcheck shell=bash
# The command line: questions, and wrong usage.

wrong_usage() {
  exits 2 rebound "${@:2}"
  output_is ""
  errors_are "rebound: error: $1
Try \`rebound --help\`."
}

test_wrong_usage_exits_2() {
  echo 1 | tee a.scm >plain
  wrong_usage "no program was named"
  wrong_usage "no program was named" run
  wrong_usage "unknown option --fast" --fast a.scm
  wrong_usage "-o needs a value after it" a.scm -o
  wrong_usage "-j needs a number from 1 to 999999999, but got \`a.scm\`" -j a.scm
  wrong_usage "expected one program, but got both a.scm and b.scm" a.scm b.scm
  wrong_usage "there is no pass named \`pars\`; --list-passes lists them" --dump=pars a.scm
  wrong_usage "\`cps\` is not an optimization, so it cannot be turned off" --disable-pass=cps a.scm
  wrong_usage "\`run\` writes no file, so it takes neither -o nor --emit-c" run -o a a.scm
  wrong_usage "plain does not end in .scm, so name the output with -o" plain
  wrong_usage "the output ./a.scm would overwrite the source file a.scm" a.scm -o ./a.scm
  same 1 "$(<a.scm)"
}

test_a_missing_program_exits_1() {
  exits 1 rebound absent.scm
  errors_are "rebound: error: cannot read absent.scm: No such file or directory"
}

test_version() { [[ $(rebound --version) =~ ^rebound\ [0-9]+\.[0-9]+\.[0-9]+$ ]]; }

test_help_names_the_options() {
  rebound --help >help
  for option in -o -O0 -O2 -j -I -L -l --static --check -Werror --diagnostics=json --dump \
    --list-passes --time-passes --version; do
    grep -qwe "$option" help
  done
}

test_help_that_cannot_be_written_is_an_error() {
  exits 1 bash -c 'rebound --help >/dev/full'
  errors_hold "cannot write to standard output"
}
