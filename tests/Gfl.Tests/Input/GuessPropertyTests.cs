using Gfl.Cli.Messages;
using Gfl.IO;

namespace Gfl.Tests;

/// <summary>
/// Whatever is guessed, the data comes back as it was written, or an error names a flag, and flags settle it.
/// </summary>
public class GuessPropertyTests : InputWorkspace
{
    private const int Cases = 1500;

    [Theory]
    [InlineData("--graph")]
    [InlineData("--coordinates")]
    public void TheSameDataComesBackOrAnErrorNamesAFlag(string otherFlag)
    {
        var stops = 0;
        Seeds.For(Cases, random =>
        {
            var study = new RandomStudy(random);
            var table = Write("t.csv", study.Table());
            var (name, text) = otherFlag == "--graph" ? study.Graph() : study.Coordinates();
            string[] files = ["--attributes", table, otherFlag, Write(name, text)];
            try
            {
                AssertSame(study, Load("", files));
            }
            catch (InputException stop)
            {
                stops++;
                Assert.Matches("--[a-z]", FlagSpelling.Of(stop.Message));
                AssertSame(study, Load("", [.. files, .. study.Flags]));
            }
        });

        // To refuse everything would be no answer.
        Assert.InRange(stops, 1, Cases / 25);
    }

    private static void AssertSame(RandomStudy study, Dataset data)
    {
        var nodes = Enumerable.Range(0, data.Ids.Count).ToArray();
        Assert.Equal(study.Values, nodes.Select(data.Attributes.Dense));
        Assert.Equal(study.Ids ?? nodes.Select(node => $"{node + study.FirstNumber}"), data.Ids);
        if (data.Coordinates is null)
        {
            Assert.Equal(study.Edges.ToGraph(nodes.Length).EdgeList(), data.Graph.EdgeList());
        }
        else
        {
            Assert.Equal(study.Points.SelectMany(point => point), data.Coordinates.Values);
        }
    }
}
