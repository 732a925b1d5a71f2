using Gfl.Cli.Results;

namespace Gfl.Cli.Batches;

/// <summary>Runs fit on the rows of a batch, for one thread.</summary>
internal interface IRowFitter
{
    /// <summary>Writes the results to the folder. A row may ask for another engine than the one offered.</summary>
    FitRun Fit(BatchRow row, string folder, Engine engine);
}
