/* Turns each sample's sites into a stack of procedures, and adds up what each has cost.
 *
 * A site knows the calls that were inlined to bring it where it is, so those count as if they had
 * been made. A recursive procedure stands in a stack once, where it was first called, and again at
 * the end if it is the one that is running.
 */
#include "profile.h"

static Profile *profile;
static const Program *program;
static Map procedures, lines, stacks; /* each by a symbol that describes it */

static void add_cost(Cost *cost, const Sample *sample) {
  cost->of[sample->head.measure] += sample->head.amount;
}

/* Procedures. */

static Procedure *procedure_at(const char *name, Source *source, uint32_t line) {
  const Symbol *key = symbol(formatted("%p %u %s", (void *)source, line, name));
  Procedure *procedure = map_get(&procedures, key);
  if (procedure) return procedure;
  procedure = NEW(Procedure, name, source, line, .index = profile->procedures.count);
  map_put(&procedures, key, procedure);
  PUSH(profile->procedures, procedure);
  return procedure;
}

static uint32_t line_of(Span span) { return source_position(span.source, span.start).line; }

/* A lambda that the library's syntax wrote, such as the body of a `guard`, is no procedure to the
 * user, and counts as the code around it. */
static Procedure *procedure_of(const Activation *activation) {
  if (!activation->name) return procedure_at("(top level)", program->source, 0);
  const Activation *named = activation;
  while (named->written_in) named = named->written_in;
  if (activation->written_in && activation->span.source->is_library)
    return procedure_of(activation->written_in);
  const char *name = named == activation ? named->name->text
                     : named->name       ? formatted("lambda in %s", named->name->text)
                                         : "lambda";
  Span span = span_outermost(activation->span);
  return procedure_at(name, span.source, line_of(span));
}

/* Stacks. */

typedef struct {
  Procedures procedures; /* outermost first, with every repeat */
  const Site *innermost; /* of the user's, or NULL */
} Calls;

/* A number that the program does not have is one of the evaluator's. */
static void add_site(Calls *calls, size_t number) {
  const NumberedSite *known = number ? map_get(&program->numbered_sites, (void *)number) : NULL;
  if (!known) return;
  add_site(calls, known->caller);
  calls->innermost = known->site;
  PUSH(calls->procedures, procedure_of(known->site->activation));
  if (known->callee && !symbol_is_private(known->callee))
    PUSH(calls->procedures, procedure_at(known->callee->text, NULL, 0));
}

static bool holds(Procedures all, const Procedure *wanted) {
  EACH (procedure, all)
    if (procedure == wanted) return true;
  return false;
}

static Stack *stack_of(Procedures chain) {
  Text description = {0};
  EACH (procedure, chain) text_printf(&description, "%zu ", procedure->index);
  const Symbol *key = symbol(description.bytes);
  if (!map_get(&stacks, key)) {
    PUSH(profile->stacks, NEW(Stack, .procedures = chain));
    map_put(&stacks, key, LAST(profile->stacks));
  }
  return map_get(&stacks, key);
}

/* Lines. Code that a macro wrote counts for the line that uses the macro. */

static Line *line_at(const Site *site) {
  Span span = span_outermost(site->span);
  const Symbol *key = symbol(formatted("%p %u", (void *)span.source, line_of(span)));
  if (!map_get(&lines, key)) {
    PUSH(profile->lines, NEW(Line, span.source, .number = line_of(span)));
    map_put(&lines, key, LAST(profile->lines));
  }
  return map_get(&lines, key);
}

static void add_sample(const Sample *sample) {
  Calls calls = {0};
  for (size_t i = sample->sites.count; i-- > 0;) add_site(&calls, sample->sites.items[i]);
  if (calls.procedures.count == 0)
    PUSH(calls.procedures,
         sample->head.is_in_collector ? profile->collector : procedure_at("(runtime)", NULL, 0));

  /* A library procedure's time counts as its caller's own. */
  Procedure *running = LAST(calls.procedures);
  Procedure *owner = calls.innermost ? procedure_of(calls.innermost->activation) : running;
  if (running != owner) calls.procedures.count--;

  Procedures chain = {0};
  EACH (procedure, calls.procedures) {
    if (holds(chain, procedure)) continue;
    PUSH(chain, procedure);
    add_cost(&procedure->with_calls, sample);
  }
  if (LAST(chain) != owner) PUSH(chain, owner);
  if (running != owner) PUSH(chain, running);

  add_cost(&stack_of(chain)->cost, sample);
  add_cost(&owner->own, sample);
  if (calls.innermost) add_cost(&line_at(calls.innermost)->cost, sample);
  add_cost(&profile->total, sample);
  profile->time_samples += sample->head.measure == RB_TIME;
}

Profile make_profile(Samples samples, const Program *profiled) {
  program = profiled;
  profile = NEW(Profile, .title = program->source->path);
  profile->collector = procedure_at("(collector)", NULL, 0);
  EACH (sample, samples) add_sample(&sample);
  return *profile;
}
