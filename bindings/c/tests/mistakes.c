/* Every mistake must come back as a status with a message. */
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support.h"

static struct grid grid;

void bad_handles(void)
{
    gfl_data data = draw_grid(&grid, 1);
    gfl_engine *engine = open_engine(1);
    gfl_result *result = fit(engine, &data, NULL);
    gfl_result *output = result;
    gfl_model *model = NULL;

    FAILS(gfl_fit(NULL, &data, NULL, &output), GFL_MISUSE, "the engine is NULL");
    CHECK(!output);
    FAILS(gfl_fit(engine, NULL, NULL, &output), GFL_MISUSE, "gfl_data is NULL");
    FAILS(gfl_fit(engine, &data, NULL, NULL), GFL_MISUSE, "receive the result");
    FAILS(gfl_fit((gfl_engine *)result, &data, NULL, &output), GFL_MISUSE, "not a gfl_engine");
    FAILS(gfl_fit((gfl_engine *)&data, &data, NULL, &output), GFL_MISUSE, "not a gfl_engine");
    FAILS(gfl_predict(engine, NULL, &data, &output), GFL_MISUSE, "the model is NULL");
    FAILS(gfl_recluster(engine, (gfl_model *)engine, NULL, &output), GFL_MISUSE, "not a gfl_model");
    FAILS(gfl_model_free((gfl_model *)result), GFL_MISUSE, "not a gfl_model");
    FAILS(gfl_engine_open(-1, &engine), GFL_BAD_INPUT, "threads");

    engine = open_engine(1);
    CHECK(strcmp(gfl_message(), "") == 0);
    OK(gfl_result_free(result));
    OK(gfl_engine_close(engine));
    FAILS(gfl_result_free(result), GFL_MISUSE, "freed");
    FAILS(gfl_result_model(result, &model), GFL_MISUSE, "freed");
    FAILS(gfl_engine_cancel(engine), GFL_MISUSE, "freed");
    FAILS(gfl_engine_close(engine), GFL_MISUSE, "freed");
    OK(gfl_engine_close(NULL));
    OK(gfl_result_free(NULL));
    OK(gfl_model_free(NULL));
}

/* Fits the grid and default options after a change to either. */
#define REFUSED(change, status, words)                                                                                 \
    do {                                                                                                               \
        gfl_data data = draw_grid(&grid, 1);                                                                           \
        gfl_options options = {.size = sizeof options};                                                                \
        gfl_result *result = NULL;                                                                                     \
        (change);                                                                                                      \
        FAILS(gfl_fit(engine, &data, &options, &result), status, words);                                               \
    } while (0)

void bad_data(void)
{
    static int32_t starts[NODES + 1];
    static const int32_t columns[] = {3, 3};
    static const char *nulls[NODES];
    gfl_engine *engine = open_engine(2);

    REFUSED(data.size = 0, GFL_MISUSE, "sizeof(gfl_data)");
    REFUSED(data.size = SIZE_MAX, GFL_MISUSE, "sizeof(gfl_data)");
    REFUSED(data.nodes = -1, GFL_BAD_INPUT, "-1 by 8");
    REFUSED(data.nodes = INT32_MAX, GFL_BAD_INPUT, "gfl_data.values");
    REFUSED(data.values = NULL, GFL_MISUSE, "gfl_data.values is NULL");
    REFUSED(grid.values[COLUMNS] = INFINITY, GFL_BAD_INPUT, "row 1");
    REFUSED(data.column_names = nulls, GFL_MISUSE, "column_names is NULL");
    REFUSED(data.batches = nulls, GFL_MISUSE, "batches is NULL");
    REFUSED(data.edges = -1, GFL_BAD_INPUT, "gfl_data.sources");
    REFUSED(data.edges = INT64_MAX, GFL_BAD_INPUT, "gfl_data.sources");
    REFUSED(data.edges = 0, GFL_BAD_INPUT, "no edges");
    REFUSED(data.targets = NULL, GFL_MISUSE, "gfl_data.targets is NULL");
    REFUSED(grid.targets[5] = NODES, GFL_BAD_INPUT, "edge 5");
    REFUSED(data.weights = grid.values, GFL_BAD_INPUT, "weight");
    REFUSED(data.column_indices = columns, GFL_MISUSE, "row_starts is NULL");
    REFUSED((data.row_starts = starts, data.columns = INT32_MAX), GFL_OUT_OF_MEMORY, "columns");
    REFUSED((data.row_starts = starts, starts[NODES] = -1), GFL_BAD_INPUT, "column_indices");
    REFUSED((data.row_starts = starts, starts[NODES] = 2), GFL_MISUSE, "column_indices is NULL");
    REFUSED((data.row_starts = starts, data.column_indices = columns), GFL_BAD_INPUT, "columns must rise");
    REFUSED((data.row_starts = starts, data.column_indices = columns, starts[1] = 9), GFL_BAD_INPUT, "row starts");

    gfl_data data = draw_grid(&grid, 1);
    CHECK(finds_quadrants(solution_of(fit(engine, &data, NULL))));
}

void bad_options(void)
{
    static char long_name[100000];
    memset(long_name, 0xFF, sizeof long_name - 1);
    const double lambda = NAN;
    gfl_engine *engine = open_engine(2);

    REFUSED(options.size = 0, GFL_MISUSE, "sizeof(gfl_options)");
    REFUSED(options.k = NODES + 1, GFL_BAD_INPUT, "k is 145");
    REFUSED(options.max_k = 5, GFL_BAD_INPUT, "k must be");
    REFUSED(options.preset = 2, GFL_BAD_INPUT, "not a preset");
    REFUSED(options.decoder = -1, GFL_BAD_INPUT, "not a decoder");
    REFUSED(options.hidden[0] = 8, GFL_BAD_INPUT, "second hidden width");
    REFUSED(options.transform = long_name, GFL_BAD_INPUT, "the transform must be");
    REFUSED(options.lambda_count = 1, GFL_MISUSE, "lambdas is NULL");
    REFUSED(options.lambdas = &lambda, GFL_MISUSE, "lambda_count is 0");
    REFUSED((options.lambdas = &lambda, options.lambda_count = 1), GFL_BAD_INPUT, "lambda must be");
    REFUSED((options.preset = GFL_PRESET_PAPER, options.step_size = 1000, options.samples = 8), GFL_FAILED, "step");
}

void bad_files(void)
{
    gfl_data data = draw_grid(&grid, 1);
    gfl_model *model = model_of(fit(open_engine(1), &data, NULL));
    gfl_model *loaded = NULL;

    FAILS(gfl_model_save(model, NULL), GFL_MISUSE, "the path is NULL");
    FAILS(gfl_model_save(model, ""), GFL_FILE_ERROR, "empty");
    FAILS(gfl_model_save(model, "absent/model.gfl"), GFL_FILE_ERROR, "absent");
    FAILS(gfl_model_save(model, "."), GFL_FILE_ERROR, "");
    FAILS(gfl_model_load("absent.gfl", &loaded), GFL_FILE_ERROR, "absent.gfl");

    OK(gfl_model_save(model, "model.gfl"));
    CHECK(truncate("model.gfl", 500) == 0);
    FAILS(gfl_model_load("model.gfl", &loaded), GFL_BAD_INPUT, "damaged");

    struct stat link;
    CHECK(symlink("model.gfl", "link.gfl") == 0);
    OK(gfl_model_save(model, "link.gfl"));
    CHECK(lstat("link.gfl", &link) == 0 && S_ISLNK(link.st_mode));
    OK(gfl_model_load("model.gfl", &loaded));
}

static uint32_t below(uint32_t limit)
{
    static uint32_t state = 1;
    state = state * 1664525 + 1013904223;
    return (state >> 8) % limit;
}

static int32_t odd_integer(void)
{
    const int32_t integers[] = {INT32_MIN, -1, 1, 2, 3, 5, INT32_MAX};
    return below(8) ? 0 : integers[below(sizeof integers / sizeof *integers)];
}

static double odd_number(void)
{
    const double numbers[] = {NAN, -1, 1e-300, 1e-30, 0.1, 1, 1e8, 3e38, -3e38, INFINITY};
    return numbers[below(sizeof numbers / sizeof *numbers)];
}

void random_arguments(void)
{
    const char *transforms[] = {NULL, NULL, "none", "log", "rank", "counts", "tfidf", "row-zscore", "seasonal:3"};
    gfl_engine *engine = open_engine(2);
    int fitted = 0;
    for (uint32_t trial = 0; trial < 2000; trial++) {
        gfl_data data = draw_grid(&grid, trial);
        data.nodes = 1 + (int32_t)below(below(2) ? 6 : NODES);
        data.columns = 1 + (int32_t)below(COLUMNS);
        data.edges = below((uint32_t)data.nodes);
        for (uint32_t spoiled = below(3); spoiled > 0; spoiled--)
            grid.values[below((uint32_t)(data.nodes * data.columns))] = (float)odd_number();

        gfl_options options = {.size = sizeof options,
                               .k = odd_integer(),
                               .contiguous = odd_integer(),
                               .min_size = odd_integer(),
                               .preset = (int32_t)below(2),
                               .seed = odd_integer(),
                               .decoder = odd_integer(),
                               .transform = transforms[below(sizeof transforms / sizeof *transforms)],
                               .latent_dim = odd_integer(),
                               .samples = 4,
                               .langevin_steps = 3,
                               .iterations = 2,
                               .adam_steps = odd_integer(),
                               .gamma = below(8) ? 0 : odd_number(),
                               .noise_variance = below(8) ? 0 : odd_number()};
        gfl_result *result = NULL;
        gfl_status status = gfl_fit(engine, &data, &options, &result);
        CHECK(status == GFL_OK ? solution_of(result)->nodes == data.nodes : !result && gfl_message()[0]);
        CHECK(!strstr(gfl_message(), "a fault in Gfl"));
        fitted += status == GFL_OK;
        OK(gfl_result_free(result));
    }

    CHECK(fitted > 200 && fitted < 1800);
}
