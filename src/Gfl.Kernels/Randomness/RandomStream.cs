using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Randomness;

/// <summary>The second half of a Philox key, which keeps the uses of one seed independent.</summary>
internal enum RandomUse : uint
{
    Chains,
    PriorDraws,
    Weights,
    Holdout,
    Centres,
    Subsample,
    Simulation,
    Components,
    Patches,
    Swaps,
    Spectrum,
}

/// <summary>Philox read in sequence on the host. Unlike <see cref="Random"/>, it is the same in every runtime version.</summary>
internal sealed class RandomStream(int seed, RandomUse use, int substream = 0)
{
    private readonly uint[] words = new uint[4];
    private ulong position;

    /// <summary>Uniform in [0, 1).</summary>
    public double NextUniform() => (((ulong)NextWord() << 21) | (NextWord() >> 11)) / (double)(1UL << 53);

    public int NextBelow(int limit) => (int)(NextUniform() * limit);

    public double NextNormal() => Math.Sqrt(-2 * Math.Log(1 - NextUniform())) * Math.Cos(2 * Math.PI * NextUniform());

    /// <summary>Up to <paramref name="count"/> distinct numbers below <paramref name="limit"/>, in rising order.</summary>
    public int[] Choose(int count, int limit)
    {
        int[] chosen = new int[Math.Min(count, limit)];
        for (int candidate = 0, taken = 0; taken < chosen.Length; candidate++)
        {
            if (NextBelow(limit - candidate) < chosen.Length - taken)
            {
                chosen[taken++] = candidate;
            }
        }

        return chosen;
    }

    /// <summary>The numbers below <paramref name="limit"/> in random order.</summary>
    public int[] Permutation(int limit)
    {
        int[] order = new int[limit];
        for (int index = 0; index < limit; index++)
        {
            int other = NextBelow(index + 1);
            order[index] = order[other];
            order[other] = index;
        }

        return order;
    }

    private uint NextWord()
    {
        if (position % 4 == 0)
        {
            Refill();
        }

        return words[position++ % 4];
    }

    [MethodImpl(AggressiveOptimization)]
    private void Refill()
    {
        Scalar c0 = Scalar.Bits((uint)position),
            c1 = Scalar.Bits((uint)(position >> 32)),
            c2 = Scalar.Bits((uint)substream),
            c3 = default;
        Philox.Scramble((uint)seed, (uint)use, ref c0, ref c1, ref c2, ref c3);
        (words[0], words[1], words[2], words[3]) = (c0.Word, c1.Word, c2.Word, c3.Word);
    }
}
