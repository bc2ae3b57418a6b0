# shellcheck shell=bash
# A whole build from the tarball, outside the checkout.
# Only in test-all: it is slow.
# shellcheck disable=SC2154 # root is the runner's
# shellcheck source=test-programs/support/installed.bash
source "$root/test-programs/support/installed.bash"

test_the_tarball_builds_and_installs() {
  make_in_checkout dist DIST="$PWD/the source"
  tar -xf "the source"/rebound-*.tar.gz -C "the source" --strip-components=1
  build_and_install "the source" "$PWD/the prefix"
  rm -r "the source"
  builds_programs "the prefix/bin/rebound"
}
