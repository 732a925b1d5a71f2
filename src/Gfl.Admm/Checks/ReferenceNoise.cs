using Gfl.Admm.Numerics;
using Gfl.Kernels.Randomness;

namespace Gfl.Admm.Checks;

/// <summary>The sampler's noise from plain integers and the framework's logarithm and sine.</summary>
internal static class ReferenceNoise
{
    public static uint[] Philox(uint[] counter, uint key0, uint key1)
    {
        for (int round = 0; round < 10; round++, key0 += 0x9E3779B9, key1 += 0xBB67AE85)
        {
            ulong first = 0xD2511F53UL * counter[0],
                second = 0xCD9E8D57UL * counter[2];
            counter =
            [
                (uint)(second >> 32) ^ counter[1] ^ key0,
                (uint)second,
                (uint)(first >> 32) ^ counter[3] ^ key1,
                (uint)first,
            ];
        }

        return counter;
    }

    public static double[] Normals(int dimensions, RandomUse use, int iteration, int node, int chain, int step) =>
        CheckCase.Times(dimensions, dimension =>
        {
            uint[] words = Philox(
                [(uint)chain, (uint)node, (uint)((8 * step) + (dimension / 4)), (uint)iteration],
                CheckCase.Seed,
                (uint)use
            );
            double uniform = ((words[dimension & 2] >> 8) + 1) / 16777216.0,
                angle = Math.PI * (((words[(dimension & 2) + 1] >> 8) / 8388608.0) - 1);
            return Math.Sqrt(-2 * Math.Log(uniform)) * (dimension % 2 == 0 ? Math.Cos(angle) : Math.Sin(angle));
        });
}
