using System.Collections.Concurrent;
using System.Reflection;
using NetArchTest.Rules;

namespace Gfl.Tests.Architecture;

/// <summary>Finds references in compiled code, where the use of a constant leaves no trace.</summary>
internal static class References
{
    private static readonly ConcurrentDictionary<Assembly, Types> Parsed = new();

    /// <summary>A line for each source that refers to any target. The sources are of one assembly.</summary>
    public static List<string> Between(Type[] sources, Type[] targets)
    {
        if (sources.Length == 0 || targets.Length == 0)
        {
            return [];
        }

        // Whole names of types, because NetArchTest takes a namespace to include those below it.
        string[] targetNames = Array.ConvertAll(targets, target => target.FullName!);

        // AreOfType would read the whole assembly again for each type.
        HashSet<string> sourceNames = [.. sources.SelectMany(WithNestedTypes).Select(source => source.FullName!)];
        Types types = Parsed.GetOrAdd(sources[0].Assembly, assembly => Types.InAssembly(assembly));
        TestResult result = types
            .That()
            .MeetCustomRule(type => sourceNames.Contains(type.FullName.Replace('/', '+')))
            .ShouldNot()
            .HaveDependencyOnAny(targetNames)
            .GetResult();
        return [.. result.FailingTypes.Select(type => $"{type.FullName}: {type.Explanation}")];
    }

    /// <summary>NetArchTest looks into the nested types that the compiler makes, but not into declared ones.</summary>
    private static IEnumerable<Type> WithNestedTypes(Type type)
    {
        Type[] nested = type.GetNestedTypes(BindingFlags.Public | BindingFlags.NonPublic);
        return nested.SelectMany(WithNestedTypes).Prepend(type);
    }
}
