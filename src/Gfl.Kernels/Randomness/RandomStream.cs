using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Randomness;

/// <summary>
/// Philox read in sequence on the host. Unlike <see cref="Random"/>, it is the same in every runtime version.
/// </summary>
internal sealed class RandomStream(int seed, RandomUse use, int substream = 0)
{
    private const int WordsPerBlock = 4;

    private readonly uint[] words = new uint[WordsPerBlock];
    private ulong position;

    /// <summary>Uniform in [0, 1), with all 53 bits of a double.</summary>
    public double NextUniform()
    {
        ulong high32 = NextWord();
        ulong low21 = NextWord() >> 11;
        return ((high32 << 21) | low21) / (double)(1UL << 53);
    }

    public int NextBelow(int limit) => (int)(NextUniform() * limit);

    /// <summary>A standard normal, by Box-Muller.</summary>
    public double NextNormal()
    {
        double radius = Math.Sqrt(-2 * Math.Log(1 - NextUniform()));
        double angle = 2 * Math.PI * NextUniform();
        return radius * Math.Cos(angle);
    }

    /// <summary>Up to <paramref name="count"/> distinct numbers below <paramref name="limit"/>, rising.</summary>
    public int[] Choose(int count, int limit)
    {
        int[] chosen = new int[Math.Min(count, limit)];
        int taken = 0;
        for (int candidate = 0; taken < chosen.Length; candidate++)
        {
            int stillWanted = chosen.Length - taken;
            if (NextBelow(limit - candidate) < stillWanted)
            {
                chosen[taken] = candidate;
                taken++;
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
        int index = (int)(position % WordsPerBlock);
        if (index == 0)
        {
            Refill();
        }

        position++;
        return words[index];
    }

    [MethodImpl(AggressiveOptimization)]
    private void Refill()
    {
        Scalar c0 = Scalar.Bits((uint)position);
        Scalar c1 = Scalar.Bits((uint)(position >> 32));
        Scalar c2 = Scalar.Bits((uint)substream);
        Scalar c3 = default;
        Philox.Scramble((uint)seed, (uint)use, ref c0, ref c1, ref c2, ref c3);
        words[0] = c0.Word;
        words[1] = c1.Word;
        words[2] = c2.Word;
        words[3] = c3.Word;
    }
}
