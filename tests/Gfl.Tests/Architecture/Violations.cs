namespace Gfl.Tests.Architecture;

internal static class Violations
{
    /// <summary>Prints them all in full, where Assert.Empty would cut them short.</summary>
    public static void AssertNone(List<string> violations) =>
        Assert.True(violations.Count == 0, string.Join(Environment.NewLine, violations));
}
