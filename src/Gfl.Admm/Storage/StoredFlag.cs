namespace Gfl.Admm.Storage;

/// <summary>The format has no booleans, so a flag is the number 1 or 0.</summary>
internal static class StoredFlag
{
    public static int From(bool flag) => flag ? 1 : 0;

    public static bool IsSet(double stored) => stored == 1;
}
