namespace Gfl.Admm;

/// <summary>
/// The data or the options cannot be used. The message names the cause in words meant for the end user.
/// </summary>
/// <param name="message">The rule that was broken and the value received.</param>
public sealed class InputException(string message) : Exception(message);

/// <summary>The input was valid but the fit diverged or the GPU failed. The message says what to change.</summary>
/// <param name="message">What happened, and advice.</param>
public sealed class FitFailedException(string message) : Exception(message);

/// <summary>Rules for the input, which throw an <see cref="InputException"/> when broken.</summary>
internal static class Require
{
    public static void That(bool condition, string message)
    {
        if (!condition)
        {
            throw new InputException(message);
        }
    }

    /// <summary>Both limits are allowed. A null passes, and NaN does not.</summary>
    public static void Between(string name, double? value, double min, double max)
    {
        if (value is not null)
        {
            That(value >= min && value <= max, $"{name} must be from {min} to {max}, but is {value}");
        }
    }
}
