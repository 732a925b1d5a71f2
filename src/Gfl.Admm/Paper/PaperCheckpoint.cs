using Gfl.Admm.Fitting;

namespace Gfl.Admm.Paper;

/// <summary>A fit between two iterations.</summary>
/// <param name="Log">The lambdas already scored, and the history of the unfinished run.</param>
/// <param name="State">Of that run.</param>
internal sealed record PaperCheckpoint(FitLog Log, AdmmState State);
