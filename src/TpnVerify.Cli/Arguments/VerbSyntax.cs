using System.Reflection;
using CommandLine;
using TpnVerify.Text;

namespace TpnVerify.Cli.Arguments;

/// <summary>The arguments that a verb declares through its attributes, and those of its option groups.</summary>
internal sealed class VerbSyntax(Type type)
{
    public Type Type => type;

    public string Name => type.GetCustomAttribute<VerbAttribute>()!.Name;

    public string Purpose => type.GetCustomAttribute<VerbAttribute>()!.HelpText;

    public string Synopsis => string.Join(' ', [Tool.Name, Name, .. Operands.Select(operand => operand.MetaName), "[options]"]);

    private Dictionary<BaseAttribute, PropertyInfo> Members => field ??= FindMembers();

    private IEnumerable<ValueAttribute> Operands => Declared<ValueAttribute>().OrderBy(operand => operand.Index);

    /// <summary>
    /// Sets a new verb's options and operands. CommandLineParser declares them and writes the help, but its own binding takes as long as
    /// a small check, lets a repeatable option swallow the operands after it, and drops surplus ones in silence.
    /// </summary>
    public object Bind(IEnumerable<string> arguments)
    {
        object verb = Activator.CreateInstance(type)!;
        List<string> operands = [];
        var rest = new Queue<string>(arguments);
        while (rest.TryDequeue(out string? argument) && argument != "--")
        {
            if (argument is ['-', _, ..])
            {
                TakeOption(verb, argument, rest);
            }
            else
            {
                operands.Add(argument);
            }
        }

        operands.AddRange(rest);
        RefusePastedOption(operands);
        RequireOperands(operands);
        foreach (var operand in Declared<ValueAttribute>())
        {
            Members[operand].SetValue(verb, operands[operand.Index]);
        }

        return verb;
    }

    private void TakeOption(object verb, string argument, Queue<string> rest)
    {
        string[] parts = argument.Split('=', 2);
        var option = FindOption(parts[0]);
        var member = Members[option];
        string flag = "--" + option.LongName;

        // An option takes a value exactly when its help names one.
        if (option.MetaValue.Length == 0)
        {
            member.SetValue(verb, parts.Length == 1 ? true : throw Usage.Error($"{flag} takes no value", $"write {flag} alone"));
            return;
        }

        string? value = parts.Length == 2 ? parts[1]
            : rest.TryPeek(out string? next) && !next.StartsWith("--", StringComparison.Ordinal) ? rest.Dequeue()
            : null;
        if (string.IsNullOrEmpty(value))
        {
            throw Usage.Error($"{flag} needs a value", $"write {flag} {option.MetaValue}");
        }

        member.SetValue(verb, member.GetValue(verb) is IEnumerable<string> earlier ? earlier.Append(value).ToArray() : value);
    }

    private OptionAttribute FindOption(string flag) =>
        Declared<OptionAttribute>().FirstOrDefault(option => flag == "--" + option.LongName || flag == "-" + option.ShortName)
        ?? throw Usage.Error(
            $"'{Name}' has no option '{flag}'",
            Usage.Suggest(flag, Declared<OptionAttribute>().Select(option => "--" + option.LongName))
                ?? $"'{Tool.Name} {Name} --help' lists its options");

    /// <summary>A word processor turns the hyphens of "--json" into a dash, which makes it an operand.</summary>
    private void RefusePastedOption(List<string> operands)
    {
        foreach (string operand in operands.Where(operand => !Path.Exists(operand)))
        {
            string plain = Usage.Plain(operand).Trim();
            string name = plain.TrimStart('-').Split('=')[0];
            if (plain.StartsWith('-') && Usage.IsPasted(operand) && Declared<OptionAttribute>().Any(IsNamed))
            {
                string flag = (name.Length == 1 ? "-" : "--") + name;
                throw Usage.ErrorIn(operand, $"'{operand}' is not an option", $"type '{flag}' with plain hyphens");
            }

            bool IsNamed(OptionAttribute option) => name.Length > 0 && (option.LongName == name || option.ShortName == name);
        }
    }

    private void RequireOperands(List<string> given)
    {
        var wanted = Operands.ToList();
        if (given.Count > wanted.Count)
        {
            // The shell splits a value in smart quotes, and only its last word shows why.
            string extra = string.Concat(given.Skip(wanted.Count));
            throw Usage.ErrorIn(
                extra, $"unexpected argument '{given[wanted.Count]}'", $"quote a value that has spaces; usage: {Synopsis}");
        }

        int present = given.TakeWhile(operand => operand.Length > 0).Count();
        if (present < wanted.Count)
        {
            throw Usage.Error($"{wanted[present].MetaName} is missing", $"usage: {Synopsis}");
        }
    }

    private IEnumerable<T> Declared<T>()
        where T : BaseAttribute => Members.Keys.OfType<T>();

    private Dictionary<BaseAttribute, PropertyInfo> FindMembers()
    {
        var members = new Dictionary<BaseAttribute, PropertyInfo>(ReferenceEqualityComparer.Instance);
        foreach (var property in type.GetInterfaces().Prepend(type).SelectMany(group => group.GetProperties()))
        {
            if (property.GetCustomAttribute<BaseAttribute>(inherit: false) is { } declaration)
            {
                members.Add(declaration, property);
            }
        }

        return members;
    }
}
