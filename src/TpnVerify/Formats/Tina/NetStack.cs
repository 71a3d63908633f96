using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats.Tina;

/// <summary>The stack of nets that a .tpn script works on. Copies share one net until a line adds to one of them.</summary>
internal sealed class NetStack(SourceFiles files)
{
    public const int MaxNets = 100_000;

    private static readonly Net Empty = new("", [], []);

    private readonly List<Component> _nets = [new(Empty, "net")];
    private readonly CopyBudget _budget = new(files);

    // While lines add to the top net, this holds it, and the top of the list is out of date.
    private NetBuilder? _edited;
    private SourceLocation _lastPush;

    /// <summary>The top net, to add to.</summary>
    public NetBuilder Edit(SourceLocation at) => _edited ??= new Composition(files, _budget, at).Copy(_nets[^1].Net);

    /// <param name="title">Names the net's module if the net gets no name of its own.</param>
    public void PushEmpty(string title, SourceLocation at) => Push(new Component(Empty, title), 1, at);

    public void Duplicate(int copies, SourceLocation at) => Push(Top(), copies, at);

    public void Relabel(Dictionary<string, string?> renaming, SourceLocation at)
    {
        var net = Top().Net;
        _budget.Spend(net.Places.Count + net.Transitions.Count, at);
        var labels = net.Places.Select(place => place.Label).Concat(net.Transitions.Select(transition => transition.Label));
        foreach (string absent in renaming.Keys.Except(labels.OfType<string>()))
        {
            files.Warn(Problem.Ignored, at, $"no node of this net has the label {Quantities.Quote(absent)}",
                "check its spelling, or leave it out");
        }

        string? Rename(string? label) => label is null ? null : renaming.GetValueOrDefault(label, label);
        _nets[^1] = _nets[^1] with
        {
            Net = new Net(
                net.Name,
                [.. net.Places.Select(place => place with { Label = Rename(place.Label) })],
                [.. net.Transitions.Select(transition => transition with { Label = Rename(transition.Label) })]),
        };
    }

    public void Compose(CompositionKind kind, int count, SourceLocation at)
    {
        if (count == 0 || count > _nets.Count)
        {
            throw files.Error(
                Problem.InvalidValue, at, $"cannot compose {count} nets: the stack holds {_nets.Count}",
                "give a number from 1 up to that, or load more nets first");
        }

        Top();
        var net = new Composition(files, _budget, at).Compose(kind, _nets[^count..]);
        _nets.RemoveRange(_nets.Count - count, count);
        _nets.Add(new Component(net, kind switch { CompositionKind.Merge => "merge", CompositionKind.Sync => "sync", _ => "chain" }));
    }

    /// <summary>The top net, which is the script's result.</summary>
    public Net Finish()
    {
        int dropped = _nets.SkipLast(1).Count(below => below.Net.Places.Count + below.Net.Transitions.Count > 0);
        if (dropped > 0)
        {
            files.Warn(
                Problem.Ignored, _lastPush,
                $"only the top net is the result, so {dropped} below it {(dropped == 1 ? "is" : "are")} left out",
                "compose them with merge, sync or chain");
        }

        return Top().Net;
    }

    private void Push(Component net, int copies, SourceLocation at)
    {
        if (copies > MaxNets - _nets.Count)
        {
            throw files.Error(Problem.Limit, at, $"the stack would hold more than {MaxNets} nets", "make fewer copies");
        }

        Top();
        _budget.Spend(copies, at);
        _nets.AddRange(Enumerable.Repeat(net, copies));
        _lastPush = at;
    }

    private Component Top()
    {
        if (_edited?.BuildNet() is { } net)
        {
            _nets[^1] = new Component(net, net.Name.Length > 0 && net.Name != _nets[^1].Net.Name ? net.Name : _nets[^1].Title);
            _edited = null;
        }

        return _nets[^1];
    }
}
