using System.Security.Cryptography;
using System.Text;
using TpnVerify.Checking;
using TpnVerify.Checking.Certificates;
using TpnVerify.Language;
using TpnVerify.Models;
using TpnVerify.StateClasses;
using TpnVerify.Testing;

namespace TpnVerify.Audit.Tests;

/// <summary>A certificate's lines without the checksum, which is made good after any forgery.</summary>
internal sealed record Certificate(string[] Lines)
{
    public static Certificate Of(Model model, CheckResult result)
    {
        using var stream = new MemoryStream();
        CertificateWriter.Write(stream, model, result, new AnalysisOptions { Threads = 1 });
        return new Certificate(Encoding.ASCII.GetString(stream.ToArray()).Split('\n')[..^2]);
    }

    public static Certificate Of(Model model, int faults = 0) => Of(model, Checker.Check(model, faults: faults));

    public static Model Load(string text, string name = "model.htpn", params string[] properties)
    {
        using var scratch = new ScratchFolder();
        return ModelLoader.Load(scratch.Write(name, text), new LoadOptions { Properties = properties });
    }

    public static bool IsStatement(string line) => line.Split(' ')[0] is "tpnverify-certificate" or "net" or "place" or "transition" or "scope" or "property";

    public string Text()
    {
        string body = string.Concat(Lines.Select(line => line.Trim() + "\n"));
        return $"{body}end {Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(body)))}\n";
    }

    public AuditResult Audit(Model? model = null)
    {
        using var scratch = new ScratchFolder();
        return Auditor.Audit(scratch.Write("proof.cert", Text()), model is null ? null : faults =>
            new ModelLines([.. new Statement(model, faults).NetLines()], [.. model.Properties.Select(Statement.LineOf)])
            {
                Scopes = [.. new Statement(model, faults).ScopeLines()],
            });
    }

    public Finding[] Findings()
    {
        var result = Audit();
        Assert.That(result.Rejection, Is.Null, $"line {result.Line}");
        return [.. result.Properties.Select(property => property.Finding)];
    }

    public Certificate With(int index, string line) => new([.. Lines[..index], line, .. Lines[(index + 1)..]]);

    public Certificate Replace(string old, string replacement)
    {
        int index = Array.FindIndex(Lines, line => line.Contains(old, StringComparison.Ordinal));
        Assert.That(index, Is.Not.Negative, $"no line has {old}");
        return With(index, Lines[index].Replace(old, replacement, StringComparison.Ordinal));
    }

    /// <summary>This evidence under another certificate's net and properties.</summary>
    public Certificate For(Certificate other) => new([.. other.Lines.Where(IsStatement), .. Lines.Where(line => !IsStatement(line))]);

    public IEnumerable<int> Where(string keyword) => Enumerable.Range(0, Lines.Length).Where(index => Lines[index].Split(' ')[0] == keyword);
}
