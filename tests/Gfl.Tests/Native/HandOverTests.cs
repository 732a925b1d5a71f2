using Gfl.Native;

namespace Gfl.Tests;

public class HandOverTests : InputWorkspace
{
    private const string Small = "--attributes @small.csv --out @out";
    private const string Large = "--attributes @large/cells.csv --out @out";

    public HandOverTests()
    {
        Write("small.csv", FormatTests.Table);
        Directory.CreateDirectory(At("large"));
        Write("large/cells.csv", new string('1', 5_000_000));
        File.CreateSymbolicLink(At("link.csv"), At("large/cells.csv"));
        File.Copy(Fixture("paper-v1.gfl"), At("paper.gfl"));
        File.Copy(Fixture("auto-v2.gfl"), At("auto.gfl"));
        Write("plain.csv", "name,attributes\na,small.csv\n");
        Write("presets.csv", "name,attributes,preset\na,small.csv,auto\nb,small.csv,paper\n");
        Write("devices.csv", "name,attributes,device\na,small.csv,cpu\nb,small.csv,oracle\n");
        Write("sizes.csv", "name,attributes\na,large/cells.csv\n");
    }

    public enum Handed
    {
        Never,
        WithADriver,
        Always,
    }

    [Theory]
    [InlineData("devices", Handed.Always)]
    [InlineData($"fit {Small} --device=CUDA", Handed.Always)]
    [InlineData("cluster --model @auto.gfl --k 2 --out @out --device oracle", Handed.Always)]
    [InlineData("batch @plain.csv --out @out --device cuda", Handed.Always)]
    [InlineData("batch @devices.csv --out @out", Handed.Always)]
    [InlineData($"fit {Small} --preset paper", Handed.WithADriver)]
    [InlineData($"fit {Large} --threads 1", Handed.WithADriver)]
    [InlineData($"fit {Large} --mpi", Handed.WithADriver)]
    [InlineData("fit --attributes @large --out @out --threads 1", Handed.WithADriver)]
    [InlineData($"fit {Small} --graph @link.csv --threads 1", Handed.WithADriver)]
    [InlineData($"predict {Small} --model @paper.gfl", Handed.WithADriver)]
    [InlineData("cluster --model @large/cells.csv --k 2 --out @out --threads 1", Handed.WithADriver)]
    [InlineData("batch @presets.csv --out @out", Handed.WithADriver)]
    [InlineData("batch @sizes.csv --out @out --threads 1", Handed.WithADriver)]
    [InlineData($"fit {Small}", Handed.Never)]
    [InlineData($"fit {Large}", Handed.Never)]
    [InlineData($"fit {Small} --preset paper --device cpu", Handed.Never)]
    [InlineData($"predict {Small} --model @auto.gfl", Handed.Never)]
    [InlineData($"predict {Small} --model @absent.gfl", Handed.Never)]
    [InlineData("batch @plain.csv --out @out", Handed.Never)]
    [InlineData("batch @absent.csv --out @out", Handed.Never)]
    [InlineData("inspect --attributes @large/cells.csv", Handed.Never)]
    [InlineData("fit --device cuda", Handed.Never)]
    [InlineData("devices --help", Handed.Never)]
    [InlineData("", Handed.Never)]
    public void OnlyAJobThatMayUseIlgpuIsHandedOver(string commandLine, Handed expected)
    {
        bool IsNeeded(bool hasDriver) => new HandOver(() => hasDriver).IsNeeded(Arguments(commandLine, []), threads: 4);

        Assert.Equal((expected == Handed.Always, expected != Handed.Never), (IsNeeded(false), IsNeeded(true)));
    }
}
