;;; A short queue that many items pass through. Each cell that has left still points at the next.

(import (scheme base) (scheme read) (scheme write))

(define-record-type queue (make-queue front back) queue?
  (front queue-front set-queue-front!)
  (back queue-back set-queue-back!))

(define (queue-empty? queue) (null? (queue-front queue)))

(define (enqueue! queue item)
  (let ((cell (list item)))
    (if (queue-empty? queue) (set-queue-front! queue cell) (set-cdr! (queue-back queue) cell))
    (set-queue-back! queue cell)))

(define (dequeue! queue)
  (let ((cell (queue-front queue)))
    (set-queue-front! queue (cdr cell))
    (car cell)))

(define-record-type customer (make-customer arrival items) customer?
  (arrival customer-arrival)
  (items customer-items))

;; Three customers arrive in every four ticks, and a till serves six in the last two of every eight.
(define (total-wait ticks)
  (let ((line (make-queue '() '())))
    (let tick ((now 0) (wait 0))
      (cond ((= now ticks) wait)
            (else (unless (= (modulo now 4) 3) (enqueue! line (make-customer now (modulo now 5))))
                  (let serve ((room (if (< (modulo now 8) 6) 0 3)) (wait wait))
                    (if (or (= room 0) (queue-empty? line))
                        (tick (+ now 1) wait)
                        (let ((customer (dequeue! line)))
                          (serve (- room 1)
                                 (+ wait (- now (customer-arrival customer))
                                    (customer-items customer)))))))))))

(write (total-wait (read)))
(newline)
