using TpnVerify.Language.Elaboration;
using TpnVerify.Models;
using static TpnVerify.Studies.Revisions.Definition;

namespace TpnVerify.Studies.Revisions;

/// <summary>Everything that differs between two revisions of a model.</summary>
internal static class ModelChanges
{
    public static List<Change> Of(Model before, Model after) => LargeStack.Run<List<Change>>(() =>
    {
        var shapes = new Shapes(before.Net, after.Net);

        // A param that only one side has shows in what it changes; a flat format has none.
        var parameters = Pairing.By(before.Parameters, after.Parameters, parameter => parameter.Name)
            .Where(pair => pair is { Old: { } old, New: { } revised } && old.Value != revised.Value)
            .Select(pair => OfTexts(ChangeSubject.Parameter, pair.Key, pair.Old!.Text, pair.New!.Text));
        var assumptions = Pairing.By(before.Assumptions.Distinct(), after.Assumptions.Distinct(), text => text).Where(pair => pair.Old != pair.New)
            .Select(pair => new Change(Pairing.Kind(pair.Old, pair.New), ChangeSubject.Assumption, pair.Key));
        var claims = Pairing.By(Claims(before), Claims(after), claim => (claim.Subject, claim.Name))
            .Select(pair => OfClaims(shapes, OfTexts(pair.Key.Subject, pair.Key.Name, pair.Old?.Text, pair.New?.Text), pair.Old, pair.New)).OfType<Change>();
        var all = parameters.Concat(assumptions).Concat(NetChanges.Of(before.Net, after.Net, shapes)).Concat(claims);
        return [.. all.OrderBy(change => change.Subject).ThenBy(change => change.Name, StringComparer.Ordinal)];
    });

    private static IEnumerable<NamedClaim> Claims(Model model) => model.Properties
        .Select(property => new NamedClaim(ChangeSubject.Property, property.Name, property.Text, ClaimParts.Of(model.Net, property.Claim)))
        .Concat(model.Net.Scopes.Select(scope => new NamedClaim(ChangeSubject.Scope, scope.Name, scope.Text, new ClaimParts("scope", new Term(scope.Condition, null)))))
        .Concat(model.Measures.Select(measure => new NamedClaim(ChangeSubject.Measure, measure.Name, measure.Text, ClaimParts.Of(model.Net, measure))));

    private static Change OfTexts(ChangeSubject subject, string name, string? old, string? revised) => new(Pairing.Kind(old, revised), subject, name)
    {
        Before = old is null ? null : new Words(old),
        After = revised is null ? null : new Words(revised),
    };

    /// <summary>Meanings are compared, not texts: a param or a "let" can change a claim whose text stays.</summary>
    private static Change? OfClaims(Shapes shapes, Change ofTexts, NamedClaim? old, NamedClaim? revised)
    {
        if (old is null || revised is null || old.Parts.Form != revised.Parts.Form)
        {
            return ofTexts;
        }

        foreach (var (a, b) in old.Parts.Terms.Zip(revised.Parts.Terms).Where(pair => !shapes.AreSame(pair.First.Expression, pair.Second.Expression)))
        {
            var (before, after) = shapes.Contrast(a, b);
            return old.Text != revised.Text ? ofTexts : ofTexts with { Aspect = "meaning", Before = before, After = after };
        }

        return null;
    }

    private sealed record NamedClaim(ChangeSubject Subject, string Name, string Text, ClaimParts Parts);
}
