/* The loader's calls on Linux and macOS. */
#define _GNU_SOURCE
#include "loader.h"

#include <dlfcn.h>
#include <limits.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifdef __APPLE__
#define LIBRARY_EXTENSION ".dylib"
#else
#define LIBRARY_EXTENSION ".so"
#include <link.h>
#endif

static pthread_once_t once = PTHREAD_ONCE_INIT;

/* Of the program or library that this code is linked into. */
static const char *own_file(void)
{
    Dl_info found;
#ifdef __APPLE__
    return dladdr(&once, &found) ? found.dli_fname : "";
#else
    struct link_map *module = NULL;
    bool is_library = dladdr1(&once, &found, (void **)&module, RTLD_DL_LINKMAP) && module->l_name[0];
    return is_library ? module->l_name : "/proc/self/exe";
#endif
}

static bool find_sibling(char path[PATH_MAX], const char *name, const char *extension)
{
    if (!realpath(own_file(), path))
        return false;

    char *file = strrchr(path, '/') + 1;
    int room = (int)(path + PATH_MAX - file);
    return snprintf(file, (size_t)room, "%s%s", name, extension) < room;
}

void *open_sibling(const char *name)
{
    char path[PATH_MAX];
    return find_sibling(path, name, LIBRARY_EXTENSION) ? dlopen(path, RTLD_LAZY | RTLD_LOCAL) : NULL;
}

any_function find_function(void *library, const char *name) { return (any_function)dlsym(library, name); }

void become_sibling(const char *name, char **argv)
{
    char path[PATH_MAX];
    if (find_sibling(path, name, ""))
        execv(path, argv);
}

void call_once_only(void (*function)(void)) { pthread_once(&once, function); }
