/* The table of special forms, and the small ones themselves. */
#include "expander.h"

Syntaxes syntaxes_from(Syntaxes all, size_t first) {
  if (first >= all.count) return (Syntaxes){0};
  return (Syntaxes){all.items + first, all.count - first, all.count - first};
}

static Expr *expand_quote(Use use) {
  Expr *constant = expr_constant(use.operands.items[0]);
  constant->span = use.span;
  return constant;
}

static Expr *expand_if(Use use) {
  Exprs parts = expand_each(use.operands, 0, use.scope);
  Expr *otherwise = parts.count == 3 ? parts.items[2] : expr_unspecified(use.span);
  return expr_if(parts.items[0], parts.items[1], otherwise, use.span);
}

static Expr *expand_set(Use use) {
  Syntax *name = use.operands.items[0];
  if (!is_name(name)) {
    report_malformed(use, name->span, "only a variable can be assigned");
    return expr_invalid(use.span);
  }
  const Binding *keyword = scope_lookup(use.scope, name->name);
  if (may_stand_alone(keyword) && !variable_replacing(name, use.scope))
    return expand(macro_expand(keyword->macro, use.syntax, name, use.scope), use.scope);
  override_if_standard(name, use.scope);
  Expr *target = expand(name, use.scope);
  Expr *value = named_after(name->name->symbol, expand(use.operands.items[1], use.scope));
  if (target->kind != EXPR_NAME) return target;
  const Binding *binding = target->identifier.binding;
  if (binding && binding->kind == BINDING_VARIABLE)
    value = with_type_check(binding->type_check, value, name->name->symbol);
  return expr_set(target, value, use.span);
}

static Syntaxes splice_begin(Use use) { return use.operands; }

static Expr *expand_local_macros(Use use, bool is_recursive) {
  Scope *inner = scope_inside(use.scope);
  Syntaxes bindings = {0};
  if (!syntax_unpack_list(use.operands.items[0], &bindings))
    report_malformed(use, use.operands.items[0]->span, "expected a list of macros here");
  EACH (binding, bindings) {
    Syntaxes parts = {0};
    if (!syntax_unpack_list(binding, &parts) || parts.count != 2 || !is_name(parts.items[0])) {
      report_malformed(use, binding->span, "expected a name and its rules here");
      return expr_invalid(use.span);
    }
    Scope *seen_by_rules = is_recursive ? inner : use.scope;
    scope_bind(inner, parts.items[0]->name,
               macro_binding(parts.items[0], parts.items[1], seen_by_rules));
  }
  return expand_body(use, syntaxes_from(use.operands, 1), inner);
}

static Expr *expand_let_syntax(Use use) { return expand_local_macros(use, false); }
static Expr *expand_letrec_syntax(Use use) { return expand_local_macros(use, true); }

/* The library's macros reject what the user wrote, so the error is placed there if it can be. */
static Expr *expand_syntax_error(Use use) {
  Syntax *message = use.operands.items[0];
  Text text = {0};
  text_add(&text, message->kind == SYNTAX_STRING ? message->bytes : syntax_excerpt(message));
  Syntaxes culprits = syntaxes_from(use.operands, 1);
  if (use.span.source->is_library && culprits.count == 1) {
    report_error(culprits.items[0]->span, "%s", text_string(&text));
  } else {
    EACH (culprit, culprits) text_printf(&text, " %s", syntax_excerpt(culprit));
    report_error(use.span, "%s", text_string(&text));
  }
  return expr_invalid(use.span);
}

#define ANY_NUMBER SIZE_MAX

/* clang-format off */
#define BINDING_FORMS(patterns) \
  {"lambda", "(lambda (parameter ...) body ...)", 2, ANY_NUMBER, .expand = expand_lambda, .takes_patterns = (patterns)}, \
  {"let", "(let ((name value) ...) body ...)", 2, ANY_NUMBER, .expand = expand_let, .takes_patterns = (patterns)}, \
  {"let*", "(let* ((name value) ...) body ...)", 2, ANY_NUMBER, .expand = expand_let_star, .takes_patterns = (patterns)}, \
  {"letrec", "(letrec ((name value) ...) body ...)", 2, ANY_NUMBER, .expand = expand_letrec, .takes_patterns = (patterns)}, \
  {"letrec*", "(letrec* ((name value) ...) body ...)", 2, ANY_NUMBER, .expand = expand_letrec_star, .takes_patterns = (patterns)}, \
  {"define", "(define name value) or (define (name parameter ...) body ...)", 1, ANY_NUMBER, .define = define_variable, .takes_patterns = (patterns)}

static const Form forms[] = {
  {"quote", "(quote datum)", 1, 1, .expand = expand_quote},
  {"quasiquote", "(quasiquote template)", 1, 1, .expand = expand_quasiquote},
  {"if", "(if test then) or (if test then else)", 2, 3, .expand = expand_if},
  {"set!", "(set! name value)", 2, 2, .expand = expand_set},
  {"case-lambda", "(case-lambda ((parameter ...) body ...) ...)", 0, ANY_NUMBER, .expand = expand_case_lambda},
  BINDING_FORMS(false),
  BINDING_FORMS(true),

  {"define-record-type", "(define-record-type name (constructor field ...) predicate (field accessor modifier) ...)", 3, ANY_NUMBER, .define = define_record_type},
  {"define-syntax", "(define-syntax name (syntax-rules ...))", 2, ANY_NUMBER, .define = define_macro},
  {"let-syntax", "(let-syntax ((name (syntax-rules ...)) ...) body ...)", 2, ANY_NUMBER, .expand = expand_let_syntax},
  {"letrec-syntax", "(letrec-syntax ((name (syntax-rules ...)) ...) body ...)", 2, ANY_NUMBER, .expand = expand_letrec_syntax},
  {"syntax-error", "(syntax-error message form ...)", 1, ANY_NUMBER, .expand = expand_syntax_error},
  {"syntax-case", "(syntax-case form (literal ...) (pattern result) ...), with an optional test before a result", 2, ANY_NUMBER, .expand = expand_syntax_case},
  {"syntax", "(syntax template)", 1, 1, .expand = expand_syntax},
  {"quasisyntax", "(quasisyntax template)", 1, 1, .expand = expand_quasisyntax},

  {"begin", "(begin form ...)", 0, ANY_NUMBER, .splice = splice_begin},
  {"include", "(include \"file\" ...)", 1, ANY_NUMBER, .splice = splice_include},
  {"include-ci", "(include-ci \"file\" ...)", 1, ANY_NUMBER, .splice = splice_include_folding},
  {"cond-expand", "(cond-expand (requirement form ...) ...)", 0, ANY_NUMBER, .splice = splice_cond_expand},
  {"%feature-list", "(%feature-list)", 0, 0, .expand = expand_feature_list},
  {"%library-procedures", "(%library-procedures)", 0, 0, .expand = expand_library_procedures},
  {"%named", "(named name (lambda ...))", 2, 2, .expand = expand_named},
  {"%within", "(within name call)", 2, 2, .expand = expand_within},
  {"%until-defined", "(until-defined variable earlier-variable)", 2, 2, .expand = expand_until_defined},
  {"import", "(import (library name) ...)", 0, ANY_NUMBER, .define = define_imports},
  {"define-library", "(define-library (library name) declaration ...)", 1, ANY_NUMBER, .define = define_library},

  {"define-inline", "(define-inline (name parameter ...) body ...)", 2, ANY_NUMBER, .define = define_inline},
  {"define-native", "(define-native (name parameter ...))", 1, 1, .define = define_native},
  {"define-primitive", "(define-primitive (name type ...) \"rb_name\" type property ...)", 3, ANY_NUMBER, .define = define_primitive},
  {"declare", "(declare property name ...)", 2, ANY_NUMBER, .define = declare_property},

  {"match", "(match value (pattern body ...) ...)", 2, ANY_NUMBER, .expand = expand_match, .takes_patterns = true},
  {"match-lambda", "(match-lambda (pattern body ...) ...)", 1, ANY_NUMBER, .expand = expand_match_lambda, .takes_patterns = true},
  {"match-lambda*", "(match-lambda* (pattern body ...) ...)", 1, ANY_NUMBER, .expand = expand_match_lambda_star, .takes_patterns = true},
  {"match-let", "(match-let ((pattern value) ...) body ...)", 2, ANY_NUMBER, .expand = expand_match_let, .takes_patterns = true},
  {"match-let*", "(match-let* ((pattern value) ...) body ...)", 2, ANY_NUMBER, .expand = expand_match_let_star, .takes_patterns = true},
  {"match-letrec", "(match-letrec ((pattern value) ...) body ...)", 2, ANY_NUMBER, .expand = expand_match_letrec, .takes_patterns = true},

  {"define-foreign", "(define-foreign name \"c_name\" (type ...) type option ...)", 4, ANY_NUMBER, .define = define_foreign},
  {"define-foreign-constant", "(define-foreign-constant name \"C expression\" type option ...)", 3, ANY_NUMBER, .define = define_foreign_constant},
  {"define-foreign-variable", "(define-foreign-variable reader \"c_name\" type option ...), or with (reader writer)", 3, ANY_NUMBER, .define = define_foreign_variable},
  {"define-foreign-struct", "(define-foreign-struct \"C type\" constructor option ... (\"member\" type reader writer) ...)", 2, ANY_NUMBER, .define = define_foreign_struct},
  {"foreign-callback", "(foreign-callback (type ...) type procedure option ...)", 3, ANY_NUMBER, .expand = expand_foreign_callback},
  {"foreign-export", "(foreign-export procedure \"c_name\" (type ...) type option ...)", 4, ANY_NUMBER, .expand = expand_foreign_export},
  {"pointer-ref", "(pointer-ref type pointer offset)", 3, 3, .expand = expand_pointer_ref},
  {"pointer-set!", "(pointer-set! type pointer offset value)", 4, 4, .expand = expand_pointer_set},
  {"size-of", "(size-of type)", 1, 1, .expand = expand_size_of},

  {"syntax-rules", .usage = "where a macro is defined"},
  {"%unhygienic", .usage = "where a macro is defined"},
  {"unsyntax", .usage = "inside `quasisyntax`"},
  {"unsyntax-splicing", .usage = "in a list or vector inside `quasisyntax`"},
  {"else", .usage = "in the last clause of `cond`, `case` or `guard`"},
  {"=>", .usage = "in a clause of `cond`, `case` or `guard`"},
  {"unquote", .usage = "inside a quasiquotation"},
  {"unquote-splicing", .usage = "in a list or vector inside a quasiquotation"},
  {"...", .usage = "in `syntax-rules`"},
  {"_", .usage = "in a pattern"},
};
/* clang-format on */

/* (rebound base) exports %let/patterns as `let`, and so on. */
void bind_special_forms(Scope *scope) {
  for (const Form *form = forms; form < forms + COUNT_OF(forms); form++) {
    const char *name = form->takes_patterns ? formatted("%%%s/patterns", form->name) : form->name;
    scope_bind(scope, name_of_symbol(symbol(name)), NEW(Binding, BINDING_FORM, .form = form));
  }
}

const Form *form_named(const char *name) {
  return scope_lookup(standard_scope(), name_of_symbol(symbol(name)))->form;
}

Syntaxes splice_as(const char *name, Syntax *syntax, Scope *scope) {
  Use use;
  return begin_use(&use, form_named(name), syntax, scope) ? use.form->splice(use) : (Syntaxes){0};
}

bool is_keyword(Syntax *syntax, const Scope *scope, const char *keyword) {
  return is_name(syntax) &&
         scope_same_meaning(scope, syntax->name, standard_scope(), name_of_symbol(symbol(keyword)));
}

bool is_keyword_form(Syntax *syntax, const Scope *scope, const char *keyword) {
  return is_pair(syntax) && is_keyword(syntax->car, scope, keyword);
}

Syntax *operand_of(Syntax *syntax, const Scope *scope, const char *keyword) {
  Syntax *operand = sole_operand(syntax);
  return operand && is_keyword(syntax->car, scope, keyword) ? operand : NULL;
}

bool is_same_form(const Binding *a, const Binding *b) {
  return a && b && a->kind == BINDING_FORM && b->kind == BINDING_FORM &&
         symbol(a->form->name) == symbol(b->form->name);
}
