/* The int, byte and code ports, on the real streams and on descriptor buffers. */
#ifndef S5_MACHINE_PORTS_H
#define S5_MACHINE_PORTS_H

#include "languages/s5/machine/state.h"

/* `value` is borrowed. */
Set s5_read_port(S5 *s5, const Address *port);
bool s5_write_port(S5 *s5, const Address *port, Set value);

/* What reading a port changes, to be put back if the step then fails. */
typedef struct {
    TapePosition tape;
    Unread unread[DESCRIPTORS];
    size_t shown;
} PortMark;

PortMark s5_mark_ports(const S5 *s5);
void s5_unread_ports(S5 *s5, const PortMark *mark);

#endif
