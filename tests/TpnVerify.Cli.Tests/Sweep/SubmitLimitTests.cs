using System.Runtime.Versioning;
using TpnVerify.Testing;

namespace TpnVerify.Cli.Tests.Sweep;

/// <summary>
/// A stand-in for Slurm, since a limit on a user's jobs needs its accounting database. The messages are those of sbatch.c,
/// slurm_errno.c and job_state_reason.c in Slurm's source. Jobs run when the queue is next asked for.
/// </summary>
[Platform("Linux")]
[SupportedOSPlatform("linux")]
[Category(Categories.Validation)]
internal sealed class SubmitLimitTests : SweepFixture
{
    private const string Policy =
        "echo 'sbatch: error: QOSMaxSubmitJobPerUserLimit' >&2; echo 'sbatch: error: Batch job submission failed: Job violates accounting/QOS policy' >&2";

    private const string Full = "echo 'sbatch: error: Slurm job queue full, sleeping and retrying' >&2; sleep 600";

    [TestCase(Policy, 1001, Category = Categories.Release)]
    [TestCase(Full, 1001)]
    [TestCase(Policy, 0, Category = Categories.Release)]
    public void ASweepGoesInWithinTheLimit(string refusal, int maxArraySize)
    {
        var run = Sweep(refusal, maxArraySize, limit: "2").Expect(0);
        Assert.That(Outcomes(run), Has.Length.EqualTo(3).And.All.EqualTo("measured"));
        Assert.That(File.ReadAllLines(Scratch.PathOf("taken")).Sum(int.Parse), Is.EqualTo(3));
        Assert.That(run.Error, Does.Not.Contain("lost"));
    }

    [Test]
    [Category(Categories.Release)]
    public void ASweepWaitsForTheUsersOtherJobs()
    {
        var run = Sweep(Policy, 1001, limit: "$([ -e asked ] && echo 2 || echo 0)").Expect(0);
        Assert.That(run.Error, Does.Contain("waiting for room").And.Contain("submitted 1 point"));
    }

    private Outcome Sweep(string refusal, int maxArraySize, string limit)
    {
        Script("scontrol", $"echo 'MaxArraySize = {maxArraySize}'");
        Script("scancel", "");
        Script("sbatch", $$"""
            tasks=1 array=
            for word; do case $word in --array=0-*) array=yes tasks=$((${word#--array=0-} + 1));; esac; done
            if [ -n "$array" ] && [ $tasks -gt {{maxArraySize}} ]; then echo 'Invalid job array specification' >&2; exit 1; fi
            if [ $(($(cat queue 2> /dev/null | wc -l) + tasks)) -gt {{limit}} ]; then {{refusal}}; exit 1; fi
            cat > job$$
            for task in $(seq 0 $((tasks - 1))); do echo "${array:+SLURM_ARRAY_TASK_ID=$task} sh job$$" >> queue; done
            echo $tasks >> taken
            echo $$
            """);
        Script("squeue", """
            case "$*" in *--name=*) [ ! -e queue ] || sh queue; rm -f queue;; *) touch asked; echo 7;; esac
            """);
        var path = new Dictionary<string, string> { ["PATH"] = $"{Scratch.PathOf("bin")}:{Environment.GetEnvironmentVariable("PATH")}" };
        return Outcome.OfProcess([.. Program, "sweep", Queue(), "--run", "solve", "--vary", "size=1,2,3", "--out", Out, "--slurm", "--json"], environment: path);
    }

    private void Script(string name, string text) => File.SetUnixFileMode(
        Scratch.Write($"bin/{name}", $"#!/bin/sh\ncd '{Scratch.Root}'\n{text}\n"), UnixFileMode.UserRead | UnixFileMode.UserExecute);
}
