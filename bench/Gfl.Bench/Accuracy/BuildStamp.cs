using System.Security.Cryptography;
using System.Text;
using Gfl.Kernels.Backends;

namespace Gfl.Bench;

/// <summary>Hashes of the code that a study's results depend on.</summary>
internal static class BuildStamp
{
    /// <summary>The libraries, which also draw the simulations and prepare the competitors' input.</summary>
    public static string OfLibraries { get; } =
        OfFiles([
            .. new[] { typeof(Engine), typeof(Nn.Decoder), typeof(Backend) }.Select(type => type.Assembly.Location),
        ]);

    /// <summary>This program and the peers' scripts.</summary>
    public static string OfCompetitors { get; } =
        OfFiles([
            typeof(BuildStamp).Assembly.Location,
            .. Directory
                .GetFiles(Path.Combine(Processes.Repository, "bench", "peers"), "*.py")
                .Order(StringComparer.Ordinal),
        ]);

    public static string OfText(string text) => Short(Encoding.UTF8.GetBytes(text));

    private static string OfFiles(string[] paths) => Short([.. paths.SelectMany(File.ReadAllBytes)]);

    private static string Short(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes))[..16];
}
