using System.Diagnostics;
using System.Text.Json;
using TpnVerify.Reports;
using TpnVerify.Testing;

namespace TpnVerify.Cli.Tests;

/// <summary>What a run of the command, or of another program, left behind.</summary>
internal sealed record Outcome(int Code, string Out, string Error)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Out);

    public static Outcome Of(params string[] arguments) => Of(arguments, CancellationToken.None);

    public static Outcome Of(string[] arguments, CancellationToken cancellation)
    {
        using StringWriter output = new(), error = new();
        var code = Tool.Run(arguments, new Invocation(new Channel(output), new Channel(error), cancellation));
        return new Outcome((int)code, output.ToString(), error.ToString());
    }

    public static Outcome OfProcess(string[] command, Action<Process> meanwhile = null, TimeSpan? patience = null, Dictionary<string, string> environment = null)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = Repository.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = System.Text.Encoding.UTF8,
        };
        foreach (var (name, value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start);
        Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
        try
        {
            meanwhile?.Invoke(process);
            Assert.That(process.WaitForExit(patience ?? TimeSpan.FromMinutes(3)), "The process hangs.");
            return new Outcome(process.ExitCode, output.Result, error.Result);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }

    public Outcome Expect(int code)
    {
        Assert.That(Code, Is.EqualTo(code), Out + Error);
        return this;
    }

    public IEnumerable<string> OfEachProperty(string key) =>
        Json.GetProperty("properties").EnumerateArray().Select(property => property.GetProperty(key).GetString());
}
