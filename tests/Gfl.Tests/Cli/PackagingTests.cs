using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace Gfl.Tests;

[Collection("Packaging")]
public class PackagingTests : Workspace
{
    private const string HostOutput = "0 0 0 1 1 1";

    private static string Readme => File.ReadAllText(Path.Combine(Repository, "README.md"));

    [Fact]
    public void TheManualsSnippetIsTheSampleHostAndRuns()
    {
        Assert.Contains(
            File.ReadAllText(Path.Combine(Repository, "examples", "Host", "Program.cs")),
            File.ReadAllText(Path.Combine(Repository, "docs", "library.md"))
        );
        Assert.Equal(HostOutput, Shell.Run(Folder, Shell.Built("Host", "Host")).Succeeded().Out.Trim());
    }

    [Fact]
    public void ThePackagesWorkOutsideTheCheckout()
    {
        // Precompiling takes a build, which must not touch the one that is under test. The wheel shares it.
        Shell
            .Run(
                Repository,
                "dotnet",
                "pack",
                "-c",
                "Release",
                "-p:RunAnalyzers=false",
                "-p:DebugType=none",
                "--artifacts-path",
                Path.Combine(Repository, "artifacts", "packaging"),
                "--disable-build-servers",
                "-o",
                At("packages")
            )
            .Succeeded();
        Assert.Equal(
            ["Gfl.Admm", "Gfl.IO", "Gfl.Kernels", "Gfl.Nn", "gfl", $"gfl.{RuntimeInformation.RuntimeIdentifier}"],
            Directory
                .GetFiles(At("packages"))
                .Select(file => Regex.Replace(Path.GetFileName(file), @"\.\d.*", ""))
                .Order(StringComparer.Ordinal)
        );
        foreach (
            var file in (string[])
                ["grid/edges.csv", "grid/attributes.csv", "grid/labels.csv", "Host/Host.csproj", "Host/Program.cs"]
        )
        {
            Directory.CreateDirectory(Path.GetDirectoryName(At($"examples/{file}"))!);
            File.Copy(Path.Combine(Repository, "examples", file), At($"examples/{file}"));
        }

        Shell
            .Run(Folder, "dotnet", "tool", "install", "gfl", "--source", At("packages"), "--tool-path", At("tool"))
            .Succeeded();
        Shell
            .Run(Folder, At("tool/gfl"), Regex.Match(Readme, "dotnet run .* -- (fit .*)").Groups[1].Value.Split(' '))
            .Succeeded();
        Assert.Contains(
            "nmi          1\n",
            Gfl("evaluate --truth @examples/grid/labels.csv --clusters @out/clusters.csv").Succeeded().Out
        );

        // A cache of its own, so that no earlier build of these packages is found, fed by the usual one.
        var cache = Shell
            .Run(Folder, "dotnet", "nuget", "locals", "global-packages", "--list")
            .Succeeded()
            .Out.Split(": ")[1]
            .Trim();
        Shell
            .Run(
                Folder,
                "dotnet",
                "build",
                "examples/Host",
                "--disable-build-servers",
                "--packages",
                At("cache"),
                "--source",
                At("packages"),
                "--source",
                cache,
                "-o",
                At("host")
            )
            .Succeeded();
        Assert.Equal(HostOutput, Shell.Run(Folder, At("host/Host")).Succeeded().Out.Trim());
    }
}
