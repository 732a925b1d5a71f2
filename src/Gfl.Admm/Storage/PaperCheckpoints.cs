using Gfl.Admm.Fitting;
using Gfl.Admm.Paper;
using Gfl.Kernels.Decoding;

namespace Gfl.Admm.Storage;

/// <summary>A checkpoint of the paper's preset has the log so far, and ADMM's arrays in the kernels' layout.</summary>
internal sealed class PaperCheckpoints(Checkpoints checkpoints, Graph graph)
{
    private const long MomentsPerParameter = 2;

    /// <summary>Null to start afresh.</summary>
    public PaperCheckpoint? Load(DecoderShape shape)
    {
        Archive? saved = checkpoints.Load();
        if (saved is null)
        {
            return null;
        }

        FitLog log = LogSections.Read(saved);
        long nodeValues = (long)graph.Nodes * shape.Stride;
        long edgeValues = (long)graph.Edges * shape.Stride;
        var state = new AdmmState(
            Phi: saved.Get<float>("phi", shape.Parameters),
            AdamMoments: saved.Get<float>("adam", MomentsPerParameter * shape.Parameters),
            Mu: saved.Get<float>("mu", nodeValues),
            Nu: saved.Get<float>("nu", edgeValues),
            W: saved.Get<float>("w", edgeValues)
        );
        return new PaperCheckpoint(log, state);
    }

    /// <summary>Every shard must call this together. The state is captured only when it will be saved.</summary>
    public void SaveIfDue(Func<PaperCheckpoint> capture) => checkpoints.SaveIfDue(archive => Write(archive, capture()));

    private static void Write(Archive archive, PaperCheckpoint checkpoint)
    {
        (FitLog log, AdmmState state) = checkpoint;
        LogSections.Write(archive, log);
        archive.Put("phi", state.Phi);
        archive.Put("adam", state.AdamMoments);
        archive.Put("mu", state.Mu);
        archive.Put("nu", state.Nu);
        archive.Put("w", state.W);
    }
}

/// <summary>A fit between two iterations.</summary>
/// <param name="Log">The lambdas already scored, and the history of the unfinished run.</param>
internal sealed record PaperCheckpoint(FitLog Log, AdmmState State);
