/*
 * Gfl clusters the nodes of an attributed graph. docs/c.md is the manual of this library.
 *
 * It runs on the CPU, with the widest vectors that the processor has. CUDA needs the .NET API.
 *
 * Arrays that you pass are only borrowed until the call returns, and text is UTF-8. A call that fails sets the
 * pointer that it was to give to NULL. An engine does one job at a time, and separate engines are independent.
 * Results and models never change, so threads may share them, and they outlive their engine.
 */
#ifndef GFL_H
#define GFL_H

#include <stddef.h>
#include <stdint.h>

#ifndef GFL_API
#define GFL_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef struct gfl_engine gfl_engine;
typedef struct gfl_result gfl_result;
typedef struct gfl_model gfl_model;

typedef enum gfl_status {
    GFL_OK = 0,
    GFL_BAD_INPUT = 1, /* The data, the options or a stored model cannot be used. */
    GFL_FAILED = 2,    /* The input was valid, but the fit diverged. */
    GFL_CANCELLED = 3,
    GFL_OUT_OF_MEMORY = 4,
    GFL_FILE_ERROR = 5,
    GFL_MISUSE = 6,     /* A pointer is NULL, a handle was freed or is of another kind, or the engine is busy. */
    GFL_UNAVAILABLE = 7 /* A part of the library, or one that it needs, is not installed. */
} gfl_status;

enum { GFL_PRESET_AUTO, GFL_PRESET_PAPER };
enum { GFL_DECODER_AUTO, GFL_DECODER_LINEAR, GFL_DECODER_RELU };
enum { GFL_ACTIVATION_RELU, GFL_ACTIVATION_TANH };

/* Set size to sizeof(gfl_data), which lets later releases add fields, and leave what you do not need zero. */
typedef struct gfl_data {
    size_t size;
    int32_t nodes, columns;
    const float *values;             /* [node][column], or the stored entries of sparse rows. NaN is missing. */
    const int32_t *row_starts;       /* NULL for dense rows. For CSR, nodes + 1 offsets into the values. */
    const int32_t *column_indices;   /* For CSR, the column of each entry, rising within its row. */
    const char *const *column_names; /* Optional. A model finds its columns by name, "1", "2", ... by default. */
    const char *const *batches;      /* Optional: the slide, donor or year of each node. */
    int64_t edges;
    const int32_t *sources, *targets; /* The ends of each edge, in either direction. Nodes count from 0. */
    const float *weights;             /* Optional. */
} gfl_data;

/* Set size to sizeof(gfl_options). A zero takes the default. The names are those of the program's flags. */
typedef struct gfl_options {
    size_t size;
    int32_t k, max_k; /* The number of clusters, or with max_k a range to choose from. */
    int32_t contiguous, min_size;
    int32_t preset, seed;
    const char *transform; /* Such as "counts" or "seasonal:12". */
    const double *lambdas; /* The penalties to choose from. */
    int32_t lambda_count;
    int32_t decoder, activation, latent_dim, hidden[2];
    int32_t samples, langevin_steps, iterations, adam_steps;
    double step_size, learning_rate, gamma, holdout, noise_variance;
} gfl_options;

/* A note says what was picked. A warning says that the result may be wrong: show it to your user. */
typedef struct gfl_notice {
    const char *code, *text; /* The code stays the same from one release to the next. */
    int32_t is_warning;
} gfl_notice;

/* It belongs to its result. Later releases may add fields at its end. */
typedef struct gfl_solution {
    int32_t nodes, k, latent_dim, notice_count;
    const int32_t *clusters; /* Of each node, from 0 to k - 1. */
    const float *confidence; /* Of each node, from 0 to 1. */
    const float *embedding;  /* The prior means, [node][latent_dim]. */
    const gfl_notice *notices;
    double lambda; /* The penalty of the fit, or NaN in a prediction. */
} gfl_solution;

/* Called during gfl_fit, on its thread. Return 0 to go on, and anything else to cancel. Do not throw or longjmp. */
typedef int (*gfl_progress)(void *context, const char *stage, double fraction);

/* Why this thread's latest call failed, or "". It lasts until the thread's next call. */
GFL_API const char *gfl_message(void);

/* threads includes the caller's, and 0 means one for each processor. */
GFL_API gfl_status gfl_engine_open(int32_t threads, gfl_engine **engine);
GFL_API gfl_status gfl_engine_describe(const gfl_engine *engine, const char **description);
GFL_API gfl_status gfl_engine_set_progress(gfl_engine *engine, gfl_progress progress, void *context);

/* Stops the job that is running, if any. Call it from any thread, but not from a signal handler. */
GFL_API gfl_status gfl_engine_cancel(gfl_engine *engine);

/* options may be NULL. */
GFL_API gfl_status gfl_fit(gfl_engine *engine, const gfl_data *data, const gfl_options *options, gfl_result **result);

/* Clusters a model's nodes again without refitting. It uses only k, max_k, contiguous and min_size. */
GFL_API gfl_status gfl_recluster(gfl_engine *engine, const gfl_model *model, const gfl_options *options,
                                 gfl_result **result);

/* Labels new nodes, with or without edges among them, by the model's cluster numbers. */
GFL_API gfl_status gfl_predict(gfl_engine *engine, const gfl_model *model, const gfl_data *data, gfl_result **result);

GFL_API gfl_status gfl_result_solution(const gfl_result *result, const gfl_solution **solution);

/* A new handle, to be freed by itself. That of a prediction is the model that made it. */
GFL_API gfl_status gfl_result_model(const gfl_result *result, gfl_model **model);

/* The format is that of the program's model.gfl. */
GFL_API gfl_status gfl_model_save(const gfl_model *model, const char *path);
GFL_API gfl_status gfl_model_load(const char *path, gfl_model **model);

/* These do nothing with NULL. */
GFL_API gfl_status gfl_engine_close(gfl_engine *engine);
GFL_API gfl_status gfl_result_free(gfl_result *result);
GFL_API gfl_status gfl_model_free(gfl_model *model);

#ifdef __cplusplus
}
#endif

#endif
