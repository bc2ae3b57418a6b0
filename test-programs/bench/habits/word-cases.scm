;;; Character classes and case: names in a text go from camelCase to snake_case and back.

(import (scheme base) (scheme char) (scheme read) (scheme write))

(define line "let totalPrice2 = unitPrice * orderCount + caféTax(naïveRate, 17); // ÉtéÜber ok ")

(define (snake-case text)
  (let loop ((chars (string->list text)) (previous #\space) (result '()))
    (cond ((null? chars) (list->string (reverse result)))
          ((and (char-upper-case? (car chars)) (char-lower-case? previous))
           (loop (cdr chars) (car chars) (cons (char-downcase (car chars)) (cons #\_ result))))
          (else (loop (cdr chars) (car chars) (cons (car chars) result))))))

(define (camel-case text)
  (let loop ((i (- (string-length text) 1)) (result '()))
    (cond ((< i 0) (list->string result))
          ((char=? (string-ref text i) #\_)
           (loop (- i 1) (cons (char-upcase (car result)) (cdr result))))
          (else (loop (- i 1) (cons (string-ref text i) result))))))

;; How many letters, digits, spaces and others the text has.
(define (census text)
  (let ((counts (make-vector 4 0)))
    (string-for-each
     (lambda (c)
       (let ((class (cond ((char-alphabetic? c) 0) ((char-numeric? c) 1) ((char-whitespace? c) 2)
                          (else 3))))
         (vector-set! counts class (+ (vector-ref counts class) 1))))
     text)
    counts))

(define (convert text)
  (let* ((snake (snake-case text)) (camel (camel-case snake)))
    (list (census (string-upcase snake)) (string=? camel text)
          (string-ci=? (string-downcase camel) text))))

(let* ((lines (read)) (rounds (read)) (text (apply string-append (make-list lines line))))
  (do ((i 0 (+ i 1)) (result #f (convert text)))
      ((= i rounds) (write result) (newline))))
