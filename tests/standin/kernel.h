/* What the C of a translated kernel is written in. */
#include <math.h>
#include <string.h>

#include "thread.h"

typedef uint32_t u32, b32, pred;
typedef uint64_t u64, b64;
typedef int32_t s32;
typedef int64_t s64;
typedef float f32;

static inline f32 as_float(u32 bits)
{
    f32 value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline u32 as_bits(f32 value)
{
    u32 bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

/* These point `at` to the bytes of an access, or end the thread with an error. */
#define CHECK(is_inside, address, bytes)                                                                               \
    if (!(is_inside))                                                                                                  \
        return ILLEGAL_ADDRESS;                                                                                        \
    if ((address) % (bytes))                                                                                           \
        return MISALIGNED_ADDRESS;
#define AT_global(address, bytes)                                                                                      \
    CHECK((address) >> 48 == DEVICE_BIT >> 48, address, bytes) at = (uint8_t *)((address) ^ DEVICE_BIT)
#define AT_shared(address, bytes) CHECK((address) < self->shared_bytes, address, bytes) at = self->shared + (address)
#define AT_param(address, bytes) at = (uint8_t *)self->parameters + (address)

#define WAIT(stop, point)                                                                                              \
    self->resume = point;                                                                                              \
    return stop;                                                                                                       \
    case point:
