/* The runtime's core: the nursery, the write barrier, frames, and equal?. */
#include "runtime/core/frames.h"

#include <criterion/criterion.h>

#include "rebound/data.h"

/* After an ordinary collection, which may leave it young. */
static rb_value aged(rb_value root) {
  rb_promote_roots(&root, 1);
  rb_finish_promotion();
  return root;
}

static rb_value collected(rb_value root) {
  rb_promote_all_next_time();
  return aged(root);
}

static rb_value box_of(int64_t n) { return rb_make_pair(RB_FIXNUM(n), RB_NULL); }

TestSuite(nursery, .init = rb_initialize);

Test(nursery, moves_survivors_out_and_starts_afresh) {
  rb_value *start = rb_hp;
  rb_value young = rb_make_pair(box_of(1), RB_TRUE);
  cr_assert(rb_is_young(young));
  rb_value old = collected(young);
  cr_expect(!rb_is_young(old) && !rb_is_young(rb_car(old)));
  cr_expect_eq(rb_car(rb_car(old)), RB_FIXNUM(1));
  cr_expect_eq(rb_hp, start);
  cr_expect_eq(collected(old), old, "an old object stays put");
}

Test(nursery, keeps_sharing_and_cycles) {
  rb_value vector = rb_make_vector(RB_FIXNUM(3), box_of(1));
  rb_vector_set(vector, RB_FIXNUM(2), vector);
  vector = collected(vector);
  cr_expect_eq(rb_vector_elements(vector)[0], rb_vector_elements(vector)[1]);
  cr_expect_eq(rb_vector_elements(vector)[2], vector);
}

Test(nursery, does_not_take_bytes_for_pointers) {
  rb_value lookalike = box_of(1), bytes = rb_allocate_bytevector(sizeof lookalike);
  rb_slots(bytes)[0] = lookalike;
  cr_expect_eq(rb_slots(collected(bytes))[0], lookalike);
}

Test(nursery, scans_a_large_object_that_was_born_old) {
  rb_value large = rb_make_vector(RB_FIXNUM(1000000), box_of(7));
  cr_assert(!rb_is_young(large));
  collected(RB_FALSE);
  rb_value last = rb_vector_elements(large)[999999];
  cr_expect(!rb_is_young(last));
  cr_expect_eq(rb_car(last), RB_FIXNUM(7));
}

Test(nursery, asks_for_a_collection_when_full_and_moves_nothing) {
  rb_value first = box_of(1);
  for (int i = 0; i < 1000000; i++) box_of(i);
  cr_expect(RB_HEAP_FULL);
  cr_expect_eq(rb_car(first), RB_FIXNUM(1));
}

TestSuite(aging, .init = rb_initialize);

Test(aging, promotes_at_the_second_collection) {
  rb_value young = rb_make_pair(box_of(1), rb_allocate_string(0)), survivor = aged(young);
  cr_expect(survivor != young && rb_is_young(survivor) && rb_has_young_survivors());
  rb_value old = aged(survivor);
  cr_expect(!rb_is_young(old) && !rb_is_young(rb_cdr(old)) && !rb_has_young_survivors());
  cr_expect_eq(rb_car(rb_car(old)), RB_FIXNUM(1));
}

Test(aging, remembers_each_old_slot_that_points_at_a_survivor) {
  rb_value logged = collected(box_of(0)), promoted = aged(box_of(0));
  rb_set_car(logged, box_of(1));
  rb_set_cdr(promoted, box_of(2));
  rb_value large = rb_make_vector(RB_FIXNUM(1000000), box_of(3));
  promoted = aged(promoted);
  rb_value *slots[] = {RB_WORDS(logged, RB_TAG_PAIR), RB_WORDS(promoted, RB_TAG_PAIR) + 1,
                       rb_vector_elements(large) + 999999};
  for (int i = 0; i < 3; i++) cr_expect(rb_is_young(*slots[i]) && !rb_is_young((rb_value)slots[i]));
  aged(RB_FALSE);
  for (int i = 0; i < 3; i++)
    cr_expect(!rb_is_young(*slots[i]) && rb_car(*slots[i]) == RB_FIXNUM(i + 1));
}

Test(aging, promotes_what_does_not_fit) {
  enum { LENGTH = 75000 }; /* fills a little more than the space for survivors */
  rb_value list = RB_NULL;
  for (int i = 0; i < LENGTH; i++) list = rb_make_pair(RB_FIXNUM(i), list);
  rb_value last = list = aged(list);
  while (rb_cdr(last) != RB_NULL) last = rb_cdr(last);
  cr_expect(rb_is_young(list) && !rb_is_young(last));
  cr_expect_eq(rb_length(aged(list)), RB_FIXNUM(LENGTH));
}

Test(aging, keeps_a_short_queue_out_of_the_old_space) {
  rb_value tail = box_of(0);
  for (int i = 1; i <= 1000; i++) {
    rb_set_cdr(tail, box_of(i));
    tail = rb_cdr(tail);
    if (i % 100 == 0) cr_expect(rb_is_young(tail = aged(tail)));
  }
}

TestSuite(barrier, .init = rb_initialize);

Test(barrier, logs_only_an_old_slot_that_comes_to_hold_a_young_object) {
  rb_value old = collected(box_of(0));
  rb_value **empty = rb.remembered;
  rb_set_car(old, RB_FIXNUM(1));
  rb_set_car(old, old);
  rb_set_car(box_of(0), box_of(1));
  cr_expect_eq(rb.remembered, empty);
  rb_set_car(old, box_of(2));
  rb_set_car(old, box_of(3));
  cr_expect_eq(rb.remembered, empty + 1);
  collected(RB_FALSE);
  cr_expect(!rb_is_young(rb_car(old)));
  cr_expect_eq(rb_car(rb_car(old)), RB_FIXNUM(3));
}

Test(barrier, sheds_repeats_instead_of_growing) {
  rb_value old = collected(box_of(0)), young = box_of(1);
  ptrdiff_t room = rb.remembered_limit - rb.remembered;
  for (ptrdiff_t i = 0; i < 100 * room; i++) rb_set_car(old, i % 2 ? young : RB_FALSE);
  rb_value **limit = rb.remembered_limit;
  collected(RB_FALSE);
  cr_expect_eq(limit - rb.remembered, room);
  cr_expect(!rb_is_young(rb_car(old)));
}

TestSuite(frames, .init = rb_initialize);

enum { DEPTH = 1000 };
static rb_value returned_total;

/* Pops its frame and returns to C, as code that goes back to the trampoline does. */
static rb_code add_slot(rb_value result) {
  rb_sp -= 2;
  returned_total = result + rb_sp[0];
  return NULL;
}

static const rb_return_point adding_point = {add_slot, 2, 0};

static void push_frames(void) {
  for (int i = 1; i <= DEPTH; i++) {
    rb_sp[0] = RB_FIXNUM(i);
    rb_push_frame(&adding_point, 2);
  }
}

Test(frames, move_to_the_heap_and_can_still_be_walked) {
  rb_value *bottom = rb_sp;
  push_frames();
  rb_sp[0] = RB_TRUE;
  rb_value chain = rb_capture_frames(1);
  cr_expect_eq(rb_sp, bottom);
  cr_expect_eq(rb_sp[0], RB_TRUE, "a waiting argument moves down with the top");
  cr_expect_eq(rb_capture_frames(0), chain, "a second capture copies nothing");
  rb_frame_cursor cursor = rb_first_frame();
  for (int i = DEPTH; i > 0; i--) {
    cr_assert_eq(rb_next_frame(&cursor), &adding_point);
    cr_assert_eq(cursor.top[0], RB_FIXNUM(i));
  }
  cr_expect_null(rb_next_frame(&cursor));
}

Test(frames, come_back_a_few_at_a_time_and_more_than_once) {
  push_frames();
  rb_value chain = collected(rb_capture_frames(0));
  for (int start = 0; start < 2; start++) {
    rb_resume_frames(chain, RB_FIXNUM(start));
    cr_expect_lt(rb_sp - rb_stack, DEPTH / 10);
    for (int i = 1; i < DEPTH; i++) RB_RETURN(returned_total);
    cr_expect_eq(returned_total, RB_FIXNUM(start + DEPTH * (DEPTH + 1) / 2));
  }
}

TestSuite(equal, .init = rb_initialize, .timeout = 60);

static rb_value nested(rb_value core) {
  for (int i = 0; i < 1000000; i++)
    core = i % 2 ? rb_make_pair(core, RB_NULL) : rb_make_vector(RB_FIXNUM(1), core);
  return core;
}

Test(equal, compares_data_nested_a_million_deep) {
  cr_expect(rb_is_equal(nested(RB_TRUE), nested(RB_TRUE)));
  cr_expect(!rb_is_equal(nested(RB_TRUE), nested(RB_FALSE)));
}

/* A circular list of zeros, but for its last element. */
static rb_value ring(int length, int64_t last_element) {
  rb_value last = box_of(last_element), first = last;
  while (--length > 0) first = rb_make_pair(RB_FIXNUM(0), first);
  rb_set_cdr(last, first);
  return first;
}

Test(equal, compares_cycles_by_what_they_unfold_to) {
  cr_expect(rb_is_equal(ring(2, 0), ring(3, 0)));
  cr_expect(!rb_is_equal(ring(2, 0), ring(100000, 1)));
}

static rb_value doubled(rb_value core) {
  for (int i = 0; i < 200; i++) core = rb_make_pair(core, core);
  return core;
}

Test(equal, does_not_walk_shared_parts_again_and_again) {
  cr_expect(rb_is_equal(doubled(box_of(1)), doubled(box_of(1))));
}
