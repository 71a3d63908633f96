using System.Globalization;
using System.Text;
using TpnVerify.Language;
using TpnVerify.Language.Elaboration;
using TpnVerify.Models;
using TpnVerify.Testing;
using TpnVerify.Text;

namespace TpnVerify.Tests.Robustness;

/// <summary>A damaged input either loads or gets an error that points into it.</summary>
internal sealed class FuzzTests
{
    private const int ProgressEvery = 100_000;

    /// <summary>Only tells a hang from a slow machine.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    [TestCaseSource(typeof(InputFormat), nameof(InputFormat.All))]
    public void EverySeedLoads(InputFormat format)
    {
        using var folder = new ScratchFolder();
        var part = ModelLoader.Load(folder.Write("part.net", Samples.Part));
        using var all = Assert.EnterMultipleScope();
        foreach (string seed in format.Seeds)
        {
            Assert.That(() => format.Read(new SourceText(folder.PathOf("seed" + format.Extension), seed), part), Throws.Nothing, seed);
        }
    }

    [TestCaseSource(typeof(InputFormat), nameof(InputFormat.All))]
    public void MutatedInputsLoadOrGiveALocatedError(InputFormat format)
    {
        using var folder = new ScratchFolder();
        var part = ModelLoader.Load(folder.Write("part.net", Samples.Part));
        string path = folder.PathOf("input" + format.Extension);
        var mutator = new Mutator(format.Seeds, Setting("TPNVERIFY_FUZZ_SEED", 1));
        int inputs = Setting("TPNVERIFY_FUZZ_INPUTS", 3000), done = 0, loaded = 0;
        var faults = new Dictionary<string, string>();
        var progress = TestContext.Progress;
        byte[] input = [];

        // One large stack for all inputs saves the .htpn loader a new thread for each.
        var run = Task.Run(() => LargeStack.Run(() =>
        {
            while (done < inputs)
            {
                input = mutator.Next();
                if (FaultOf(format, path, input, part, ref loaded) is var (kind, detail) && faults.TryAdd(kind, $"{Show(input)}\n{detail}"))
                {
                    progress.WriteLine($"{format}: input {done}: {faults[kind]}");
                }

                if (Interlocked.Increment(ref done) % ProgressEvery == 0)
                {
                    progress.WriteLine($"{format}: {done} inputs, {loaded} loaded, {faults.Count} kinds of fault");
                }
            }

            return done;
        }));
        for (int seen = 0; !run.Wait(Patience); seen = Volatile.Read(ref done))
        {
            Assert.That(Volatile.Read(ref done), Is.GreaterThan(seen), $"hangs on {Show(input)}");
        }

        Assert.That(faults.Values, Is.Empty);
        Assert.That(loaded, Is.InRange(inputs / 100, inputs - (inputs / 100)), "mutations must give both valid and invalid inputs");
    }

    private static (string Kind, string Detail)? FaultOf(InputFormat format, string path, byte[] input, Model part, ref int loaded)
    {
        SourceText source = null;
        try
        {
            source = new SourceText(path, TextDecoder.Decode(path, input));
            format.Read(source, part);
            loaded++;
            return null;
        }
        catch (InputException error)
        {
            return error.Diagnostics.Any(found => found.Severity == Severity.Error) && error.Diagnostics.All(found => IsInside(found.Location, source))
                ? null
                : ("location", $"an error outside the text: {error.Message}");
        }
        catch (Exception crash)
        {
            return ($"{crash.GetType()} in {crash.TargetSite}", crash.ToString());
        }
    }

    /// <param name="source">Null when the bytes were no text.</param>
    private static bool IsInside(SourceLocation at, SourceText source) =>
        at is { File.Length: > 0, Line: > 0, Column: > 0 }
        && (source is null || Path.GetFileName(at.File.AsSpan()) is "part.net"
            || (source.Diagnose(Severity.Error, Problem.Other, at, "").SourceLine is { } line && at.Column <= line.Length + 1));

    private static string Show(byte[] input) => $"{Encoding.UTF8.GetString(input)}\n(in Base64: {Convert.ToBase64String(input)})";

    private static int Setting(string variable, int usual) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } text ? int.Parse(text, CultureInfo.InvariantCulture) : usual;
}
