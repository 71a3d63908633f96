using TpnVerify.Language;
using TpnVerify.Models;
using TpnVerify.StateClasses;
using TpnVerify.Studies.Grid;
using TpnVerify.Text;

namespace TpnVerify.Verification;

/// <summary>One run of a verb: its limits, and whoever follows it.</summary>
internal sealed class VerbRun : IDisposable
{
    private readonly List<Diagnostic> _warnings = [];
    private int _partsDone, _parts;

    /// <param name="grace">How long after a stop the work that has no budget may go on.</param>
    public VerbRun(AnalysisOptions options, TimeSpan grace) =>
        (Options, Limits) = (options, new RunLimits(options, grace, Notify));

    /// <summary>As the request gave them.</summary>
    public AnalysisOptions Options { get; }

    public RunLimits Limits { get; }

    public IProgress<RunProgress>? Progress { get; init; }

    public Action<IReadOnlyList<Diagnostic>>? OnWarnings { get; init; }

    public Action<string>? OnNotice { get; init; }

    /// <summary>Is called before each search, when the inputs are read.</summary>
    public Action? OnWork { get; init; }

    /// <summary>Loads a model, and passes on its warnings.</summary>
    public Model Load(ModelSource source)
    {
        var model = LoadQuietly(source);
        Warn(model.Warnings);
        return model;
    }

    /// <exception cref="SearchStoppedException">A limit of the run ended it.</exception>
    public Model LoadQuietly(ModelSource source)
    {
        var options = source.Options;
        if (!options.Cancellation.CanBeCanceled)
        {
            options = options with { Cancellation = Limits.InputsOverdue };
        }

        return Limits.Require($"loading {source.Path}", () => ModelLoader.Load(source.Path, options));
    }

    public List<GridAxis> ReadGrid(Model model, IEnumerable<string> varied)
    {
        var axes = GridParser.Parse(model, varied);
        Warn(axes.SelectMany(axis => axis.Warnings));
        return axes;
    }

    public void Warn(IEnumerable<Diagnostic> diagnostics)
    {
        Diagnostic[] all = [.. diagnostics];
        _warnings.AddRange(all);
        OnWarnings?.Invoke(all);
    }

    /// <summary>For a verb that keeps quiet about a model's other warnings.</summary>
    public void WarnOfMisreadings(Model? model) => Warn(model?.Warnings.Where(warning => warning.IsPossibleMisreading) ?? []);

    public void Notify(string text) => OnNotice?.Invoke(text);

    public void CountParts(int done, int all)
    {
        (_partsDone, _parts) = (done, all);
        Report(null);
    }

    /// <summary>Runs a search that shows its progress and that ends with the run.</summary>
    public T Search<T>(AnalysisOptions options, Func<AnalysisOptions, T> search)
    {
        OnWork?.Invoke();
        using var relay = Progress is null ? null : new Relay(this);
        return search(Limits.Bind(options) with { Progress = relay });
    }

    /// <summary>Adds what the run as a whole has to say. A run that left an output out is no success.</summary>
    public void Finish(VerbResponse response)
    {
        response.Warnings = _warnings;
        response.Stop ??= Limits.Omission;
        response.Conclusion = Conclusions.Worst(response.Conclusion, Conclusions.Of(Limits.Omission is null));
    }

    public void Dispose() => Limits.Dispose();

    private void Report(SearchProgress? search) => Progress?.Report(new RunProgress
    {
        IsSearching = search is not null,
        Classes = search?.Classes ?? 0,
        Firings = search?.Edges ?? 0,
        Bytes = search?.Bytes ?? 0,
        Elapsed = search?.Elapsed ?? TimeSpan.Zero,
        PartsDone = _partsDone,
        Parts = _parts,
    });

    /// <summary>Passes on the reports of one search, and none after its end.</summary>
    private sealed class Relay(VerbRun run) : IProgress<SearchProgress>, IDisposable
    {
        private readonly Lock _lock = new();
        private bool _hasEnded;

        public void Report(SearchProgress value)
        {
            lock (_lock)
            {
                if (!_hasEnded)
                {
                    run.Report(value);
                }
            }
        }

        public void Dispose()
        {
            lock (_lock)
            {
                _hasEnded = true;
                run.Report(null);
            }
        }
    }
}
