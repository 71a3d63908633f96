namespace TpnVerify.Text.Files;

/// <summary>Files with a value each, which are found again under any of their names.</summary>
internal sealed class FileSet<T>
    where T : class
{
    private readonly Dictionary<string, T> _byPath = new(FileTarget.PathComparer);
    private readonly Dictionary<(ulong, ulong), (string RealPath, T Value)> _byIdentity = [];

    public void Add(FileTarget file, T value)
    {
        _byPath.TryAdd(file.RealPath, value);
        if (file.Identity is { } identity)
        {
            _byIdentity[identity] = (file.RealPath, value);
        }
    }

    public T? FindByPath(string realPath) => _byPath.GetValueOrDefault(realPath);

    public T? Find(FileTarget file)
    {
        if (FindByPath(file.RealPath) is { } value)
        {
            return value;
        }

        // The inode of a file that has since been replaced may have gone to another.
        return file.Identity is { } identity
            && _byIdentity.TryGetValue(identity, out var known)
            && FileTarget.TryOf(known.RealPath)?.Identity == identity
            ? known.Value
            : null;
    }
}
