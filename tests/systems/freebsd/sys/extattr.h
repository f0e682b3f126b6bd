/* A mock of the part of FreeBSD's header that write.c uses. writing.c defines it. */
#include <sys/types.h>
enum { EXTATTR_NAMESPACE_USER = 1 };
ssize_t extattr_list_file(const char *path, int space, void *names, size_t size);
