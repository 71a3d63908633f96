using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.Studies.Revisions;
using TpnVerify.Text;

namespace TpnVerify.Verification;

/// <summary>Asks what changed between two revisions of a model, and whether a proof was lost.</summary>
public sealed class DiffRequest(ModelSource old, ModelSource revised) : AnalysisRequest
{
    /// <summary>The most distinct faults in a run. By default faults are left out.</summary>
    public int Faults { get; init; }

    internal override DiffResponse Answer(VerbRun run) => Answer(run, Load(run));

    internal (Model Old, Model New) Load(VerbRun run)
    {
        (Model Old, Model New) models = (Load(run, old), Load(run, revised));
        run.Warn(models.New.Warnings);
        return models;
    }

    internal DiffResponse Answer(VerbRun run, (Model Old, Model New) models)
    {
        var changes = run.Limits.Require("comparing the models", () => ModelChanges.Of(models.Old, models.New));
        var result = run.Search(run.Options, options => DiffStudy.Run(models.Old, models.New, changes, options, Faults));
        return new DiffResponse(result);
    }

    private static Model Load(VerbRun run, ModelSource source)
    {
        try
        {
            return run.LoadQuietly(source);
        }
        catch (InputException bad)
        {
            // An option or an import may fit one revision and not the other.
            throw new InputException([.. bad.Diagnostics.Select(WithRevisionNamed)]);
        }

        Diagnostic WithRevisionNamed(Diagnostic error) => error.Location.File == source.Path
            ? error
            : error with { Notes = [.. error.Notes, $"while loading {source.Path}"] };
    }
}

/// <summary>Two revisions of a model, side by side.</summary>
public sealed class DiffResponse : VerbResponse
{
    internal DiffResponse(DiffResult result)
        : base(result.Regressed ? Conclusion.Violated : Conclusions.Of(!result.IsUndecided), result.Stop) => Result = result;

    /// <summary>How many changes there are to the net, its parameters and its properties.</summary>
    public int Changes => Result.Changes.Count;

    /// <summary>The verdicts on the new revision.</summary>
    public IReadOnlyList<PropertyResult> Properties =>
        [.. Result.Properties.Select(property => property.After).OfType<PropertyResult>()];

    /// <summary>The names of the properties that were proved of the old revision, and are not proved of the new one.</summary>
    public IReadOnlyList<string> Regressions =>
        [.. Result.Properties.Where(property => property.Regressed).Select(property => property.Name)];

    internal DiffResult Result { get; }
}
