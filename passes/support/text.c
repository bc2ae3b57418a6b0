/* Growable text, the table of symbols, and spelling suggestions. */
#include "passes/support/text.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

/* Makes the text longer by `length` bytes, and returns them for the caller to fill in. */
static char *extend(Text *text, size_t length) {
  if (text->length + length >= text->capacity) {
    text->capacity = 2 * text->length + length + 1;
    char *grown = allocate(text->capacity);
    if (text->bytes) memcpy(grown, text->bytes, text->length);
    text->bytes = grown;
  }
  text->length += length;
  text->bytes[text->length] = '\0';
  return text->bytes + text->length - length;
}

void text_append(Text *text, const char *bytes, size_t length) {
  if (length) memcpy(extend(text, length), bytes, length);
}

void text_add(Text *text, const char *string) { text_append(text, string, strlen(string)); }

void text_repeat(Text *text, char byte, size_t count) { memset(extend(text, count), byte, count); }

void text_vprintf(Text *text, const char *format, va_list arguments) {
  char small[256];
  va_list again;
  va_copy(again, arguments);
  size_t length = (size_t)vsnprintf(small, sizeof small, format, arguments);
  if (length < sizeof small) {
    text_append(text, small, length);
  } else {
    vsnprintf(extend(text, length), length + 1, format, again);
  }
  va_end(again);
}

void text_printf(Text *text, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(text, format, arguments);
  va_end(arguments);
}

bool text_add_file(Text *text, const char *path) {
  enum { LARGEST_FILE = 1 << 29 };
  FILE *file = fopen(path, "rbe");
  if (!file) return false;
  char block[1 << 16];
  for (size_t count; text->length < LARGEST_FILE && (count = fread(block, 1, sizeof block, file));)
    text_append(text, block, count);
  int problem = ferror(file) ? errno : text->length >= LARGEST_FILE ? EFBIG : 0;
  fclose(file);
  errno = problem;
  return problem == 0;
}

const char *text_string(const Text *text) { return text->bytes ? text->bytes : ""; }

const char *formatted(const char *format, ...) {
  Text text = {0};
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(&text, format, arguments);
  va_end(arguments);
  return text_string(&text);
}

/* FNV-1a. Its low bits are poorly mixed, so the high ones are folded into them. */
uint64_t hash_of_bytes(const char *bytes, size_t length) {
  uint64_t hash = 0xcbf29ce484222325;
  for (size_t i = 0; i < length; i++) hash = (hash ^ (uint8_t)bytes[i]) * 0x100000001b3;
  return hash ^ hash >> 32;
}

static ARRAY(Symbol *) symbols;
static Symbol **buckets; /* open addressing, at most half full */
static size_t bucket_count;

/* Returns the bucket that holds the symbol with this spelling, or the empty one where it goes. */
static Symbol **bucket_for(const char *bytes, size_t length) {
  for (size_t hash = hash_of_bytes(bytes, length);; hash++) {
    Symbol **bucket = &buckets[hash & (bucket_count - 1)];
    if (!*bucket || ((*bucket)->length == length && memcmp((*bucket)->text, bytes, length) == 0))
      return bucket;
  }
}

Symbol *symbol_intern(const char *bytes, size_t length) {
  if (2 * symbols.count >= bucket_count) {
    bucket_count = bucket_count ? 4 * bucket_count : 4096;
    buckets = allocate(bucket_count * sizeof(Symbol *));
    EACH (old, symbols) *bucket_for(old->text, old->length) = old;
  }
  Symbol **bucket = bucket_for(bytes, length);
  if (!*bucket) {
    Text copy = {0};
    text_append(&copy, bytes, length);
    *bucket = NEW(Symbol, .text = text_string(&copy), .length = length);
    PUSH(symbols, *bucket);
  }
  return *bucket;
}

Symbol *symbol(const char *string) { return symbol_intern(string, strlen(string)); }

enum { LONGEST_COMPARED = 64 };

static size_t least(size_t a, size_t b) { return a < b ? a : b; }

/* Returns the fewest insertions, deletions, replacements and swaps of neighbours that turn `a` into
 * `b`. From "lamdba" to "lambda" is 1. cost[i][j] is the answer for the first i bytes of `a` and
 * the first j of `b`. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
  size_t cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
  for (size_t i = 0; i <= a_length; i++) cost[i][0] = i;
  for (size_t j = 0; j <= b_length; j++) cost[0][j] = j;
  for (size_t i = 1; i <= a_length; i++) {
    for (size_t j = 1; j <= b_length; j++) {
      size_t best = least(cost[i - 1][j], cost[i][j - 1]) + 1;
      best = least(best, cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        best = least(best, cost[i - 2][j - 2] + 1);
      cost[i][j] = best;
    }
  }
  return cost[a_length][b_length];
}

/* Makes `candidate` the suggestion if it is the nearest so far. It may differ by one edit for every
 * three bytes of the wanted name, up to three edits, and one that differs only in case is the
 * nearest of all. A tie goes to the name that sorts first, so the order of the candidates does not
 * matter. */
void spelling_consider(Spelling *spelling, const char *candidate) {
  size_t length = strlen(spelling->wanted), other_length = strlen(candidate);
  if (length > LONGEST_COMPARED || other_length > LONGEST_COMPARED) return;
  size_t distance = strcasecmp(spelling->wanted, candidate) == 0
                        ? 0
                        : edit_distance(spelling->wanted, length, candidate, other_length);
  if (distance > least(length / 3, 3) || strcmp(spelling->wanted, candidate) == 0) return;
  if (spelling->nearest &&
      (distance > spelling->distance ||
       (distance == spelling->distance && strcmp(candidate, spelling->nearest) > 0)))
    return;
  spelling->nearest = candidate;
  spelling->distance = distance;
}

bool starts_with(const char *text, const char *prefix) {
  return strncmp(text, prefix, strlen(prefix)) == 0;
}

const char *bytes_in_words(uint64_t bytes) {
  static const char *const units[] = {"KB", "MB", "GB", "TB"};
  if (bytes < 1024) return formatted("%u bytes", (unsigned)bytes);
  double amount = (double)bytes / 1024;
  size_t unit = 0;
  for (; amount >= 1024 && unit + 1 < COUNT_OF(units); unit++) amount /= 1024;
  return formatted("%.1f %s", amount, units[unit]);
}
