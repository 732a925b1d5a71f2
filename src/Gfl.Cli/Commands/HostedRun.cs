namespace Gfl.Cli.Commands;

/// <summary>
/// gfl --hosted FILE, as the Python and R packages start it. The file holds the arguments, each ended by a NUL, since
/// a command line is too short for thousands of names. The run ends when its standard input closes.
/// </summary>
internal static class HostedRun
{
    private const string Flag = "--hosted";

    public static bool IsAskedFor(string[] arguments) => arguments is [Flag, _];

    public static string[] Expand(string[] arguments) =>
        IsAskedFor(arguments) ? File.ReadAllText(arguments[1]).Split('\0')[..^1] : arguments;

    /// <summary>The system closes the host's end of the pipe however the host ends, even if it is killed.</summary>
    public static void WhenHostEnds(Action stop)
    {
        new Thread(WaitAndStop) { IsBackground = true }.Start();

        void WaitAndStop()
        {
            Console.OpenStandardInput().CopyTo(Stream.Null);
            stop();
        }
    }
}
