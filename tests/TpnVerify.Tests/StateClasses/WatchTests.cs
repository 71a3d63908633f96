using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.StateClasses.Search;
using TpnVerify.Tests.Checking;

namespace TpnVerify.Tests.StateClasses;

internal sealed class WatchTests
{
    /// <summary>One thread finds 1 to be the highest so far, and while it waits for the lock, another notes 2.</summary>
    [Test]
    public void ASlowThreadCannotLowerTheHighestValue()
    {
        var rule = WorkedNet.Load("a p ->").Net.Rule;
        var gate = new Lock();
        var watch = new ExtremeValue(new PlaceValue(0), highest: true, gate);
        watch.See(0, [0], rule);
        var slow = new Thread(() => watch.See(1, [1], rule));
        lock (gate)
        {
            slow.Start();
            SpinWait.SpinUntil(() => (slow.ThreadState & (ThreadState.WaitSleepJoin | ThreadState.Stopped)) != 0);
            watch.See(2, [2], rule);
        }

        slow.Join();
        Assert.That(watch.Best.Value, Is.EqualTo((Rational)2));
    }
}
