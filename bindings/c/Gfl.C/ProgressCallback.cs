namespace Gfl.C;

/// <summary>A gfl_progress, which may be NULL, and its context.</summary>
internal sealed unsafe record ProgressCallback(nint Function, nint Context)
{
    /// <param name="job">Is cancelled when the callback asks for that.</param>
    public IProgress<FitProgress>? Cancelling(CancellationTokenSource job) =>
        Function == 0 ? null : new Listener(this, job);

    private bool AsksToStop(FitProgress progress)
    {
        using var memory = new OwnedMemory();
        var function = (delegate* unmanaged<nint, nint, double, int>)Function;
        return function(Context, memory.Copy(progress.Stage), progress.Fraction) != 0;
    }

    private sealed class Listener(ProgressCallback callback, CancellationTokenSource job) : IProgress<FitProgress>
    {
        public void Report(FitProgress value)
        {
            if (callback.AsksToStop(value))
            {
                job.Cancel();
            }

            // After the last report, the fit might not look again.
            job.Token.ThrowIfCancellationRequested();
        }
    }
}
