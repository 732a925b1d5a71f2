/* What the stand-in driver and a translated kernel share. */
#include <stdint.h>

/* Device addresses have this bit, so the host cannot follow one, and a kernel that gets a host address fails. */
#define DEVICE_BIT (1ull << 60)

#define ILLEGAL_ADDRESS 700
#define MISALIGNED_ADDRESS 716

/* Why a thread stopped. A value above these is an error of the driver. */
enum stop { DONE, AT_BARRIER, AT_SHUFFLE };

struct thread {
    uint32_t index, group, group_size;
    const uint8_t *parameters;
    uint8_t *shared;
    uint32_t shared_bytes;

    /* Where in the kernel it goes on, and 0 at the start. */
    int resume;

    /* A shuffle's word, or a barrier's vote, and what came back. */
    uint32_t sent, lane_mask, received;

    void *registers;
};

struct kernel {
    int (*run)(struct thread *);
    uint32_t register_bytes, shared_bytes, parameter_bytes, max_threads;

    /* The shared memory that a launch may add, once cuFuncSetAttribute has said so. */
    uint32_t max_added_bytes;
};
