using System.Reflection;
using System.Runtime.CompilerServices;

namespace Gfl.Tests.Architecture;

/// <summary>The projects refer one way, and so do the few folders that must not know each other.</summary>
public class LayerTests
{
    [Theory]
    [InlineData("Gfl.Kernels", "ILGPU ILGPU.Algorithms")]
    [InlineData("Gfl.Nn", "Gfl.Kernels")]
    [InlineData("Gfl.Admm", "Gfl.Kernels Gfl.Nn ILGPU MathNet.Numerics")]
    public void TheEngineDependsOnlyOn(string assembly, string expected)
    {
        IEnumerable<string> references = Assembly.Load(assembly).GetReferencedAssemblies().Select(name => name.Name!);
        var beyondRuntime = references.Where(name => !name.StartsWith("System", StringComparison.Ordinal));
        Assert.Equal(expected.Split(' '), beyondRuntime.Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData("Gfl.Kernels")]
    [InlineData("Gfl.Nn")]
    [InlineData("Gfl.Admm")]
    [InlineData("Gfl.IO")]
    public void NoLibraryTouchesTheConsole(string assembly) =>
        Assert.DoesNotContain(Assembly.Load(assembly).GetReferencedAssemblies(), name => name.Name == "System.Console");

    [Theory]
    [InlineData("Paper", "Auto")]
    [InlineData("Auto", "Paper")]
    public void ThePresetsDoNotKnowEachOther(string preset, string other) =>
        Violations.AssertNone(References.Between(TypesIn(preset), TypesIn(other)));

    /// <summary>They share the wording of messages, and nothing else that a host could not use.</summary>
    [Theory]
    [InlineData("Gfl.IO")]
    [InlineData("gfl")]
    public void TheReadersAndTheProgramKeepToTheEnginesPublicTypes(string assembly)
    {
        Type[] users = Array.FindAll(Assembly.Load(assembly).GetTypes(), IsDeclared);
        Type[] hidden = Array.FindAll(typeof(Engine).Assembly.GetTypes(), type =>
            IsDeclared(type) && !type.IsPublic && type != typeof(Wording)
        );
        Violations.AssertNone(References.Between(users, hidden));
    }

    private static Type[] TypesIn(string folder)
    {
        Type[] types = Array.FindAll(typeof(Engine).Assembly.GetTypes(), type =>
            IsDeclared(type) && type.Namespace == $"Gfl.Admm.{folder}"
        );
        Assert.NotEmpty(types);
        return types;
    }

    /// <summary>Not the compiler's own. A nested type counts as part of the type around it.</summary>
    private static bool IsDeclared(Type type) =>
        !type.IsNested
        && type.Namespace?.StartsWith("Gfl", StringComparison.Ordinal) == true
        && !type.IsDefined(typeof(CompilerGeneratedAttribute), inherit: false);
}
