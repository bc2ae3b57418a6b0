/* Calls with any number of arguments: rest lists, `apply` and multiple values. */
#include <string.h>

#include "core.h"
#include "native.h"
#include "rebound/control.h"
#include "rebound/data.h"

/* The most arguments or values that the quick cases in this file take. */
enum { FEW = 32 };

typedef rb_value pair_maker(rb_value car, rb_value cdr);

RB_INLINE rb_value list_arguments(pair_maker *cons, rb_value a, rb_value b, rb_value c, rb_value d,
                                  size_t required, size_t count) {
  rb_value list = RB_NULL;
  for (size_t i = count; i > required && i > RB_ENTRY_REGISTERS; i--)
    list = cons(rb_sp[i - 1 - RB_ENTRY_REGISTERS], list);
  if (required <= 3 && count > 3) list = cons(d, list);
  if (required <= 2 && count > 2) list = cons(c, list);
  if (required <= 1 && count > 1) list = cons(b, list);
  if (required == 0 && count > 0) list = cons(a, list);
  return list;
}

static __attribute__((noinline)) rb_value
list_any_arguments(rb_value a, rb_value b, rb_value c, rb_value d, size_t required, size_t count) {
  return list_arguments(rb_make_pair, a, b, c, d, required, count);
}

/* One test of the nursery is enough for a few pairs. */
rb_value rb_rest_list(rb_value a, rb_value b, rb_value c, rb_value d, size_t required,
                      uint64_t call) {
  size_t count = RB_ARGUMENT_COUNT(call);
  if (count > FEW || RB_HEAP_FULL) return list_any_arguments(a, b, c, d, required, count);
  return list_arguments(rb_cons, a, b, c, d, required, count);
}

/* Puts the arguments that registers cannot hold in slots, and returns how many there are. A few
 * need no count first: there is always room for them, and they cannot be a circular list. */
static size_t spread_into_slots(rb_value rest, rb_value list, uint32_t site) {
  size_t done = 0;
  for (; done < FEW && rb_is_pair(rest); rest = rb_cdr(rest)) rb_sp[done++] = rb_car(rest);
  if (rest == RB_NULL) return done;
  if (!rb_is_list(rest)) {
    rb.place = RB_PLACE(site, rb_symbol_number(rb_intern("apply", strlen("apply"))));
    rb_fail_expected("a list", list);
  }
  rb_reserve_slots(done + (size_t)rb_fixnum_value(rb_length(rest)));
  for (; rest != RB_NULL; rest = rb_cdr(rest)) rb_sp[done++] = rb_car(rest);
  return done;
}

/* For a list that is too long for the registers, or is not a list. */
static __attribute__((noinline)) rb_code apply_with_slots(rb_value procedure, rb_value list,
                                                          uint32_t site) {
  rb_value first[RB_ENTRY_REGISTERS] = {0}, rest = list;
  size_t count = 0;
  for (; count < RB_ENTRY_REGISTERS && rb_is_pair(rest); rest = rb_cdr(rest))
    first[count++] = rb_car(rest);
  count += spread_into_slots(rest, list, site);
  return rb_info(procedure)->entry(first[0], first[1], first[2], first[3], procedure,
                                   RB_CALL(count, site));
}

/* (%apply procedure list) */
RB_NATIVE(private_apply, "apply", 2, "2 arguments") {
  rb_value procedure = a, list = b, rest = b;
  uint32_t site = RB_CALL_SITE(call);
  if (!rb_is_procedure(procedure)) return rb_wrong_type(procedure, RB_TYPE_PROCEDURE, site);
  size_t count = 0;
  if (rb_is_pair(rest)) a = rb_car(rest), rest = rb_cdr(rest), count++;
  if (rb_is_pair(rest)) b = rb_car(rest), rest = rb_cdr(rest), count++;
  if (rb_is_pair(rest)) c = rb_car(rest), rest = rb_cdr(rest), count++;
  if (rb_is_pair(rest)) d = rb_car(rest), rest = rb_cdr(rest), count++;
  if (rest != RB_NULL) return apply_with_slots(procedure, list, site);
  return rb_info(procedure)->entry(a, b, c, d, procedure, RB_CALL(count, site));
}

static __attribute__((noinline)) rb_code apply_to_many_values(rb_value procedure, rb_value values,
                                                              uint32_t site) {
  return apply_with_slots(procedure, rb_values_to_list(values), site);
}

/* (%apply-to-values procedure values) is (%apply procedure (%values->list values)), for a result
 * that is not exactly one value. It makes no list of those that fit the registers. */
RB_NATIVE(private_apply_to_values, "apply", 2, "2 arguments") {
  rb_value procedure = a, values = b;
  uint32_t site = RB_CALL_SITE(call);
  if (!rb_is_procedure(procedure)) return rb_wrong_type(procedure, RB_TYPE_PROCEDURE, site);
  size_t count = rb_object_length(values);
  if (count > RB_ENTRY_REGISTERS) return apply_to_many_values(procedure, values, site);
  if (count > 0) a = rb_slots(values)[0];
  if (count > 1) b = rb_slots(values)[1];
  if (count > 2) c = rb_slots(values)[2];
  if (count > 3) d = rb_slots(values)[3];
  return rb_info(procedure)->entry(a, b, c, d, procedure, RB_CALL(count, site));
}

/* The frame of call-with-values holds the consumer, and the site of the call. */
static rb_code consume(rb_value result) {
  if (RB_TOO_DEEP) return rb_yield_return(result);
  rb_sp -= 3;
  rb_value consumer = rb_sp[0];
  uint32_t site = (uint32_t)rb_fixnum_value(rb_sp[1]);
  if (rb_is_values(result))
    return private_apply_to_values(consumer, result, 0, 0, RB_CALL(2, site));
  if (!rb_is_procedure(consumer)) return rb_wrong_type(consumer, RB_TYPE_PROCEDURE, site);
  return rb_info(consumer)->entry(result, 0, 0, 0, consumer, RB_CALL(1, site));
}

static const rb_return_point awaiting_values = {consume, 3, 0};

RB_NATIVE(call_with_values, "call-with-values", 2, "2 arguments") {
  uint32_t site = RB_CALL_SITE(call);
  if (RB_STACK_FULL) return rb_yield_call(a, b, c, d, RB_LIBRARY(call_with_values), call);
  if (!rb_is_procedure(a)) return rb_wrong_type(a, RB_TYPE_PROCEDURE, site);
  rb_sp[0] = b;
  rb_sp[1] = RB_FIXNUM(site);
  rb_push_frame(&awaiting_values, 3);
  return rb_info(a)->entry(0, 0, 0, 0, a, RB_CALL(0, site));
}

rb_value rb_list_to_values(rb_value list) {
  size_t count = (size_t)rb_fixnum_value(rb_length(list));
  if (count == 1) return rb_car(list);
  rb_value values = rb_allocate_object(RB_KIND_VALUES, count);
  for (size_t i = 0; i < count; i++, list = rb_cdr(list)) rb_slots(values)[i] = rb_car(list);
  return values;
}

rb_value rb_values_to_list(rb_value result) {
  if (!rb_is_values(result)) return rb_make_pair(result, RB_NULL);
  rb_value list = RB_NULL;
  for (size_t i = rb_object_length(result); i > 0; i--)
    list = rb_make_pair(rb_slots(result)[i - 1], list);
  return list;
}

/* (%collect-garbage). The collection happens on the way back to the caller. */
RB_NATIVE(private_collect_garbage, "collect-garbage", 0, "no arguments") {
  (void)a, (void)b, (void)c, (void)d, (void)call;
  rb_request_major_collection();
  rb_request_collection();
  return rb_yield_return(RB_UNSPECIFIED);
}
