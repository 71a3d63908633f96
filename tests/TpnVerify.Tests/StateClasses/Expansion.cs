using TpnVerify.StateClasses.Storage;
using TpnVerify.StateClasses.Successors;

namespace TpnVerify.Tests.StateClasses;

/// <summary>All the classes of a small net, from an expander alone.</summary>
internal static unsafe class Expansion
{
    private const ulong Untouched = 0x0101;
    private const int Room = 1 << 14;

    /// <summary>On the way, it checks that no firing writes further past its successor than every block allows for.</summary>
    public static List<StateClass> ClassesOf(ClassStore store)
    {
        var expander = new Expander(store, new Truncations());
        var outbox = expander.Outbox;
        outbox.Scratch.TakeWords(Room);
        List<StateClass> classes = [expander.Initial()];
        for (int index = 0; index < classes.Count; index++)
        {
            Assert.That(index, Is.LessThan(2000));
            var scratch = new Span<ulong>(outbox.Scratch.TakeWords(Room), Room);
            scratch.Fill(Untouched);
            expander.Recycle();
            expander.ExpandAlone(index, classes[index]);
            fixed (ulong* start = scratch)
            {
                int used = (int)(outbox.Scratch.TakeWords(1) - start);
                Assert.That(scratch[(used + (NativeHeap.Slack / sizeof(ulong)))..].ContainsAnyExcept(Untouched), Is.False);
            }

            outbox.InternDomains();
            classes.AddRange([.. Enumerable.Range(0, outbox.Successors.Count).Select(i => outbox.Successors.Items[i].Class).Except(classes)]);
            expander.Recycle();
        }

        return classes;
    }
}
