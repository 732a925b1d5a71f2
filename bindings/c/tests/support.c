#include "support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void check(bool holds, const char *condition, const char *file, int line)
{
    if (!holds) {
        fprintf(stderr, "%s:%d: %s is false. The latest message is '%s'\n", file, line, condition, gfl_message());
        exit(EXIT_FAILURE);
    }
}

bool fails(gfl_status status, gfl_status expected, const char *words)
{
    return status == expected && strstr(gfl_message(), words);
}

static int quadrant_of(int node) { return 2 * (node / SIDE < SIDE / 2) + (node % SIDE < SIDE / 2); }

gfl_data draw_grid(struct grid *grid, uint32_t seed)
{
    int edge = 0;
    for (int node = 0; node < NODES; node++) {
        for (int column = 0; column < COLUMNS; column++) {
            seed = seed * 1664525 + 1013904223;
            float noise = (float)(seed >> 28) / 8 - 1;
            grid->values[node * COLUMNS + column] = noise + (column % QUADRANTS == quadrant_of(node) ? 4.0F : 0.0F);
        }

        if (node % SIDE > 0) {
            grid->sources[edge] = node - 1;
            grid->targets[edge++] = node;
        }

        if (node >= SIDE) {
            grid->sources[edge] = node - SIDE;
            grid->targets[edge++] = node;
        }
    }

    return (gfl_data){.size = sizeof(gfl_data),
                      .nodes = NODES,
                      .columns = COLUMNS,
                      .values = grid->values,
                      .edges = EDGES,
                      .sources = grid->sources,
                      .targets = grid->targets};
}

bool finds_quadrants(const gfl_solution *solution)
{
    for (int node = 0; node < NODES; node++)
        for (int other = 0; other < node; other++)
            if ((solution->clusters[node] == solution->clusters[other]) != (quadrant_of(node) == quadrant_of(other)))
                return false;

    return solution->nodes == NODES && solution->k == QUADRANTS;
}

bool are_same(const gfl_result *first, const gfl_result *second)
{
    const gfl_solution *one = solution_of(first);
    const gfl_solution *other = solution_of(second);
    size_t bytes = (size_t)one->nodes * sizeof(float);
    return one->nodes == other->nodes && one->latent_dim == other->latent_dim &&
           memcmp(one->clusters, other->clusters, bytes) == 0 &&
           memcmp(one->confidence, other->confidence, bytes) == 0 &&
           memcmp(one->embedding, other->embedding, bytes * (size_t)one->latent_dim) == 0;
}

const gfl_notice *find_notice(const gfl_result *result, const char *code)
{
    const gfl_solution *solution = solution_of(result);
    for (int index = 0; index < solution->notice_count; index++)
        if (strcmp(solution->notices[index].code, code) == 0)
            return &solution->notices[index];

    return NULL;
}

gfl_engine *open_engine(int threads)
{
    gfl_engine *engine = NULL;
    OK(gfl_engine_open(threads, &engine));
    return engine;
}

gfl_result *fit(gfl_engine *engine, const gfl_data *data, const gfl_options *options)
{
    gfl_result *result = NULL;
    OK(gfl_fit(engine, data, options, &result));
    return result;
}

const gfl_solution *solution_of(const gfl_result *result)
{
    const gfl_solution *solution = NULL;
    OK(gfl_result_solution(result, &solution));
    return solution;
}

gfl_model *model_of(const gfl_result *result)
{
    gfl_model *model = NULL;
    OK(gfl_result_model(result, &model));
    return model;
}
