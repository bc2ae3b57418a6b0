;;; Comparisons that ignore case. They stand apart so that only their users link libunistring.

(%define-comparisons char-ci=? char-ci<? char-ci>? char-ci<=? char-ci>=?
                     string-ci=? string-ci<? string-ci>? string-ci<=? string-ci>=?)
