(define-library (scheme inexact)
  (import (rebound private kernel))
  (export
   acos asin atan cos exp finite? infinite? log nan? sin sqrt tan))
