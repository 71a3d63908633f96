using TpnVerify.Reports.Html;
using TpnVerify.Text;
using TpnVerify.Text.Files;

namespace TpnVerify.Reports.Output;

/// <summary>
/// The files of one run, from its start to its end. An earlier report or JUnit file is marked as incomplete before the long work
/// starts, so that it cannot pass for this run's however the run ends, even by a kill.
/// </summary>
internal sealed class RunFiles : IDisposable
{
    private readonly FileLedger _ledger;
    private readonly string _command;
    private readonly string? _reportPath, _junitPath;
    private volatile bool _hasBegun;

    public RunFiles(OutputOptions options, Channel output, Channel error)
    {
        (_ledger, _command) = (new FileLedger(), options.Command);
        (_reportPath, _junitPath) = (options.ReportPath, options.JUnitPath);
        Outputs = new OutputPlan(_ledger);
        foreach (var (name, channel) in new[] { ("standard output", output), ("standard error", error) })
        {
            if (channel.DevicePath is { } path)
            {
                Outputs.ReserveRedirection(name, path);
            }
        }
    }

    public OutputPlan Outputs { get; }

    /// <summary>Lets the run's limits end a wait for a pipe's reader or for a lock.</summary>
    public void StopWaitingAt(CancellationToken stopped) => _ledger.Cancellation = stopped;

    /// <summary>Protects an input that is read later, or not at all in this run.</summary>
    public void NoteInput(string path) => _ledger.NoteRead(path);

    /// <summary>Call it when the inputs are read and the outputs reserved. Only the first call acts.</summary>
    public void BeginWork()
    {
        if (!_hasBegun)
        {
            Outputs.RequireNoInput();
            _hasBegun = true;
            var run = Unfinished("it is still under way, or it was killed");
            SupersedeReport(run);
            SupersedeJUnit(run);
        }
    }

    /// <summary>Puts the cause in place of the results that the run has not written, and names the earlier files that stay.</summary>
    public void End(string cause, Channel notices)
    {
        var run = Unfinished(cause);
        Attempt(_reportPath, () => SupersedeReport(run));
        Attempt(_junitPath, () => SupersedeJUnit(run));
        foreach (string path in Outputs.Stale.Where(path => _hasBegun && path != _junitPath))
        {
            notices.Line($"{Usage.ToolName}: {path} was not written; the file there is from an earlier run");
        }

        void Attempt(string? path, Func<bool> supersede)
        {
            try
            {
                if (supersede())
                {
                    notices.Line($"{Usage.ToolName}: {path} says that this run is incomplete");
                }
            }
            catch (Exception failure) when (failure is InputException or OperationCanceledException)
            {
                notices.Line($"{Usage.ToolName}: {path} was not written; what is there is not from this run");
            }
        }
    }

    /// <summary>For another thread, which is about to end the process. Once work has begun, earlier results are marked already.</summary>
    public void EndAbruptly(string cause, Channel notices)
    {
        if (!_hasBegun)
        {
            End(cause, notices);
        }
    }

    public void Dispose() => _ledger.Dispose();

    private UnfinishedRun Unfinished(string cause) => new(_command.Split(' ') is [Usage.ToolName, var verb, ..] ? verb : Usage.ToolName, _command, cause);

    private bool SupersedeReport(UnfinishedRun run)
    {
        var folder = Directory.Exists(_reportPath) ? new ReportFolder(_reportPath) : null;
        return folder is not null && !_ledger.WasWritten(folder.PagePath) && folder.Supersede(run);
    }

    /// <summary>Only results of ours are replaced: a run that fails to load does not know all its inputs.</summary>
    private bool SupersedeJUnit(UnfinishedRun run)
    {
        if (_junitPath is null || _ledger.WasWritten(_junitPath) || FileTarget.TryOf(_junitPath) is not { IsStoredFile: true }
            || !OutputFile.Guard(_junitPath, () => UnfinishedRun.IsJUnit(_junitPath)))
        {
            return false;
        }

        AtomicFile.Write(_junitPath, run.JUnit());
        _ledger.ForgetWritten(_junitPath);
        return true;
    }
}
