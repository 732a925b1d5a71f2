namespace Gfl.Admm;

/// <summary>
/// Where a fit keeps its progress, so that it can go on after being stopped and end with the same result.
/// </summary>
public interface ICheckpointStore
{
    /// <summary>Whether to save now. A fit asks at every point that it could go on from.</summary>
    bool IsDue { get; }

    /// <summary>The checkpoint to go on from, or null to start afresh. The fit disposes of the stream.</summary>
    Stream? OpenLatest();

    /// <summary>Replaces the checkpoint, which must never be left half written.</summary>
    /// <param name="write">Writes the new one to a stream.</param>
    void Save(Action<Stream> write);
}
