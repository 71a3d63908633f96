using System.Text;

namespace TpnVerify.Text;

/// <summary>Where the files of a model come from: its own, those that it imports, and its files of properties.</summary>
public abstract class SourceProvider
{
    /// <summary>The files on disk. A relative path starts at the current folder.</summary>
    public static SourceProvider FileSystem { get; } = new FileSystemProvider();

    /// <summary>No files at all. With <see cref="WithText"/> it gives a model that cannot read the disk.</summary>
    public static SourceProvider Empty { get; } = new EmptyProvider();

    /// <summary>The same files, except that one path has this text, such as an editor's unsaved one.</summary>
    public SourceProvider WithText(string path, string text)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        ArgumentNullException.ThrowIfNull(text);
        return new TextProvider(path, text, this);
    }

    /// <summary>The bytes of a file, in any encoding that a file on disk may have; null if there is no such file.</summary>
    /// <param name="path">As the caller named it. That of an import is joined to the folder of the file that imports it.</param>
    /// <exception cref="IOException">The file cannot be read. Its message is shown to the user.</exception>
    public abstract byte[]? Read(string path);

    /// <summary>A file that cannot be read counts as there, so that reading it gives the cause.</summary>
    internal virtual bool Has(string path)
    {
        try
        {
            return Read(path) is not null;
        }
        catch (Exception failure) when (InputFile.IsFileFailure(failure))
        {
            return true;
        }
    }

    /// <exception cref="InputException">The file is missing, unreadable or too large.</exception>
    internal virtual byte[] ReadOrExplain(string path)
    {
        byte[]? bytes;
        try
        {
            bytes = Read(path);
        }
        catch (Exception failure) when (InputFile.IsFileFailure(failure))
        {
            throw InputFile.Unreadable(path, failure);
        }

        if (bytes is null)
        {
            throw new InputException(Problem.FileNotFound, SourceLocation.StartOf(path), "file not found", "check the path");
        }

        return bytes.Length <= SourceText.MaxBytes ? bytes : throw InputFile.TooLarge(path, SourceText.MaxBytes);
    }

    private sealed class FileSystemProvider : SourceProvider
    {
        public override byte[]? Read(string path) => Has(path) ? File.ReadAllBytes(path) : null;

        internal override bool Has(string path) => File.Exists(path);

        internal override byte[] ReadOrExplain(string path) => InputFile.ReadBytes(path, SourceText.MaxBytes);
    }

    private sealed class EmptyProvider : SourceProvider
    {
        public override byte[]? Read(string path) => null;
    }

    private sealed class TextProvider(string textPath, string text, SourceProvider others) : SourceProvider
    {
        private readonly string _fullPath = Path.GetFullPath(textPath);

        public override byte[]? Read(string path) => IsText(path) ? Bytes() : others.Read(path);

        internal override bool Has(string path) => IsText(path) || others.Has(path);

        internal override byte[] ReadOrExplain(string path) => IsText(path) ? base.ReadOrExplain(path) : others.ReadOrExplain(path);

        /// <summary>A byte order mark overrules the encoding that XML declares, which a string has left behind.</summary>
        private byte[] Bytes()
        {
            bool mayDeclareEncoding = text.AsSpan().TrimStart().StartsWith("<?xml", StringComparison.Ordinal);
            return Encoding.UTF8.GetBytes(mayDeclareEncoding ? '\uFEFF' + text : text);
        }

        private bool IsText(string path)
        {
            bool isPath = path.Length > 0 && !path.Contains('\0', StringComparison.Ordinal);
            var comparison = OperatingSystem.IsWindows() ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
            return isPath && Path.GetFullPath(path).Equals(_fullPath, comparison);
        }
    }
}
