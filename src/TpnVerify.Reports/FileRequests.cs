using TpnVerify.StateClasses;
using TpnVerify.Verification;

namespace TpnVerify.Reports;

/// <summary>What a picture of a model shows.</summary>
public enum PictureKind
{
    /// <summary>Its state machines if it has any, and else its net.</summary>
    Model,

    /// <summary>The whole net.</summary>
    Net,

    /// <summary>The state class graph: its first 200 classes, unless the limits say otherwise.</summary>
    Classes,
}

/// <summary>Asks a <see cref="Reporter"/> for a picture of a model.</summary>
/// <param name="path">The file to write: .svg or .dot, and with Graphviz also .png or .pdf.</param>
public sealed class DrawRequest(ModelSource source, string path) : VerbRequest
{
    /// <summary>What to draw.</summary>
    public PictureKind Kind { get; init; }

    /// <summary>Draw the modules at this depth as closed blocks. The state class graph has none.</summary>
    public int? Depth { get; init; }

    internal ModelSource Source => source;

    internal string Path => path;
}

/// <summary>Asks a <see cref="Reporter"/> to write a model in another format, exactly or not at all.</summary>
/// <param name="path">The file to write. Its extension names the format.</param>
public sealed class ConvertRequest(ModelSource source, string path) : VerbRequest
{
    internal ModelSource Source => source;

    internal string Path => path;
}

/// <summary>Asks a <see cref="Reporter"/> to start a project with a model, a suite and a CI job.</summary>
/// <param name="folder">It may exist, but no file is ever replaced.</param>
/// <param name="template">"basic" or "heavy-haul".</param>
public sealed class NewRequest(string folder, string template) : VerbRequest
{
    internal string Folder => folder;

    internal string Template => template;
}

/// <summary>The response of a verb that only writes files.</summary>
public abstract class FilesResponse : VerbResponse
{
    private protected FilesResponse(IReadOnlyList<string> written, Stop? stop)
        : base(Conclusions.Of(stop is null), stop) => Written = written;

    /// <summary>Their paths.</summary>
    public IReadOnlyList<string> Written { get; }
}
