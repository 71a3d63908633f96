using TpnVerify.Reports;

namespace TpnVerify.Cli;

/// <summary>All that the command sees of the process, so that tests can run it without one.</summary>
internal sealed record Invocation(Channel Out, Channel Error, CancellationToken Cancellation)
{
    /// <summary>How long after a stop the outputs may take. The default suits a run that shares its process with others.</summary>
    public TimeSpan Grace { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>The run may limit the memory of the process, and end it.</summary>
    public bool OwnsProcess { get; init; }

    /// <summary>Whether the cancellation came from the loss of the terminal.</summary>
    public Func<bool> IsHangUp { get; init; } = () => false;
}
