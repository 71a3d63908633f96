using TpnVerify.Formats;
using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>The instances that are another file's whole net.</summary>
internal sealed class ImportedNetTable(ElaborationContext context, FileTable files)
{
    private readonly List<Instance> _instances = [];
    private readonly List<NetCopy> _copies = [];

    public Frame[]? Declare(Frame frame, NetImport import)
    {
        if (FusionsOf(frame, import) is not { } fusions || DeclaredNames.IndicesOf(frame, import.Name) is not { } indices)
        {
            return null;
        }

        var file = files.ReadImport(frame, import.Path, FilesLeadingTo(frame), TakeSetting, fusions.ContainsKey);
        var (node, prefix) = context.Instances.Admit(frame, import, indices, Path.GetFileName(file.Source.Name));
        var instance = new Instance(file.Source, InstanceRole.Net, node, prefix, null)
        {
            Origin = (frame, import),
            Fusions = fusions,
        };
        _instances.Add(instance);
        if (file.Net is not null)
        {
            var copy = new NetCopy(frame, import, instance, file.Net);
            _copies.Add(copy);
            DeclaredNames.Enter(frame.Root, frame, import.Name, indices, NameKind.Instance, copy.Members);
            return [];
        }

        if (import.TimeUnit is not null)
        {
            throw frame.Error(
                Problem.Misplaced, import.TimeUnit.Span, "'unit' is for nets in other formats",
                "give units to the delays in that file itself");
        }

        var body = files.Open(instance, file.Block);
        DeclaredNames.Enter(frame.Root, frame, import.Name, indices, NameKind.Instance, body.AsMembers());
        return [body];

        Setting? TakeSetting(string name) => fusions.Remove(name, out var given) ? SettingOf(frame, name, given.Outer) : null;
    }

    public void Connect() => _copies.ForEach(copy => context.Log.Attempt(copy.Syntax, copy.Connect));

    public void ReportUnknownFusions()
    {
        foreach (var instance in _instances.Where(instance => instance.Doubtful is null))
        {
            var caller = instance.Origin!.Value.Frame;
            foreach (var (name, syntax) in instance.Fusions!.Where(fusion => context.Log.MarkFailed(fusion.Value)))
            {
                string? nearest = NearestName.Hint(name, context.Nodes.PlacesUnder(instance.Prefix), context.Log.Found);
                caller.Report(Problem.UnknownName, syntax.Inner.Span, $"{instance.Module!.Kind} has no place '{name}'",
                    nearest ?? "write 'with ITS_PLACE = YOUR_PLACE'");
            }
        }
    }

    public void WarnOfAssumedSeconds()
    {
        if (context.TimeUnit.Current == Unit.None)
        {
            return;
        }

        var statements = _copies.DistinctBy(copy => copy.Syntax, ReferenceEqualityComparer.Instance);
        foreach (var copy in statements.Where(copy => copy.Syntax.TimeUnit is null && copy.HasTimes))
        {
            var path = copy.Syntax.Path;
            copy.Frame.Warn(Problem.Assumed, path.Span, $"the times in '{path.Text}' have no unit, and are read as seconds",
                $"say how long its unit is: import \"{path.Text}\" unit 1 s");
        }
    }

    /// <summary>The full paths of the files whose imports led to a frame, outermost first.</summary>
    private static List<string> FilesLeadingTo(Frame frame)
    {
        List<string> paths = [];
        for (var caller = frame; caller is not null; caller = caller.Instance.Origin?.Frame)
        {
            if (caller.Instance.Outer is null)
            {
                paths.Insert(0, Path.GetFullPath(caller.Source.Name));
            }
        }

        return paths;
    }

    private static Dictionary<string, Fusion>? FusionsOf(Frame frame, NetImport import)
    {
        var fusions = new Dictionary<string, Fusion>(StringComparer.Ordinal);
        foreach (var fusion in import.Fusions)
        {
            if (frame.NewBinder().Names.FullName(fusion.Inner) is not { } inner)
            {
                return null;
            }

            if (!fusions.TryAdd(inner, fusion))
            {
                throw frame.Error(Problem.Duplicate, fusion.Inner.Span, $"'{inner}' is fused twice", "keep one of them");
            }
        }

        return fusions;
    }

    /// <summary>What an import gives for a parameter of the net, or as the name of a project's net.</summary>
    private static Setting SettingOf(Frame frame, string name, ExpressionSyntax given)
    {
        string? text = null;
        if (name == Setting.NetChoice && given is NameSyntax net)
        {
            text = frame.NewBinder().Names.FullName(net);
        }
        else if (ConstantBinder.Bind(frame, given, $"the value for '{name}'") is { Constant: { } value, Unit: var unit })
        {
            text = unit == Unit.None ? value.ToString() : unit.Format(value);
        }

        return text is not null
            ? new Setting(text, frame.Source, frame.Locate(given.Span))
            : throw frame.Error(
                Problem.Missing, given.Span, $"the import has no value for '{name}'", "name a param or a const");
    }
}
