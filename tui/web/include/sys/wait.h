/* The page starts no processes, so a status can only be a plain one. */
#ifndef WEB_SYS_WAIT_H
#define WEB_SYS_WAIT_H

#define WIFEXITED(status) 1
#define WEXITSTATUS(status) (status)

#endif
