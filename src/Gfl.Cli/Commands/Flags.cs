using System.CommandLine;

namespace Gfl.Cli.Commands;

/// <summary>
/// Declares flags, in the order of the help. Values stay text until <see cref="FlagValues"/> reads them, so that every
/// mistake gets the same kind of message.
/// </summary>
internal static class Flags
{
    public static Option<string> Text(
        this Command command,
        string name,
        string valueName,
        string description,
        bool required = false
    )
    {
        var option = new Option<string>(name)
        {
            HelpName = valueName,
            Description = description,
            Required = required,
        };
        command.Add(option);
        return option;
    }

    /// <summary>A flag that is given once for each sample.</summary>
    public static Option<string[]> Files(this Command command, string name, string description, bool required = false)
    {
        var option = new Option<string[]>(name)
        {
            HelpName = "FILE",
            Description = description,
            Required = required,
        };
        command.Add(option);
        return option;
    }

    public static Option<bool> Switch(this Command command, string name, string description)
    {
        var option = new Option<bool>(name) { Description = description };
        command.Add(option);
        return option;
    }
}
