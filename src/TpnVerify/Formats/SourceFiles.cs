using TpnVerify.Text;

namespace TpnVerify.Formats;

/// <summary>The files that one net is read from, and the warnings about them. A message quotes the file that its location names.</summary>
internal sealed class SourceFiles(SourceText main)
{
    private const int MaxWarnings = 100;

    private readonly OrderedDictionary<string, SourceText> _files = new(StringComparer.Ordinal) { [main.Name] = main };
    private readonly List<Diagnostic> _warnings = [];
    private readonly HashSet<(SourceLocation, string)> _warned = [];

    public SourceText Main => main;

    /// <summary>In the order of their first use.</summary>
    public IEnumerable<SourceText> All => _files.Values;

    public IReadOnlyList<Diagnostic> Warnings => _warnings;

    public void Add(SourceText file) => _files.TryAdd(file.Name, file);

    public InputException Error(Problem problem, SourceLocation at, string message, string? hint = null) =>
        FileOf(at).Error(problem, at, message, hint);

    public void Warn(Problem problem, SourceLocation at, string message, string hint)
    {
        // A script may run one line many times.
        if (_warnings.Count <= MaxWarnings && _warned.Add((at, message)))
        {
            _warnings.Add(_warnings.Count < MaxWarnings
                ? FileOf(at).Diagnose(Severity.Warning, problem, at, message, hint)
                : FileOf(at).Diagnose(Severity.Warning, Problem.MoreNotShown, at,
                    $"more than {MaxWarnings} warnings; the rest, from here on, are not shown"));
        }
    }

    private SourceText FileOf(SourceLocation at) => _files.GetValueOrDefault(at.File, main);
}
