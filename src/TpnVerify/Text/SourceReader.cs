namespace TpnVerify.Text;

/// <summary>Opens the files of one load. Each text keeps its reader, so a file that it names comes from the same provider.</summary>
internal sealed record SourceReader(SourceProvider Provider, CancellationToken Cancellation)
{
    public static SourceReader FileSystem { get; } = new(SourceProvider.FileSystem, CancellationToken.None);

    public bool Has(string path) => Provider.Has(path);

    /// <exception cref="InputException">The file is missing, unreadable, too large or not text.</exception>
    public SourceText Read(string path)
    {
        ThrowIfCancelled();
        return SourceText.Decode(path, Provider.ReadOrExplain(path), this);
    }

    public void ThrowIfCancelled() => Cancellation.ThrowIfCancellationRequested();
}
