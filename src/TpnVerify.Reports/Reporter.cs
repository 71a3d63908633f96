using TpnVerify.Reports.Output;
using TpnVerify.Reports.Pages;
using TpnVerify.Reports.Terminal;
using TpnVerify.Reports.Verbs;
using TpnVerify.StateClasses;
using TpnVerify.Text;
using TpnVerify.Verification;

namespace TpnVerify.Reports;

/// <summary>
/// Runs a request as the command does, and writes what it finds as text or JSON, and into files. Before any long work, it refuses
/// an output that cannot be written, or that is an input or another output.
/// </summary>
/// <param name="output">Takes the results.</param>
/// <param name="error">Takes errors, warnings and notices.</param>
public sealed class Reporter(Channel output, Channel error)
{
    private const string EndedEarly = "it ended before it had its results";

    /// <summary>How long after a timeout or a cancellation the outputs may take. Those that are later are left out.</summary>
    public TimeSpan Grace { get; init; } = RunLimits.UsualGrace;

    /// <summary>
    /// For a host that has the process to itself. The memory limit then binds the whole process, and this is called from another
    /// thread, to end it, if the work goes on long after a stop.
    /// </summary>
    public Action<Conclusion>? EndProcess { get; init; }

    /// <summary>Runs a request. Errors are written, and not thrown.</summary>
    /// <returns>The verb's own kind of response, unless the run ended without one.</returns>
    public VerbResponse Run(VerbRequest request, OutputOptions options) => Run(() => request, options);

    /// <summary>The same for a request that may be wrong itself. Earlier results are then marked as incomplete, as after any error.</summary>
    public VerbResponse Run(Func<VerbRequest> read, OutputOptions options)
    {
        ArgumentNullException.ThrowIfNull(read);
        ArgumentNullException.ThrowIfNull(options);
        using var culture = new InvariantScope();
        using var files = new RunFiles(options, output, error);
        VerbRequest? request = null;
        VerbResponse response;
        string cause;
        try
        {
            request = read();
            (response, cause) = RunWithLimits(request, options, files);
        }
        catch (Exception failure)
        {
            (response, cause) = (new VerbResponse(Write(failure), null), CauseOf(failure));
        }

        if (request is { Limits.Cancellation.IsCancellationRequested: true })
        {
            response.Conclusion = Conclusions.Worst(response.Conclusion, Conclusion.Interrupted);
            cause = "it was interrupted";
        }

        files.End(cause, error);
        return response;
    }

    /// <summary>Writes an error as a run would: bad input with its place, cause and hint, and anything else as a defect.</summary>
    public Conclusion Write(Exception failure)
    {
        ArgumentNullException.ThrowIfNull(failure);
        if (failure is InputException bad)
        {
            DiagnosticText.Write(error, bad.Diagnostics);
            return Conclusion.BadInput;
        }

        error.Line($"{Usage.ToolName}: internal error: this is a defect in TpnVerify. Please report it with the model and this text.");
        error.Lines(failure.ToString());
        return Conclusion.Defect;
    }

    private static string CauseOf(Exception failure) => failure is InputException bad
        ? $"{bad.Diagnostics.FirstOrDefault(problem => problem.Severity == Severity.Error)}"
        : "it met a defect in TpnVerify";

    /// <returns>With the response, the cause to give for any result that is missing.</returns>
    private (VerbResponse Response, string Cause) RunWithLimits(VerbRequest request, OutputOptions options, RunFiles files)
    {
        var verb = VerbList.For(request);
        using var run = new VerbRun(request.Limits with { TakesCensus = options.ReportPath is not null }, Grace)
        {
            Progress = request.Progress,
            OnWarnings = warnings => DiagnosticText.Write(error, warnings),
            OnNotice = text => error.Line($"{Usage.ToolName}: {text}"),
            OnWork = files.BeginWork,
        };
        var context = new OutputContext(output, error, options, run) { Files = files };
        files.StopWaitingAt(run.Limits.Stopped);
        if (EndProcess is { } endProcess)
        {
            ProcessLimits.Enforce(run.Limits, request.Limits.MaxMemory, stop =>
            {
                output.Seize();
                files.EndAbruptly(stop.Message, error);
                endProcess(GiveUp(context, verb, stop).Conclusion);
            });
        }

        try
        {
            var response = verb.Run(request, context);
            run.Finish(response);
            return (response, run.Limits.Omission?.Message ?? EndedEarly);
        }
        catch (Exception failure) when (run.Limits.StopBehind(failure) is { } stop)
        {
            return (GiveUp(context, verb, stop), stop.Message);
        }
    }

    /// <summary>Says all that a run can say when a limit ends it before it has results.</summary>
    private VerbResponse GiveUp(OutputContext context, IVerbOutput verb, Stop stop)
    {
        if (context.Options.Json && !output.HasWritten)
        {
            output.Raw(verb.StoppedJson(stop));
        }

        if (stop.Reason == StopReason.Interrupted)
        {
            error.Line($"{Usage.ToolName}: interrupted");
            return new VerbResponse(Conclusion.Interrupted, stop);
        }

        context.Notices.Line($"{Wording.Incomplete(stop)}. Whatever is not shown is unknown.");
        return new VerbResponse(Conclusion.Inconclusive, stop);
    }
}
