# shellcheck shell=bash
# Installing the build under test, by make and as a Debian package.
# Only in test-all: it needs tools that nothing else does.
# shellcheck disable=SC2154 # root is the runner's
# shellcheck source=test-programs/support/installed.bash
source "$root/test-programs/support/installed.bash"

test_an_installed_tree_can_be_moved() {
  make_in_checkout install DESTDIR="$PWD/it's staged" PREFIX="/opt/a b"
  mv "it's staged/opt/a b" "moved here"
  ln -s "moved here/bin/rebound" link
  builds_programs ./link
}

test_uninstall_removes_its_own_files_only() {
  mkdir -p "a b/bin"
  touch "a b/bin/other"
  make_in_checkout install PREFIX="$PWD/a b"
  [[ -f "a b/share/man/man1/rebound.1" ]]
  make_in_checkout uninstall PREFIX="$PWD/a b"
  same "a b/bin/other" "$(find "a b" -type f -o -name rebound)"
}

test_a_tilde_in_the_prefix_is_the_home_folder() {
  mkdir -p local/bin
  touch local/bin/rebound
  HOME=$PWD make_in_checkout uninstall PREFIX=\~/local
  [[ ! -e local/bin/rebound ]]
}

test_pkg_config_compiles_the_emitted_c() {
  make_in_checkout install PREFIX="$PWD/first"
  mv first "moved here"
  program_with_two_libraries
  rebound --emit-c -I "my libraries" main.scm
  export PKG_CONFIG_PATH="$PWD/moved here/lib/pkgconfig"
  for package in "$PKG_CONFIG_PATH"/*.pc; do
    sh -c "gcc -O2 main.c $(pkg-config --cflags --libs "$(basename "$package" .pc)") -o main"
    same 42 "$(./main)"
  done
  same "$(rebound --version)" "rebound $(pkg-config --modversion rebound)"
}

# The scratch root is given this machine's list of packages, so dpkg checks the dependencies.
test_the_debian_package_installs() {
  make_in_checkout deb DIST="$PWD"
  for package in libc6 libgmp10 gcc libgc-dev libgmp-dev libunistring-dev; do
    dpkg-deb --field ./*.deb Depends | grep -qE "(^| )$package( |,|$)"
  done
  mkdir -p "a root"/var/lib/dpkg/{info,updates}
  cp /var/lib/dpkg/status "a root/var/lib/dpkg"
  echo 1 >"a root/var/lib/dpkg/info/format"
  exits 0 dpkg --root="$PWD/a root" --log=log --no-triggers --force-not-root,bad-path -i ./*.deb
  builds_programs "a root/usr/bin/rebound"
}

test_make_names_the_missing_packages() {
  exits 2 env MAKEFLAGS= make -C "$root" BUILD="$PWD/build" CC=absent-compiler
  errors_hold "install gcc"
  exits 2 env MAKEFLAGS= make -C "$root" BUILD="$PWD/build" CFLAGS=-nostdinc
  errors_hold "libgc-dev libgmp-dev libunistring-dev"
}
