namespace TpnVerify.Machines;

/// <summary>The priorities of the parts of a step, lowest first. They keep anything else from coming between those parts.</summary>
/// <param name="highest">The highest priority that the model itself gives.</param>
internal sealed class PriorityLevels(int highest)
{
    public int Event => highest + 1;

    public int Untriggered => Event + 1;

    public int Delivery => Event + 2;

    /// <summary>
    /// The most groups of edges that pick for one event, each at a level of its own. It is set before any draft is
    /// made.
    /// </summary>
    public int MostGroups { get; set; }

    /// <summary>Above the levels at which the groups pick.</summary>
    public int Relay => Delivery + MostGroups + 1;
}
