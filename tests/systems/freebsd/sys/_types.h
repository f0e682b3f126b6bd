/* gcc's own headers ask for this on FreeBSD. */
