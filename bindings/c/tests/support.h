/* The tests of libgfl are one program. `tests NAME` runs one of them, and fails with the line that was wrong. */
#ifndef SUPPORT_H
#define SUPPORT_H

#include <gfl.h>
#include <stdbool.h>

#define CHECK(condition) check(condition, #condition, __FILE__, __LINE__)
#define OK(call) CHECK((call) == GFL_OK)
#define FAILS(call, status, words) CHECK(fails(call, status, words))

enum { SIDE = 12, NODES = SIDE * SIDE, COLUMNS = 8, EDGES = 2 * SIDE * (SIDE - 1), QUADRANTS = 4 };

/* A lattice whose quadrants have different means. Its values are eighths, which decimals and floats both hold. */
struct grid {
    float values[NODES * COLUMNS];
    int32_t sources[EDGES], targets[EDGES];
};

void check(bool holds, const char *condition, const char *file, int line);
bool fails(gfl_status status, gfl_status expected, const char *words);

gfl_data draw_grid(struct grid *grid, uint32_t seed);
bool finds_quadrants(const gfl_solution *solution);
bool are_same(const gfl_result *first, const gfl_result *second);
const gfl_notice *find_notice(const gfl_result *result, const char *code);

gfl_engine *open_engine(int threads);
gfl_result *fit(gfl_engine *engine, const gfl_data *data, const gfl_options *options);
const gfl_solution *solution_of(const gfl_result *result);
gfl_model *model_of(const gfl_result *result);

/* fitting.c */
void sparse_rows(void);
void stored_models(void);
void notices(void);
void other_releases(void);
void write_fits(void);

/* mistakes.c */
void bad_handles(void);
void bad_data(void);
void bad_options(void);
void bad_files(void);
void random_arguments(void);

/* hosting.c */
void progress(void);
void cancellation(void);
void threads(void);
void forking(void);
void signals(void);
void memory(void);
void report(void);

#endif
