using System.Collections.Concurrent;

namespace TpnVerify.Text.Files;

/// <summary>Something to clear away, such as a temporary file: when it is disposed, or when the process must end without unwinding.</summary>
public sealed class ExitCleanup : IDisposable
{
    private static readonly ConcurrentDictionary<ExitCleanup, Action> Pending = [];

    /// <summary>The action runs at most once.</summary>
    public ExitCleanup(Action clear) => Pending[this] = clear;

    /// <summary>For a host that is about to end the process.</summary>
    public static void RunAll()
    {
        foreach (var cleanup in Pending.Keys)
        {
            cleanup.Dispose();
        }
    }

    /// <summary>Clears it away now.</summary>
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
