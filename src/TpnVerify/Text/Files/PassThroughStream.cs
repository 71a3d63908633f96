using Microsoft.Win32.SafeHandles;

namespace TpnVerify.Text.Files;

/// <summary>Writes to a pipe, a device or an open descriptor. An interrupt ends the wait for its reader.</summary>
internal sealed class PassThroughStream : Stream
{
    private const int MostAtOnce = 1 << 16;

    private FileStream? _file;

    public PassThroughStream(FileTarget target) => Interruptible.Run(() => _file = Open(target));

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override void Write(byte[] buffer, int offset, int count)
    {
        foreach (byte[] chunk in new ArraySegment<byte>(buffer, offset, count).Chunk(MostAtOnce))
        {
            Interruptible.Run(() => _file!.Write(chunk));
        }
    }

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing && _file is not null)
        {
            // .NET keeps a position of its own, and moves the descriptor's only when asked for the handle. Later output follows ours.
            _ = _file.SafeFileHandle;
            _file.Dispose();
            _file = null;
        }

        base.Dispose(disposing);
    }

    // To open /dev/stdout by name would start again at the top of a log, and fail on a socket.
    private static FileStream Open(FileTarget target) => target.Descriptor switch
    {
        null => new FileStream(target.RealPath, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0),
        int open when Libc.IsInherited(open) => new FileStream(new SafeFileHandle(open, ownsHandle: false), FileAccess.Write, bufferSize: 0),
        _ => throw new IOException("its descriptor is closed"),
    };
}
