using System.Security.Cryptography;
using System.Text;
using TpnVerify.StateClasses;

namespace TpnVerify.Checking.Certificates;

/// <summary>The lines of a certificate on their way to a stream, with their checksum.</summary>
internal sealed class CertificateStream(Stream stream, CancellationToken cancellation) : IDisposable
{
    private readonly BufferedStream _output = new(stream, 1 << 16);
    private IncrementalHash _hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    /// <exception cref="OperationCanceledException">The run was interrupted.</exception>
    public void WriteLine(string line)
    {
        cancellation.ThrowIfCancellationRequested();
        byte[] bytes = Encoding.ASCII.GetBytes(line + "\n");
        _hash.AppendData(bytes);
        _output.Write(bytes);
    }

    /// <summary>Writes a section, and takes it back if the writing returns a stop, since half a proof would be rejected.</summary>
    /// <exception cref="SearchStoppedException">It was stopped, and the stream cannot take anything back.</exception>
    public Stop? WriteOrUndo(Func<Stop?> write)
    {
        long? start = _output.CanSeek ? _output.Position : null;
        using var before = _hash.Clone();
        var stop = write();
        if (stop is not null)
        {
            _output.Position = start ?? throw new SearchStoppedException(stop);
            _output.SetLength(start.Value);
            _hash.Dispose();
            _hash = before.Clone();
        }

        return stop;
    }

    /// <returns>The SHA-256 of the whole file.</returns>
    public string End()
    {
        WriteLine($"end {Convert.ToHexStringLower(_hash.GetCurrentHash())}");
        _output.Flush();
        return Convert.ToHexStringLower(_hash.GetCurrentHash());
    }

    public void Dispose() => _hash.Dispose();
}
