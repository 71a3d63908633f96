using System.Text.RegularExpressions;
using CommandLine;
using CommandLine.Text;
using TpnVerify.Cli.Verbs;
using TpnVerify.Text;

namespace TpnVerify.Cli.Arguments;

/// <summary>Turns arguments into the verb that they ask for, with its options set.</summary>
internal sealed class CommandParser(Type[] verbs)
{
    /// <summary>The text that --help or --version asks for; null if the arguments ask for neither.</summary>
    public string? HelpOrVersion(IReadOnlyList<string> arguments) => arguments switch
    {
        ["--version" or "version"] => $"{Tool.Name} {Tool.Version}",
        ["--help" or "-h" or "help"] => Overview(),
        ["--help" or "-h" or "help", var name] => HelpOn(Find(name)),
        _ when arguments.TakeWhile(argument => argument != "--").Any(argument => argument is "--help" or "-h") => HelpOn(Find(arguments[0])),
        _ => null,
    };

    public IVerb Parse(IReadOnlyList<string> arguments) => arguments.Count == 0
        ? throw Usage.Error("a verb is missing", VerbHint())
        : (IVerb)Find(arguments[0]).Bind(arguments.Skip(1));

    private static string HelpOn(VerbSyntax verb)
    {
        using var parser = new Parser(settings => (settings.AutoHelp, settings.AutoVersion) = (false, false));
        string options = NewHelp($"Usage: {verb.Synopsis}", dashes: true)
            .AddPreOptionsLine(verb.Purpose)
            .AddOptions(parser.ParseArguments([verb.Name], verb.Type)).ToString().TrimEnd();

        options = Regex.Replace(options, @" \(pos\. \d\)", position => new string(' ', position.Length));

        // Examples are not wrapped, so that they can be pasted.
        return $"{options}\n\nExamples:{string.Concat(Examples.Of(verb.Name).Select(example => $"\n  # {example.Purpose}\n  {Tool.Name} {example.Arguments}"))}";
    }

    private static HelpText NewHelp(string heading, bool dashes) =>
        new(heading) { AddDashesToOption = dashes, AutoHelp = false, AutoVersion = false, MaximumDisplayWidth = 100 };

    private string Overview() => NewHelp($"Usage: {Tool.Name} VERB [FILES] [options]", dashes: false)
        .AddVerbs(verbs)
        .AddPostOptionsLine($"'{Tool.Name} VERB --help' gives a verb's options and examples, and '{Tool.Name} --version' the version.")
        .AddPostOptionsLine("Exit codes: 0 holds, 1 violated, 2 bad input, 3 inconclusive, 70 defect, 130 interrupted.")
        .ToString().TrimEnd();

    private VerbSyntax Find(string name) => verbs.Select(type => new VerbSyntax(type)).FirstOrDefault(verb => verb.Name == name)
        ?? throw Usage.Error($"'{name}' is not a verb", Usage.Suggest(name, VerbNames()) ?? VerbHint());

    private IEnumerable<string> VerbNames() => verbs.Select(type => new VerbSyntax(type).Name);

    private string VerbHint() => $"begin with one of {string.Join(", ", VerbNames())}; '{Tool.Name} --help' describes them";
}
