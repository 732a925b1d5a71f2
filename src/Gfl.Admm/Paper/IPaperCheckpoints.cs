using Gfl.Kernels.Decoding;

namespace Gfl.Admm.Paper;

/// <summary>Keeps the progress of the paper's preset, which can go on after any iteration.</summary>
internal interface IPaperCheckpoints
{
    /// <summary>Null to start afresh. The arrays are sure to fit a decoder of this shape.</summary>
    PaperCheckpoint? Load(DecoderShape shape);

    /// <summary>Every shard must call this together. The state is captured only when it will be saved.</summary>
    void SaveIfDue(Func<PaperCheckpoint> capture);
}
