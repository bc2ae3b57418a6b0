/* What the files of `rebound trace` share. */
#ifndef TOOLS_REBOUND_TRACE_H
#define TOOLS_REBOUND_TRACE_H

#include "tools/rebound/command.h"

/* process.c */

/* Takes the fields of one record (tools/rebound/trace/records.h). What the program itself prints
 * comes as records of the kind "output", with one more field. */
typedef void RecordReader(Strings record, void *context);

/* Runs the input under the trace until it ends, and returns the status for the command. */
int run_traced(const Options *options, size_t most_steps, RecordReader *reader, void *context);

#endif
