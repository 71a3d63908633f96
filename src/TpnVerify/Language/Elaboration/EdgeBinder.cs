using TpnVerify.Language.Syntax;
using TpnVerify.Machines;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>Binds the edges of one machine, and adds them to it.</summary>
internal sealed class EdgeBinder(Machine machine, StateNames names)
{
    private readonly HashSet<string> _givenNames = new(StringComparer.Ordinal);

    /// <param name="owner">The vertex in whose braces the edge stands.</param>
    /// <returns>Null after an error.</returns>
    public Edge? Bind(Frame frame, Vertex owner, EdgeSyntax syntax)
    {
        Vertex[] sources = [.. syntax.Sources.Select(end => FindVertex(frame, owner, end))];
        Vertex[] targets = [.. syntax.Targets.Select(end => FindVertex(frame, owner, end))];
        string name = syntax.Name is { } given
            ? TakeName(frame, given, sources[0])
            : NameByEnds(frame, syntax, sources, targets);
        string label = syntax.Name is { } word ? word.Text + ": " : "";
        string clauses = syntax.Clauses is { } span ? frame.TextOf(span) : "";
        bool failed = false;
        var edge = new Edge(name, sources, targets, frame.Locate(syntax.Span))
        {
            Text = (label + clauses).TrimEnd(' ', ':'),
            Event = Clause(syntax.Event, trigger => ActionBinder.BindEvent(frame, trigger)),
            Timer = Clause(syntax.Timing, timing => ActionBinder.BindDuration(frame, timing, name)),
            Guard = Clause(syntax.Guard, guard => TransitionBinder.BindTest(frame, guard)),
            Acts = Clause(syntax.Actions, actions => ActionBinder.BindAll(frame, actions)) ?? [],
            Priority = Clause(syntax.Priority, level => ConstantBinder.BindPriority(frame, level)) ?? 0,
            Probability = Clause(syntax.Probability, share => BindProbability(frame, share)),
            IsElse = syntax.IsElse,
            IsFault = syntax.IsFault,
        };
        machine.Edges.Add(edge);
        if (edge.IsBranch)
        {
            sources[0].Branches.Add(edge);
        }

        return failed ? null : edge;

        TResult? Clause<T, TResult>(T? clause, Func<T, TResult?> bind)
            where T : class
        {
            var result = clause is null ? default : bind(clause);
            failed |= clause is not null && result is null;
            return result;
        }
    }

    private static string NameByEnds(Frame frame, EdgeSyntax syntax, Vertex[] sources, Vertex[] targets)
    {
        string from = string.Join(", ", sources.Skip(1).Select(source => source.Name).Prepend(sources[0].FullName));
        string to = targets.Length == 0 ? " stays" : " -> " + string.Join(", ", targets.Select(target => target.Name));
        string trigger = syntax.Event is null ? "" : $" on {frame.TextOf(syntax.Event.Span)}";
        return from + to + trigger;
    }

    private static Rational? BindProbability(Frame frame, ExpressionSyntax syntax)
    {
        if (ConstantBinder.Bind(frame, syntax, "a probability") is not { Constant: { } share, Unit: var unit })
        {
            return null;
        }

        if (Units.HasDimension(unit) || share.Sign < 0 || share > 1)
        {
            throw frame.Error(
                Problem.InvalidValue, syntax.Span, $"a probability cannot be {unit.Format(share)}",
                "give a number from 0 to 1, or a percentage");
        }

        return share;
    }

    private string TakeName(Frame frame, Token word, Vertex source)
    {
        if (source.IsBranching)
        {
            throw frame.Error(
                Problem.IllFormedMachine, word.Span,
                "a branch is part of the edge that leads to it, and has no name of its own", "name that edge");
        }

        string name = $"{machine.Name}.{word.Text}";
        if (!_givenNames.Add(name) || frame.Nodes.FindPlace(name) is not null)
        {
            throw frame.Error(Problem.Duplicate, word.Span,
                $"the machine already has an edge or state called '{word.Text}'", "rename one of them");
        }

        return name;
    }

    private Vertex FindVertex(Frame frame, Vertex owner, NameSyntax path)
    {
        Vertex? found = null;
        foreach (var (word, indices) in path.Parts)
        {
            if (indices.Count > 0)
            {
                throw frame.Error(
                    Problem.Syntax, indices[0].Span, "the end of an edge takes no index", "write a guard as 'when C'");
            }

            var candidates = found is null ? names.From(owner, word.Text) : names.Within(found, word.Text);
            if (candidates.Length == 0)
            {
                string cause = found is null ? $"unknown state '{word.Text}'" : $"'{found.Name}' has no state '{word.Text}'";
                string? nearest = NearestName.Hint(word.Text, names.All.Where(name => name != word.Text), frame.Log.Found);
                throw frame.Error(Problem.UnknownName, word.Span, cause, nearest ?? "declare it in this machine with 'state'");
            }

            if (candidates.Length > 1)
            {
                var refusal = StateNames.Ambiguous(word.Text, candidates);
                throw frame.Error(refusal.Problem, word.Span, refusal.Message, refusal.Hint);
            }

            found = candidates[0];
        }

        return found!;
    }
}
