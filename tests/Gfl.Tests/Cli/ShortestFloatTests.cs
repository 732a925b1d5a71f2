using System.Globalization;
using System.Text;
using Gfl.Cli.Output;

namespace Gfl.Tests;

public class ShortestFloatTests
{
    [Fact]
    public void FloatsAreSpelledAsTheFrameworkSpellsThem()
    {
        IEnumerable<float> everywhere = Enumerable
            .Range(0, 1 << 20)
            .Select(step => BitConverter.UInt32BitsToSingle((uint)step * 4099));
        IEnumerable<float> round = Enumerable
            .Range(-20_000, 40_000)
            .SelectMany(whole => new[] { whole, whole / 10_000f });
        float[] powers =
        [
            .. Enumerable.Range(-20, 40).SelectMany(power => new[] { MathF.Pow(2, power), MathF.Pow(10, power) }),
        ];
        byte[] buffer = new byte[64];
        foreach (float value in everywhere.Concat(round).Concat(powers).Concat(powers.Select(MathF.BitDecrement)))
        {
            int length = ShortestFloat.Write(value, buffer);
            Assert.Equal(value.ToString(CultureInfo.InvariantCulture), Encoding.ASCII.GetString(buffer, 0, length));
        }
    }
}
