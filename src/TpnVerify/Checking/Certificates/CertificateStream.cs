using System.Security.Cryptography;
using System.Text;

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

    /// <summary>Writes a section, and takes it back if the writing returns a failure, since half a proof would be rejected.</summary>
    /// <exception cref="OperationCanceledException">It failed, and the stream cannot take anything back.</exception>
    public TFailure? WriteOrUndo<TFailure>(Func<TFailure?> write)
        where TFailure : class
    {
        long? start = _output.CanSeek ? _output.Position : null;
        using var before = _hash.Clone();
        var failure = write();
        if (failure is not null)
        {
            _output.Position = start ?? throw new OperationCanceledException();
            _output.SetLength(start.Value);
            _hash.Dispose();
            _hash = before.Clone();
        }

        return failure;
    }

    public void End()
    {
        WriteLine($"end {Convert.ToHexStringLower(_hash.GetCurrentHash())}");
        _output.Flush();
    }

    public void Dispose() => _hash.Dispose();
}
