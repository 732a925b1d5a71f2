namespace Gfl.Admm;

internal static class Require
{
    public static void That(bool condition, string message)
    {
        if (!condition)
        {
            throw new InputException(message);
        }
    }

    public static void Between(string name, double? value, double least, double most) =>
        That(
            value is null || (value >= least && value <= most),
            $"{name} must be from {least} to {most}, but is {value}"
        );
}
