/* A native build has one vector width, and aborts on a processor that lacks it. So the choice is made in C. */
#include "loader.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum vectors { BASE, AVX2, AVX512 };

#if defined(__x86_64__) || defined(_M_X64)

enum { EAX, EBX, ECX, EDX };

#ifdef _MSC_VER
#include <intrin.h>

static uint32_t cpuid(uint32_t leaf, int wanted)
{
    int registers[4];
    __cpuidex(registers, (int)leaf, 0);
    return (uint32_t)registers[wanted];
}

static uint32_t saved_registers(void) { return (uint32_t)_xgetbv(0); }
#else
#include <cpuid.h>

static uint32_t cpuid(uint32_t leaf, int wanted)
{
    uint32_t registers[4];
    __cpuid_count(leaf, 0, registers[EAX], registers[EBX], registers[ECX], registers[EDX]);
    return registers[wanted];
}

static uint32_t saved_registers(void)
{
    uint32_t low = 0;
    __asm__("xgetbv" : "=a"(low) : "c"(0) : "edx");
    return low;
}
#endif

static bool has_all(uint32_t bits, uint32_t wanted) { return (bits & wanted) == wanted; }

/* AVX2 stands for the level x86-64-v3, and AVX512 for x86-64-v4. The system must save their registers too. */
static enum vectors widest_vectors(void)
{
    const uint32_t fma_movbe_osxsave_avx_f16c = 1U << 12 | 1U << 22 | 1U << 27 | 1U << 28 | 1U << 29;
    const uint32_t bmi1_avx2_bmi2 = 1U << 3 | 1U << 5 | 1U << 8;
    const uint32_t lzcnt = 1U << 5;
    const uint32_t avx512_f_dq_cd_bw_vl = 1U << 16 | 1U << 17 | 1U << 28 | 1U << 30 | 1U << 31;
    const uint32_t ymm_registers = 0x06;
    const uint32_t zmm_registers = 0xE6;

    /* Without OSXSAVE, asking for the saved registers would fault. */
    if (!has_all(cpuid(1, ECX), fma_movbe_osxsave_avx_f16c) || !has_all(saved_registers(), ymm_registers))
        return BASE;

    uint32_t extensions = cpuid(7, EBX);
    if (!has_all(extensions, bmi1_avx2_bmi2) || !has_all(cpuid(0x80000001, ECX), lzcnt))
        return BASE;

    return has_all(extensions, avx512_f_dq_cd_bw_vl) && has_all(saved_registers(), zmm_registers) ? AVX512 : AVX2;
}

#else

static enum vectors widest_vectors(void) { return BASE; }

#endif

void *open_widest_build(const char *name)
{
    static const char *const suffixes[] = {[BASE] = "base", [AVX2] = "avx2", [AVX512] = "avx512"};
    void *library = NULL;
    for (int vectors = widest_vectors(); vectors >= BASE && !library; vectors--) {
        char file[64];
        snprintf(file, sizeof file, "%s-%s", name, suffixes[vectors]);
        library = open_sibling(file);
    }

    return library;
}
