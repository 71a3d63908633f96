using TpnVerify.Checking.Certificates;
using TpnVerify.StateClasses;
using TpnVerify.Text;
using TpnVerify.Text.Files;

namespace TpnVerify.Verification;

/// <summary>The certificate of a check, or the limit that left it unwritten.</summary>
internal sealed record Certification(string Path, WrittenCertificate? Written, Stop? Stop)
{
    /// <summary>An interrupt leaves it unwritten, and so does a limit that leaves no room even for the net.</summary>
    public static Certification Write(VerbRun run, CheckResponse check, string path) => run.Search(run.Options, options =>
    {
        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(options.Cancellation, run.Limits.Overdue);
        var bounded = options with { Cancellation = cancellation.Token };
        try
        {
            cancellation.Token.ThrowIfCancellationRequested();
            OutputFile.CreateFolderOf(path);
            WrittenCertificate? written = null;
            AtomicFile.Write(path, stream => written = CertificateWriter.Write(stream, check.Model, check.Result, bounded));
            return new Certification(path, written, null);
        }
        catch (Exception failure) when (run.Limits.StopBehind(failure) is { } stop)
        {
            run.Limits.NoteLeftOut(path, stop);
            return new Certification(path, null, stop);
        }
    });
}
