/* Runs the groups of a launch one after another, and the threads of a group in turns. */
#include <stdlib.h>
#include <string.h>

#include "groups.h"

#define WARP_SIZE 32
#define LAUNCH_FAILED 719

/* Until the warp is at a barrier or done, which it returns. Its threads must all stop at the same place. */
static int run_warp(const struct kernel *kernel, struct thread *warp)
{
    for (;;) {
        int first_stop = DONE;
        for (int lane = 0; lane < WARP_SIZE; lane++) {
            int stop = kernel->run(&warp[lane]);
            if (stop > AT_SHUFFLE)
                return stop;
            if (lane == 0)
                first_stop = stop;
            if (stop != first_stop || warp[lane].resume != warp[0].resume)
                return LAUNCH_FAILED;
        }

        if (first_stop != AT_SHUFFLE)
            return first_stop;
        for (int lane = 0; lane < WARP_SIZE; lane++)
            warp[lane].received = warp[lane ^ warp[lane].lane_mask].sent;
    }
}

static int run_group(const struct kernel *kernel, struct thread *threads, uint32_t size)
{
    for (;;) {
        int first_stop = run_warp(kernel, threads);
        for (uint32_t first = WARP_SIZE; first < size && first_stop <= AT_SHUFFLE; first += WARP_SIZE) {
            int stop = run_warp(kernel, threads + first);
            if (stop != first_stop)
                return stop > AT_SHUFFLE ? stop : LAUNCH_FAILED;
        }

        if (first_stop != AT_BARRIER)
            return first_stop;
        uint32_t votes = 0;
        for (uint32_t index = 0; index < size; index++)
            votes |= threads[index].sent;
        for (uint32_t index = 0; index < size; index++)
            threads[index].received = votes;
    }
}

int run_groups(const struct kernel *kernel, uint32_t groups, uint32_t size, uint32_t shared_bytes,
               const uint8_t *parameters)
{
    struct thread *threads = malloc(size * sizeof *threads);
    uint8_t *registers = calloc(size, kernel->register_bytes);
    uint8_t *shared = malloc(shared_bytes + 1);
    int status = DONE;
    for (uint32_t group = 0; group < groups && status == DONE; group++) {
        memset(shared, JUNK, shared_bytes);
        for (uint32_t index = 0; index < size; index++) {
            threads[index] = (struct thread){
                .index = index,
                .group = group,
                .group_size = size,
                .parameters = parameters,
                .shared = shared,
                .shared_bytes = shared_bytes,
                .registers = registers + (size_t)index * kernel->register_bytes,
            };
        }
        status = run_group(kernel, threads, size);
    }

    free(shared);
    free(registers);
    free(threads);
    return status;
}
