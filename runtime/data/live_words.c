/* Boehm's mark bits last until its next collection, so they still tell which objects are live. */
#include "live_words.h"

#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>

static rb_range_visitor *visitor;

/* Of the objects that Boehm does not scan, only an ephemeron holds values. Like any record it
 * starts with its type, where a string or a number has a header. */
static void visit_object(void *object, size_t bytes, void *unused) {
  (void)unused;
  if (rb_is_object(*(rb_value *)object) || GC_get_kind_and_size(object, NULL) != GC_I_PTRFREE)
    visitor(object, (char *)object + bytes);
}

static void *visit_objects(void *unused) {
  GC_enumerate_reachable_objects_inner(visit_object, unused);
  return NULL;
}

void rb_visit_live_words(rb_range_visitor *visit) {
  visitor = visit;
  rb_visit_static_data(visit);
  GC_call_with_alloc_lock(visit_objects, NULL);
}
