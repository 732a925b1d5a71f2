using System.CommandLine;
using System.CommandLine.Parsing;
using Gfl.Admm.Fitting;
using Gfl.Cli;
using Gfl.Cli.Batches;
using Gfl.Cli.Commands;
using Gfl.Cli.Messages;
using Gfl.IO.Files;
using Gfl.Kernels.Backends;

namespace Gfl.Native;

/// <summary>
/// Picks out the jobs that may need ILGPU, which compiles as it runs and so works in the managed program alone. It
/// decides before the data is read, and when in doubt hands over, which costs only the runtime's start.
/// </summary>
/// <param name="hasDriver">Whether an NVIDIA driver is installed.</param>
internal sealed class HandOver(Func<bool> hasDriver)
{
    /// <summary>Even a compressed file takes about this much for each node and each edge that it leads to.</summary>
    private const int MinBytesPerLink = 2;

    private static readonly Terminal Silent = new(TextWriter.Null, TextWriter.Null, Interactive: false, default);

    private readonly RootCommand commands = Program.CreateCommands(Silent);

    public static bool IsNeeded(string[] arguments) =>
        new HandOver(CudaDriver.IsInstalled).IsNeeded(arguments, Environment.ProcessorCount);

    /// <param name="arguments">Of gfl.</param>
    /// <param name="threads">Unless the arguments say otherwise.</param>
    public bool IsNeeded(string[] arguments, int threads)
    {
        try
        {
            ParseResult job = Parsing.Strictly(commands, arguments);
            bool onlyPrintsHelp = job.Action != job.CommandResult.Command.Action;
            return !onlyPrintsHelp && MayUseIlgpu(job, threads);
        }
        catch (Exception error) when (Failure.IsExpected(error))
        {
            // The command itself will meet the same mistake, and report it.
            return false;
        }
    }

    private static string? ValueOf(ParseResult job, string flag) =>
        job.GetResult(flag)?.Tokens is [.., Token last] ? last.Value : null;

    private static bool Says(ParseResult job, string flag, Enum choice) =>
        string.Equals(ValueOf(job, flag), choice.ToString(), StringComparison.OrdinalIgnoreCase);

    private static int ThreadsOf(ParseResult job, int byDefault)
    {
        // How many a rank gets is not known until MPI has started.
        if (job.GetResult("--mpi") is OptionResult { Implicit: false })
        {
            return 1;
        }

        return int.TryParse(ValueOf(job, "--threads"), out int given) && given > 0 ? given : byDefault;
    }

    private static bool MayRepayGpu(ParseResult job, int threads)
    {
        long maxLinks = InputsOf(job).SelectMany(InputPaths.FilesAt).Sum(file => file.Length) / MinBytesPerLink;
        return DeviceChoice.OutlastsGpuStart(Demand.AutoSeconds(maxLinks), threads) || UsesPaperPreset(job);
    }

    private static bool UsesPaperPreset(ParseResult job) =>
        job.CommandResult.Command is PredictCommand
            ? InputFile.LoadModel(ValueOf(job, "--model")!).Options.Preset == Preset.Paper
            : Says(job, "--preset", Preset.Paper);

    private static IEnumerable<string> InputsOf(ParseResult job) =>
        from flag in job.CommandResult.Children.OfType<OptionResult>()
        where flag.Option.HelpName == "FILE"
        from token in flag.Tokens
        select token.Value;

    private bool MayUseIlgpu(ParseResult job, int threads) =>
        job.CommandResult.Command switch
        {
            DevicesCommand => true,
            _ when Says(job, "--device", Device.Cuda) || Says(job, "--device", Device.Oracle) => true,
            BatchCommand => RowsOf(job).Any(row => IsNeeded(row, ThreadsOf(job, threads))),
            _ when Says(job, "--device", Device.Cpu) => false,
            FitCommand or ClusterCommand or PredictCommand => hasDriver() && MayRepayGpu(job, ThreadsOf(job, threads)),
            _ => false,
        };

    /// <summary>Each as the arguments of a fit.</summary>
    private static IEnumerable<string[]> RowsOf(ParseResult batch)
    {
        List<BatchRow> rows = Manifest.Read(ValueOf(batch, "manifest")!, new FitCommand(Silent), notices: []);
        return rows.Select(row => row.CommandLine(output: row.Name));
    }
}
