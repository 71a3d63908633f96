using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

internal enum InstanceRole
{
    /// <summary>The model's top level, or an instance in it.</summary>
    Net,

    /// <summary>A file that is imported for its definitions. Its own net is not built.</summary>
    Library,

    /// <summary>A file of properties, which sees the model's places and adds none.</summary>
    Properties,
}

/// <summary>What the blocks of one module instance, or of one file, have in common.</summary>
/// <param name="outer">Where its module was defined.</param>
internal sealed class Instance(SourceText source, InstanceRole role, ModuleInstance? module, string prefix, Frame? outer)
{
    public SourceText Source { get; } = source;

    public InstanceRole Role { get; } = role;

    public ModuleInstance? Module { get; } = module;

    /// <summary>What comes before the names of its nodes, such as "segment[2].".</summary>
    public string Prefix { get; } = prefix;

    public Frame? Outer { get; } = outer;

    /// <summary>The statement that made it, and the frame that this stands in.</summary>
    public (Frame Frame, Statement Statement)? Origin { get; init; }

    /// <summary>For an imported net, the caller's places that replace its own. Each leaves when it is used.</summary>
    public Dictionary<string, Fusion>? Fusions { get; init; }

    /// <summary>The files that it imports, directly or not.</summary>
    public IReadOnlyList<Frame> Libraries { get; set; } = [];

    /// <summary>An import failed, so any unknown name may have been in it.</summary>
    public bool LacksImport { get; set; }

    /// <summary>The names that statements with errors may have declared.</summary>
    public HashSet<string>? Doubtful { get; set; }
}

internal sealed record Entry(NameKind Kind, Value Value, TextSpan Span)
{
    public bool IsPartOfNet => Kind is NameKind.Place or NameKind.Var or NameKind.Instance;
}

/// <param name="Frame">Where it is defined.</param>
internal sealed record ModuleValue(ModuleStatement Syntax, Frame Frame) : Value
{
    public override string Noun => "a module";
}
