using Gfl.Kernels.Randomness;

namespace Gfl.Admm.Checks;

/// <summary>The sampler's noise from plain integers and the framework's logarithm and sine.</summary>
internal static class ReferenceNoise
{
    private const int Rounds = 10;
    private const ulong Multiplier0 = 0xD2511F53;
    private const ulong Multiplier1 = 0xCD9E8D57;
    private const uint KeyStep0 = 0x9E3779B9;
    private const uint KeyStep1 = 0xBB67AE85;

    /// <summary>A step has a counter for every four of the 32 dimensions that a decoder may have.</summary>
    private const int CountersPerStep = 8;

    /// <summary>Philox4x32-10.</summary>
    public static uint[] Philox(uint[] counter, uint key0, uint key1)
    {
        uint[] words = counter;
        for (int round = 0; round < Rounds; round++)
        {
            ulong first = Multiplier0 * words[0];
            ulong second = Multiplier1 * words[2];
            words = [High(second) ^ words[1] ^ key0, (uint)second, High(first) ^ words[3] ^ key1, (uint)first];
            key0 += KeyStep0;
            key1 += KeyStep1;
        }

        return words;
    }

    /// <summary>Each counter gives four words, and each pair of words gives two normals by Box-Muller.</summary>
    public static double[] Normals(int dimensions, RandomUse use, int iteration, int node, int chain, int step)
    {
        double[] normals = new double[dimensions];
        for (int dimension = 0; dimension < dimensions; dimension++)
        {
            int quad = (CountersPerStep * step) + (dimension / 4);
            uint[] counter = [(uint)chain, (uint)node, (uint)quad, (uint)iteration];
            uint[] words = Philox(counter, CheckCase.Seed, (uint)use);

            int pair = dimension & 2;
            double radius = Radius(words[pair]);
            double angle = Angle(words[pair + 1]);
            normals[dimension] = radius * (dimension % 2 == 0 ? Math.Cos(angle) : Math.Sin(angle));
        }

        return normals;
    }

    private static uint High(ulong product) => (uint)(product >> 32);

    /// <summary>From the top 24 bits, as a uniform in (0, 1].</summary>
    private static double Radius(uint word)
    {
        double uniform = ((word >> 8) + 1) / (double)(1 << 24);
        return Math.Sqrt(-2 * Math.Log(uniform));
    }

    /// <summary>From the top 24 bits, in [-pi, pi).</summary>
    private static double Angle(uint word) => Math.PI * (((word >> 8) / (double)(1 << 23)) - 1);
}
