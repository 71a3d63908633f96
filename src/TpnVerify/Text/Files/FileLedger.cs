namespace TpnVerify.Text.Files;

/// <summary>
/// The files that one run has read and written. While a ledger is open, every read through <see cref="InputFile"/> is entered, on
/// whichever thread of the run, and no write replaces a file that was read. So no reader or verb has a list to keep complete.
/// </summary>
internal sealed class FileLedger : IDisposable
{
    private static readonly AsyncLocal<FileLedger?> Open = new();

    private readonly FileLedger? _outer = Open.Value;
    private readonly Lock _lock = new();
    private readonly FileSet<string> _read = new();
    private readonly HashSet<string> _readPaths = [], _writtenPaths = [];

    public FileLedger() => Open.Value = this;

    public static FileLedger? Current => Open.Value;

    /// <summary>That of the run. It ends a wait for a pipe's reader or for a lock.</summary>
    public CancellationToken Cancellation { get; set; }

    /// <summary>Also for a file that is yet to be read, or does not exist.</summary>
    public void NoteRead(string path)
    {
        lock (_lock)
        {
            if (_readPaths.Add(path) && FileTarget.TryOf(path) is { Kind: FileKind.Regular or FileKind.Missing } file)
            {
                _read.Add(file, path);
            }
        }
    }

    public void NoteWritten(string path)
    {
        lock (_lock)
        {
            _writtenPaths.Add(path);
        }
    }

    /// <summary>For a file whose content only holds the place of a result.</summary>
    public void ForgetWritten(string path)
    {
        lock (_lock)
        {
            _writtenPaths.Remove(path);
        }
    }

    public bool WasWritten(string path)
    {
        lock (_lock)
        {
            return _writtenPaths.Contains(path);
        }
    }

    /// <summary>The name under which the run read the file at this path; null if it did not.</summary>
    public string? InputAt(string path)
    {
        lock (_lock)
        {
            return _read.Find(FileTarget.Of(path)) ?? _read.Find(FileTarget.AsShellOpens(path));
        }
    }

    /// <exception cref="InputException">The run has read the file at this path.</exception>
    public void RequireNotRead(string path)
    {
        if (InputAt(path) is { } input)
        {
            throw new InputException(
                Problem.FileUnwritable, SourceLocation.StartOf(path),
                $"this output would overwrite '{input}', which the run reads", "choose another name");
        }
    }

    public void Dispose() => Open.Value = _outer;
}
