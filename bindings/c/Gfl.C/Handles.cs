using System.Collections.Concurrent;

namespace Gfl.C;

/// <summary>
/// A handle is a number that is never used twice, and not an address. So one that is stale or made up gives an error,
/// where a pointer would crash.
/// </summary>
internal static class Handles
{
    private static readonly ConcurrentDictionary<nint, object> Live = new();
    private static long latest;

    public static nint Add(object target)
    {
        nint handle = (nint)Interlocked.Increment(ref latest);
        Live[handle] = target;
        return handle;
    }

    public static T Get<T>(nint handle, string kind)
        where T : class
    {
        Caller.RequireGiven(handle, $"the {kind}");
        return Live.GetValueOrDefault(handle) as T
            ?? throw new StatusException(Status.Misuse, $"the {kind} has been freed, or is not a gfl_{kind}");
    }

    public static void Free<T>(nint handle, string kind)
        where T : class
    {
        if (handle != 0)
        {
            // A busy engine refuses, and then keeps its handle.
            (Get<T>(handle, kind) as IDisposable)?.Dispose();
            Live.TryRemove(handle, out _);
        }
    }
}
