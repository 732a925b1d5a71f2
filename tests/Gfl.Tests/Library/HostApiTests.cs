using System.Reflection;
using Gfl.IO;

namespace Gfl.Tests;

public class HostApiTests
{
    private static readonly Simulation Grid = Simulation.Draw(Scenario.Grid, 144, features: 20);

    [Theory]
    [InlineData(0.03)]
    [InlineData(0.5)]
    [InlineData(1)]
    public void EveryWayToGiveTheAttributesGivesTheSameModel(double shareKept)
    {
        const int Columns = 120;
        var random = new Random(1);
        float Draw(int entry) =>
            random.NextDouble() < shareKept ? 1 + random.NextSingle() + Grid.Labels[entry / Columns] : 0;
        float[] floats = [.. Enumerable.Range(0, 144 * Columns).Select(Draw)];
        floats[7] = float.NaN;
        double[] doubles = Array.ConvertAll(floats, value => (double)value);

        // Sparse matrices often store some zeros.
        int[] stored = [.. Enumerable.Range(0, floats.Length).Where(entry => floats[entry] != 0 || entry % 50 == 0)];
        int[] starts = [.. Enumerable.Range(0, 145).Select(row => stored.Count(entry => entry < row * Columns))];
        int[] columns = Array.ConvertAll(stored, entry => entry % Columns);
        AttributeTable[] borrowed =
        [
            AttributeTable.BorrowDense<float>(floats, Columns),
            AttributeTable.BorrowDense<double>(doubles, Columns),
            AttributeTable.BorrowCsr<float>(starts, columns, Array.ConvertAll(stored, entry => floats[entry]), Columns),
            AttributeTable.BorrowCsr<double>(
                starts,
                columns,
                Array.ConvertAll(stored, entry => doubles[entry]),
                Columns
            ),
        ];

        byte[] expected = Bytes(Samples.Fit(Grid.Graph, AttributeTable.FromRows(doubles, Columns)).Model);
        Assert.All(borrowed, table => Assert.Equal(1, table.MissingValues));
        Assert.All(borrowed, table => Assert.Equal(expected, Bytes(Samples.Fit(Grid.Graph, table).Model)));
    }

    [Fact]
    public void BorrowingCopiesNothing()
    {
        float[] values = new float[1_000_000];
        long before = GC.GetAllocatedBytesForCurrentThread();
        var table = AttributeTable.BorrowDense<float>(values, columns: 10);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20_000);

        values[^1] = 3;
        Assert.Equal(3, table.Dense(table.Rows - 1)[^1]);
    }

    [Theory]
    [InlineData(new[] { 0, 2, 1, 3 }, new[] { 0, 1, 0 }, 1f, "row starts")]
    [InlineData(new[] { 1, 3 }, new[] { 0, 1, 2 }, 1f, "row starts")]
    [InlineData(new[] { 0, 4 }, new[] { 0, 1, 2 }, 1f, "row starts")]
    [InlineData(new int[0], new[] { 0, 1, 2 }, 1f, "row starts")]
    [InlineData(new[] { 0, 3 }, new[] { 0, 1 }, 1f, "needs a column")]
    [InlineData(new[] { 0, 3 }, new[] { 0, 2, 1 }, 1f, "columns must rise")]
    [InlineData(new[] { 0, 3 }, new[] { 0, 1, 3 }, 1f, "at most 2")]
    [InlineData(new[] { 0, 3 }, new[] { 0, 1, 2 }, float.PositiveInfinity, "finite")]
    public void BadSparseRowsAreRefused(int[] starts, int[] columns, float value, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<InputException>(() =>
                    AttributeTable.BorrowCsr<float>(starts, columns, new[] { 1, 1, value }, 3)
                )
                .Message
        );

    [Fact]
    public void NeighboursComeAsSpansAndTheirIndexIsChecked()
    {
        var graph = Graph.FromEdges(4, sources: [2, 1, 0], targets: [1, 0, 3], weights: [0.5f, 2, 3]);

        Assert.Equal([0, 2], graph.Neighbours(1));
        Assert.Equal([2, 0.5f], graph.NeighbourWeights(1));
        Assert.Equal(2, graph.Neighbour(1, 1));
        Assert.Throws<ArgumentOutOfRangeException>("index", () => graph.Neighbour(1, 2));
        Assert.Throws<ArgumentOutOfRangeException>("index", () => graph.Neighbour(1, -1));
    }

    [Fact]
    public void EveryNullArgumentIsNamed()
    {
        using var engine = new Engine(Device.Cpu);
        FitResult result = engine.Fit(Grid.Graph, Grid.Attributes);
        string[] texts = [.. Enumerable.Repeat("a", 144)];
        object[] valid = [engine, result, result.Model, Grid.Graph, Grid.Attributes, new FitOptions(), "none", texts];
        object? Valid(Type type) => Array.Find(valid, type.IsInstanceOfType);
        bool IsRequired(ParameterInfo parameter) =>
            !parameter.ParameterType.IsValueType
            && !parameter.ParameterType.IsByRef
            && new NullabilityInfoContext().Create(parameter).WriteState == NullabilityState.NotNull;

        Type[] types =
        [
            typeof(Engine),
            typeof(FitResult),
            typeof(FitPlan),
            typeof(Model),
            typeof(Graph),
            typeof(AttributeTable),
            typeof(AttributeTableBuilder),
            typeof(Transform),
            typeof(Admm.Diagnostics),
            typeof(Datasets),
        ];
        MethodBase[] methods =
        [
            .. types
                .SelectMany(type => type.GetMembers())
                .OfType<MethodBase>()
                .Where(method => method.Name != "Equals"),
        ];
        ParameterInfo[] required = [.. methods.SelectMany(method => method.GetParameters()).Where(IsRequired)];

        Assert.InRange(required.Length, 25, 100);
        Assert.All(required, parameter =>
        {
            var method = (MethodBase)parameter.Member;
            object?[] arguments =
            [
                .. method.GetParameters().Select(other => other == parameter ? null : Valid(other.ParameterType)),
            ];
            var thrown = Assert.Throws<TargetInvocationException>(() =>
                method is ConstructorInfo maker
                    ? maker.Invoke(arguments)
                    : method.Invoke(Valid(method.DeclaringType!), arguments)
            );
            Assert.Equal(parameter.Name, Assert.IsType<ArgumentNullException>(thrown.InnerException).ParamName);
        });
    }

    [Theory]
    [InlineData("default")]
    [InlineData("gaps")]
    [InlineData("relu")]
    [InlineData("paper")]
    public void AResultsOptionsGiveThatResultAgain(string kind)
    {
        var table = Grid.Attributes.Map(
            (row, column, value) => kind == "gaps" && (row + column) % 7 == 0 ? double.NaN : value
        );
        FitOptions asked = kind switch
        {
            "relu" => new() { Decoder = DecoderKind.Relu },
            "paper" => new()
            {
                Preset = Preset.Paper,
                Samples = 4,
                Iterations = 4,
            },
            _ => new(),
        };
        FitResult first = Samples.Fit(Grid.Graph, table, asked);
        FitOptions stored = Model.Load(new MemoryStream(Bytes(first.Model))).Options;

        Assert.NotNull(first.Options.LatentDimensions);
        Assert.Equal(Bytes(first.Model), Bytes(Samples.Fit(Grid.Graph, table, first.Options).Model));
        Assert.Equal(Bytes(first.Model), Bytes(Samples.Fit(Grid.Graph, table, stored).Model));
    }

    [Fact]
    public void ASettingThatIsSetAfterwardsHolds()
    {
        FitOptions options = Grid.Fit().Options;
        FitResult again = Grid.Fit(options with { LatentDimensions = 2, Lambdas = [3] });
        Assert.Equal((2 * 144, 3), (again.Embedding.Length, again.Lambda));
    }

    [Fact]
    public void ClusteringAgainSaysWhichConstraintsItDrops()
    {
        using var engine = new Engine(Device.Cpu);
        Model model = Grid.Fit(new() { Contiguous = true, MinSize = 5 }).Model;
        static bool IsAboutConstraints(Notice notice) => notice.Code == "constraints-dropped";

        Assert.Contains(
            "contiguity or minimum size",
            engine.Recluster(model, (3, 3)).Notices.Single(IsAboutConstraints).Text
        );
        Assert.DoesNotContain(
            engine.Recluster(model, model.Options with { Clusters = (3, 3) }, default).Notices,
            IsAboutConstraints
        );
    }

    private static byte[] Bytes(Model model)
    {
        using var stream = new MemoryStream();
        model.Save(stream);
        return stream.ToArray();
    }
}
