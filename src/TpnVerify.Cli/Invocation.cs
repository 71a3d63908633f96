using TpnVerify.Cli.Output;
using TpnVerify.Reports.Drawing;

namespace TpnVerify.Cli;

/// <summary>All that a verb sees of the process, so that tests can run it without one.</summary>
internal sealed record Invocation(Channel Out, Channel Error, CancellationToken Cancellation)
{
    /// <summary>As they were given, the verb first.</summary>
    public IReadOnlyList<string> Arguments { get; init; } = [];

    /// <summary>Set by <see cref="Tool"/> for the verb that it runs.</summary>
    public RunFiles Files { get => field ?? throw new InvalidOperationException("No verb is running."); init; }

    /// <summary>Whether the cancellation came from the loss of the terminal.</summary>
    public Func<bool> IsHangUp { get; init; } = () => false;

    /// <summary>Draws with Graphviz if it is installed, and passes on its warnings.</summary>
    /// <param name="output">The file or the report that they concern.</param>
    public DiagramRenderer RendererFor(string output) =>
        new(Graphviz.Find()) { Warn = message => Error.Line($"{output}: warning: Graphviz says: {message}") };

    /// <summary>Runs work that has no partial result and takes no token. Ctrl-C abandons it.</summary>
    public T UnlessInterrupted<T>(Func<T> work) => Task.Run(work).WaitAsync(Cancellation).GetAwaiter().GetResult();
}
