using System.Security.Cryptography;
using TpnVerify.Checking;
using TpnVerify.Checking.Certificates;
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
    private List<Uncertified> _gaps = [];
    private string? _sha256;

    public CertificateOutput(Invocation invocation, Model model, string path)
    {
        invocation.Files.Outputs.Reserve("--certificate", path);
        (_model, _path) = (model, path);
    }

    /// <summary>An interrupt leaves it unwritten, and the rest of the run reports that.</summary>
    /// <returns>Whether it was written.</returns>
    public bool Write(CheckResult result, AnalysisOptions options)
    {
        try
        {
            options.Cancellation.ThrowIfCancellationRequested();
            OutputFile.CreateFolderOf(_path);

            // It is hashed on its way, since a pipe cannot be read back.
            using var hash = SHA256.Create();
            AtomicFile.Write(_path, stream =>
            {
                using var hashed = new CryptoStream(stream, hash, CryptoStreamMode.Write, leaveOpen: true);
                _gaps = CertificateWriter.Write(hashed, _model, result, options);
            });
            _sha256 = Convert.ToHexStringLower(hash.Hash!);
            return true;
        }
        catch (OperationCanceledException) when (options.Cancellation.IsCancellationRequested)
        {
            return false;
        }
    }

    public Findings AddTo(Findings findings) => _sha256 is null
        ? findings with { Omissions = [$"The certificate: the run was interrupted before {_path} was written."] }
        : findings with { Certificate = new CertificateNote(_path, _sha256, [.. _gaps.Select(gap => $"{gap.Name}: {gap.Reason}")]) };

    public void Announce(Channel channel)
    {
        channel.Line(_sha256 is null ? "No certificate, since the run was interrupted." : $"Wrote {_path}. '{Tool.Name} audit' checks it.");
        foreach (var gap in _sha256 is null ? [] : _gaps)
        {
            channel.Line($"  not certified: {gap.Name}: {gap.Reason}");
        }
    }
}
