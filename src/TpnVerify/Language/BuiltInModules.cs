using System.Reflection;
using TpnVerify.Text;

namespace TpnVerify.Language;

/// <summary>The files of modules that come inside the library, which any model can import as "@tpnverify/heavy-haul/train.htpn".</summary>
internal sealed class BuiltInModules : SourceProvider
{
    private const string Root = "@tpnverify/";

    private static readonly Assembly Library = typeof(BuiltInModules).Assembly;

    public static BuiltInModules Provider { get; } = new();

    public static bool IsNamedBy(string path) => NameOf(path).StartsWith(Root, StringComparison.Ordinal);

    /// <summary>The one spelling of a built-in file's path.</summary>
    public static string NameOf(string path) => path.Replace('\\', '/');

    public override byte[]? Read(string path)
    {
        using var stream = IsNamedBy(path) ? Library.GetManifestResourceStream(NameOf(path)) : null;
        if (stream is null)
        {
            return null;
        }

        // The hash of a built-in file must not depend on the line ends of the checkout that the library was built from.
        using var reader = new StreamReader(stream);
        return System.Text.Encoding.UTF8.GetBytes(reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal));
    }

    internal override byte[] ReadOrExplain(string path)
    {
        if (Read(path) is { } bytes)
        {
            return bytes;
        }

        string[] names = [.. Library.GetManifestResourceNames().Where(IsNamedBy).Order(StringComparer.Ordinal)];
        string hint = NearestName.Hint(path, names) ?? $"did you mean one of {NameList.Of(names)}?";
        var error = new Diagnostic(Severity.Error, SourceLocation.StartOf(path), "no built-in file has this name");
        throw new InputException([error with { Problem = Problem.FileNotFound, Hint = hint, SuggestsFile = true }]);
    }
}
