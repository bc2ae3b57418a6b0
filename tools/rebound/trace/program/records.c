/* Sends a trace's records to the command, which reads this program's standard output. */
#include "tools/rebound/trace/records.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "rebound/io.h"
#include "trace.h"

static FILE *stream; /* with a descriptor of its own, in case the program closes its port */
static Map source_numbers;

Text record_new(const char *kind) {
  Text record = {0};
  record_add(&record, "%s", kind);
  return record;
}

/* A comment or a path may hold any byte. One stands for one, so that spans still fit. */
static void add_field(Text *record, const char *bytes, size_t length) {
  for (size_t i = 0; i < length; i++) {
    uint8_t byte = (uint8_t)bytes[i];
    bool is_reserved = byte == 0 || byte == RB_FIELD_END || byte == RB_RECORD_END;
    text_append(record, is_reserved ? "?" : bytes + i, 1);
  }
  text_repeat(record, (char)RB_FIELD_END, 1);
}

void record_add(Text *record, const char *format, ...) {
  Text field = {0};
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(&field, format, arguments);
  va_end(arguments);
  add_field(record, field.bytes, field.length);
}

static size_t number_of_source(const Source *source) {
  if (!map_get(&source_numbers, source)) {
    map_put(&source_numbers, source, NEW(size_t, source_numbers.entries.count));
    Text record = record_new("source");
    record_add(&record, "%s", source->path);
    add_field(&record, source->text, source->length);
    record_send(&record);
  }
  return *(size_t *)map_get(&source_numbers, source);
}

void records_begin(const Source *program) {
  stream = fdopen(dup(STDOUT_FILENO), "w");
  number_of_source(program);
}

void record_add_span(Text *record, Span span) {
  if (span.source) {
    record_add(record, "%zu:%u:%u", number_of_source(span.source), span.start, span.end);
  } else {
    record_add(record, "%s", "");
  }
}

void record_send(const Text *record) {
  rb_flush_all_ports();
  fprintf(stream, "%s%s%c", RB_RECORD_START, record->bytes, RB_RECORD_END);
  if (fflush(stream) != 0) _exit(EXIT_FAILURE);
}
