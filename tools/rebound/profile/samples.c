/* Reads the samples, and finds the site of each one's instruction.
 *
 * The C compiler has kept the #line of every instruction, and addr2line reads those back. For code
 * that was inlined from the runtime's headers it lists the callers too, innermost first:
 *
 *   0x0000000000401a2c
 *   /usr/local/include/rebound/object.h:50
 *   /tmp/<site>:17
 */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "profile.h"
#include "tools/rebound/toolchain/toolchain.h"

/* A sample that the end of the program cut short is dropped. */
static Samples parse(Text written) {
  Samples samples = {0};
  for (size_t at = 0; at + sizeof(rb_sample) <= written.length;) {
    Sample sample = {0};
    memcpy(&sample.head, written.bytes + at, sizeof sample.head);
    at += sizeof sample.head;
    if (at + sample.head.call_count * sizeof(uint32_t) > written.length ||
        sample.head.measure >= RB_MEASURE_COUNT)
      break;
    PUSH(sample.sites, sample.head.site);
    for (uint32_t site; sample.sites.count <= sample.head.call_count; at += sizeof site) {
      memcpy(&site, written.bytes + at, sizeof site);
      PUSH(sample.sites, site);
    }
    PUSH(samples, sample);
  }
  return samples;
}

static Text ask_addr2line(const Map *instructions, const char *executable, const Options *options) {
  Text addresses = {0};
  EACH (entry, instructions->entries)
    text_printf(&addresses, "%" PRIxPTR "\n", (uintptr_t)entry.key);
  write_file(scratch_path("addresses"), addresses.bytes, addresses.length, false);
  const char *words[] = {"addr2line", "--addresses", "--inlines",
                         "-e",        executable,    formatted("@%s", scratch_path("addresses"))};
  Job *job = NEW(Job, .arguments = {words, COUNT_OF(words), COUNT_OF(words)});
  run_job(job, options, "reading the samples");
  return job->printed;
}

/* Fills in the size_t that each instruction has for a value. */
static void find_sites(const Map *instructions, const char *executable, const Options *options) {
  char *rest = ask_addr2line(instructions, executable, options).bytes;
  size_t *site = NULL;
  for (const char *line; (line = strsep(&rest, "\n"));) {
    const char *marker = strstr(line, FILE_OF_SITES ":");
    if (starts_with(line, "0x")) {
      site = map_get(instructions, (void *)(uintptr_t)strtoull(line, NULL, 16));
    } else if (marker && site && *site == 0) {
      *site = strtoul(marker + strlen(FILE_OF_SITES ":"), NULL, 10);
    }
  }
}

Samples read_samples(Text written, const char *executable, const Options *options) {
  Samples samples = parse(written);
  Map instructions = {0};
  EACH (sample, samples) {
    const void *instruction = (void *)(uintptr_t)sample.head.instruction;
    if (instruction && !map_get(&instructions, instruction))
      map_put(&instructions, instruction, NEW(size_t, 0));
  }
  if (instructions.entries.count == 0) return samples;
  find_sites(&instructions, executable, options);
  EACH (sample, samples) {
    const size_t *site = map_get(&instructions, (void *)(uintptr_t)sample.head.instruction);
    if (site && *site) sample.sites.items[0] = *site;
  }
  return samples;
}
