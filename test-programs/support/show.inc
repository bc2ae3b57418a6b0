;; What the test programs share.

;; Writes the values on one line.
(define (show . items)
  (do ((items items (cdr items))) ((null? items))
    (write (car items))
    (write-string (if (null? (cdr items)) "\n" " "))))

;; Returns its argument, about which the optimizer then knows nothing. It does follow values through
;; a vector that the program has made itself, but not through one from the library.
(define hiding-place (string->vector "?"))
(define (hide value)
  (vector-fill! hiding-place value)
  (vector-ref hiding-place 0))

;; The expression's value, or `fails` if it raises an error.
(define-syntax attempt
  (syntax-rules ()
    ((_ expression) (guard (condition ((error-object? condition) 'fails)) expression))))

;; (note! x) records that something has happened, and (take-notes) returns the record so far.
(define notes '())
(define (note! item)
  (set! notes (cons item notes))
  item)
(define (take-notes)
  (let ((taken (reverse notes)))
    (set! notes '())
    taken))

(define (count-up count)
  (do ((i (- count 1) (- i 1)) (items '() (cons i items))) ((< i 0) items)))

(define (sum items) (apply + items))
