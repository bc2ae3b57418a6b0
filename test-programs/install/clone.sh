# shellcheck shell=bash
# A whole build from a clone, outside the checkout.
# Only in test-all: it is slow.
# shellcheck disable=SC2154 # root is the runner's
# shellcheck source=test-programs/support/installed.bash
source "$root/test-programs/support/installed.bash"

# Source that came as a tarball has no repository, so one is made of it.
repository() {
  [[ ! -e $root/.git ]] || { echo "$root" && return; }
  make_in_checkout dist DIST="$PWD/origin" >/dev/null
  tar -xf origin/rebound-*.tar.gz -C origin --strip-components=1
  git -C origin init --quiet
  git -C origin add .
  git -C origin -c user.name=test -c user.email=test@localhost commit --quiet -m Import
  echo "$PWD/origin"
}

test_a_clone_builds_and_installs() {
  git clone --quiet --depth 1 "file://$(repository)" "the clone"
  build_and_install "the clone" "$PWD/the prefix"
  same "" "$(git -C "the clone" status --porcelain)"
  rm -rf "the clone"
  builds_programs "the prefix/bin/rebound"
}
