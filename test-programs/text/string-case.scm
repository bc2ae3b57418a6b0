;; Case mapping follows Unicode in full: it can change a string's length, and depend on context.
(for-each (lambda (text)
            (write (list (string-upcase text) (string-downcase text) (string-foldcase text)))
            (newline))
          '("" "@AZ[`az{" "Straße" "ΟΔΟΣ ΟΔΟΣ." "ﬃ"))

(write (list (string-ci=? "Straße" "STRASSE" "strasse")
             (string-ci<? "ß" "st")
             (string-ci>? "ß" "S")
             (string-length (string-upcase "ΐΐ"))))
(newline)

;; A sigma is final after a letter and before none, whatever accents lie between.
(write (map string-downcase '("Σ" "ΑΣΑ" "Α\x301;Σ" "ΑΣ\x301;Α" "Α Σ" "ΑΣΣ")))
(write (list (string-ci=? "Éßé" "éSSÉ") (string-ci<? "éß" "ÉßA") (string-ci<? "Я" "ю")))
(newline)
