/* The library among the threads, signals and memory of its host. */
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support.h"

static struct grid grid;

struct watcher {
    gfl_engine *engine;
    pthread_t thread;
    int reports, stop_at;
    double fraction;
};

static int watch(void *context, const char *stage, double fraction)
{
    struct watcher *watcher = context;
    CHECK(pthread_equal(watcher->thread, pthread_self()));
    CHECK(stage[0] && fraction >= watcher->fraction && fraction <= 1);
    FAILS(gfl_engine_close(watcher->engine), GFL_MISUSE, "busy");
    watcher->fraction = fraction;
    return ++watcher->reports == watcher->stop_at;
}

void progress(void)
{
    gfl_data data = draw_grid(&grid, 1);
    const struct watcher fresh = {.engine = open_engine(2), .thread = pthread_self()};
    struct watcher watcher = fresh;
    OK(gfl_engine_set_progress(fresh.engine, watch, &watcher));
    gfl_result *whole = fit(fresh.engine, &data, NULL);
    int reports = watcher.reports;
    CHECK(reports >= 5 && strcmp(gfl_message(), "") == 0);

    for (int stop_at = 1; stop_at <= reports; stop_at++) {
        watcher = fresh;
        watcher.stop_at = stop_at;
        gfl_result *result = NULL;
        FAILS(gfl_fit(fresh.engine, &data, NULL, &result), GFL_CANCELLED, "cancelled");
        CHECK(watcher.reports == stop_at);
    }

    OK(gfl_engine_set_progress(fresh.engine, NULL, NULL));
    CHECK(are_same(whole, fit(fresh.engine, &data, NULL)) && watcher.reports == reports);
}

static int announce(void *started, const char *stage, double fraction)
{
    (void)stage;
    (void)fraction;
    return sem_post(started);
}

static void *fit_for_hours(void *engine)
{
    gfl_data data = draw_grid(&grid, 1);
    gfl_options options = {.size = sizeof options, .preset = GFL_PRESET_PAPER, .iterations = 100000};
    gfl_result *result = NULL;
    FAILS(gfl_fit(engine, &data, &options, &result), GFL_CANCELLED, "cancelled");
    return NULL;
}

void cancellation(void)
{
    static struct grid own;
    gfl_data data = draw_grid(&own, 1);
    gfl_engine *engine = open_engine(2);
    gfl_result *result = NULL;
    sem_t started;
    pthread_t fitter;
    sem_init(&started, 0, 0);
    OK(gfl_engine_set_progress(engine, announce, &started));
    CHECK(pthread_create(&fitter, NULL, fit_for_hours, engine) == 0);
    while (sem_wait(&started) != 0)
        continue;

    FAILS(gfl_fit(engine, &data, NULL, &result), GFL_MISUSE, "busy");
    CHECK(finds_quadrants(solution_of(fit(open_engine(1), &data, NULL))));
    OK(gfl_engine_cancel(engine));
    pthread_join(fitter, NULL);
    CHECK(strcmp(gfl_message(), "") == 0);

    /* With no job to stop, it does nothing. */
    OK(gfl_engine_cancel(engine));
    CHECK(finds_quadrants(solution_of(fit(engine, &data, NULL))));
}

struct job {
    struct grid grid;
    gfl_data data;
    gfl_result *expected;
};

static void *fit_often(void *argument)
{
    /* As a server does that leaves signals to one thread. */
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, NULL);

    const struct job *job = argument;
    for (int round = 0; round < 20; round++) {
        gfl_engine *engine = open_engine(1 + round % 2);
        gfl_result *result = fit(engine, &job->data, NULL);
        OK(gfl_engine_close(engine));
        CHECK(are_same(result, job->expected));
        OK(gfl_result_free(result));
    }

    return NULL;
}

void threads(void)
{
    enum { THREADS = 6, SMALL_STACK = 128 << 10 };
    static struct job jobs[THREADS];
    pthread_t running[THREADS];
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, SMALL_STACK);
    for (uint32_t index = 0; index < THREADS; index++) {
        jobs[index].data = draw_grid(&jobs[index].grid, index);
        jobs[index].expected = fit(open_engine(1), &jobs[index].data, NULL);
        CHECK(pthread_create(&running[index], &attributes, fit_often, &jobs[index]) == 0);
    }

    for (int index = 0; index < THREADS; index++)
        pthread_join(running[index], NULL);

    CHECK(!are_same(jobs[0].expected, jobs[1].expected));
}

static void open_in_child(gfl_status expected)
{
    pid_t child = fork();
    if (child == 0) {
        gfl_engine *engine = NULL;
        _exit((int)gfl_engine_open(1, &engine));
    }

    int ending = 0;
    CHECK(waitpid(child, &ending, 0) == child && WIFEXITED(ending) && WEXITSTATUS(ending) == (int)expected);
}

void forking(void)
{
    open_in_child(GFL_OK);
    open_engine(2);
    open_in_child(GFL_MISUSE);
}

static volatile sig_atomic_t latest_signal;

static void on_signal(int number) { latest_signal = number; }

void signals(void)
{
    const int numbers[] = {SIGINT, SIGTERM, SIGCHLD, SIGPIPE, SIGSEGV, SIGFPE, SIGRTMIN};
    for (size_t index = 0; index < sizeof numbers / sizeof *numbers; index++)
        signal(numbers[index], on_signal);

    gfl_data data = draw_grid(&grid, 1);
    OK(gfl_model_save(model_of(fit(open_engine(2), &data, NULL)), "model.gfl"));
    for (size_t index = 0; index < sizeof numbers / sizeof *numbers; index++)
        CHECK(raise(numbers[index]) == 0 && latest_signal == numbers[index]);
}

static long peak_kilobytes_after(int fits)
{
    for (int round = 0; round < fits; round++) {
        gfl_data data = draw_grid(&grid, (uint32_t)round);
        gfl_engine *engine = open_engine(2);
        gfl_result *result = fit(engine, &data, NULL);
        OK(gfl_model_free(model_of(result)));
        OK(gfl_result_free(result));
        OK(gfl_engine_close(engine));
    }

    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss;
}

/* The first fits bring the heap to its working size. A result that was not freed would then add about 20 MB. */
void memory(void)
{
    long settled = peak_kilobytes_after(200);
    long later = peak_kilobytes_after(1000);
    printf("%ld kB after 200 fits, and %ld after 1,000 more\n", settled, later);
    CHECK(later - settled < 4096);
}

/* Prints how each step goes, for tests that run it on other processors or without a part of the installation. */
void report(void)
{
    gfl_engine *engine = NULL;
    if (gfl_engine_open(1, &engine) != GFL_OK) {
        printf("not opened: %s\n", gfl_message());
        return;
    }

    const char *description = NULL;
    OK(gfl_engine_describe(engine, &description));
    gfl_data data = draw_grid(&grid, 1);
    gfl_result *result = fit(engine, &data, NULL);
    CHECK(finds_quadrants(solution_of(result)));
    gfl_status saving = gfl_model_save(model_of(result), "model.gfl");
    printf("%s\n%s%s\n", description, saving == GFL_OK ? "saved" : "not saved: ", gfl_message());
}
