namespace Gfl.Admm.Storage;

/// <summary>What a section of an <see cref="Archive"/> holds, by its number in the file.</summary>
internal enum SectionType
{
    Bytes = 0,
    Integers = 1,
    Floats = 2,
    Doubles = 3,
}
