using TpnVerify.Models;
using TpnVerify.Reports.Runs;
using TpnVerify.Studies.Faults;

namespace TpnVerify.Reports.Json;

internal static class FaultsJson
{
    /// <param name="traceFiles">The files written, and what each holds.</param>
    /// <param name="tree">The fault tree's file, if it was written.</param>
    public static string Of(Model model, CutSetResult result, IReadOnlyList<(FoundRun Run, string Path)> traceFiles, string? tree) =>
        JsonReport.Of(json =>
        {
            var files = traceFiles.ToLookup(file => file.Run.Index, file => file.Path);
            json.WriteCompletion(result.Stop);
            json.WriteNumber("order", result.Order);
            json.WriteStrings("faults", result.Faults);
            json.WriteNumber("setsSearched", result.SetsSearched);
            json.WriteNumber("classes", result.Classes);
            json.WriteObjects("properties", result.Properties, found =>
            {
                json.WriteString("name", found.Property.Name);
                json.WriteString("verdict", found.Verdict.Word());
                json.WriteBoolean("complete", found.IsComplete);
            });
            json.WriteObjects("scopes", result.Scopes, scope =>
            {
                json.WriteString("name", scope.Result.Name);
                json.WriteString("verdict", scope.Result.Verdict.Word());
                json.WriteStrings("faults", scope.Faults);
                json.WriteString("reason", scope.Result.Reason);
                json.WriteTrace(scope.Result.Trace);
            });
            json.WriteObjects("cutSets", result.CutSets.Index(), numbered =>
            {
                var (index, cut) = numbered;
                json.WriteString("property", cut.Violation.Name);
                json.WriteStrings("faults", cut.Faults);
                json.WriteBoolean("minimal", cut.IsMinimal);
                json.WriteString("reason", cut.Violation.Reason);
                json.WriteDeadline(cut.Violation.Deadline);
                json.WriteTrace(cut.Violation.Trace);
                json.WriteStrings("traceFiles", files[index]);
            });
            json.WriteObjects("unknown", result.Properties.SelectMany(found => found.Undecided, (found, set) => (found.Property, Set: set)), open =>
            {
                json.WriteString("property", open.Property.Name);
                json.WriteStrings("faults", open.Set.Faults);
                json.WriteString("reason", open.Set.Reason);
            });
            json.WriteStrings("skipped", result.Skipped.Select(property => property.Name));
            json.WriteString("treeFile", tree);
            json.WriteStrings("warnings", model.Warnings.Select(warning => warning.ToString()).Concat(result.Warnings));
        });
}
