#nullable enable
using TpnVerify.Testing;

namespace TpnVerify.Tests.ShippedModels.Soundness;

/// <summary>Copies of the heavy-haul modules, for twins that spoil them.</summary>
internal static class ModuleCopies
{
    /// <param name="edit">Given a file's name without its extension, and its text.</param>
    public static void Write(ScratchFolder folder, Func<string, string, string> edit)
    {
        foreach (string path in Directory.EnumerateFiles(Repository.PathOf("nets/heavy-haul/modules")))
        {
            folder.Write("modules/" + Path.GetFileName(path), edit(Path.GetFileNameWithoutExtension(path), File.ReadAllText(path)));
        }
    }

    public static string Replace(string text, string sound, string unsound)
    {
        Assert.That(text, Does.Contain(sound));
        return text.Replace(sound, unsound, StringComparison.Ordinal);
    }
}
