/* Opens the native build that suits the processor. The gfl program and libgfl both start here. */
#ifndef GFL_LOADER_H
#define GFL_LOADER_H

typedef void (*any_function)(void);

/* The first of NAME-avx512, NAME-avx2 and NAME-base that the processor can run and that opens, or NULL. */
void *open_widest_build(const char *name);

/* Each system has its own of what follows. A sibling is a file in the folder of this program or library. */

/* A shared library, named without its extension, or NULL. It stays open until the process ends. */
void *open_sibling(const char *name);

any_function find_function(void *library, const char *name);

/* Runs a program in this one's place, and returns only if it cannot. */
void become_sibling(const char *name, char **argv);

/* Calls the function the first time. Other threads wait until it has returned. */
void call_once_only(void (*function)(void));

#endif
