# shellcheck shell=bash
# How many C compilers run at once, and what a long build shows.
# shellcheck disable=SC2154,SC2016 # root is the runner's, and a spy's command is for its shell
# shellcheck source=test-programs/support/projects.bash
source "$root/test-programs/support/projects.bash"

# Gives the project a C compiler that only notes how many are running, and makes an empty file.
count_jobs() {
  project 12
  mkdir running
  cat >cc <<'END'
#!/bin/sh
case " $* " in *" -E "*) exit 0 ;; esac
touch "running/$$"
sleep 0.2
ls running | wc -l >>counts
rm "running/$$"
for last; do :; done
: >"$last"
exit "${STATUS-0}"
END
  chmod +x cc
  export CC=$PWD/cc XDG_CACHE_HOME=/dev/null
}

most_at_once() {
  sort -n counts | tail -n 1
  rm counts
}

test_j_bounds_the_jobs() {
  count_jobs
  for jobs in 1 3; do
    rebound -j $jobs main.scm
    same $jobs "$(most_at_once)"
  done
  MAKEFLAGS=-j1 rebound main.scm
  same 1 "$(most_at_once)"
  taskset -c "$(sed -n 's/^Cpus_allowed_list:\s*\([0-9]*\).*/\1/p' /proc/self/status)" rebound main.scm
  same 1 "$(most_at_once)"
}

# Make complains if a command keeps one of its tokens.
test_builds_share_the_slots_of_make() {
  count_jobs
  printf 'all: a b\na b:\n\t+rebound main.scm -o $@\nunmarked:\n\trebound main.scm -o $@\n' >Makefile
  exits 0 make -s -j 3
  errors_are ""
  same 3 "$(most_at_once)"
  exits 0 make -s -j 3 -B a
  same 3 "$(most_at_once)"
  STATUS=1 exits 2 make -s -j 3 -B a
  same 0 "$(grep -c jobserver "$scratch/err" || true)"
  rm counts
  exits 0 make -s -j 3 unmarked
  (($(most_at_once) <= 3))
}

test_a_jobserver_may_be_a_named_pipe() {
  count_jobs
  mkfifo slots
  exec 3<>slots
  printf x >&3
  MAKEFLAGS="-j8 --jobserver-auth=fifo:$PWD/slots" rebound main.scm
  same 2 "$(most_at_once)"
  echo >&3
  same x "$(head -n 1 <&3)"
  MAKEFLAGS="-j8 --jobserver-auth=98,99" rebound main.scm
  same 1 "$(most_at_once)"
}

test_a_build_works_where_ended_children_are_ignored() {
  echo '(display "hello")' >hello.scm
  exits 0 env --ignore-signal=CHLD rebound hello.scm
  same hello "$(./hello)"
}

on_terminal() { script -qec "$1" /dev/null </dev/null; }

test_only_a_long_build_on_a_terminal_shows_progress() {
  echo '(display "hello")' >hello.scm
  printf '#!/bin/sh\nsleep "$DELAY"\nfor last; do :; done\ncase $* in *-o*) : >"$last" ;; esac\n' >cc
  chmod +x cc
  export CC=$PWD/cc XDG_CACHE_HOME=/dev/null
  DELAY=1.1 on_terminal 'rebound hello.scm' >shown &
  local build_on_terminal=$!
  DELAY=1.1 exits 0 rebound hello.scm -o redirected
  errors_are ""
  wait $build_on_terminal
  same 'rebound: linking^M                ^M' "$(cat -v shown | grep -o 'rebound: linking^M *^M')"
  same "" "$(DELAY=0 on_terminal 'rebound hello.scm')"
}
