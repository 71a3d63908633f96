using TpnVerify.Language.Binding;

namespace TpnVerify.Language.Elaboration;

/// <summary>What every frame of one model shares.</summary>
internal sealed class ElaborationContext(CancellationToken cancellation)
{
    public DiagnosticLog Log { get; } = new();

    public LoadLimits Limits { get; } = new(cancellation);

    public NodeTable Nodes { get; } = new();

    public DefinitionTable Definitions { get; } = new();

    public InstanceDeclarer Instances { get; } = new();

    public ModelTimeUnit TimeUnit { get; } = new();

    /// <summary>Set before any frame runs. It is made last, since its parts need this context.</summary>
    public Declarer? Declarer { get; set; }
}
