# shellcheck shell=bash
# Timing one command, and the settings that both runners share.

export LC_ALL=C.UTF-8
RUNS=${RUNS:-3}
TIME_LIMIT=${TIME_LIMIT:-60}

die() {
  echo "bench: $*" >&2
  exit 2
}

[[ $RUNS =~ ^[1-9][0-9]*$ ]] || die "RUNS must be a positive whole number, not '$RUNS'"
[[ $TIME_LIMIT =~ ^[1-9][0-9]*$ ]] || die "TIME_LIMIT must be whole seconds, not '$TIME_LIMIT'"
[[ -n ${EPOCHREALTIME-} ]] || die "needs bash 5 or later"
[[ -x /usr/bin/time ]] || die "needs GNU time (Debian's package time)"

# measure STEM COMMAND...
# Sends the command's output to STEM.stdout and STEM.stderr. Sets microseconds (by the wall clock),
# kilobytes (the peak resident set) and verdict (ok, failed or timeout).
# shellcheck disable=SC2034 # The caller reads them.
measure() {
  local stem=$1 status=0 start=${EPOCHREALTIME/./}
  shift
  /usr/bin/time -f %M -o "$stem.memory" timeout --foreground -k 5 "$TIME_LIMIT" "$@" \
    >"$stem.stdout" 2>"$stem.stderr" || status=$?
  microseconds=$((${EPOCHREALTIME/./} - start))
  kilobytes=$(tail -n 1 "$stem.memory")
  case $status in
    0) verdict=ok ;;
    124) verdict=timeout ;;
    *) verdict=failed ;;
  esac
}
