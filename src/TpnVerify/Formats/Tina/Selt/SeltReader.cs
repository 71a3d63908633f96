using TpnVerify.Models;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.Text;

namespace TpnVerify.Formats.Tina.Selt;

/// <summary>Reads the commands of a .ltl file for selt, TINA's checker of state/event LTL. Each formula becomes a property.</summary>
internal sealed class SeltReader
{
    public const int MaxSourcedFiles = 100;

    private static readonly string[] Commands = ["op", "infix", "prefix", "forget", "verb", "output", "source", "quit", "assert"];
    private static readonly Dictionary<string, int> NoParameters = [];

    private readonly SeltNames _names;
    private readonly SourceFiles _files;
    private readonly Func<string, SourceText> _load;
    private readonly SeltEvaluator _evaluator = new();
    private readonly List<Property> _properties = [];
    private readonly HashSet<string> _taken;
    private readonly bool _mayWait;
    private int _sourced;

    private SeltReader(Model model, SourceText source, Func<string, SourceText> load)
    {
        (_names, _files, _load) = (new SeltNames(model), new SourceFiles(source), load);
        _taken = [.. model.Properties.Select(property => property.Name), .. model.Measures.Select(measure => measure.Name)];

        // TINA marks the states that need never be left only in a net that has an interval.
        _mayWait = model.Net.IsTimed && model.Net.Transitions.Any(transition => !transition.IsFault && transition.Interval.Latest is null);
    }

    public static bool Recognises(string path) => Path.GetExtension(path).Equals(".ltl", StringComparison.OrdinalIgnoreCase);

    /// <summary>Adds the file's formulas to a model's properties, each named by its text.</summary>
    /// <param name="load">Opens a file that a source command names.</param>
    public static Model AddTo(Model model, SourceText source, Func<string, SourceText> load)
    {
        var reader = new SeltReader(model, source, load);
        reader.Run(source);
        return reader._properties.Count == 0
            ? throw source.Error(
                Problem.Missing, SourceLocation.StartOf(source.Name), "the file has no formula to check",
                "a file of declarations is used by 'source FILE;' in the file that has the formulas")
            : model with
            {
                Properties = [.. model.Properties, .. reader._properties],
                Warnings = [.. model.Warnings, .. reader._files.Warnings],
            };
    }

    private static void Choose(SeltScanner scanner, params string[] choices)
    {
        string command = scanner.Take().Text;
        if (!choices.Any(scanner.Current.Is))
        {
            throw scanner.Unexpected($"a setting of '{command}'", $"write one of {string.Join(", ", choices)}");
        }

        scanner.Take();
    }

    private static string TakeString(SeltScanner scanner) => scanner.Current.Kind == SeltTokenKind.String
        ? scanner.Take().Text
        : throw scanner.Unexpected("a text in quotes", "write assert FORMULA \"when true\" \"when false\";");

    private static SeltToken TakeNewName(SeltScanner scanner, string form) =>
        scanner.Current is { IsName: true, Qualifier: null } name && !Commands.Contains(name.Key)
            ? scanner.Take()
            : throw scanner.Unexpected("a name", $"write {form}");

    private void Run(SourceText source)
    {
        var scanner = new SeltScanner(source);
        while (scanner.Current.Kind != SeltTokenKind.End && !scanner.Current.Is("quit"))
        {
            RunCommand(scanner);
            if (!scanner.Current.EndsCommand)
            {
                throw scanner.Unexpected("';'", "end each command with ';'");
            }

            scanner.Take();
            scanner.Flush();
        }
    }

    private void RunCommand(SeltScanner scanner)
    {
        switch (scanner.Current is { Kind: SeltTokenKind.Word, Qualifier: null } word ? word.Text : null)
        {
            case "op" or "infix" or "prefix":
                Declare(scanner);
                break;
            case "forget":
                for (scanner.Take(); scanner.Current.IsName;)
                {
                    _names.Forget(scanner.Take());
                }

                break;
            case "verb":
                Choose(scanner, "true", "false", "debug");
                break;
            case "output":
                Choose(scanner, "proof", "fullproof", "quiet", "stepper", "graph");
                break;
            case "source":
                Source(scanner);
                break;
            case "assert":
                scanner.Take();
                scanner.Flush();
                var asserted = ReadProperty(scanner);
                _properties.Add(asserted with { Description = $"If it holds: {TakeString(scanner)}. If not: {TakeString(scanner)}." });
                break;
            case var _ when !scanner.Current.EndsCommand:
                _properties.Add(ReadProperty(scanner));
                break;
        }
    }

    private void Declare(SeltScanner scanner)
    {
        var (fixity, form) = scanner.Take().Text switch
        {
            "infix" => (Fixity.Infix, "infix [PRECEDENCE] x NAME y = FORMULA;"),
            "prefix" => (Fixity.Prefix, "prefix NAME x = FORMULA;"),
            _ => (Fixity.Functional, "op NAME PARAMETERS = FORMULA;"),
        };
        List<SeltToken> words = [TakeNewName(scanner, form)];
        while (!scanner.Current.Is("="))
        {
            words.Add(scanner.Current.IsName
                ? TakeNewName(scanner, form)
                : throw scanner.Unexpected("'=' with blanks around it", $"write {form}"));
        }

        int start = words[0].Start, precedence = 0;
        if (fixity == Fixity.Infix && words is [{ Key: [>= '0' and <= '5' and var digit] }, _, _, _])
        {
            precedence = digit - '0';
            words.RemoveAt(0);
        }

        if ((fixity == Fixity.Infix && words.Count != 3) || (fixity == Fixity.Prefix && words.Count != 2))
        {
            throw scanner.Error(Problem.Syntax, start, "this declaration does not have the form of its kind",
                $"write {form}, where a precedence is 0 to 5");
        }

        int nameAt = fixity == Fixity.Infix ? 1 : 0;
        var parameters = new Dictionary<string, int>(StringComparer.Ordinal);
        foreach (var parameter in words.Where((_, index) => index != nameAt))
        {
            if (!parameters.TryAdd(parameter.Key, parameters.Count))
            {
                throw scanner.Error(Problem.Duplicate, parameter.Start,
                    $"two parameters are called {Quantities.Quote(parameter.Text)}", "rename one");
            }
        }

        scanner.Take();
        var body = new SeltParser(scanner, _names, parameters, _files).ParseTerm();
        _names.Declare(words[nameAt], new SeltOperator.Declared(parameters.Count, body) { Fixity = fixity, Precedence = precedence });
    }

    private void Source(SeltScanner scanner)
    {
        int start = scanner.Current.Start;
        string name = scanner.TakeWithFileName().Replace('\\', '/');
        if (++_sourced > MaxSourcedFiles)
        {
            throw scanner.Error(Problem.Limit, start, $"more than {MaxSourcedFiles} files are sourced",
                "check that no file sources itself");
        }

        // selt looks in the working folder, which is most often the file's own.
        string[] paths = [Path.Combine(Path.GetDirectoryName(scanner.Source.Name) ?? "", name), name];
        string path = paths.FirstOrDefault(scanner.Source.Reader.Has)
            ?? throw scanner.Error(Problem.FileNotFound, start, $"the file {Quantities.Quote(name)} does not exist",
                "give its path from this file's folder");
        var sourced = _load(path);
        _files.Add(sourced);
        Run(sourced);
    }

    private Property ReadProperty(SeltScanner scanner)
    {
        var at = scanner.Source.LocationOf(scanner.Current.Start);
        var formula = _evaluator.FormulaOf(new SeltParser(scanner, _names, NoParameters, _files).ParseTerm());
        string text = scanner.Flush(), name = text;
        for (int copy = 1; !_taken.Add(name); copy++)
        {
            name = copy == 1 ? $"{text} (line {at.Line})" : $"{text} (line {at.Line}, {_properties.Count + copy})";
        }

        return formula.WhyTooLarge() is { } cause
            ? throw scanner.Source.Error(Problem.Limit, at, cause, Formula.SplitIt)
            : new Property(name, text, ClaimOf(formula)) { Source = at };
    }

    // An invariant gets the reductions and a certificate, which a formula does not.
    private Claim ClaimOf(Formula formula) =>
        formula is Formula.Negation { Operand: Formula.Until { Before: Formula.Atom before, Goal: Formula.Atom goal } }
        && before.Condition == Constant.True
            ? new Always(goal.Condition is Not { Operands: [var invariant] } ? invariant : new Not(goal.Condition))
            : new EveryRun(formula) { MayWait = _mayWait };
}
