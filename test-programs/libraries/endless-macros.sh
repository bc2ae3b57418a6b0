# shellcheck shell=bash
# A macro that never ends is an error within seconds, however it grows.

# is_stopped RULES OPERANDS
is_stopped() {
  echo "(define-syntax g (syntax-rules () $1)) (g $2)" >p.scm
  ulimit -v 4000000 -t 5
  exits 1 rebound --check p.scm
  errors_hold 'macro expansion does not end'
}

test_doubling() { is_stopped '((_ x ...) (g x ... x ...))' 1; }
test_many_rules() { is_stopped "$(seq -f '((_ %g a b c) 0)' 100) ((_ x) (g x))" 1; }
test_large_vector() { is_stopped '((_ #(a)) 0) ((_ x) (g x))' "#($(seq 3000))"; }

test_ever_deeper_aliases() {
  is_stopped '((_ x) (begin (define-syntax h (syntax-rules () ((_) (g x)))) (h)))' a
}

test_many_variables() {
  is_stopped '((_ () x) x) ((_ (n . more) x) (g more (lambda (a b c d e f h i j k) x x)))' \
    "($(seq 50)) 1"
}

test_ever_deeper_output() { is_stopped '((_ x) (list (g x)))' 1; }
test_ever_more_operands() { is_stopped '((_ x ...) (g 1 x ...))' 1; }

test_in_a_large_file() {
  printf '(define-syntax g (syntax-rules () ((_ x ...) (g x ... x ...)))) (g 1) %5000000s' '' >p.scm
  ulimit -v 4000000
  exits 1 rebound --check p.scm
  errors_hold 'macro expansion does not end'
}
