using TpnVerify.Nets;
using TpnVerify.StateClasses.Domains;
using TpnVerify.StateClasses.Successors;

namespace TpnVerify.StateClasses.Search;

/// <param name="Parent">The position of the marking that led to it.</param>
/// <param name="Changes">The places in which it differs from that one, in order.</param>
/// <param name="Cursor">At this marking, until the next is asked for.</param>
internal sealed record MaximalMarking(int? Parent, List<(int Place, int Tokens)> Changes, MarkingCursor Cursor, uint[] Domains);

/// <summary>What is left of a finished search with inclusion: each marking, with the domains that no other contains.</summary>
internal sealed unsafe class MaximalClasses(ClassStore store, ClassQueue queue, AdmitMaximal? admission)
{
    private readonly DomainRule _rule = store.NewDomainRule();

    /// <summary>In the order of discovery.</summary>
    public IEnumerable<MaximalMarking> Markings()
    {
        int[] positions = new int[store.Markings.Extent];
        var packed = new PackedCursor(store);
        for (int index = 0, count = 0; index < queue.Count; index++)
        {
            if (queue[index] is { IsFirstOfMarking: true, Class.Marking: var found, Parent: var parent })
            {
                uint source = queue[parent].Class.Marking;
                positions[found] = count++;
                packed.MoveTo(found);
                uint[] domains = admission is null ? [0] : admission.DomainsOf(found).ToArray();
                yield return new MaximalMarking(index == 0 ? null : positions[source], Changes(source, found), packed.Cursor, domains);
            }
        }
    }

    public int SizeOf(uint domain) => store.IsTimed ? *(int*)store.Domains[domain] : 1;

    public long BoundOf(uint domain, int row, int column) =>
        row == column ? TimeScale.AtMostZero : _rule.BoundOf(store.Domains[domain], row, column);

    /// <summary>The observer's bound against a variable, or <see cref="Observer.Idle"/>.</summary>
    public long ObserverBoundOf(uint domain, int variable) =>
        _rule is ObservedDomains observed ? observed.BoundsOf(store.Domains[domain])[variable] : Observer.Idle;

    private List<(int Place, int Tokens)> Changes(uint from, uint to) => store.Layout.Changes(store.Markings[from], store.Markings[to]);
}
