using CsCheck;

namespace Gfl.Tests;

/// <summary>
/// Each case is built from one seed, and the seeds are fixed, so a failure names its case and repeats.
/// </summary>
internal static class Seeds
{
    public static void For(int count, Action<PCG> check)
    {
        for (var seed = 0; seed < count; seed++)
        {
            var error = Record.Exception(() => check(new PCG(1, (ulong)seed * 0x9E3779B97F4A7C15)));
            Assert.True(error is null, $"seed {seed}: {error}");
        }
    }

    public static bool Coin(this PCG random) => random.Next(2) == 0;

    public static int Below(this PCG random, int limit) => (int)random.Next((uint)limit);

    public static T Pick<T>(this PCG random, params T[] options) => options[random.Below(options.Length)];

    public static T[] Shuffled<T>(this PCG random, IEnumerable<T> items) =>
        [.. items.Select(item => (item, order: random.Next())).OrderBy(pair => pair.order).Select(pair => pair.item)];
}
