(library (scheme char)
  (export char-alphabetic? char-ci<=? char-ci<? char-ci=? char-ci>=? char-ci>? char-downcase
          char-lower-case? char-numeric? char-upcase char-upper-case? char-whitespace?
          string-ci<=? string-ci<? string-ci=? string-ci>=? string-ci>? string-downcase
          string-upcase)
  (import (chezscheme)))
