using System.Globalization;
using System.Text.RegularExpressions;

namespace Gfl.Tests;

/// <summary>Programs in C, built against the installed library.</summary>
[Collection("Packaging")]
public class CLibraryTests : Workspace
{
    private static readonly string Sources = Path.Combine(Repository, "bindings", "c", "tests");
    private static readonly Lazy<string> Compiled = new(() =>
        Compile(Sources, Path.Combine(NativeBuilds.Prefix, "tests"))
    );

    /// <summary>Those of main.c.</summary>
    public static TheoryData<string> TestsInC =>
        [
            .. Regex
                .Matches(File.ReadAllText(Path.Combine(Sources, "main.c")), @"(?<!define )TEST\((\w+)\)")
                .Select(test => test.Groups[1].Value),
        ];

    private static string Libraries => Path.Combine(NativeBuilds.Prefix, "lib");

    [SkippableTheory]
    [MemberData(nameof(TestsInC))]
    public void Passes(string test) => Run(test).Succeeded();

    [SkippableFact]
    public void TheExampleGivesTheProgramsLabels()
    {
        string examples = Path.Combine(Repository, "examples");
        string[] files = [$"{examples}/grid/attributes.csv", $"{examples}/grid/edges.csv"];
        Shell
            .Run(Folder, "cmake", "-S", $"{examples}/c", "-B", "build", $"-DCMAKE_PREFIX_PATH={NativeBuilds.Prefix}")
            .Succeeded();
        Shell.Run(Folder, "cmake", "--build", "build").Succeeded();

        string printed = Shell.Run(Folder, At("build/cluster"), files).Succeeded().Out;

        Gfl("fit --out @out", "--attributes", files[0], "--graph", files[1]).Succeeded();
        var labels = File.ReadLines(At("out/clusters.csv")).Skip(1).Select(line => line.Split(',')[1]);
        Assert.Equal(labels, printed.TrimEnd().Split('\n'));
    }

    [SkippableFact]
    public void TheManualsProgramPrintsWhatItSays()
    {
        string manual = File.ReadAllText(Path.Combine(Repository, "docs", "c.md"));
        string source = Regex.Match(manual, "```c\n(.*?)```", RegexOptions.Singleline).Groups[1].Value;
        Write("manual.c", source);

        string program = Compile(Folder, At("manual"));

        string printed = Shell.Run(Folder, "env", $"LD_LIBRARY_PATH={Libraries}", program).Succeeded().Out;
        Assert.Contains($"/* {printed}*/", source);
    }

    [SkippableFact]
    public void EveryOptionMeansWhatItsFlagDoes()
    {
        const string Fit = "fit --attributes @attributes.csv --graph @edges.csv --weighted";
        const string Paper =
            "--exclude slide --k 3..5 --preset paper --seed 7 --transform zscore --lambda 0.25,1 --activation tanh "
            + "--latent-dim 2 --hidden 16,24 --samples 12 --langevin-steps 9 --iterations 6 --adam-steps 4 "
            + "--step-size 0.3 --learning-rate 0.002 --gamma 0.6 --holdout 0.15 --noise-variance 0.7";
        const string Regions = "--batch-column slide --k 5 --contiguous --min-size 6 --decoder relu";
        string printed = Run("write_fits").Succeeded().Out;

        foreach ((string name, string flags) in new[] { ("paper", Paper), ("regions", Regions) })
        {
            Gfl($"{Fit} {flags} --out @{name}").Succeeded();
            using FileStream stored = File.OpenRead(At($"{name}.gfl"));
            using var named = new MemoryStream();
            Model.Load(stored).WithNodeNames(Enumerable.Range(0, 144).Select(node => $"{node}")).Save(named);
            Assert.Equal(File.ReadAllBytes(At($"{name}/model.gfl")), named.ToArray());
        }

        float Number(string text) => float.Parse(text, CultureInfo.InvariantCulture);
        string[] LastRowOf(string file) => File.ReadLines(At($"regions/{file}")).Last().Split(',');
        float[] solution = Array.ConvertAll(printed.Split(' '), Number);
        Assert.Equal((float)Json("regions/summary.json")["lambda"]!, solution[0]);
        Assert.Equal(Number(LastRowOf("embedding.csv")[1]), solution[1]);
        Assert.Equal(Number(LastRowOf("clusters.csv")[2]), solution[2], tolerance: 1e-3f);
    }

    [SkippableTheory]
    [InlineData("core2duo", 128)]
    [InlineData("Haswell", 256)]
    public void ItTakesTheWidestVectorsOfTheProcessor(string processor, int bits) =>
        Assert.Contains(
            $"{bits}-bit vectors; not cuda, because that needs the .NET API\nsaved",
            Run("report", NativeBuilds.Emulating(processor)).Succeeded().Out
        );

    [SkippableTheory]
    [InlineData("libssl.so.3 libssl.so.1.1", "not saved: a model's checksum needs OpenSSL")]
    [InlineData("libgfl.so.0", "not opened: no gfl-core library")]
    public void AMissingPartIsAnError(string hidden, string expected)
    {
        // The copy stands first on the path. It is not OpenSSL, or is libgfl without its cores.
        foreach (string name in hidden.Split(' '))
        {
            string original = Path.Combine(Libraries, name);
            File.WriteAllBytes(At(name), File.Exists(original) ? File.ReadAllBytes(original) : []);
        }

        Assert.Contains(expected, Run("report").Succeeded().Out);
    }

    private static string Compile(string folder, string program)
    {
        const string Command = "cc -Wall -Wextra -Werror -pthread *.c $(pkg-config --cflags --libs gfl) -o \"$0\"";
        Shell.Run(folder, "env", $"PKG_CONFIG_PATH={Libraries}/pkgconfig", "sh", "-c", Command, program).Succeeded();
        return program;
    }

    private Outcome Run(string test, params string[] before) =>
        Shell.Run(Folder, "env", [$"LD_LIBRARY_PATH={Folder}:{Libraries}", .. before, Compiled.Value, test]);
}
