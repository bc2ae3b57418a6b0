/* Divides the routines among units, each of which is a file of C.
 *
 * The C compiler takes most of a build's time, and units save it in three ways.
 *
 *   - Several are compiled at once.
 *   - Each is compiled with only the effort that its routines deserve.
 *   - One that is the same as in an earlier build is not compiled at all.
 *
 * For the last to pay, an edit must change few units. So a unit's text depends on little but its
 * own routines: see stable_names.c, sites.c and symbols.c. And a unit does not end after a fixed
 * amount of code, since every later boundary would then move. It ends where the hash of a routine's
 * name says so, as in content-defined chunking (Muthitacharoen, Chen and Mazieres, "A Low-bandwidth
 * Network File System").
 */
#include <stdlib.h>
#include <string.h>

#include "c.h"

/* Sizes stand for the C compiler's time, and most statements count as 1. */
enum {
  LARGEST_WHOLE = 1200, /* a smaller program is not worth splitting */
  /* With more hot code than this, only a ration of it gets full effort. */
  MOST_AT_FULL_EFFORT = 11000,
  RATION = 500,
  FURTHER_RATION_ONE_IN = 50,
  EMPTY_ROUTINE_SIZE = 5,
  FLOATING_SIZE = 4, /* of an operation that may meet flonums or fixnums, and has code for each */
};

/* A unit of hot code takes gcc about a third of a second. */
static const size_t usual_sizes[] = {
    [EFFORT_LEAST] = 4000, [EFFORT_MODEST] = 1900, [EFFORT_FULL] = 750};

static bool has_several;
static Unit *current;

bool is_split(void) { return has_several; }
const char *linkage(void) { return has_several ? "" : "static "; }
void unit_begin(Unit *unit) { current = unit; }
Unit *current_unit(void) { return current; }

/* Effort. */

typedef struct {
  const Routine *routine;
  size_t size;
  size_t in_fast_loops; /* the part of its size that is in the fast copies of loops */
  bool calls_c;
  Effort effort;
} Survey;

typedef ARRAY(Survey *) Surveys;

/* What follows a guard is the body of a fast loop. */
static void survey_block(Survey *survey, const Statement *statement, bool is_fast) {
  for (; statement; statement = statement->next) {
    size_t size = statement->kind == STATEMENT_LET && statement->let.operation.is_floating
                      ? FLOATING_SIZE
                      : 1;
    survey->size += size;
    if (is_fast) survey->in_fast_loops += size;
    if (statement->kind == STATEMENT_IF) {
      bool is_guard = statement->branch.is_guard;
      survey_block(survey, statement->branch.then, is_fast || is_guard);
      survey_block(survey, statement->branch.otherwise, is_fast && !is_guard);
    } else if (statement->kind == STATEMENT_LET) {
      const Primitive *primitive = statement->let.operation.primitive;
      survey->calls_c |=
          primitive == PRIMITIVE(foreign_call) || primitive == PRIMITIVE(foreign_function);
    }
  }
}

/* Cold code may go to another C compiler, which must not meet the user's headers. */
static Survey *survey_of(const Routine *routine) {
  Survey *survey = NEW(Survey, routine, .size = EMPTY_ROUTINE_SIZE);
  survey_block(survey, routine->body, false);
  EACH (label, routine->labels) survey_block(survey, label->body, false);
  survey->effort = routine->is_hot || survey->calls_c ? EFFORT_FULL : EFFORT_LEAST;
  return survey;
}

/* By the share of each that is in fast loops, and then by name, so that the order is stable. */
static int compare_most_deserving_first(const void *a, const void *b) {
  const Survey *first = *(const Survey *const *)a, *second = *(const Survey *const *)b;
  size_t left = first->in_fast_loops * second->size, right = second->in_fast_loops * first->size;
  return left != right ? (left < right) - (left > right)
                       : strcmp(c_routine(first->routine), c_routine(second->routine));
}

/* Code that calls, tests and builds data is as fast with modest effort, since the passes have done
 * what there is to do. It is fast loops that gain from more. So if there is much hot code, only the
 * routines that are most nearly all fast loop keep full effort. */
static void ration_effort(Surveys surveys) {
  Surveys hot = {0};
  size_t hot_size = 0, spent = 0;
  EACH (survey, surveys) {
    if (survey->effort != EFFORT_FULL) continue;
    PUSH(hot, survey);
    hot_size += survey->size;
  }
  if (hot_size <= MOST_AT_FULL_EFFORT) return;
  qsort(hot.items, hot.count, sizeof(Survey *), compare_most_deserving_first);
  EACH (survey, hot) {
    spent += survey->size;
    if (!survey->in_fast_loops || spent > RATION + hot_size / FURTHER_RATION_ONE_IN)
      survey->effort = EFFORT_MODEST;
  }
}

/* Boundaries. */

/* Whether a new unit starts with this routine, if the unit so far has that size. Once a unit is two
 * thirds full, each routine may end it, with a chance in proportion to the routine's own size. At
 * full effort a function's routines stay together, for the C compiler to optimize as one. */
static bool starts_unit(const Survey *survey, size_t size) {
  size_t third = usual_sizes[survey->effort] / 3;
  bool is_full = survey->effort == EFFORT_FULL;
  enum { ROUTINES_IN_A_FUNCTION = 4 }; /* as a rule, so its first routine has that many chances */
  if (size < 2 * third) return false;
  if (size > 5 * third) return true;
  if (is_full && survey->routine->name->storage == STORAGE_CONTINUATION) return false;
  const char *name = c_routine(survey->routine);
  return hash_of_bytes(name, strlen(name)) % third <
         (is_full ? ROUTINES_IN_A_FUNCTION : 1) * survey->size;
}

/* Routines come in the order of the source, so neighbours stay together. */
static void add_units(Units *units, Surveys surveys, Effort effort) {
  size_t size = 0;
  EACH (survey, surveys) {
    if (survey->effort != effort) continue;
    if (size == 0 || starts_unit(survey, size)) {
      PUSH(*units, NEW(Unit, .effort = effort));
      size = 0;
    }
    PUSH(LAST(*units)->own_routines, survey->routine);
    size += survey->size;
  }
}

Units divide_into_units(const Program *program) {
  Surveys surveys = {0};
  size_t size = 0;
  EACH (routine, program->flat.routines) {
    PUSH(surveys, survey_of(routine));
    size += LAST(surveys)->size;
  }
  Units units = {0};
  has_several = program->optimizes && program->may_split_c && size > LARGEST_WHOLE;
  if (!has_several) {
    PUSH(units, NEW(Unit, .effort = EFFORT_FULL));
    EACH (routine, program->flat.routines) PUSH(LAST(units)->own_routines, routine);
    return units;
  }
  give_stable_names(program);
  ration_effort(surveys);
  /* The cold units come first, so that they define most of the static data. */
  for (Effort effort = EFFORT_LEAST; effort <= EFFORT_FULL; effort++)
    add_units(&units, surveys, effort);
  PUSH(units, NEW(Unit, .effort = EFFORT_LEAST));
  return units;
}
