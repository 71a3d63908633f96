using TpnVerify.Cli.Tests.Compatibility;
using TpnVerify.Testing;

namespace TpnVerify.Cli.Tests.Limits;

/// <summary>The limit on the managed heap is the process's own, so the run has a process to itself.</summary>
[Category(Categories.Validation)]
internal sealed class ProcessMemoryTests : CommandFixture
{
    [Test]
    public void AModelThatDoesNotFitIsStoppedWhileItLoads()
    {
        string model = Scratch.Write("wide.htpn", "place p[1..450000]\nfor i in 1..450000 { transition t[i]: p[i] -> nothing }\n");
        var run = Outcome.OfProcess(["dotnet", typeof(Tool).Assembly.Location, "info", model, "--max-memory", "1MB", "--json"]).Expect(3);
        Schemas.AssertValid("stopped", run.Out);
        Assert.That(run.Json.GetProperty("stop").GetProperty("message").GetString(), Does.StartWith("the memory limit of 1 MB was reached while loading"));
    }
}
