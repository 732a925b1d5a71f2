#include <stdlib.h>
#include <string.h>

#include "support.h"

#define TEST(name)                                                                                                     \
    {                                                                                                                  \
#name, name                                                                                                    \
    }

static const struct {
    const char *name;
    void (*run)(void);
} tests[] = {
    TEST(sparse_rows), TEST(stored_models), TEST(notices),     TEST(other_releases), TEST(write_fits),
    TEST(bad_handles), TEST(bad_data),      TEST(bad_options), TEST(bad_files),      TEST(random_arguments),
    TEST(progress),    TEST(cancellation),  TEST(threads),     TEST(forking),        TEST(signals),
    TEST(memory),      TEST(report),
};

int main(int argc, char **argv)
{
    for (size_t index = 0; argc == 2 && index < sizeof tests / sizeof *tests; index++) {
        if (strcmp(tests[index].name, argv[1]) == 0) {
            tests[index].run();
            return EXIT_SUCCESS;
        }
    }

    return EXIT_FAILURE;
}
