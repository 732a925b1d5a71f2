/* What the calls give when they are used rightly. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "support.h"

static struct grid grid;

void sparse_rows(void)
{
    static float entries[NODES * COLUMNS];
    static int32_t columns[NODES * COLUMNS];
    static int32_t starts[NODES + 1];
    gfl_data dense = draw_grid(&grid, 1);
    int count = 0;
    for (int index = 0; index < NODES * COLUMNS; index++) {
        if (grid.values[index] < 2) {
            grid.values[index] = 0;
        } else {
            columns[count] = index % COLUMNS;
            entries[count++] = grid.values[index];
        }

        starts[index / COLUMNS + 1] = count;
    }

    gfl_data sparse = dense;
    sparse.values = entries;
    sparse.row_starts = starts;
    sparse.column_indices = columns;
    gfl_options options = {.size = sizeof options, .k = QUADRANTS};
    gfl_engine *engine = open_engine(2);
    gfl_result *result = fit(engine, &sparse, &options);
    CHECK(finds_quadrants(solution_of(result)));
    CHECK(are_same(result, fit(engine, &dense, &options)));
}

void stored_models(void)
{
    gfl_data data = draw_grid(&grid, 1);
    gfl_options three = {.size = sizeof three, .k = 3};
    gfl_engine *engine = open_engine(2);
    gfl_result *fitted_at_three = fit(engine, &data, &three);
    gfl_result *first = fit(engine, &data, NULL);
    gfl_model *model = model_of(first);
    int32_t clusters[NODES];
    memcpy(clusters, solution_of(first)->clusters, sizeof clusters);

    /* The model needs neither its result, nor its engine, nor the borrowed arrays. */
    OK(gfl_result_free(first));
    OK(gfl_engine_close(engine));
    memset(&grid, 0xFF, sizeof grid);
    OK(gfl_model_save(model_of(fitted_at_three), "mod\xC3\xA8le.gfl"));
    OK(gfl_model_save(model, "mod\xC3\xA8le.gfl"));
    OK(gfl_model_free(model));
    OK(gfl_model_load("mod\xC3\xA8le.gfl", &model));

    engine = open_engine(1);
    gfl_result *result = NULL;
    OK(gfl_recluster(engine, model, &three, &result));
    CHECK(solution_of(result)->k == 3 && are_same(result, fitted_at_three));

    data = draw_grid(&grid, 2);
    OK(gfl_predict(engine, model, &data, &result));
    CHECK(finds_quadrants(solution_of(result)));
    CHECK(memcmp(solution_of(result)->clusters, clusters, sizeof clusters) == 0);

    gfl_data last_node = {.size = sizeof data, .nodes = 1, .columns = COLUMNS};
    last_node.values = &grid.values[(size_t)(NODES - 1) * COLUMNS];
    OK(gfl_predict(engine, model_of(result), &last_node, &result));
    CHECK(solution_of(result)->nodes == 1 && solution_of(result)->clusters[0] == clusters[NODES - 1]);
}

void notices(void)
{
    gfl_data data = draw_grid(&grid, 1);
    gfl_engine *engine = open_engine(1);
    const gfl_notice *picked = find_notice(fit(engine, &data, NULL), "transform-picked");
    CHECK(picked && !picked->is_warning && strstr(picked->text, "zscore"));

    for (int index = 0; index < NODES * COLUMNS; index += 41)
        grid.values[index] = -9999;

    const gfl_notice *code = find_notice(fit(engine, &data, NULL), "missing-code");
    CHECK(code && code->is_warning && strstr(code->text, "give NaN in its place"));

    for (int index = 0; index < NODES * COLUMNS; index += 41)
        grid.values[index] = NAN;

    CHECK(finds_quadrants(solution_of(fit(engine, &data, NULL))));
}

void other_releases(void)
{
    gfl_data data = draw_grid(&grid, 1);
    gfl_engine *engine = open_engine(1);
    gfl_options older = {.size = offsetof(gfl_options, contiguous), .k = 3, .preset = -1};
    gfl_result *result = fit(engine, &data, &older);
    CHECK(solution_of(result)->k == 3);

    struct {
        gfl_options known;
        double added;
    } newer = {.known = {.size = sizeof newer, .k = 3}};
    CHECK(are_same(result, fit(engine, &data, &newer.known)));
    newer.added = 1;
    FAILS(gfl_fit(engine, &data, &newer.known, &result), GFL_UNAVAILABLE, "later release");
}

static void write_input(const char *const *names, const char *const *batches, const float *weights)
{
    FILE *file = fopen("attributes.csv", "w");
    fputs("node,slide", file);
    for (int column = 0; column < COLUMNS; column++)
        fprintf(file, ",%s", names[column]);

    for (int node = 0; node < NODES; node++) {
        fprintf(file, "\n%d,%s", node, batches[node]);
        for (int column = 0; column < COLUMNS; column++)
            fprintf(file, ",%g", grid.values[node * COLUMNS + column]);
    }

    fclose(file);
    file = fopen("edges.csv", "w");
    fputs("source,target,weight\n", file);
    for (int edge = 0; edge < EDGES; edge++)
        fprintf(file, "%d,%d,%g\n", grid.sources[edge], grid.targets[edge], weights[edge]);

    fclose(file);
}

/* For comparison with the program, which is given the same files and every one of these options as a flag. */
void write_fits(void)
{
    const char *names[COLUMNS] = {"a", "b", "c", "d", "e", "f", "g", "\xC3\xA9"};
    const char *batches[NODES];
    float weights[EDGES];
    for (int node = 0; node < NODES; node++)
        batches[node] = node % 2 ? "odd" : "even";

    for (int edge = 0; edge < EDGES; edge++)
        weights[edge] = (float)(1 + edge % 3) / 2;

    gfl_data data = draw_grid(&grid, 1);
    data.column_names = names;
    data.weights = weights;
    write_input(names, batches, weights);

    const double lambdas[] = {0.25, 1};
    gfl_options paper = {.size = sizeof paper,
                         .k = 3,
                         .max_k = 5,
                         .preset = GFL_PRESET_PAPER,
                         .seed = 7,
                         .transform = "zscore",
                         .lambdas = lambdas,
                         .lambda_count = 2,
                         .activation = GFL_ACTIVATION_TANH,
                         .latent_dim = 2,
                         .hidden = {16, 24},
                         .samples = 12,
                         .langevin_steps = 9,
                         .iterations = 6,
                         .adam_steps = 4,
                         .step_size = 0.3,
                         .learning_rate = 0.002,
                         .gamma = 0.6,
                         .holdout = 0.15,
                         .noise_variance = 0.7};
    gfl_engine *engine = open_engine(2);
    OK(gfl_model_save(model_of(fit(engine, &data, &paper)), "paper.gfl"));

    gfl_options regions = {.size = sizeof regions, .k = 5, .contiguous = 1, .min_size = 6, .decoder = GFL_DECODER_RELU};
    data.batches = batches;
    gfl_result *result = fit(engine, &data, &regions);
    OK(gfl_model_save(model_of(result), "regions.gfl"));

    const gfl_solution *solution = solution_of(result);
    int last = (NODES - 1) * solution->latent_dim;
    printf("%.17g %.9g %.3f\n", solution->lambda, solution->embedding[last], solution->confidence[NODES - 1]);
}
