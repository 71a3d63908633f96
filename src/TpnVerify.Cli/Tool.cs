using TpnVerify.Cli.Arguments;
using TpnVerify.Cli.Limits;
using TpnVerify.Cli.Output;
using TpnVerify.Cli.Verbs;
using TpnVerify.StateClasses;
using TpnVerify.Text;

namespace TpnVerify.Cli;

/// <summary>The command: arguments in, text and an exit code out.</summary>
internal static class Tool
{
    public const string Name = "tpnverify";

    private const string Interrupted = "it was interrupted";

    public static string Version => typeof(Tool).Assembly.GetName().Version!.ToString(3);

    public static Type[] Verbs { get; } =
    [
        typeof(NewVerb), typeof(InfoVerb), typeof(ExploreVerb), typeof(CheckVerb), typeof(MarginsVerb), typeof(FaultsVerb), typeof(ReplayVerb),
        typeof(DrawVerb), typeof(ConvertVerb), typeof(DiffVerb), typeof(RegressVerb), typeof(AuditVerb),
        typeof(SolveVerb),
        typeof(SimulateVerb), typeof(SweepVerb), typeof(QualifyVerb),
    ];

    public static ExitCode Run(IReadOnlyList<string> arguments, Invocation invocation) =>
        Run(() => new CommandParser(Verbs).Parse(arguments), invocation with { Arguments = arguments });

    public static ExitCode Run(Func<IVerb> parse, Invocation invocation)
    {
        var code = Guard(invocation, () => RunWithFiles(parse(), invocation)).Code;
        if (invocation.Out.Failure is { } cause && code != ExitCode.Defect)
        {
            var unwritten = Usage.Error($"cannot write the output: {cause}", "check the file or device that it is redirected to");
            DiagnosticText.Write(invocation.Error, unwritten.Diagnostics);
            code = ExitCode.BadInput;
        }

        return invocation.Cancellation.IsCancellationRequested && code != ExitCode.Defect ? ExitCode.Interrupted : code;
    }

    private static ExitCode RunWithFiles(IVerb verb, Invocation invocation)
    {
        using var files = new RunFiles(verb, invocation);
        Stop? stop = null;
        var (code, cause) = Guard(invocation, () => RunWithLimits(verb, invocation with { Files = files }, out stop));
        files.End(invocation.Cancellation.IsCancellationRequested ? Interrupted : stop?.Message ?? cause, invocation.Error);
        return code == ExitCode.Success && stop is not null ? ExitCode.Inconclusive : code;
    }

    /// <param name="stop">The limit that cost the run some or all of its results.</param>
    private static ExitCode RunWithLimits(IVerb verb, Invocation invocation, out Stop? stop)
    {
        long? maxMemory = IRunOptions.ReadMaxMemory(verb as IRunOptions);
        using var limits = new RunLimits(invocation, IRunOptions.ReadTimeout(verb as IRunOptions), maxMemory);
        invocation.Files.StopWaitingAt(limits.Stopped);
        if (invocation.OwnsProcess)
        {
            ProcessLimits.Enforce(limits, maxMemory, limit =>
            {
                invocation.Out.Seize();
                invocation.Files.EndAbruptly(limit.Message, invocation.Error);
                return GiveUp(verb, invocation, limit);
            });
        }

        try
        {
            var code = verb.Run(invocation with { Limits = limits });
            stop = limits.Omission;
            return code;
        }
        catch (Exception failure) when (limits.StopBehind(failure) is { } limit)
        {
            stop = limit;
            return GiveUp(verb, invocation, limit);
        }
    }

    private static ExitCode GiveUp(IVerb verb, Invocation invocation, Stop stop)
    {
        StoppedOutput.Write(invocation, verb, stop);
        return stop.Reason == StopReason.Interrupted ? ExitCode.Interrupted : ExitCode.Inconclusive;
    }

    /// <returns>With the exit code, the cause to give for any result that is missing.</returns>
    private static (ExitCode Code, string Cause) Guard(Invocation invocation, Func<ExitCode> run)
    {
        try
        {
            return (run(), "it ended before it had its results");
        }
        catch (InputException bad)
        {
            DiagnosticText.Write(invocation.Error, bad.Diagnostics);
            return (ExitCode.BadInput, $"{bad.Diagnostics.FirstOrDefault(problem => problem.Severity == Severity.Error)}");
        }
        catch (Exception defect)
        {
            invocation.Error.Line($"{Name}: internal error: this is a defect in TpnVerify. Please report it with the model and this text.");
            invocation.Error.Lines(defect.ToString());
            return (ExitCode.Defect, "it met a defect in TpnVerify");
        }
    }
}
