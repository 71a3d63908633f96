using TpnVerify.Language;
using TpnVerify.Studies.Revisions;
using TpnVerify.Text;
using TpnVerify.Text.Files;

namespace TpnVerify.Reports.Output;

/// <summary>The files of a suite's cases, which are otherwise read only as each case runs. Those that --case leaves out count too.</summary>
internal static class SuiteInputs
{
    /// <exception cref="InputException">A broken case may import the file at the JUnit path.</exception>
    public static void Protect(OutputContext context, Suite suite, string? junitPath)
    {
        var named = suite.Cases.SelectMany(test => test.Options.PropertyFiles.Append(test.ModelPath));
        foreach (string input in named.Append(suite.BaselinePath))
        {
            context.Files.NoteInput(input);
        }

        // Imports are found only by loading, which is spared where the output replaces nothing but earlier results.
        if (junitPath is null || OutputFile.Guard(junitPath, () => StartOfFileAt(junitPath)) is not { } start
            || start.Contains("<testsuite", StringComparison.Ordinal))
        {
            return;
        }

        var broken = context.Limits.Require("loading the models", () => suite.Cases.Where(test => !Loads(test)).ToList());
        bool mayBeAModel = junitPath.EndsWith(".xml", StringComparison.OrdinalIgnoreCase) ? start.StartsWith('<') : start.Length > 0;
        if (broken.Count > 0 && mayBeAModel)
        {
            throw new InputException(
                SourceLocation.StartOf(junitPath),
                $"this output would overwrite a file that holds no test results, and that the broken case '{broken[0].Name}' may read",
                "choose another name, or delete the file");
        }
    }

    private static string? StartOfFileAt(string path)
    {
        FileTarget[] readings = [FileTarget.Of(path), FileTarget.AsShellOpens(path)];
        return Array.Find(readings, file => file.IsStoredFile) is { } found ? FileStart.Of(found.RealPath).TrimStart() : null;
    }

    private static bool Loads(SuiteCase test)
    {
        try
        {
            ModelLoader.Load(test.ModelPath, test.Options);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
