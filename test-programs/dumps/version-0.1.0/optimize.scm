(import (rebound cps))
(define %constant-1 #(1 2))
(define %constant-2 '(1))
(define %constant-3 '(a b a))
(define-global default-random-source.1)
(define-global point.1)
(define-global point.2)
(program return.1
  (let t.2 (%default-random-source))
  (let t.3 (%global-set! default-random-source.1 t.2))
  (let t.4 (%make-record-type 'point 2))
  (let t.5 (%global-set! point.1 t.4))
  (let t.6 (%global-ref point.1))
  (let t.7 (%global-set! point.2 t.6))
  (let n.1 (%box 0))
  (let t.8 (%global-ref point.1))
  (let t.9 (%record t.8 1 2))
  (let b.2 (call box 'old))
  (let t.207 (%set-box! n.1 10))
  (let t.18 (%unbox n.1))
  (let t.19 (+ t.18 2))
  (let t.20 (%set-box! n.1 t.19))
  (let t.21 (%unbox n.1))
  (let t.16 (%global-ref point.1))
  (let t.17 (%record-set! t.9 t.16 1 t.21))
  (let r.7 (call set-box! b.2 'new))
  (let r.8 (call unbox b.2))
  (let r.9 (call box? t.9))
  (fix
    ((lambda.5 return.15)
     (let t.12 (%global-ref point.1))
     (let t.13 (%record-ref t.9 t.12 0))
     (jump return.15 t.13)))
  (let t.206 (%library-record-type 1))
  (let t.204 (cons 'delayed lambda.5))
  (let t.205 (%record t.206 t.204))
  (let r.11 (call force t.205))
  (let items.1 (list t.9 r.8 r.9 r.11))
  (let t.160 (%standard-output))
  (let t.161 (%parameter-ref 'output t.160))
  (let t.159 (write items.1 t.161))
  (let t.157 (%standard-output))
  (let t.158 (%parameter-ref 'output t.157))
  (let t.156 (newline t.158))
  (let table.1 (call make-hash-table))
  (continuations
    ((k.3)
     (fix
       ((lambda.4 return.14 a.1 b.1)
        (let t.24 (cdr a.1))
        (let t.25 (cdr b.1))
        (let t.26 (< t.24 t.25))
        (jump return.14 t.26)))
     (let r.3 (call hash-table->alist table.1))
     (let t.196 (within list-sort (list->vector r.3)))
     (let v.8 (within list-sort (call %sorted lambda.4 t.196)))
     (let t.197 (within list-sort (vector-length v.8)))
     (let t.198 (within list-sort (proven vector->list v.8 0 t.197)))
     (let r.14 (call iota 6))
     (let r.15 (call filter odd? r.14))
     (continuations
       ((k.20 r.16)
        (let length.3 (proven vector-length %constant-1))
        (continuations
          ((loop.12 i.6 state.13)
           (let t.165 (%fx<= length.3 i.6))
           (if t.165
               (block
                 (let items.17 (list t.198 r.16 state.13))
                 (let t.227 (%standard-output))
                 (let t.228 (%parameter-ref 'output t.227))
                 (let t.229 (write items.17 t.228))
                 (let t.230 (%standard-output))
                 (let t.231 (%parameter-ref 'output t.230))
                 (let t.232 (newline t.231))
                 (let t.164 (within bitwise-and (%bitwise-and 12 10)))
                 (let r.20 (call format "~a!" 'hey))
                 (let t.27 (%global-ref default-random-source.1))
                 (let r.21 (call random-source? t.27))
                 (let items.16 (list t.164 r.20 r.21))
                 (let t.221 (%standard-output))
                 (let t.222 (%parameter-ref 'output t.221))
                 (let t.223 (write items.16 t.222))
                 (let t.224 (%standard-output))
                 (let t.225 (%parameter-ref 'output t.224))
                 (let t.226 (newline t.225))
                 (let r.23 (call environment '(scheme base)))
                 (let r.24 (call eval '(* 6 7) r.23))
                 (let items.15 (list r.24))
                 (let t.215 (%standard-output))
                 (let t.216 (%parameter-ref 'output t.215))
                 (let t.217 (write items.15 t.216))
                 (let t.218 (%standard-output))
                 (let t.219 (%parameter-ref 'output t.218))
                 (let t.220 (newline t.219))
                 (fix
                   ((lambda.6 return.16)
                    (let t.162 (proven cdr %constant-2))
                    (let t.163 (within cadr (%inner-car t.162 %constant-2)))
                    (jump return.16 t.163)))
                 (fix
                   ((lambda.7 return.17 e.1 raise-again.1)
                    (call-then return.17 error-object-message e.1)))
                 (let r.26 (call %guard lambda.6 lambda.7))
                 (let items.14 (list r.26))
                 (let t.209 (%standard-output))
                 (let t.210 (%parameter-ref 'output t.209))
                 (let t.211 (write items.14 t.210))
                 (let t.212 (%standard-output))
                 (let t.213 (%parameter-ref 'output t.212))
                 (let t.214 (newline t.213))
                 (jump return.1 (if #f #f)))
               (block
                 (let t.166 (%fx+ i.6 1))
                 (let t.167 (within vector-fold (vector-ref %constant-1 i.6)))
                 (let t.208 (within vector-fold (+ state.13 t.167)))
                 (jump loop.12 t.166 t.208)))))
        (jump loop.12 0 0)))
     (continuations
       ((loop.14 rest.6 state.17)
        (let t.233 (pair? rest.6))
        (if t.233
            (block
              (let t.234 (proven cdr rest.6))
              (let t.235 (proven car rest.6))
              (let t.238 (within fold (+ t.235 state.17)))
              (jump loop.14 t.234 t.238))
            (block
              (let t.236 (null? rest.6))
              (if t.236
                  (jump k.20 state.17)
                  (block
                    (let t.237 (within fold (%fail-expected "a list" r.15)))
                    (jump k.20 t.237)))))))
     (jump loop.14 r.15 0)))
  (continuations
    ((loop.13 rest.5)
     (let t.199 (pair? rest.5))
     (if t.199
         (block
           (let t.200 (proven car rest.5))
           (continuations
             ((k.87)
              (let t.201 (proven cdr rest.5))
              (jump loop.13 t.201)))
           (let t.195 (%library-record-type 4))
           (let t.194 (within hash-table-update!/default (%record-ref table.1 t.195 5)))
           (let t.193 (eq? t.194 4))
           (continuations
             ((join.15 entry.4)
              (let t.192 (%library-record-type 4))
              (let t.191
                   (within hash-table-update!/default (%record-ref table.1 t.192 4)))
              (continuations
                ((join.16 r.75)
                 (let t.23 (+ r.75 1))
                 (continuations
                   ((else.1)
                    (let t.183 (%library-record-type 4))
                    (let t.182
                         (within hash-table-update!/default (%record-ref table.1 t.183 5)))
                    (let t.181 (eq? t.182 4))
                    (continuations
                      ((join.18 r.81)
                       (let t.180 (%library-record-type 4))
                       (let t.179
                            (within hash-table-update!/default
                              (%record-ref table.1 t.180 0)))
                       (let t.176 (within hash-table-update!/default (* 2 r.81)))
                       (let t.177 (within hash-table-update!/default (+ t.176 1)))
                       (let t.178
                            (within hash-table-update!/default
                              (vector-set! t.179 t.177 t.23)))
                       (jump k.87)))
                    (if t.181
                        (within hash-table-update!/default
                          (call-then join.18 %custom-entry table.1 t.200 #t))
                        (block
                          (let t.175
                               (within hash-table-update!/default
                                 (%table-intern! table.1 t.200)))
                          (jump join.18 t.175)))))
                 (if entry.4
                     (block
                       (let t.185 (%library-record-type 4))
                       (let t.184
                            (within hash-table-update!/default
                              (%record-ref table.1 t.185 4)))
                       (let t.168 (eq? t.191 t.184))
                       (if t.168
                           (block
                             (let t.174 (%library-record-type 4))
                             (let t.173
                                  (within hash-table-update!/default
                                    (%record-ref table.1 t.174 0)))
                             (let t.170 (within hash-table-update!/default (* 2 entry.4)))
                             (let t.171 (within hash-table-update!/default (+ t.170 1)))
                             (let t.172
                                  (within hash-table-update!/default
                                    (vector-set! t.173 t.171 t.23)))
                             (jump k.87))
                           (jump else.1)))
                     (jump else.1))))
              (if entry.4
                  (block
                    (let t.190 (%library-record-type 4))
                    (let t.189
                         (within hash-table-update!/default (%record-ref table.1 t.190 0)))
                    (let t.186 (within hash-table-update!/default (* 2 entry.4)))
                    (let t.187 (within hash-table-update!/default (+ t.186 1)))
                    (let t.188
                         (within hash-table-update!/default (vector-ref t.189 t.187)))
                    (jump join.16 t.188))
                  (jump join.16 0))))
           (if t.193
               (within hash-table-update!/default
                 (call-then join.15 %custom-entry table.1 t.200 #f))
               (block
                 (let t.169
                      (within hash-table-update!/default (%table-find table.1 t.200)))
                 (jump join.15 t.169))))
         (block
           (let t.202 (null? rest.5))
           (if t.202
               (jump k.3)
               (block
                 (let t.203 (within for-each (%fail-expected "a list" %constant-3)))
                 (jump k.3)))))))
  (jump loop.13 %constant-3))
