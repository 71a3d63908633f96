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
        var code = Guard(invocation, () => RunWithLimits(parse(), invocation)).Code;
        if (invocation.Out.Failure is { } cause && code != ExitCode.Defect)
        {
            var unwritten = Usage.Error($"cannot write the output: {cause}", "check the file or device that it is redirected to");
            DiagnosticText.Write(invocation.Error, unwritten.Diagnostics);
            code = ExitCode.BadInput;
        }

        return invocation.Cancellation.IsCancellationRequested && code != ExitCode.Defect ? ExitCode.Interrupted : code;
    }

    private static ExitCode RunWithLimits(IVerb verb, Invocation invocation)
    {
        long? maxMemory = IRunOptions.ReadMaxMemory(verb as IRunOptions);
        using var limits = new RunLimits(invocation, IRunOptions.ReadTimeout(verb as IRunOptions), maxMemory);
        if (invocation.OwnsProcess)
        {
            ProcessLimits.Enforce(limits, maxMemory, stop =>
            {
                invocation.Out.Seize();
                return GiveUp(verb, invocation, stop);
            });
        }

        return RunWithFiles(verb, invocation with { Limits = limits });
    }

    private static ExitCode RunWithFiles(IVerb verb, Invocation invocation)
    {
        using var files = new RunFiles(verb, invocation);
        Stop? stop = null;
        var (code, cause) = Guard(invocation, () =>
        {
            try
            {
                return verb.Run(invocation with { Files = files });
            }
            catch (Exception failure) when (invocation.Limits.StopBehind(failure) is { } limit)
            {
                return GiveUp(verb, invocation, stop = limit);
            }
        });
        stop ??= invocation.Limits.Omission;
        files.End(invocation.Cancellation.IsCancellationRequested ? Interrupted : stop?.Message ?? cause, invocation.Error);
        return code == ExitCode.Success && stop is not null ? ExitCode.Inconclusive : code;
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
