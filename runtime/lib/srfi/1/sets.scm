;;; SRFI 1, lists as sets. The SRFI fixes the order of the arguments that `same?` gets.

(define (%has? same? item items) (%search (rest items) (same? item (car rest)) #t))
(define (%flip same?) (lambda (a b) (same? b a)))

(define (%adjoin same? items item)
  (if (%search (rest items) (same? (car rest) item) #t) items (cons item items)))

(define (%adjoin-all same? items additions)
  (%fold (lambda (item items) (%adjoin same? items item)) items additions))

(define (%subset? same? a b)
  (or (eq? a b) (not (%search (rest a) (not (%has? same? (car rest) b)) #t))))

(define (%in-any? same? item lists) (%search (rest lists) (%has? same? item (car rest)) #t))
(define (%difference same? items lists) (%keep (item items) (not (%in-any? same? item lists))))

(define (lset<= same? . lists) (%neighbours-all? (lambda (a b) (%subset? same? a b)) lists))

(define (lset= same? . lists)
  (%neighbours-all? (lambda (a b) (and (%subset? same? a b) (%subset? (%flip same?) b a))) lists))

(define (lset-adjoin same? items . additions) (%adjoin-all same? items additions))

(%define-each (lset-union lset-union!) (same? . lists)
  (%fold (lambda (b a) (if (or (null? a) (eq? a b)) b (%adjoin-all same? a b))) '() lists))

(%define-each (lset-intersection lset-intersection!) (same? items . lists)
  (%fold (lambda (b a) (%keep (item a) (%has? same? item b))) items lists))

(%define-each (lset-difference lset-difference!) (same? items . lists)
  (%difference same? items lists))

(%define-each (lset-xor lset-xor!) (same? . lists)
  (%fold (lambda (b a)
           (append-reverse (%difference same? a (list b)) (%difference same? b (list a))))
         '()
         lists))

(%define-each (lset-diff+intersection lset-diff+intersection!) (same? items . lists)
  (values (%difference same? items lists) (%keep (item items) (%in-any? same? item lists))))
