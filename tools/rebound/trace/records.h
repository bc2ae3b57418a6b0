/* What a traced program tells `rebound trace`. Records travel on its standard output, so that they
 * keep their place among what it prints. They are set off by bytes that UTF-8 never uses, and open
 * with so many that binary output will not be taken for one.
 *
 * A record is a list of fields, of which the first is its kind. These kinds are steps:
 *
 *   environment STEP parent title (key name VALUE)...    the new one is the STEP's environment
 *   closure     STEP number heading
 *   binding     STEP owner key name VALUE
 *   return      STEP VALUE
 *   error       STEP
 *
 * These describe what later steps mention, or say that there will be no more:
 *
 *   source path text                             numbered as they come; the program's is 0
 *   frame  number outer SPAN hole environment    the hole is a SPAN, or empty inside the library
 *   object number type VALUE...                  a pair or vector; sent again when it changes
 *   limit
 *
 *   STEP  ::= position sentence SPAN environment frame
 *   SPAN  ::= source:start:end, in bytes
 *   VALUE ::= =text | C and a closure's number | O and an object's | empty, if there is none yet
 *
 * Environment 0 is the global one, and frame 0 is the end of the program. A key tells apart two
 * variables of one name.
 */
#ifndef REBOUND_TRACE_RECORDS_H
#define REBOUND_TRACE_RECORDS_H

#define RB_RECORD_START "\xfe\xff trace \xff\xfe"

enum { RB_FIELD_END = 0xfe, RB_RECORD_END = 0xff };
enum { RB_FIELD_KIND, RB_FIELD_POSITION, RB_FIELD_SENTENCE };

#endif
