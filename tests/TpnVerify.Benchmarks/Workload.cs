namespace TpnVerify.Benchmarks;

/// <param name="Command">The program and its arguments. It prints one JSON object.</param>
internal sealed record Contender(string Name, params string[] Command)
{
    /// <summary>Null for any that gives a verdict, known or not.</summary>
    public int? ExitCode { get; init; } = 0;

    /// <summary>For a program that prints no JSON: text that its output must contain.</summary>
    public string? Prints { get; init; }
}

/// <summary>One job for several programs. The first is the baseline of the ratios.</summary>
/// <param name="AnswerKeys">The JSON keys whose values must be the same in every run.</param>
internal sealed record Workload(string Name, IReadOnlyList<Contender> Contenders, IReadOnlyList<string> AnswerKeys);
