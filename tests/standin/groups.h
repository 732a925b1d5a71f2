#include "thread.h"

/* Fills fresh memory, as floats with NaN. */
#define JUNK 0xFF

/* Returns 0, or an error of the driver. The size is a multiple of 32. */
int run_groups(const struct kernel *kernel, uint32_t groups, uint32_t size, uint32_t shared_bytes,
               const uint8_t *parameters);
