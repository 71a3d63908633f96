using System.Diagnostics;
using System.Runtime.InteropServices;
using TpnVerify.Text.Files;

namespace TpnVerify.Cli;

/// <summary>Turns Ctrl-C, SIGTERM and SIGHUP into a request to stop and report. A second signal ends the process at once.</summary>
internal sealed class Interruption : IDisposable
{
    // Wrappers such as timeout(1) deliver one interrupt twice, to the process and to its group.
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(1);

    // Nobody follows SIGTERM or SIGHUP with a second one, and the run may be stuck on a pipe. Slurm kills after 30 s.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(20);

    private readonly CancellationTokenSource _source = new();
    private readonly Stopwatch _sinceFirst = new();
    private readonly PosixSignalRegistration[] _registrations;
    private volatile bool _isHangUp;

    public Interruption()
    {
        PosixSignal[] signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];
        _registrations = [.. signals.Select(signal => PosixSignalRegistration.Create(signal, Handle))];
    }

    public CancellationToken Token => _source.Token;

    /// <summary>What stopped the run was the loss of its terminal, and not anybody's wish.</summary>
    public bool IsHangUp => _isHangUp;

    // The source stays undisposed, since a handler may still be running on another thread.
    public void Dispose()
    {
        Array.ForEach(_registrations, registration => registration.Dispose());

        // Work that was abandoned on another thread ends with the process, and never unwinds.
        ExitCleanup.RunAll();
    }

    private static void ExitAfterGrace()
    {
        Thread.Sleep(Grace);
        ExitCleanup.RunAll();
        Environment.Exit((int)ExitCode.Interrupted);
    }

    private void Handle(PosixSignalContext context)
    {
        _sinceFirst.Start();
        context.Cancel = _sinceFirst.Elapsed < Echo && context.Signal != PosixSignal.SIGQUIT;
        if (!context.Cancel)
        {
            ExitCleanup.RunAll();
            return;
        }

        if (context.Signal != PosixSignal.SIGINT)
        {
            new Thread(ExitAfterGrace) { IsBackground = true }.Start();
        }

        _isHangUp |= context.Signal == PosixSignal.SIGHUP && !_source.IsCancellationRequested;
        _source.Cancel();
    }
}
