using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace TpnVerify.Audit;

/// <summary>A line that is not blank: a keyword, and the rest.</summary>
internal sealed record Line(int Number, string Text)
{
    // Strict: a member that is unknown, missing or repeated is an error.
    private static readonly JsonSerializerOptions Json = new(JsonSerializerOptions.Strict)
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false) },
    };

    public string Keyword { get; } = Text.IndexOf(' ') is >= 0 and var end ? Text[..end] : Text;

    public string Rest => Text[Keyword.Length..].TrimStart();

    public T As<T>() => JsonSerializer.Deserialize<T>(Rest, Json) ?? throw new InvalidDataException("the line is empty");
}

internal static class CertificateFile
{
    private const string Signature = "tpnverify-certificate ";

    /// <summary>Version 2 adds scopes.</summary>
    public const string VersionWithoutScopes = "1", Version = "2";

    public static IEnumerable<Line> Lines(string path, Limits limits)
    {
        foreach (var (index, text) in File.ReadLines(path).Index())
        {
            limits.Check();
            if (text.Trim() is { Length: > 0 } trimmed)
            {
                yield return new Line(index + 1, trimmed);
            }
        }
    }

    /// <summary>The checksum tells damage from a wrong argument. It proves nothing, since anyone can compute it.</summary>
    public static void RequireWhole(string path, Limits limits)
    {
        using (var reader = File.OpenText(path))
        {
            char[] start = new char[4096];
            int length = reader.ReadBlock(start);
            Rejection.Unless(length > 0, "this is not a TpnVerify certificate: the file is empty");
            Rejection.Unless(start.AsSpan(0, length).TrimStart().StartsWith(Signature), "this is not a TpnVerify certificate");
        }

        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Line? last = null;
        foreach (var line in Lines(path, limits))
        {
            Rejection.Unless(last is not null || line.Rest is VersionWithoutScopes or Version, "its format is of a version that this auditor does not know");
            hash.AppendData(Encoding.UTF8.GetBytes(last is null ? "" : last.Text + "\n"));
            last = line;
        }

        Rejection.Unless(last?.Keyword == "end", "it is truncated: the last line is missing");
        Rejection.Unless(last.Rest == Convert.ToHexStringLower(hash.GetHashAndReset()), "it was altered or damaged: the checksum does not match");
    }
}
