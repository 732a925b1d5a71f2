using Gfl.IO.Graphs;
using Gfl.IO.Spatial;
using Gfl.IO.Tables;
using Gfl.IO.Text;

namespace Gfl.IO.Files;

/// <summary>An input file, which may hold attributes, edges, places, or several. What it lacks is null.</summary>
internal abstract class DataFile(string path, ReadContext context) : IDisposable
{
    /// <summary>Another file that belongs to this one.</summary>
    private DataFile? companion;

    public string Path => path;

    /// <summary>Whether its edges belong to its own table, so that it needs no SampleFiles.Graph.</summary>
    public virtual bool HasOwnGraph => false;

    /// <summary>Whether its places do, so that it needs no SampleFiles.Coordinates.</summary>
    public virtual bool HasOwnCoordinates => HasShapes;

    /// <summary>Whether it holds geometry, from which a graph is built.</summary>
    public virtual bool HasShapes => false;

    protected InputRequest Request => context.Request;

    protected Reading Reading => context.Reading;

    protected ReadContext Context => context;

    /// <summary>Whether this is the file that SampleFiles.Attributes names, by any path.</summary>
    protected bool HoldsTheAttributes => RealPath.AreSame(path, Request.Files.Attributes);

    /// <param name="graph">The one that it will be joined to, whose ids help to read it.</param>
    public virtual TableSource? OpenTable(EdgeSet? graph) => null;

    public virtual EdgeSet? ReadEdges() => null;

    public virtual CoordinateSource? OpenCoordinates() => null;

    public virtual void Dispose() => companion?.Dispose();

    protected static string OptionOf(Role role) =>
        role switch
        {
            Role.Attributes => "LoadOptions.Layer",
            Role.Graph => "LoadOptions.GraphKey",
            _ => "LoadOptions.CoordinateKey",
        };

    /// <summary>The part of the file that an option names for the role.</summary>
    protected string? AskedPart(Role role) =>
        role switch
        {
            Role.Attributes => Request.Options.Layer,
            Role.Graph => Request.Options.GraphKey,
            _ => Request.Options.CoordinateKey,
        };

    protected void RecordPart(Role role, string part, string reason, bool isUnsure = false)
    {
        bool wasAsked = AskedPart(role) is not null;

        // Programs read the subject in summary.json, so it keeps its word.
        string subject = role == Role.Coordinates ? "places part" : $"{Phrase.Lower(role)} part";
        Reading.Decide(
            new Decision(path, subject, Wording.Quote(part), wasAsked ? Decision.AsAsked : reason, OptionOf(role)),
            isUnsure && !wasAsked
        );
    }

    /// <summary>The sheet or layer that was asked for, or else the likeliest.</summary>
    /// <param name="role">What it is for.</param>
    /// <param name="parts">All that there are.</param>
    /// <param name="noun">For them, in the plural.</param>
    /// <param name="usable">Those that suit the role, if not all do.</param>
    protected string ChoosePart(Role role, string[] parts, string noun, string[]? usable = null)
    {
        if (parts.Length == 0)
        {
            throw Error($"it has no {noun}");
        }

        if (AskedPart(role) is string wanted && !parts.Contains(wanted))
        {
            throw Error($"{OptionOf(role)} names {Wording.Quote(wanted)}, but the {noun} are {Wording.List(parts)}");
        }

        bool isBesideAttributes = role != Role.Attributes && HoldsTheAttributes;
        string? ofAttributes = isBesideAttributes ? ChoosePart(Role.Attributes, parts, noun) : null;
        usable ??= role == Role.Graph && parts.Length > 1 ? [.. parts.Where(part => part != ofAttributes)] : parts;
        bool sharesPart = role == Role.Coordinates && usable.Contains(ofAttributes);
        string chosen = AskedPart(role) ?? (sharesPart ? ofAttributes! : usable[0]);
        string reason =
            usable.Length > 1 ? $"it is the first of the {noun} {Wording.List(usable)}" : "there is no other";
        RecordPart(
            role,
            chosen,
            sharesPart ? "it holds the attributes" : reason,
            isUnsure: usable.Length > 1 && !sharesPart
        );
        return chosen;
    }

    /// <summary>The coordinates of a file that goes with this one, if there is such a file.</summary>
    protected CoordinateSource? OpenCoordinatesIn(string? otherPath)
    {
        companion ??= otherPath is null ? null : FormatDetector.Open(otherPath, context);
        return companion?.OpenCoordinates();
    }

    protected InputException Error(string cause, long line = 0) => InputFile.Error(path, line, cause);

    /// <summary>A library may throw anything at a damaged file.</summary>
    protected T WithLibrary<T>(string format, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or OperationCanceledException))
        {
            throw Error(Explain(format, error.GetBaseException()));
        }
    }

    protected virtual string Explain(string format, Exception error) =>
        error switch
        {
            OutOfMemoryException => "reading it needs more memory than there is",
            NotImplementedException => $"it uses a feature of {format} that is not supported: {error.Message}",
            _ => $"it is damaged, or not a kind of {format} that is read here: {error.Message}",
        };
}

/// <summary>What is wanted from a file.</summary>
internal enum Role
{
    Attributes,
    Graph,
    Coordinates,
}
