using System.Globalization;
using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.Reports.Drawing;
using TpnVerify.Reports.Json;
using TpnVerify.Reports.Plots;
using TpnVerify.Reports.Runs;
using TpnVerify.Text;

namespace TpnVerify.Cli.Output;

/// <summary>
/// The files of --trace. The first counterexample gets the name given. The trace of any other property N gets NAME.N.EXT, that
/// of scope N gets NAME.sN.EXT, and that of measure N gets NAME.mN.EXT. The plots of a trace in NAME.svg are NAME.plot1.svg and so on.
/// </summary>
internal sealed class TraceFiles
{
    private readonly Model _model;
    private readonly List<string> _paths;
    private readonly List<(Evidence, string)> _written = [];

    /// <summary>Refuses now any name that could not be written after the run.</summary>
    public TraceFiles(Model model, IEnumerable<string> paths)
    {
        (_model, _paths) = (model, [.. paths.Distinct()]);
        _paths.ForEach(Validate);
    }

    public IReadOnlyList<(Evidence Evidence, string Path)> Written => _written;

    /// <summary>With no counterexample, a measure's witness gets the name given, and not a property's.</summary>
    public bool MeasuresFirst { get; init; }

    /// <summary>Whether a trace could get this name, whatever its number.</summary>
    public bool MayUse(string path) => _paths.Exists(given => OutputFile.AreSame(given, path)
        || (int.TryParse(Path.GetExtension(Path.GetFileNameWithoutExtension(path)).TrimStart('.'), CultureInfo.InvariantCulture, out int number)
            && OutputFile.AreSame(Beside(given, Subject.Property, number - 1), path)));

    public void Write(CheckResult result, Channel notices, CancellationToken cancellation) => Write(Evidence.Of(_model, result), notices, cancellation);

    /// <summary>Writes every file that it can, and then throws for those that it could not.</summary>
    public void Write(IEnumerable<Evidence> traces, Channel notices, CancellationToken cancellation)
    {
        // A Ctrl-C that stopped the search must not also cost the traces that it had found.
        cancellation = cancellation.IsCancellationRequested ? CancellationToken.None : cancellation;
        var failures = new List<Diagnostic>();
        var traced = traces
            .OrderBy(evidence => !evidence.IsCounterexample).ThenBy(evidence => MeasuresFirst && evidence.Measure is null).ToList();
        foreach (string given in _paths)
        {
            if (traced.Count == 0)
            {
                notices.Line($"No trace, so {given} was not written{(File.Exists(given) ? "; the file there is from an earlier run" : "")}.");
            }

            foreach (var (rank, evidence) in traced.Index())
            {
                string path = rank == 0 ? given : Beside(given, evidence.Subject, evidence.Index);
                try
                {
                    OutputFile.RequireNotAnInput(path, _model);
                    Write(path, evidence, cancellation);
                    _written.Add((evidence, path));
                    notices.Line($"Wrote {path} for \"{evidence.Name}\"");
                    WritePlots(path, evidence, notices);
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

    private static string Beside(string path, Subject subject, int index)
    {
        string letter = subject switch { Subject.Measure => "m", Subject.Scope => "s", _ => "" };
        return Path.ChangeExtension(path, $"{letter}{index + 1}{Path.GetExtension(path)}");
    }

    private static string PlotBeside(string path, int index) => Path.ChangeExtension(path, $"plot{index + 1}{Path.GetExtension(path)}");

    private void WritePlots(string tracePath, Evidence evidence, Channel notices)
    {
        foreach (var (index, plot) in (OutputFile.HasExtension(tracePath, ".svg") ? TracePlots.Of(_model, evidence) : []).Index())
        {
            string path = PlotBeside(tracePath, index);
            AtomicFile.Write(path, plot.Svg);
            _written.Add((evidence, path));
            notices.Line($"Wrote {path}: {plot.Title}");
        }
    }

    private static void Write(string path, Evidence evidence, CancellationToken cancellation)
    {
        OutputFile.CreateFolderOf(path);
        if (OutputFile.HasExtension(path, ".scn"))
        {
            AtomicFile.Write(path, evidence.ToScn());
        }
        else if (OutputFile.HasExtension(path, ".json"))
        {
            AtomicFile.Write(path, TraceJson.Of(evidence));
        }
        else
        {
            DiagramFile.Write(TraceDiagram.Of(evidence), path, cancellation);
        }
    }

    private void Validate(string path)
    {
        if (!OutputFile.HasExtension(path, ".scn") && !OutputFile.HasExtension(path, ".json"))
        {
            OutputFile.RequirePictureFormat(path, ".scn, .json, .dot or .svg");
        }

        OutputFile.RequireWritable(path, _model.Path);
        OutputFile.RequireNotAnInput(path, _model);
        RequirePlotNames(path, path);
        if (_model.Properties.Count + _model.Net.Scopes.Count + _model.Measures.Count > 1)
        {
            RequireNamesBeside(path, Subject.Property, _model.Properties.Count);
            RequireNamesBeside(path, Subject.Scope, _model.Net.Scopes.Count);
            RequireNamesBeside(path, Subject.Measure, _model.Measures.Count);
        }
    }

    private void RequireNamesBeside(string path, Subject subject, int count)
    {
        for (int index = 0; index < count; index++)
        {
            string beside = Beside(path, subject, index);
            RequireFree(beside, path, $"{subject.ToString().ToLowerInvariant()} {index + 1}");
            RequirePlotNames(beside, path);
        }
    }

    private void RequirePlotNames(string tracePath, string given)
    {
        for (int index = OutputFile.HasExtension(tracePath, ".svg") ? TracePlots.MostFor(_model) : 0; index > 0; index--)
        {
            RequireFree(PlotBeside(tracePath, index - 1), given, "a plot");
        }
    }

    private void RequireFree(string beside, string given, string owner)
    {
        OutputFile.RequireReplaceable(beside, _model.Path);
        OutputFile.RequireNotAnInput(beside, _model);
        if (_paths.Any(other => OutputFile.AreSame(other, beside)))
        {
            throw new InputException(SourceLocation.StartOf(beside), $"--trace {given} needs this name for {owner}", "choose another name");
        }
    }
}
