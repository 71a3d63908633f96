namespace TpnVerify.Text.Files;

/// <summary>The next content of a file, kept in a temporary neighbour until it is whole. Links to the file stay links.</summary>
internal sealed class StagedFile : IDisposable
{
    private readonly FileTarget _target;
    private readonly string _temporary;
    private readonly ExitCleanup _cleanup;

    /// <param name="target">A pipe or a device gets its content at once, since nothing is lost there.</param>
    /// <exception cref="IOException">It cannot be written.</exception>
    public StagedFile(FileTarget target, Action<Stream> write)
    {
        (_target, _temporary) = (target, Path.Combine(target.Folder, $".tpnverify-{Path.GetRandomFileName()}.tmp"));
        _cleanup = new ExitCleanup(() => File.Delete(_temporary));
        try
        {
            Stage(write);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public void Commit()
    {
        if (_target.IsStream)
        {
            return;
        }

        if (_target.MustStayInPlace)
        {
            WithinSizeLimit(CopyInPlace);
        }
        else
        {
            File.Move(_temporary, _target.RealPath, overwrite: true);
        }
    }

    public void Dispose() => _cleanup.Dispose();

    private static void WithinSizeLimit(Action write)
    {
        try
        {
            write();
        }
        catch (ArgumentOutOfRangeException tooLarge) when (tooLarge.TargetSite?.DeclaringType == typeof(RandomAccess))
        {
            // This is how .NET reports that the system limits the size of a file.
            throw new IOException("it is larger than the system allows", tooLarge);
        }
    }

    private void Stage(Action<Stream> write) => WithinSizeLimit(() =>
    {
        if (_target.IsStream)
        {
            using var through = new PassThroughStream(_target);
            write(through);
            return;
        }

        bool replaces = _target.Kind == FileKind.Regular;
        using var stream = new FileStream(_temporary, FileMode.CreateNew, FileAccess.Write);
        if (replaces)
        {
            InheritAccess(stream);
        }

        write(stream);

        // After a power cut, the name must not lead to an empty file in place of the old one.
        stream.Flush(flushToDisk: replaces);
    });

    private void InheritAccess(FileStream stream)
    {
        if (_target.Owner is var (user, group))
        {
            Libc.TrySetOwner((int)stream.SafeFileHandle.DangerousGetHandle(), user, group);
        }

        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(_target.RealPath));
        }
    }

    private void CopyInPlace()
    {
        using var content = File.OpenRead(_temporary);
        using var file = new FileStream(_target.RealPath, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        if (file.CanSeek && content.Length > file.Length)
        {
            Extend(file, content);
        }

        content.CopyTo(file);
        if (file.CanSeek)
        {
            file.SetLength(content.Length);
        }
    }

    /// <summary>Writes the part that needs new space first, so that a full disk leaves the old content as it was.</summary>
    private static void Extend(FileStream file, FileStream content)
    {
        long length = file.Length;
        try
        {
            content.Position = file.Position = length;
            content.CopyTo(file);
            content.Position = file.Position = 0;
        }
        catch
        {
            file.SetLength(length);
            throw;
        }
    }
}
