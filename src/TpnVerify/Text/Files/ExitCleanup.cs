using System.Collections.Concurrent;

namespace TpnVerify.Text.Files;

/// <summary>Something to clear away, such as a temporary file: when it is disposed, or when the process must end without unwinding.</summary>
internal sealed class ExitCleanup : IDisposable
{
    private static readonly ConcurrentDictionary<ExitCleanup, Action> Pending = [];

    public ExitCleanup(Action clear) => Pending[this] = clear;

    public static void RunAll()
    {
        foreach (var cleanup in Pending.Keys)
        {
            cleanup.Dispose();
        }
    }

    public void Dispose()
    {
        try
        {
            if (Pending.TryRemove(this, out var clear))
            {
                clear();
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // What cannot be removed must not hide the result, or an earlier error.
        }
    }
}
