/* Compiles and runs patterns with PCRE2, which the Makefile joins to this file's object.
 *
 * A string is an array of 32-bit code points, so PCRE2's 32-bit library matches it in place. It
 * does so outside its UTF mode, which would check the rest of the subject at every search, and
 * would refuse the surrogates that stand for raw bytes (text.h). Unicode's properties work in
 * either mode.
 */
#define PCRE2_CODE_UNIT_WIDTH 32
#include <gc/gc.h>
#include <pcre2.h>
#include <string.h>
#include <unictype.h>
#include <unigbrk.h>

#include "rebound/text.h"
#include "runtime/core/core.h"
#include "runtime/core/leaks.h"

enum {
  DEEPEST_NESTING = 500, /* of groups, since PCRE2's compiler recurses on the C stack */
  /* The most steps that a match may take from one starting point, which is a second or two's worth.
   * Only a pattern that backtracks out of all proportion to its subject comes near it. */
  MOST_STEPS = 500 * 1000 * 1000,
  USUAL_STACK_BYTES = 4 << 20,
};

/* To Scheme this is a bytevector. It is never in the nursery, so that it can have a finalizer. */
typedef struct {
  rb_value header;
  pcre2_code *code;
  pcre2_match_data *result;
  bool awaits_jit, has_machine_code;
} pattern;

static pcre2_compile_context *compile_context;
static pcre2_match_context *match_context;
static pcre2_jit_stack *usual_stack;

static void *allocated(void *memory) {
  if (!memory) rb_out_of_memory();
  return memory;
}

static rb_value error_text(int error) {
  uint32_t text[256];
  int length = pcre2_get_error_message(error, text, sizeof text / sizeof *text);
  rb_value string = rb_allocate_string(length < 0 ? 0 : (size_t)length);
  for (int i = 0; i < length; i++) rb_string_chars(string)[i] = text[i];
  return string;
}

/* Graphemes. PCRE2 has no assertion for their boundaries, so a pattern calls out to this code. */

static bool has_break_property(uint32_t c, int property) {
  return uc_graphemeclusterbreak_property(c) == property;
}

/* Two neighbours decide, except under the rules of UAX #29 for flags and for joined pictures. */
static bool is_grapheme_boundary(const uint32_t *text, size_t length, size_t at) {
  if (at == 0 || at == length) return true;
  uint32_t before = text[at - 1], after = text[at];
  if ((before | after) < 0x80) return before != '\r' || after != '\n';
  size_t start = at - 1;
  if (has_break_property(before, GBP_RI) && has_break_property(after, GBP_RI)) {
    while (start > 0 && has_break_property(text[start - 1], GBP_RI)) start--;
    return (at - start) % 2 == 0;
  }
  if (has_break_property(before, GBP_ZWJ) && uc_is_property_extended_pictographic(after)) {
    while (start > 0 && has_break_property(text[start - 1], GBP_EXTEND)) start--;
    return start == 0 || !uc_is_property_extended_pictographic(text[start - 1]);
  }
  return uc_is_grapheme_break(before, after);
}

/* Zero lets the match go on, and one makes it backtrack. */
static int call_out(pcre2_callout_block *match, void *unused) {
  (void)unused;
  return !is_grapheme_boundary(match->subject, match->subject_length, match->current_position);
}

/* Compiling. */

static void make_contexts(void) {
  compile_context = allocated(pcre2_compile_context_create(NULL));
  pcre2_set_parens_nest_limit(compile_context, DEEPEST_NESTING);
  /* With any convention that has CR LF, a search would never start between the two. */
  pcre2_set_newline(compile_context, PCRE2_NEWLINE_LF);
  match_context = allocated(pcre2_match_context_create(NULL));
  pcre2_set_match_limit(match_context, MOST_STEPS);
  pcre2_set_depth_limit(match_context, MOST_STEPS);
  pcre2_set_heap_limit(match_context, rb_heap_limit >> 10 < UINT32_MAX
                                          ? (uint32_t)(rb_heap_limit >> 10)
                                          : UINT32_MAX);
  pcre2_set_callout(match_context, call_out, NULL);
  usual_stack = pcre2_jit_stack_create(USUAL_STACK_BYTES, USUAL_STACK_BYTES, NULL);
  pcre2_jit_stack_assign(match_context, NULL, usual_stack);
}

static void finalize(void *object, void *unused) {
  (void)unused;
  pattern *compiled = object;
  pcre2_match_data_free(compiled->result);
  pcre2_code_free(compiled->code);
}

/* The collector cannot see PCRE2's memory, and must be told, or it might never run a finalizer. */
static size_t count_memory(const pattern *compiled, uint32_t which_size) {
  size_t bytes = 0;
  pcre2_pattern_info(compiled->code, which_size, &bytes);
  rb_count_allocation(bytes);
  return bytes;
}

/* Outside UTF mode, the JIT of PCRE2 10.42 compares a caseless back-reference by ASCII's rules.
 * Only such a reference puts this option in a pattern. */
static bool needs_interpreter(rb_value text) {
  static const uint32_t option[] = {'(', '?', 'i', ':'};
  return memmem(rb_string_chars(text), rb_object_length(text) * sizeof *option, option,
                sizeof option);
}

static pcre2_code *compile(rb_value text, uint32_t options, int *error) {
  size_t error_offset;
  return pcre2_compile(rb_string_chars(text), rb_object_length(text),
                       PCRE2_DOTALL | PCRE2_UCP | options, error, &error_offset, compile_context);
}

/* Before it tries a match, PCRE2 looks far ahead for a character that the match must have. A lexer
 * that tries patterns which start with `bos` at one index after another would pay that each time.
 */
static pcre2_code *compile_for_search(rb_value text, int *error) {
  pcre2_code *code = compile(text, 0, error);
  uint32_t options = 0;
  if (code) pcre2_pattern_info(code, PCRE2_INFO_ALLOPTIONS, &options);
  if (!(options & PCRE2_ANCHORED)) return code;
  pcre2_code_free(code);
  return compile(text, PCRE2_NO_START_OPTIMIZE, error);
}

/* Gives a pattern, or else a string that says why PCRE2 refuses the text. */
rb_value rb_compile_pattern(rb_value text, rb_value is_whole) {
  if (!compile_context) make_contexts();
  pattern *compiled = rb_allocate_old(sizeof *compiled);
  compiled->header = RB_HEADER(RB_KIND_BYTEVECTOR, sizeof *compiled - sizeof compiled->header);
  int error;
  compiled->code = is_whole == RB_FALSE ? compile_for_search(text, &error)
                                        : compile(text, PCRE2_ANCHORED | PCRE2_ENDANCHORED, &error);
  if (!compiled->code) return error_text(error);
  compiled->result = allocated(pcre2_match_data_create_from_pattern(compiled->code, NULL));
  compiled->awaits_jit = !needs_interpreter(text);
  GC_register_finalizer(compiled, finalize, NULL, NULL, NULL);
  RB_IS_NO_LEAK(compiled->code);
  RB_IS_NO_LEAK(compiled->result);
  count_memory(compiled, PCRE2_INFO_SIZE);
  return RB_TAGGED(compiled, RB_TAG_OBJECT);
}

/* This waits for the first match. Where the JIT fails, PCRE2's interpreter does the matching. */
static void make_machine_code(pattern *compiled) {
  compiled->awaits_jit = false;
  pcre2_jit_compile(compiled->code, PCRE2_JIT_COMPLETE);
  compiled->has_machine_code = count_memory(compiled, PCRE2_INFO_JITSIZE) > 0;
}

/* Matching. */

typedef struct {
  const pattern *compiled;
  const uint32_t *subject;
  size_t length, offset;
  uint32_t options;
} search;

static inline int run(const search *s) {
  return (s->compiled->has_machine_code ? pcre2_jit_match : pcre2_match)(
      s->compiled->code, s->subject, s->length, s->offset, s->options, s->compiled->result,
      match_context);
}

/* The places to backtrack to have overflowed the usual stack. Each larger one serves one attempt.
 */
static int run_on_larger_stacks(const search *s) {
  int outcome = PCRE2_ERROR_JIT_STACKLIMIT;
  for (size_t bytes = USUAL_STACK_BYTES;
       outcome == PCRE2_ERROR_JIT_STACKLIMIT && bytes < rb_heap_limit;) {
    bytes = bytes < rb_heap_limit / 4 ? 4 * bytes : rb_heap_limit;
    pcre2_jit_stack *stack = pcre2_jit_stack_create(bytes, bytes, NULL);
    if (!stack) break;
    pcre2_jit_stack_assign(match_context, NULL, stack);
    outcome = run(s);
    pcre2_jit_stack_assign(match_context, NULL, usual_stack);
    pcre2_jit_stack_free(stack);
  }
  return outcome;
}

static _Noreturn void fail_to_match(int error) {
  if (error == PCRE2_ERROR_MATCHLIMIT)
    rb_fail(RB_ERROR_GENERAL, RB_NULL,
            "gave up after %d steps, since the pattern can match the same text in too many ways",
            MOST_STEPS);
  rb_fail(RB_ERROR_GENERAL, RB_NULL, "not enough memory for this match to backtrack (%s)",
          rb_string_to_utf8(error_text(error), NULL));
}

/* The start and end of the match and of each submatch, as indexes into the whole string. */
static rb_value positions_found(const pattern *compiled, size_t set_count, size_t start) {
  const size_t *offsets = pcre2_get_ovector_pointer(compiled->result);
  size_t count = 2 * (size_t)pcre2_get_ovector_count(compiled->result);
  rb_value positions = rb_allocate_vector(count);
  for (size_t i = 0; i < count; i++) {
    bool is_set = i < 2 * set_count && offsets[i] != PCRE2_UNSET;
    rb_vector_elements(positions)[i] = is_set ? RB_FIXNUM(start + offsets[i]) : RB_FALSE;
  }
  return positions;
}

/* The subject is the string from `start` to `end`, so no assertion sees beyond those. The search
 * begins at `from`. The result is a vector of positions, or #f. */
static inline rb_value find(rb_value object, rb_value string, rb_value start, rb_value end,
                            rb_value from, uint32_t options) {
  pattern *compiled = (pattern *)RB_WORDS(object, RB_TAG_OBJECT);
  if (RB_UNLIKELY(compiled->awaits_jit)) make_machine_code(compiled);
  search s = {compiled, rb_string_chars(string) + rb_fixnum_value(start),
              (size_t)rb_fixnum_value(end - start), (size_t)rb_fixnum_value(from - start), options};
  rb_c_library_starts();
  int outcome = run(&s);
  if (RB_UNLIKELY(outcome == PCRE2_ERROR_JIT_STACKLIMIT)) outcome = run_on_larger_stacks(&s);
  rb_c_library_ends();
  if (outcome == PCRE2_ERROR_NOMATCH) return RB_FALSE;
  if (outcome < 0) fail_to_match(outcome);
  return positions_found(compiled, (size_t)outcome, (size_t)rb_fixnum_value(start));
}

rb_value rb_find_match(rb_value compiled, rb_value string, rb_value start, rb_value end,
                       rb_value from) {
  return find(compiled, string, start, end, from, 0);
}

rb_value rb_find_nonempty_match(rb_value compiled, rb_value string, rb_value start, rb_value end,
                                rb_value from) {
  return find(compiled, string, start, end, from, PCRE2_NOTEMPTY);
}

rb_value rb_find_later_match(rb_value compiled, rb_value string, rb_value start, rb_value end,
                             rb_value from) {
  return find(compiled, string, start, end, from, PCRE2_NOTEMPTY_ATSTART);
}
