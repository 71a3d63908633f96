using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.Reports.Drawing;
using TpnVerify.Reports.Json;
using TpnVerify.Reports.Plots;
using TpnVerify.Reports.Runs;
using TpnVerify.Text;
using TpnVerify.Text.Files;

namespace TpnVerify.Reports.Output;

/// <summary>
/// The files of --trace. The first counterexample gets the name given. The trace of any other property N gets NAME.N.EXT, that
/// of scope N gets NAME.sN.EXT, and that of measure N gets NAME.mN.EXT. The plots of a trace in NAME.svg are NAME.plot1.svg and so on.
/// </summary>
internal sealed partial class TraceFiles
{
    private readonly OutputContext _context;
    private readonly Model _model;
    private readonly List<string> _paths;
    private readonly List<(FoundRun, string)> _written = [];

    /// <summary>Refuses now any name that could not be written after the run.</summary>
    /// <param name="anyNumber">The traces are numbered by something other than the properties, so their count is not known.</param>
    public TraceFiles(OutputContext context, Model model, IEnumerable<string> paths, bool anyNumber = false)
    {
        (_context, _model, _paths) = (context, model, [.. paths.Distinct()]);
        _paths.ForEach(path => Reserve(path, anyNumber));
    }

    public IReadOnlyList<(FoundRun Run, string Path)> Written => _written;

    /// <summary>With no counterexample, a measure's witness gets the name given, and not a property's.</summary>
    public bool MeasuresFirst { get; init; }

    public void Write(CheckResult result, Channel notices) => Write(FoundRun.Of(_model, result), notices);

    /// <summary>Writes every file that it can, and then throws for those that it could not.</summary>
    public void Write(IEnumerable<FoundRun> traces, Channel notices)
    {
        var failures = new List<Diagnostic>();
        var traced = traces
            .OrderBy(foundRun => !foundRun.IsCounterexample).ThenBy(foundRun => MeasuresFirst && foundRun.Measure is null).ToList();
        foreach (string given in _paths)
        {
            if (traced.Count == 0)
            {
                bool isStale = FileTarget.TryOf(given) is { IsStoredFile: true };
                notices.Line($"No trace, so {given} was not written{(isStale ? "; the file there is from an earlier run" : "")}.");
                _context.Files.Outputs.Withdraw(given);
            }

            if (traced.Count > 1 && !HasNeighbours(given))
            {
                notices.Line($"{given} takes only the first of {traced.Count} traces. Name a file to get them all.");
            }

            foreach (var (rank, foundRun) in traced.Take(HasNeighbours(given) ? traced.Count : 1).Index())
            {
                string path = rank == 0 ? given : Beside(given, foundRun.Subject, foundRun.Index);
                try
                {
                    Save(path, foundRun, notices);
                }
                catch (InputException failure)
                {
                    failures.AddRange(failure.Diagnostics);
                }
            }
        }

        if (failures.Count > 0)
        {
            throw new InputException(failures);
        }
    }

    private static string FormatOf(string path) => AtomicFile.ExtensionOf(path, ofStream: ".scn");

    /// <summary>A name such as /dev/stdout has none.</summary>
    private static bool HasNeighbours(string path) => Path.HasExtension(path);

    [GeneratedRegex(@"\A(\.(?<measure>m)?(?<trace>[1-9][0-9]{0,8}))?(\.plot(?<plot>[1-9][0-9]{0,8}))?\z")]
    private static partial Regex Numbering();

    private static string Beside(string path, Subject subject, int index)
    {
        string letter = subject switch { Subject.Measure => "m", Subject.Scope => "s", _ => "" };
        return Path.ChangeExtension(path, $"{letter}{index + 1}{Path.GetExtension(path)}");
    }

    private static string PlotBeside(string path, int index) => Path.ChangeExtension(path, $"plot{index + 1}{Path.GetExtension(path)}");

    private void Save(string path, FoundRun foundRun, Channel notices)
    {
        const string Output = "files of --trace";
        byte[] content = [];
        if (_context.Limits.Attempt(Output, () => content = ContentOf(path, foundRun)) is not null)
        {
            return;
        }

        OutputFile.CreateFolderOf(path);
        AtomicFile.Write(path, stream => stream.Write(content));
        _written.Add((foundRun, path));
        notices.Line($"Wrote {path} for \"{foundRun.Name}\"");
        List<(string Title, string Svg)> plots = [];
        void Plot() => plots = [.. TracePlots.Of(_model, foundRun).Select(plot => (plot.Title, plot.Svg))];
        if (FormatOf(path) != ".svg" || _context.Limits.Attempt(Output, Plot) is not null)
        {
            return;
        }

        foreach (var (index, plot) in plots.Index())
        {
            string plotPath = PlotBeside(path, index);
            AtomicFile.Write(plotPath, plot.Svg);
            _written.Add((foundRun, plotPath));
            notices.Line($"Wrote {plotPath}: {plot.Title}");
        }
    }

    private byte[] ContentOf(string path, FoundRun foundRun) => FormatOf(path) switch
    {
        ".scn" => Encoding.UTF8.GetBytes(foundRun.ToScn()),
        ".json" => Encoding.UTF8.GetBytes(TraceJson.Of(foundRun)),
        _ => DiagramFile.Render(TraceDiagram.Of(foundRun), path, _context.RendererFor(path), _context.Limits.Overdue),
    };

    private void Reserve(string path, bool anyNumber)
    {
        if (FormatOf(path) is not (".scn" or ".json"))
        {
            PictureFormat.Require(path, ".scn, .json, .dot or .svg");
        }

        var outputs = _context.Files.Outputs;
        outputs.Reserve("--trace", path);
        if (HasNeighbours(path))
        {
            outputs.ReserveNames($"--trace {path}", Path.GetDirectoryName(path) ?? "", name => PurposeOf(name, path, anyNumber));
        }
    }

    /// <summary>What a name beside the one given may be needed for; null if for nothing.</summary>
    private string? PurposeOf(string name, string given, bool anyNumber)
    {
        string stem = Path.GetFileNameWithoutExtension(given), otherStem = Path.GetFileNameWithoutExtension(name);
        var names = FileTarget.PathComparer;
        if (otherStem.Length <= stem.Length || !names.Equals(otherStem[..stem.Length], stem)
            || !names.Equals(Path.GetExtension(name), Path.GetExtension(given))
            || Numbering().Match(otherStem[stem.Length..]) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        int NumberOf(string part) => parts[part].Success ? int.Parse(parts[part].Value, CultureInfo.InvariantCulture) : 0;
        bool isMeasure = parts["measure"].Success;
        int mostTraces = anyNumber ? (isMeasure ? 0 : int.MaxValue)
            : _model.Properties.Count + _model.Measures.Count <= 1 ? 0
            : isMeasure ? _model.Measures.Count
            : _model.Properties.Count;
        int mostPlots = FormatOf(given) == ".svg" ? TracePlots.MostFor(_model) : 0;
        return NumberOf("trace") > mostTraces || NumberOf("plot") > mostPlots ? null
            : parts["plot"].Success ? "for a plot"
            : anyNumber ? "too"
            : $"for {(isMeasure ? "measure" : "property")} {NumberOf("trace")}";
    }
}
