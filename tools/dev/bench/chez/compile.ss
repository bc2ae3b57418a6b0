;;; Usage: scheme --libdirs SHIM::OBJECTS --script compile.ss PROGRAM.scm OUTPUT.so
;;;
;;; Compiles a program and the shim's libraries as one whole, which lets Chez Scheme inline across
;;; them and treat top-level definitions as known. Level 2 is the highest that keeps safety checks.

(optimize-level 2)
(generate-inspector-information #f)
(generate-wpo-files #t)
(compile-imported-libraries #t)
(self-evaluating-vectors #t)

(let* ((source (car (command-line-arguments)))
       (output (cadr (command-line-arguments)))
       (part (string-append (path-root output) "-part")))
  (compile-program source (string-append part ".so"))
  (compile-whole-program (string-append part ".wpo") output))
