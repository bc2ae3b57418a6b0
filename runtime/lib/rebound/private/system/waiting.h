/* What waiting.c offers to the other files of this folder. */
#ifndef RUNTIME_SYSTEM_WAITING_H
#define RUNTIME_SYSTEM_WAITING_H

/* From now on, a port that waits reads others ahead and lets signal handlers run. */
void rb_watch_waiting_ports(void);

#endif
