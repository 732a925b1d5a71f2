/* libgfl passes each call on to the native build of Gfl.C that suits the processor. */
#ifdef _WIN32
#define GFL_API __declspec(dllexport)
#else
#define GFL_API __attribute__((visibility("default")))
#include <pthread.h>
#endif

#include "gfl.h"

#include <signal.h>
#include <stdbool.h>
#include <stdio.h>

#include "loader.h"

enum { MESSAGE_BYTES = 2048 };

/* As in EntryPoint.cs. */
typedef gfl_status (*core_function)(const char *name, const void *const *arguments, char *message, int message_bytes);

static _Thread_local char message[MESSAGE_BYTES];
static core_function core;
static bool is_forked;

#ifdef _WIN32
static void start_runtime(void) {}
#else
static void note_fork(void) { is_forked = true; }

/* The runtime starts at the first call. It then ignores SIGPIPE, which is for the host to decide. */
static void start_runtime(void)
{
    struct sigaction on_broken_pipe;
    sigaction(SIGPIPE, NULL, &on_broken_pipe);
    core("gfl_result_free", (const void *const[]){NULL}, message, sizeof message);
    sigaction(SIGPIPE, &on_broken_pipe, NULL);
    pthread_atfork(NULL, NULL, note_fork);
}
#endif

static void load_core(void)
{
    void *library = open_widest_build("gfl-core");
    core = library ? (core_function)find_function(library, "gfl_core_call") : NULL;
    if (core)
        start_runtime();
}

static gfl_status fail(gfl_status status, const char *cause)
{
    snprintf(message, sizeof message, "%s", cause);
    return status;
}

static gfl_status call(const char *name, const void *const *arguments)
{
    call_once_only(load_core);
    if (!core)
        return fail(GFL_UNAVAILABLE, "no gfl-core library for this processor could be opened beside libgfl");

    /* The runtime would wait for ever for threads that a forked child does not have. */
    if (is_forked)
        return fail(GFL_MISUSE, "libgfl was first used before a fork. Use it only after forking, or start a program");

    return core(name, arguments, message, sizeof message);
}

#define FORWARD(...) call(__func__, (const void *const[]){__VA_ARGS__})

/* For a function that gives a pointer through its last argument, which stays NULL if it fails. */
#define GIVE(output, ...)                                                                                              \
    ((output) ? (*(output) = NULL, FORWARD(__VA_ARGS__, output))                                                       \
              : fail(GFL_MISUSE, "the pointer to receive the " #output " is NULL"))

const char *gfl_message(void) { return message; }

gfl_status gfl_engine_open(int32_t threads, gfl_engine **engine) { return GIVE(engine, &threads); }

gfl_status gfl_engine_describe(const gfl_engine *engine, const char **description) { return GIVE(description, engine); }

gfl_status gfl_engine_set_progress(gfl_engine *engine, gfl_progress progress, void *context)
{
    return FORWARD(engine, (const void *)progress, context);
}

gfl_status gfl_engine_cancel(gfl_engine *engine) { return FORWARD(engine); }

gfl_status gfl_fit(gfl_engine *engine, const gfl_data *data, const gfl_options *options, gfl_result **result)
{
    return GIVE(result, engine, data, options);
}

gfl_status gfl_recluster(gfl_engine *engine, const gfl_model *model, const gfl_options *options, gfl_result **result)
{
    return GIVE(result, engine, model, options);
}

gfl_status gfl_predict(gfl_engine *engine, const gfl_model *model, const gfl_data *data, gfl_result **result)
{
    return GIVE(result, engine, model, data);
}

gfl_status gfl_result_solution(const gfl_result *result, const gfl_solution **solution)
{
    return GIVE(solution, result);
}

gfl_status gfl_result_model(const gfl_result *result, gfl_model **model) { return GIVE(model, result); }

gfl_status gfl_model_save(const gfl_model *model, const char *path) { return FORWARD(model, path); }

gfl_status gfl_model_load(const char *path, gfl_model **model) { return GIVE(model, path); }

gfl_status gfl_engine_close(gfl_engine *engine) { return FORWARD(engine); }

gfl_status gfl_result_free(gfl_result *result) { return FORWARD(result); }

gfl_status gfl_model_free(gfl_model *model) { return FORWARD(model); }
