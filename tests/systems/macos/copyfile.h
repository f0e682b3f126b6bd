/* A mock of the part of macOS's header that write.c uses. writing.c defines it. */
enum { COPYFILE_ACL = 1 << 0, COPYFILE_XATTR = 1 << 2 };
int fcopyfile(int from, int to, void *state, unsigned flags);
