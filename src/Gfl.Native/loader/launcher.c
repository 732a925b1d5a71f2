/* The gfl program. It runs a native build, or the managed program if there is none or that hands the job over. */
#include <stdio.h>

#include "loader.h"

/* As in EntryPoint.cs. */
enum { HANDED_OVER = -1 };

typedef int (*main_function)(int, char **);

int main(int argc, char **argv)
{
    void *native = open_widest_build("gfl-program");
    main_function run = native ? (main_function)find_function(native, "gfl_main") : NULL;
    int code = run ? run(argc, argv) : HANDED_OVER;
    if (code != HANDED_OVER)
        return code;

    become_sibling("gfl-managed", argv);
    fputs("gfl: error: gfl-managed, which belongs beside gfl, cannot be run. Copy the whole folder\n", stderr);
    return 1;
}
