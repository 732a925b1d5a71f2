namespace Gfl.Tests.Architecture;

/// <summary>The layer tests are only as good as the search, so it must find each way to hide a reference.</summary>
public class ReferenceSearchTests
{
    [Theory]
    [InlineData(typeof(InBody))]
    [InlineData(typeof(InLambda))]
    [InlineData(typeof(InClosure))]
    [InlineData(typeof(InIterator))]
    [InlineData(typeof(InMethodArgument))]
    [InlineData(typeof(InTypeArgument))]
    [InlineData(typeof(InTypeTest))]
    [InlineData(typeof(InNestedType))]
    [InlineData(typeof(InGenericType<>))]
    [InlineData(typeof(ToNestedType))]
    public void AReferenceIsFound(Type source)
    {
        string found = Assert.Single(References.Between([source], [typeof(Target)]));
        Assert.Contains(source.Name, found);
        Assert.Contains(typeof(Target).FullName!, found);
    }

    [Fact]
    public void AGenericTargetIsFound() =>
        Assert.Single(References.Between([typeof(ToGenericType)], [typeof(Target<>)]));

    [Fact]
    public void ALongerNameIsNoMatch() => Assert.Empty(References.Between([typeof(ToLongerName)], [typeof(Target)]));
}

internal sealed class Target
{
    public static int One() => 1;

    public static class Inner
    {
        public static int Two() => 2;
    }
}

internal static class Target<T>
{
    public static int One() => 1;
}

internal static class Targets
{
    public static int One() => 1;
}

internal static class InBody
{
    public static int Use() => Target.One();
}

internal static class InLambda
{
    public static Func<int> Use() => () => Target.One();
}

internal static class InClosure
{
    public static Func<Func<int>> Use(int captured) => () => () => captured + Target.One();
}

internal static class InIterator
{
    public static IEnumerable<int> Use()
    {
        yield return Target.One();
    }
}

internal static class InMethodArgument
{
    public static object Use() => Array.Empty<Target>();
}

internal static class InTypeArgument
{
    public static object Use() => new List<List<Target>>();
}

internal static class InTypeTest
{
    public static bool Use(object value) => value is Target;
}

internal static class InNestedType
{
    public static Func<int> Use() => Inner<int>.Use();

    private static class Inner<T>
    {
        public static Func<int> Use() => () => Target.One();
    }
}

internal static class InGenericType<T>
{
    public static int Use() => Target.One();
}

internal static class ToNestedType
{
    public static int Use() => Target.Inner.Two();
}

internal static class ToGenericType
{
    public static int Use() => Target<int>.One();
}

internal static class ToLongerName
{
    public static int Use() => Targets.One();
}
