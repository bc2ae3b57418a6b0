# shellcheck shell=bash
# What the tests of units, jobs and the cache share.

# procedure LIBRARY NUMBER: one that has a loop, a recursion, a check, a global and some literals.
procedure() {
  cat <<END
(define $1-calls-$2 0)
(define ($1-step-$2 n items)
  (set! $1-calls-$2 (+ $1-calls-$2 1))
  (cond ((not (integer? n)) (error "$1-step-$2: not a number" n '($1 $2)))
        ((pair? items) (+ (string-length "text $2") ($1-step-$2 n (cdr items))))
        (else
         (let loop ((i 0) (sum $1-calls-$2))
           (if (< i (modulo n 5))
               (loop (+ i 1) (+ sum (length (list 'tag-$2 i))))
               ($1-step-$(($2 - 1)) (+ sum n) (if (even? sum) '(a b) (list n))))))))
END
}

# project COUNT: writes main.scm, which reads a datum and writes a number for each of three libraries.
# Each has that many procedures.
project() {
  local library i
  for library in red green blue; do
    {
      echo "(define-library ($library) (export $library) (import (scheme base)) (begin"
      echo "(define ($library-step-0 n items) (+ (modulo n 1000) (length items)))"
      for ((i = 1; i <= $1; i++)); do procedure $library $i; done
      echo "(define ($library n) ($library-step-$1 n '()))))"
    } >$library.sld
  done
  echo '(import (scheme base) (scheme read) (scheme write) (red) (green) (blue))
(define n (read))
(write (list (red n) (green n) (blue n)))' >main.scm
}

# spy_on TOOL [COMMAND]: puts a TOOL on the path that runs the shell command and then the real one,
# if it is asked to compile a unit. It adds the arguments of each such request to TOOL.log.
spy_on() {
  mkdir -p spies
  : >"$1.log"
  cat >"spies/$1" <<END
#!/bin/sh
case " \$* " in *" -c "*)
  echo "\$*" >>"$PWD/$1.log"
  ${2-}
esac
exec "$(PATH=${PATH#"$PWD/spies:"} command -v "$1")" "\$@"
END
  chmod +x "spies/$1"
  PATH=$PWD/spies:${PATH#"$PWD/spies:"}
  export XDG_CACHE_HOME=$PWD/cache
}

# compiled_by TOOL: how many units it has compiled since this was last asked.
compiled_by() {
  wc -l <"$1.log"
  : >"$1.log"
}
