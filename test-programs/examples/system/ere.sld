;;; From the extended regular expressions of POSIX to the SREs of SRFI 115.
;;;
;;;   ^a(b|c)+   =>   (or (: <start of a line> #\a (+ (or (: #\b) (: #\c)))))
;;;
;;; No part of the result matches a newline, so it can search many lines at once.
(define-library (ere)
  (import (scheme base) (scheme char))
  (export ere->sre as-whole-word)
  (begin
    (define in-a-line '(~ #\newline))
    (define word-character '(or alphanumeric #\_))

    (define (as-whole-word sre)
      `(: (neg-look-behind ,word-character) ,sre (neg-look-ahead ,word-character)))

    (define named-classes
      '(("alpha" . alphabetic) ("digit" . (/ "09")) ("alnum" . alphanumeric) ("upper" . upper-case)
        ("lower" . lower-case) ("space" . whitespace) ("blank" . (" \t")) ("cntrl" . control)
        ("punct" . (or punctuation symbol)) ("graph" . graphic) ("print" . printing)
        ("xdigit" . hex-digit)))

    (define (escaped char)
      (case char
        ((#\w) word-character)
        ((#\W) `(- ,in-a-line ,word-character))
        ((#\s) '(- whitespace #\newline))
        ((#\S) '(~ whitespace))
        ((#\<) 'bow)
        ((#\>) 'eow)
        ((#\b) '(or bow eow))
        ((#\B) 'nwb)
        (else (if (char-numeric? char) (error "back-references are not supported") char))))

    (define (ere->sre pattern)
      (define rest (string->list pattern))
      (define (peek) (and (pair? rest) (car rest)))
      (define (second) (and (pair? rest) (pair? (cdr rest)) (cadr rest)))
      (define (take!)
        (let ((char (or (peek) (error "the pattern ends too soon:" pattern))))
          (set! rest (cdr rest))
          char))
      (define (skip! char) (and (eqv? (peek) char) (take!)))
      (define (expect! char)
        (unless (skip! char) (error (string-append "expected " (string char) " in") pattern)))
      (define (take-while! wanted?)
        (do ((chars '() (cons (take!) chars)))
            ((not (and (peek) (wanted? (peek)))) (list->string (reverse chars)))))

      (define (alternatives)
        (let more ((branches (list (sequence))))
          (if (skip! #\|) (more (cons (sequence) branches)) `(or ,@(reverse branches)))))

      (define (sequence)
        (do ((parts '() (cons (repeated (atom)) parts)))
            ((memv (peek) '(#f #\| #\))) `(: ,@(reverse parts)))))

      (define (repeated sre)
        (cond ((skip! #\*) (repeated `(* ,sre)))
              ((skip! #\+) (repeated `(+ ,sre)))
              ((skip! #\?) (repeated `(? ,sre)))
              ((and (eqv? (peek) #\{) (second) (or (char-numeric? (second)) (eqv? (second) #\,)))
               (take!)
               (let* ((least (or (number) 0)) (most (if (skip! #\,) (number) least)))
                 (expect! #\})
                 (repeated (if most `(** ,least ,most ,sre) `(>= ,least ,sre)))))
              (else sre)))

      (define (number) (string->number (take-while! char-numeric?)))

      (define (atom)
        (let ((char (take!)))
          (case char
            ((#\() (let ((inside (alternatives))) (expect! #\)) inside))
            ((#\[) (if (skip! #\^) `(- ,in-a-line ,(members)) `(- ,(members) #\newline)))
            ((#\.) in-a-line)
            ((#\^) `(neg-look-behind ,in-a-line))
            ((#\$) `(neg-look-ahead ,in-a-line))
            ((#\\) (escaped (take!)))
            (else char))))

      ;; Up to the closing bracket, which is a member if it comes first.
      (define (members)
        (do ((found (list (member-of-set)) (cons (member-of-set) found)))
            ((skip! #\]) `(or ,@found))))

      (define (member-of-set)
        (let ((first (take!)))
          (cond ((and (char=? first #\[) (skip! #\:))
                 (let* ((name (take-while! char-alphabetic?)) (class (assoc name named-classes)))
                   (expect! #\:)
                   (expect! #\])
                   (if class (cdr class) (error "there is no class named" name))))
                ((and (eqv? (peek) #\-) (not (eqv? (second) #\])))
                 (take!)
                 `(/ ,first ,(take!)))
                (else first))))

      (let ((sre (alternatives)))
        (when (peek) (error "a ) closes nothing in" pattern))
        sre))))
