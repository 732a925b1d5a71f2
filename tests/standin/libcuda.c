/*
 * A stand-in for NVIDIA's driver, through which the tests run ILGPU's real CUDA path on the CPU. It is for one thread
 * at a time. The build defines TRANSLATOR, CACHE and ASSEMBLER, which is empty without ptxas. These variables of the
 * environment set the scene:
 *
 *   STANDIN_INIT_ERROR       what cuInit returns
 *   STANDIN_DRIVER           the driver's CUDA version, as 12040
 *   STANDIN_CAPABILITY       the GPU's compute capability, as 80
 *   STANDIN_MULTIPROCESSORS  how many it has
 *   STANDIN_MEMORY           its bytes
 *   STANDIN_SHARED           the bytes of shared memory that a group can ask for
 *   STANDIN_NO_PAGE_LOCK     1 if the system refuses to lock pages
 *   STANDIN_TAKEN            bytes that are reported as free but cannot be had, as if another process took them
 *   STANDIN_FAILING_LAUNCH   the launch of the process, from 1, that fails and spoils its context
 *   STANDIN_FAILING_MODULE   the module of the process, from 1, that does not assemble
 *   STANDIN_LOG              a file that gets a line for each context that is made or destroyed, and each module
 */
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "groups.h"

enum {
    OK,
    INVALID_VALUE,
    OUT_OF_MEMORY,
    INVALID_CONTEXT = 201,
    INVALID_PTX = 218,
    OPERATING_SYSTEM = 304,
    INVALID_HANDLE = 400
};

/* What a group gets without asking. */
#define PLAIN_SHARED_BYTES (48 << 10)

/* An allocation's size is kept before it. */
#define ALIGNMENT 256

struct context {
    int fault;
    long bytes, most_bytes, launches;
};

static __thread struct context *current;
static long bytes_in_use, launches, modules;

/* Spent on what a GPU and its driver would do: kernels, copies and loading modules. The benchmark reads it. */
double standin_device_seconds;

/* As on a GPU, a call needs a context, and one that is spoiled repeats its error. */
#define NEED_CONTEXT()                                                                                                 \
    if (!current)                                                                                                      \
        return INVALID_CONTEXT;                                                                                        \
    if (current->fault)                                                                                                \
    return current->fault

static long setting(const char *name, long otherwise)
{
    const char *text = getenv(name);
    return text ? atol(text) : otherwise;
}

static long total_bytes(void) { return setting("STANDIN_MEMORY", 4L << 30); }

static long max_shared_bytes(void) { return setting("STANDIN_SHARED", 163 << 10); }

static double seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void *on_host(uint64_t address) { return (void *)(address & ~DEVICE_BIT); }

static void log_context(const char *event, const struct context *context)
{
    const char *path = getenv("STANDIN_LOG");
    FILE *log = path ? fopen(path, "a") : NULL;
    if (log) {
        fprintf(log, "%s launches=%ld most_bytes=%ld\n", event, context->launches, context->most_bytes);
        fclose(log);
    }
}

int cuInit(unsigned flags) { return flags ? INVALID_VALUE : (int)setting("STANDIN_INIT_ERROR", OK); }

int cuDriverGetVersion(int *version) { return *version = (int)setting("STANDIN_DRIVER", 12040), OK; }

int cuGetErrorString(int error, const char **text)
{
    *text = error == ILLEGAL_ADDRESS ? "an illegal memory access was encountered" : "an error of the stand-in";
    return OK;
}

int cuDeviceGetCount(int *count) { return *count = 1, OK; }

int cuDeviceGet(int *device, int ordinal) { return *device = ordinal, OK; }

int cuDeviceGetName(char *name, int length, int device) { return snprintf(name, length, "Stand-in %d", device), OK; }

int cuDeviceTotalMem_v2(long *bytes, int device) { return *bytes = total_bytes(), OK; }

int cuDeviceGetAttribute(int *value, int attribute, int device)
{
    switch (attribute) {
    case 1 ... 4:
        return *value = 1024, OK; /* threads of a group */
    case 5 ... 7:
        return *value = INT32_MAX, OK; /* groups of a grid */
    case 8:
        return *value = PLAIN_SHARED_BYTES, OK; /* shared memory of a group */
    case 10:
        return *value = 32, OK; /* warp */
    case 16:
        return *value = (int)setting("STANDIN_MULTIPROCESSORS", 108), OK;
    case 39:
        return *value = 2048, OK; /* threads of a multiprocessor */
    case 75:
        return *value = (int)setting("STANDIN_CAPABILITY", 80) / 10, OK;
    case 76:
        return *value = (int)setting("STANDIN_CAPABILITY", 80) % 10, OK;
    case 97:
        return *value = (int)max_shared_bytes(), OK;
    default:
        return *value = 1, OK;
    }
}

int cuCtxCreate_v2(struct context **context, unsigned flags, int device)
{
    current = *context = calloc(1, sizeof **context);
    log_context("made", current);
    return OK;
}

int cuCtxDestroy_v2(struct context *context)
{
    log_context("destroyed", context);
    bytes_in_use -= context->bytes;
    current = current == context ? NULL : current;
    free(context);
    return OK;
}

int cuCtxSetCurrent(struct context *context) { return current = context, OK; }

int cuCtxGetCacheConfig(int *config) { return *config = 0, OK; }

int cuCtxGetSharedMemConfig(int *config) { return *config = 0, OK; }

int cuCtxSynchronize(void)
{
    NEED_CONTEXT();
    return OK;
}

int cuStreamSynchronize(void *stream) { return cuCtxSynchronize(); }

int cuMemHostRegister_v2(void *host, size_t bytes, unsigned flags)
{
    NEED_CONTEXT();
    return setting("STANDIN_NO_PAGE_LOCK", 0) ? OPERATING_SYSTEM : OK;
}

int cuMemHostUnregister(void *host) { return cuCtxSynchronize(); }

int cuMemGetInfo_v2(long *free_bytes, long *total)
{
    NEED_CONTEXT();
    *total = total_bytes();
    *free_bytes = *total - bytes_in_use;
    return OK;
}

int cuMemAlloc_v2(uint64_t *address, long bytes)
{
    NEED_CONTEXT();
    if (bytes_in_use + bytes > total_bytes() - setting("STANDIN_TAKEN", 0))
        return OUT_OF_MEMORY;

    void *block;
    if (posix_memalign(&block, ALIGNMENT, ALIGNMENT + bytes))
        return OUT_OF_MEMORY;
    double start = seconds();
    memset(block, JUNK, ALIGNMENT + bytes);
    standin_device_seconds += seconds() - start;
    *(long *)block = bytes;
    *address = ((uint64_t)block + ALIGNMENT) | DEVICE_BIT;
    bytes_in_use += bytes;
    current->bytes += bytes;
    if (current->bytes > current->most_bytes)
        current->most_bytes = current->bytes;
    return OK;
}

int cuMemFree_v2(uint64_t address)
{
    NEED_CONTEXT();
    if (address) {
        long *block = on_host(address - ALIGNMENT);
        bytes_in_use -= *block;
        current->bytes -= *block;
        double start = seconds();
        free(block);
        standin_device_seconds += seconds() - start;
    }
    return OK;
}

int cuMemcpyAsync(uint64_t target, uint64_t source, size_t bytes, void *stream)
{
    NEED_CONTEXT();
    double start = seconds();
    memcpy(on_host(target), on_host(source), bytes);
    standin_device_seconds += seconds() - start;
    return OK;
}

int cuMemsetD8Async(uint64_t target, unsigned char value, size_t bytes, void *stream)
{
    NEED_CONTEXT();
    double start = seconds();
    memset(on_host(target), value, bytes);
    standin_device_seconds += seconds() - start;
    return OK;
}

int cuModuleLoadDataEx(void **module, const char *ptx, unsigned options, void *kinds, void *values)
{
    NEED_CONTEXT();
    if (++modules == setting("STANDIN_FAILING_MODULE", 0))
        return INVALID_PTX;

    log_context("module", current);
    char path[] = CACHE "/ptx-XXXXXX";
    FILE *file = fdopen(mkstemp(path), "w");
    fputs(ptx, file);
    fclose(file);

    char command[sizeof TRANSLATOR + sizeof ASSEMBLER + 2 * sizeof path + 64];
    snprintf(command, sizeof command, "python3 -S '%s' '%s' '%s' '%s' sm_%ld", TRANSLATOR, path, CACHE, ASSEMBLER,
             setting("STANDIN_CAPABILITY", 80));
    char library[sizeof path + 128] = "";
    double start = seconds();
    FILE *translator = popen(command, "r");
    *module = fgets(library, sizeof library, translator) ? dlopen(library, RTLD_NOW) : NULL;
    pclose(translator);
    standin_device_seconds += seconds() - start;
    unlink(path);
    return *module ? OK : INVALID_PTX;
}

int cuModuleGetFunction(const struct kernel **kernel, void *module, const char *name)
{
    NEED_CONTEXT();
    *kernel = dlsym(module, "kernel");
    return OK;
}

int cuFuncSetAttribute(struct kernel *kernel, int attribute, int bytes)
{
    NEED_CONTEXT();
    if (attribute != 8 || kernel->shared_bytes + bytes > max_shared_bytes())
        return INVALID_VALUE;
    kernel->max_added_bytes = bytes;
    return OK;
}

int cuModuleUnload(void *module)
{
    NEED_CONTEXT();
    return module && dlclose(module) == 0 ? OK : INVALID_HANDLE;
}

/* ILGPU passes the arguments as one buffer: extra[1] is its start, and extra[3] points to its length. */
int cuLaunchKernel(const struct kernel *kernel, unsigned groups, unsigned grid_y, unsigned grid_z, unsigned size,
                   unsigned size_y, unsigned size_z, unsigned shared_bytes, void *stream, void **arguments,
                   void **extra)
{
    NEED_CONTEXT();
    size_t parameter_bytes = (*(size_t *)extra[3] + 7) & ~7ul;
    if (groups == 0 || size % 32 || size > kernel->max_threads || parameter_bytes != kernel->parameter_bytes)
        return INVALID_VALUE;
    if (kernel->shared_bytes + shared_bytes > PLAIN_SHARED_BYTES && shared_bytes > kernel->max_added_bytes)
        return INVALID_VALUE;

    /* A launch returns before it runs, so its fault is met by the next call. */
    current->launches++;
    int fails = ++launches == setting("STANDIN_FAILING_LAUNCH", 0);
    double start = seconds();
    current->fault =
        fails ? ILLEGAL_ADDRESS : run_groups(kernel, groups, size, kernel->shared_bytes + shared_bytes, extra[1]);
    standin_device_seconds += seconds() - start;
    return OK;
}
