using System.Text.Json;
using System.Text.Json.Nodes;

namespace TpnVerify.Reports.Qualification;

/// <summary>Plays one case through the command itself, and compares what a user's script would see.</summary>
internal sealed class ValidationCaseRunner(CommandRunner command, CaseFolder folder, int threads, CancellationToken cancellation)
{
    /// <summary>Far above what any case needs. It turns a search that never ends into a failed case.</summary>
    public const string Timeout = "5min";

    private string? _lastOutput;

    public static CaseOutcome Of(ValidationCase test, QualifyRequest request, int threads, CancellationToken cancellation)
    {
        using var folder = new CaseFolder(request.Catalogue.Inputs);
        var run = new ValidationCaseRunner(request.Command, folder, threads, cancellation);
        List<StepResult> steps =
            [.. test.Steps.TakeWhile(_ => !cancellation.IsCancellationRequested).Select(step => step.Edit is { } edit ? run.Edit(edit) : run.Command(step))];
        return new CaseOutcome(test, cancellation.IsCancellationRequested ? [] : steps);
    }

    private static JsonNode? Parse(string output)
    {
        try
        {
            return JsonNode.Parse(output);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private StepResult Edit(FileEdit edit)
    {
        string path = folder.PathOf(edit.File);
        string? edited = File.Exists(path) ? edit.Apply(File.ReadAllText(path)) : null;
        if (edited is not null)
        {
            folder.Write(edit.File, edited);
        }

        return new StepResult(edit.Description, IsCommand: false, [new("file", "changed", edited is null ? "not changed" : "changed", edited is not null)]);
    }

    private StepResult Command(CaseStep step)
    {
        string[] words = step.Run!.Split(' ');
        using StringWriter output = new(), error = new();
        int exit = command(Arguments(words), output, error, cancellation);
        string text = output.ToString(), message = folder.Shorten(error.ToString());
        string firstError = message.Split('\n').FirstOrDefault(line => line.Contains(": error: ", StringComparison.Ordinal)) ?? message.Trim();
        var json = Parse(text);

        List<ValueComparison> comparisons = [new("exit code", $"{step.Exit}", exit == step.Exit ? $"{exit}" : $"{exit} {firstError}".Trim(), exit == step.Exit)];
        comparisons.AddRange(step.Expect?.Select(expected => JsonExpectation.Compare(expected.Key, expected.Value, json)) ?? []);
        if (step.Error is { } part)
        {
            // Only the cause counts, since a file's name or a quoted line could hold the text by chance.
            string cause = firstError.Split(": error: ", 2)[^1];
            comparisons.Add(new("error", $"contains \"{part}\"", cause, cause.Contains(part, StringComparison.Ordinal)));
        }

        if (step.SameOutput)
        {
            comparisons.Add(new("whole output", "as before", text == _lastOutput ? "as before" : "different", text == _lastOutput));
        }

        _lastOutput = text;
        return new StepResult(string.Join(' ', words.Select(word => word.TrimStart('@'))), IsCommand: true, comparisons);
    }

    /// <summary>The case's own options come last, and so win.</summary>
    private string[] Arguments(string[] words)
    {
        string[] limits = words[0] is "audit" or "convert" or "replay" ? [] : ["--threads", $"{threads}", "--timeout", Timeout];
        return [words[0], "--json", .. limits, .. words.Skip(1).Select(word => word is ['@', .. var name] ? folder.PathOf(name) : word)];
    }
}
