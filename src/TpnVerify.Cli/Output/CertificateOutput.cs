using TpnVerify.Checking;
using TpnVerify.Checking.Certificates;
using TpnVerify.Cli.Limits;
using TpnVerify.Models;
using TpnVerify.Reports.Html;
using TpnVerify.StateClasses;
using TpnVerify.Text;

namespace TpnVerify.Cli.Output;

/// <summary>The file of --certificate. Its path is checked at once, before a run that may take hours.</summary>
internal sealed class CertificateOutput
{
    private readonly Model _model;
    private readonly string _path;
    private readonly RunLimits _limits;
    private WrittenCertificate? _written;
    private Stop? _stop;

    public CertificateOutput(Invocation invocation, Model model, string path)
    {
        invocation.Files.Outputs.Reserve("--certificate", path);
        (_model, _path, _limits) = (model, path, invocation.Limits);
    }

    /// <summary>An interrupt leaves it unwritten, and so does a limit that leaves no room even for the net. The rest of the run reports that.</summary>
    /// <returns>Whether it was written.</returns>
    public bool Write(CheckResult result, AnalysisOptions options)
    {
        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(options.Cancellation, _limits.Overdue);
        try
        {
            cancellation.Token.ThrowIfCancellationRequested();
            OutputFile.CreateFolderOf(_path);
            WrittenCertificate? written = null;
            AtomicFile.Write(_path, stream => written = CertificateWriter.Write(stream, _model, result, options with { Cancellation = cancellation.Token }));
            _written = written;
        }
        catch (Exception failure) when (_limits.StopBehind(failure) is { } stop)
        {
            _stop = stop;
            _limits.NoteLeftOut(_path, stop);
        }

        return _written is not null;
    }

    public Findings AddTo(Findings findings) => _written is { } written
        ? findings with { Certificate = new CertificateNote(_path, written.Sha256, [.. written.Gaps.Select(gap => $"{gap.Name}: {gap.Reason}")]) }
        : findings with { Omissions = [$"The certificate: {_stop?.Message} before {_path} was written."] };

    public void Announce(Channel channel)
    {
        channel.Line(_written is null ? $"No certificate, since {_stop?.Message}." : $"Wrote {_path}. '{Tool.Name} audit' checks it.");
        foreach (var gap in _written?.Gaps ?? [])
        {
            channel.Line($"  not certified: {gap.Name}: {gap.Reason}");
        }
    }
}
