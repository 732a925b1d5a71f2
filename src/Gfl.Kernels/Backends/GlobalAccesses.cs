using System.Text.RegularExpressions;

namespace Gfl.Kernels.Backends;

/// <summary>
/// Tells the assembler what ILGPU cannot know of a <see cref="View{T}"/>, which to it is a bare number: that it points
/// into global memory, and that a <see cref="Lanes.Float4"/> there is aligned.
/// </summary>
internal static partial class GlobalAccesses
{
    public static string Qualify(string ptx)
    {
        if (ptx.Contains("cvta.", StringComparison.Ordinal))
        {
            throw new NotSupportedException(
                "A kernel mixes address spaces, so its generic accesses may not be global."
            );
        }

        ptx = FourLoads().Replace(ptx, "ld${space}.v4.f32\t{${x}, ${y}, ${z}, ${w}}, [${address}];");
        ptx = FourStores().Replace(ptx, "st${space}.v4.f32\t[${address}], {${x}, ${y}, ${z}, ${w}};");
        return GenericAccess().Replace(ptx, "${verb}.global.");
    }

    // Only the fields of a struct are addressed by offsets from one register, and the only struct of floats is Float4.
    [GeneratedRegex(
        @"\bld(?<space>(\.shared)?)\.f32\s+(?<x>%f\d+), \[(?<address>%rd\d+)\];\s+"
            + @"ld\k<space>\.f32\s+(?<y>%f\d+), \[\k<address>\+4\];\s+"
            + @"ld\k<space>\.f32\s+(?<z>%f\d+), \[\k<address>\+8\];\s+"
            + @"ld\k<space>\.f32\s+(?<w>%f\d+), \[\k<address>\+12\];"
    )]
    private static partial Regex FourLoads();

    [GeneratedRegex(
        @"\bst(?<space>(\.shared)?)\.f32\s+\[(?<address>%rd\d+)\], (?<x>[%\w]+);\s+"
            + @"st\k<space>\.f32\s+\[\k<address>\+4\], (?<y>[%\w]+);\s+"
            + @"st\k<space>\.f32\s+\[\k<address>\+8\], (?<z>[%\w]+);\s+"
            + @"st\k<space>\.f32\s+\[\k<address>\+12\], (?<w>[%\w]+);"
    )]
    private static partial Regex FourStores();

    [GeneratedRegex(@"\b(?<verb>ld|st)\.(?=v[24]\.|[bf](32|64)\s)")]
    private static partial Regex GenericAccess();
}
