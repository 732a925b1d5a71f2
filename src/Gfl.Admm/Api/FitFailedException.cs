namespace Gfl.Admm;

/// <summary>The input was valid but the fit diverged or the GPU failed. The message says what to change.</summary>
/// <param name="message">What happened, and advice.</param>
public sealed class FitFailedException(string message) : Exception(message);
