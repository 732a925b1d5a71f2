namespace Gfl.Admm;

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
