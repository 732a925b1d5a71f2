using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace Gfl.Cli.Mpi;

/// <summary>
/// What a rank shares with the others. They ask each other, since launchers differ in what they tell.
/// </summary>
/// <param name="IndexOnMachine">Among the ranks on this machine.</param>
/// <param name="Threads">Its share of the processors that it may run on.</param>
internal sealed record Placement(int IndexOnMachine, int Threads)
{
    private const string Status = "/proc/self/status";

    /// <summary>Every rank must call it.</summary>
    public static Placement Find(IShards ranks)
    {
        bool[] sharesMachine = Alike(ranks, Environment.MachineName);

        // A rank that its launcher has bound to processors of its own already counts only those.
        bool[] sharesProcessors = Alike(ranks, $"{Environment.MachineName} {AllowedProcessors()}");
        return new Placement(
            IndexOnMachine: sharesMachine.Take(ranks.Index).Count(isAlike => isAlike),
            Threads: Math.Max(1, Environment.ProcessorCount / sharesProcessors.Count(isAlike => isAlike))
        );
    }

    /// <summary>For each rank, whether it gave the same text. Every rank must call it.</summary>
    public static bool[] Alike(IShards ranks, string text)
    {
        // 52 bits of a digest, which a sum with zeros carries exactly.
        double own = BinaryPrimitives.ReadUInt64LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(text))) >> 12;
        double[] digests = new double[ranks.Count];
        digests[ranks.Index] = own;
        ranks.Sum(digests);
        return Array.ConvertAll(digests, digest => digest == own);
    }

    private static string? AllowedProcessors() =>
        File.Exists(Status)
            ? File.ReadLines(Status).FirstOrDefault(line => line.StartsWith("Cpus_allowed:", StringComparison.Ordinal))
            : null;
}
