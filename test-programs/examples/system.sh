# shellcheck shell=bash
# The three tools of examples/system. The server listens only on 127.0.0.1.

tools=$(realpath "$(dirname "${BASH_SOURCE[0]}")")/system

build() { exits 0 rebound -Werror "$tools/$1.scm" -o "$1"; }

# await COMMAND...: until it succeeds.
await() {
  local tries
  for ((tries = 0; tries < 3000; tries++)); do
    ! "$@" 2>/dev/null || return 0
    sleep 0.02
  done
  fail "this never came true: $*"
}

# grep

# agrees ARG...: the lines and the status are those of GNU grep.
agrees() {
  local status=0
  LC_ALL=C.UTF-8 grep -rE "$@" >../expected 2>/dev/null || status=$?
  exits $status ../grep "$@"
  # shellcheck disable=SC2154 # scratch is the runner's
  differences <(sort ../expected) <(sort "$scratch/out") || fail "for: $*"
}

test_grep_agrees_with_gnu_grep() {
  build grep
  mkdir -p tree/deep/.hidden
  # shellcheck disable=SC2154 # root is the runner's
  cp "$root"/passes/{letrec.c,parse.c} "$root"/docs/{language,libraries}.md tree/deep
  printf 'Café λ\r\n\n\nlast, with no newline' >'tree/deep/.hidden/a b.txt'
  { seq 30000 && head -c 100000 /dev/zero | tr '\0' x && echo ' long' && seq 9; } >tree/large
  printf 'binary 17\0' >tree/binary
  : >tree/empty
  ln -s deep tree/link
  mkfifo tree/fifo
  cd tree || return
  agrees 'static [a-z]+ \*?[a-z_]+\(' .
  agrees -n '^(17|29999|9)$|x long' large deep/
  agrees -c '^$' .
  agrees -vc '[[:alpha:]]' .
  agrees -vn '^[0-9]{1,4}$|^[12].{4}$|x' large
  agrees -il 'CAFÉ .' .
  agrees -hw -e 'let' -e '[]x-z]' link
  agrees -n '\bno\b.*[^a-z ]$|newline$'
  agrees -q 'no such text' .
  agrees 17 binary missing
  agrees '' deep/.hidden
  same 'a.*b' "$(printf 'a.*b\nacb\n' | ../grep -F '.*' -)"
  same 2 "$(../grep -l --suffix=.md . | wc -l)"
  exits 2 ../grep '(a'
  errors_are 'grep: expected ) in (a'
  exits 2 ../grep --colour a
  errors_hold 'there is no option colour'
}

# The job runner

test_the_job_runner_keeps_just_so_many_going() {
  build job-runner
  mkdir running
  # Each job waits until three have started, which none would live to see if they ran in turn.
  # shellcheck disable=SC2016 # it is for the job's shell
  echo 'touch running/$1 started.$1; ls running | wc -l >>counts
        until [ "$(ls started.* | wc -l)" -ge 3 ]; do sleep 0.01; done; rm running/$1' >job
  printf '("sh" "job" "%s")\n' {1..9} >commands
  exits 0 ./job-runner -j3 commands
  same 9 "$(grep -c '^\[done\] sh job' "$scratch/out")"
  same 3 "$(sort -n counts | tail -n 1)"
}

test_the_job_runner_reports_each_ending() {
  build job-runner
  exits 1 ./job-runner -j 1 <<<'("sh" "-c" "echo a; echo b >&2; exit 4") ("no-such-program")'
  output_is $'[status 4] sh -c echo a; echo b >&2; exit 4\na\nb\n[No such file or directory] no-such-program'
  exits 1 ./job-runner --time-limit=0.1 <<<'("sleep" "100")'
  output_is '[out of time] sleep 100'
  exits 0 ./job-runner <<<'("seq" "100000") ("seq" "100000")'
  same 200002 "$(wc -l <"$scratch/out")"

  ./job-runner <<<'("sh" "-c" "touch begun; exec sleep 100")' >said &
  local runner=$! status=0
  await test -e begun
  kill -TERM $runner
  wait $runner || status=$?
  same '143 [SIGTERM] sh -c touch begun; exec sleep 100' "$status $(<said)"
}

# The server

# serve OPTION...: sets `server`, `port` and `site`.
serve() {
  build http-server
  mkdir -p site/folder site-2
  echo '<p>home' >site/index.html
  echo 'λ' >'site/folder/a b λ.txt'
  echo secret | tee secret >site-2/secret
  head -c 50000000 /dev/urandom >site/large
  ./http-server --port=0 "$@" site >said &
  server=$!
  trap 'kill $server' EXIT
  await grep -q Serving said
  port=$(grep -oP '127\.0\.0\.1:\K[0-9]+' said) site=http://127.0.0.1:$port
}

get() { curl --silent --show-error --noproxy '*' --max-time 200 --path-as-is "$@"; }
status_of() { get --output body --write-out '%{http_code}' "$@"; }
descriptors() { find "/proc/$server/fd" -mindepth 1 | wc -l; }
has_descriptors() { (($(descriptors) == $1)); }
kilobytes() { awk '/^VmRSS/ { print $2 }' "/proc/$server/status"; }

test_the_server_serves_its_folder_and_nothing_else() {
  serve
  same '<p>home' "$(get "$site/?query")"
  same 'λ' "$(get "$site/folder/../folder/a%20b%20%CE%BB.txt")"
  get "$site/large" | cmp - site/large
  get --head "$site/large" | grep -q $'^Content-Length: 50000000\r$'

  ln -s ../secret site/link
  ln -s .. site/up
  ln -s ../../secret site/folder/index.html
  mkdir -p site/circle
  ln -s . site/circle/index.html
  mkfifo site/fifo
  local path
  for path in ../secret %2e%2e/secret ..%2fsecret ../site-2/secret "/$PWD/secret" link up/secret \
    folder/ circle fifo index.html%00 index.html/x %ff missing; do
    same "404 for $path" "$(status_of "$site/$path") for $path"
  done
  same 501 "$(status_of --request DELETE "$site/index.html")"
  same 400 "$(status_of --request-target ../secret "$site")"
}

test_the_server_outlives_clients_that_stall_or_hang_up() {
  serve --patience=1000
  local idle silent partial unread quitter
  idle=$(descriptors)
  exec {silent}<>"/dev/tcp/127.0.0.1/$port" {partial}<>"/dev/tcp/127.0.0.1/$port" \
    {unread}<>"/dev/tcp/127.0.0.1/$port" {quitter}<>"/dev/tcp/127.0.0.1/$port"
  printf 'GET / HT' >&"$partial"
  printf 'GET /large HTTP/1.1\r\n\r\n' >&"$unread"
  printf 'GET /large HTTP/1.1\r\n\r\n' >&"$quitter"
  head -c 100 <&"$quitter" >/dev/null
  exec {quitter}>&-
  same '<p>home' "$(get "$site/")"
  printf 'TP/1.1\r\n\r\n' >&"$partial"
  same '<p>home' "$(tail -n 1 <&"$partial")"
  exec {silent}>&- {partial}>&- {unread}>&-
  await has_descriptors "$idle"

  # More of them than it has room for.
  for _ in {1..300}; do exec {silent}<>"/dev/tcp/127.0.0.1/$port"; done
  same '<p>home' "$(get "$site/")"
}

test_the_server_drops_a_client_that_is_silent() {
  serve --patience=0.2
  same '' "$(within_time cat <"/dev/tcp/127.0.0.1/$port")"
}

test_the_server_stays_the_same_size_over_ten_thousand_requests() {
  serve
  local idle early
  idle=$(descriptors)
  get "$site/{index.html,missing}?[1-1500]" >/dev/null
  early=$(kilobytes)
  same 10000 "$(get "$site/{index.html,folder/a%20b%20%CE%BB.txt}?[1-5000]" | wc -l)"
  await has_descriptors "$idle"
  echo "from $early KB to $(kilobytes) KB"
  (($(kilobytes) < early + 2000))
}
