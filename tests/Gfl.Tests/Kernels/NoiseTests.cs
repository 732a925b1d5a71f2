using Gfl.Admm.Checks;
using Gfl.Kernels.Lanes;
using Gfl.Kernels.Randomness;

namespace Gfl.Tests;

public class NoiseTests
{
    // The known-answer vectors that Random123 publishes for philox4x32 with 10 rounds.
    [Theory]
    [InlineData(new uint[] { 0, 0, 0, 0 }, 0, 0, new uint[] { 0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8 })]
    [InlineData(
        new uint[] { ~0u, ~0u, ~0u, ~0u },
        ~0u,
        ~0u,
        new uint[] { 0x408f276d, 0x41c83b0e, 0xa20bc7c6, 0x6d5451fd }
    )]
    [InlineData(
        new uint[] { 0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344 },
        0xa4093822,
        0x299f31d0,
        new uint[] { 0xd16cfe09, 0x94fdcceb, 0x5001e420, 0x24126ea1 }
    )]
    public void PhiloxMatchesThePublishedVectors(uint[] counter, uint key0, uint key1, uint[] expected)
    {
        Assert.Equal(expected, ReferenceNoise.Philox(counter, key0, key1));
        Check<Scalar>();
        Check<Simd128>();
        Check<Simd256>();
        Check<Simd512>();

        void Check<T>()
            where T : unmanaged, ILanes<T>
        {
            var words = Array.ConvertAll(counter, T.Bits);
            Philox.Scramble(key0, key1, ref words[0], ref words[1], ref words[2], ref words[3]);
            Assert.Equal(
                expected.SelectMany(word => Enumerable.Repeat(word, T.Count)),
                System.Runtime.InteropServices.MemoryMarshal.Cast<T, uint>(words).ToArray()
            );
        }
    }

    [Theory]
    [InlineData(0u, 5.768f)]
    [InlineData(~0u, 0f)]
    public void ExtremeWordsGiveFiniteNormals(uint word, float radius)
    {
        Scalar first = Scalar.Bits(word),
            second = Scalar.Bits(word);
        Philox.ToNormals(ref first, ref second);
        Assert.Equal(radius, float.Hypot(first.Value, second.Value), 1e-3);
    }

    [Fact]
    public void LogAndExpAreAccurateOverTheirRanges()
    {
        for (var x = -86f; x < 87; x += 0.037f)
        {
            Assert.Equal(1, LaneMath.Exp(new Scalar(x)).Value / Math.Exp(x), 1e-6);
            Assert.Equal(
                Math.Log(MathF.Exp(x)),
                LaneMath.Log(new Scalar(MathF.Exp(x))).Value,
                2e-7 * Math.Max(1, Math.Abs(x))
            );
        }
    }

    [Fact]
    public void TanhIsAccurateNearZeroAndFarFromIt()
    {
        for (var x = 1e-20f; x < 1e20f; x *= 1.003f)
        {
            Assert.Equal(1, LaneMath.Tanh(new Scalar(x)).Value / Math.Tanh(x), 6e-7);
            Assert.Equal(-LaneMath.Tanh(new Scalar(x)).Value, LaneMath.Tanh(new Scalar(-x)).Value);
        }

        Assert.Equal(0, LaneMath.Tanh(new Scalar(0)).Value);
    }
}
