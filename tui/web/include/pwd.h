/* The page has no users. */
#ifndef WEB_PWD_H
#define WEB_PWD_H

struct passwd {
    const char *pw_dir;
};

#define getpwnam(name) NULL
#define getpwuid(user) NULL

#endif
