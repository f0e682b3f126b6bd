/* A mock of the part of FreeBSD's header that write.c uses. writing.c defines it. */
typedef void *acl_t;
enum { ACL_TYPE_ACCESS = 2, ACL_TYPE_NFS4 = 4 };
acl_t acl_get_file(const char *path, int type);
int acl_is_trivial_np(acl_t list, int *is_trivial);
int acl_free(void *list);
