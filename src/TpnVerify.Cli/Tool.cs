using TpnVerify.Cli.Arguments;
using TpnVerify.Cli.Output;
using TpnVerify.Cli.Verbs;
using TpnVerify.Reports;
using TpnVerify.Text;
using TpnVerify.Text.Files;
using TpnVerify.Verification;

namespace TpnVerify.Cli;

/// <summary>The command: arguments in, text and an exit code out.</summary>
internal static class Tool
{
    public const string Name = "tpnverify";

    public static string Version => typeof(Tool).Assembly.GetName().Version!.ToString(3);

    public static Type[] Verbs { get; } =
    [
        typeof(NewVerb), typeof(InfoVerb), typeof(ExploreVerb), typeof(CheckVerb), typeof(MarginsVerb),
        typeof(FaultsVerb), typeof(ReplayVerb), typeof(DrawVerb), typeof(ConvertVerb), typeof(DiffVerb),
        typeof(RegressVerb), typeof(AuditVerb), typeof(SolveVerb), typeof(SimulateVerb), typeof(SweepVerb), typeof(QualifyVerb),
    ];

    public static int Run(IReadOnlyList<string> arguments, TextWriter output, TextWriter error, CancellationToken cancellation) =>
        (int)Run(arguments, new Invocation(new Channel(output), new Channel(error), cancellation));

    public static ExitCode Run(IReadOnlyList<string> arguments, Invocation invocation)
    {
        var reporter = invocation.OwnsProcess
            ? new Reporter(invocation.Out, invocation.Error) { EndProcess = Exit }
            : new Reporter(invocation.Out, invocation.Error) { Grace = invocation.Grace };
        Conclusion conclusion;
        try
        {
            conclusion = Run(arguments, invocation, reporter);
        }
        catch (Exception failure)
        {
            conclusion = reporter.Write(failure);
        }

        if (conclusion == Conclusion.Defect)
        {
            return ExitCode.Defect;
        }

        if (invocation.Out.Failure is { } cause)
        {
            const string Hint = "check the file or device that it is redirected to";
            conclusion = reporter.Write(Usage.Error($"cannot write the output: {cause}", Hint));
        }

        return invocation.Cancellation.IsCancellationRequested ? ExitCode.Interrupted : ExitCodeOf(conclusion);
    }

    public static ExitCode ExitCodeOf(Conclusion conclusion) => conclusion switch
    {
        Conclusion.Success => ExitCode.Success,
        Conclusion.Inconclusive => ExitCode.Inconclusive,
        Conclusion.Violated => ExitCode.Violated,
        Conclusion.BadInput => ExitCode.BadInput,
        Conclusion.Interrupted => ExitCode.Interrupted,
        _ => ExitCode.Defect,
    };

    private static Conclusion Run(IReadOnlyList<string> arguments, Invocation invocation, Reporter reporter)
    {
        var parser = new CommandParser(Verbs);
        if (parser.HelpOrVersion(arguments) is { } text)
        {
            invocation.Out.Lines(text);
            return Conclusion.Success;
        }

        var verb = parser.Parse(arguments);
        var outputs = verb.ToOutputs(new OutputOptions
        {
            Json = verb.Json,
            ReportPath = (verb as IReportVerb)?.ReportFolderPath,
            JUnitPath = (verb as IJUnitOptions)?.JUnitPath,
            Command = CommandText.Of(arguments),
        });
        return reporter.Run(() => RequestOf(verb, invocation), outputs).Conclusion;
    }

    private static VerbRequest RequestOf(IVerb verb, Invocation invocation)
    {
        var limits = LimitOptions.Read(verb);
        var request = verb.ToRequest(invocation);
        request.Limits = limits with { Cancellation = invocation.Cancellation };
        request.Progress = invocation.Error.IsTerminal ? new ProgressLine(invocation.Error) : null;
        return request;
    }

    private static void Exit(Conclusion conclusion)
    {
        ExitCleanup.RunAll();
        Environment.Exit((int)ExitCodeOf(conclusion));
    }
}
