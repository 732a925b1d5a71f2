using System.Reflection;
using System.Runtime.CompilerServices;

namespace Gfl.Tests.Architecture;

/// <summary>Each folder is a namespace, and a type refers only to its own layer and those listed before it.</summary>
public class LayerTests
{
    /// <summary>The top layer. The other types in the namespace Gfl.Admm are the bottom one.</summary>
    private const string EntryPoints = "the entry points of Gfl.Admm";

    private static readonly Type[] EntryPointTypes =
    [
        typeof(Engine),
        typeof(Model),
        typeof(FitResult),
        typeof(FitPlan),
        typeof(Prediction),
        typeof(Admm.Diagnostics),
        typeof(Simulation),
        typeof(Agreement),
    ];

    private static readonly Dictionary<string, string[]> LayersOfAssembly = new()
    {
        ["Gfl.Kernels"] =
        [
            "Gfl.Kernels",
            "Gfl.Kernels.Lanes",
            "Gfl.Kernels.Backends",
            "Gfl.Kernels.Randomness",
            "Gfl.Kernels.Linear",
            "Gfl.Kernels.Lasso",
            "Gfl.Kernels.Clustering",
            "Gfl.Kernels.Decoding",
            "Gfl.Kernels.Catalog",
        ],
        ["Gfl.Admm"] =
        [
            "Gfl.Admm",
            "Gfl.Admm.Numerics",
            "Gfl.Admm.Sharding",
            "Gfl.Admm.Graphs",
            "Gfl.Admm.Transforms",
            "Gfl.Admm.Batches",
            "Gfl.Admm.Features",
            "Gfl.Admm.Priors",
            "Gfl.Admm.Clusters",
            "Gfl.Admm.Regions",
            "Gfl.Admm.FirstFormat",
            "Gfl.Admm.Voting",
            "Gfl.Admm.Labelling",
            "Gfl.Admm.Presets",
            "Gfl.Admm.Paper",
            "Gfl.Admm.Auto",
            "Gfl.Admm.Planning",
            "Gfl.Admm.Storage",
            "Gfl.Admm.Scoring",
            "Gfl.Admm.Simulations",
            "Gfl.Admm.Checks",
            EntryPoints,
        ],
        ["gfl"] =
        [
            "Gfl.Cli.Messages",
            "Gfl.Cli.Input.Files",
            "Gfl.Cli.Input.Text",
            "Gfl.Cli.Input.Tables",
            "Gfl.Cli.Input.Graphs",
            "Gfl.Cli.Input.Matrices",
            "Gfl.Cli.Input.Spatial",
            "Gfl.Cli.Input.Guesses",
            "Gfl.Cli.Input.Formats",
            "Gfl.Cli.Input",
            "Gfl.Cli.Input.Studies",
            "Gfl.Cli.Mpi",
            "Gfl.Cli.Results",
            "Gfl.Cli.Report.Layout",
            "Gfl.Cli.Report",
            "Gfl.Cli.Output",
            "Gfl.Cli.Batches",
            "Gfl.Cli.Commands",
            "Gfl.Cli",
        ],
    };

    public static TheoryData<string> Assemblies => [.. LayersOfAssembly.Keys];

    [Theory]
    [MemberData(nameof(Assemblies))]
    public void TheListsHoldEveryNamespaceAndNoOther(string assembly)
    {
        IEnumerable<string> found = TypesOf(assembly).Select(LayerOf).Distinct();
        string[] listed = LayersOfAssembly[assembly];
        IEnumerable<string> unlisted = found.Except(listed).Select(layer => $"{layer} is not in the list");
        IEnumerable<string> empty = listed.Except(found).Select(layer => $"{layer} has no types");
        Violations.AssertNone([.. unlisted, .. empty]);
    }

    [Theory]
    [MemberData(nameof(Assemblies))]
    public void NoTypeRefersToAHigherLayer(string assembly)
    {
        string[] layers = LayersOfAssembly[assembly];
        List<string> upward = [];
        for (int level = 0; level < layers.Length; level++)
        {
            upward.AddRange(ReferencesIn(assembly, from: [layers[level]], to: layers[(level + 1)..]));
        }

        Violations.AssertNone(upward);
    }

    [Theory]
    [InlineData("Gfl.Admm.Paper", "Gfl.Admm.Auto")]
    [InlineData("Gfl.Admm.Auto", "Gfl.Admm.Paper")]
    public void ThePresetsDoNotKnowEachOther(string preset, string other) =>
        Violations.AssertNone(ReferencesIn("Gfl.Admm", from: [preset], to: [other]));

    [Fact]
    public void OnlyTheEntryPointsKnowStorage()
    {
        const string Storage = "Gfl.Admm.Storage";
        string[] others = [.. LayersOfAssembly["Gfl.Admm"].Except([Storage, EntryPoints])];
        Violations.AssertNone(ReferencesIn("Gfl.Admm", from: others, to: [Storage]));
    }

    private static List<string> ReferencesIn(string assembly, string[] from, string[] to)
    {
        Type[] types = TypesOf(assembly);
        Type[] sources = Array.FindAll(types, type => from.Contains(LayerOf(type)));
        Type[] targets = Array.FindAll(types, type => to.Contains(LayerOf(type)));
        return References.Between(sources, targets);
    }

    /// <summary>Less the compiler's own. A nested type counts as part of the type around it.</summary>
    private static Type[] TypesOf(string assembly)
    {
        return Array.FindAll(Assembly.Load(assembly).GetTypes(), type => !type.IsNested && !IsGenerated(type));

        static bool IsGenerated(Type type) =>
            type.Name.StartsWith('<') || type.IsDefined(typeof(CompilerGeneratedAttribute), inherit: false);
    }

    private static string LayerOf(Type type) =>
        EntryPointTypes.Contains(type) ? EntryPoints : type.Namespace ?? "the global namespace";
}
