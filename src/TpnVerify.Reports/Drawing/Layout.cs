namespace TpnVerify.Reports.Drawing;

/// <summary>In points; y grows downwards.</summary>
internal readonly record struct Spot(double X, double Y);

internal readonly record struct BoundingBox(double Left, double Top, double Width, double Height)
{
    public Spot Centre => new(Left + (Width / 2), Top + (Height / 2));
}

/// <param name="Curve">A start, then three points for each cubic Bézier segment. The head goes from its end to <paramref name="Tip"/>.</param>
/// <param name="Label">The centre of the label, if there is one.</param>
internal sealed record Route(IReadOnlyList<Spot> Curve, Spot Tip, Spot? Label);

/// <summary>Where everything goes, by id, in a rectangle with its top left corner at the origin.</summary>
/// <param name="Frames">Those of the nodes and of the clusters.</param>
internal sealed record Layout(
    double Width, double Height, IReadOnlyDictionary<string, BoundingBox> Frames, IReadOnlyDictionary<string, Route> Routes)
{
    public static double HeadLength(ArrowHead head) => head == ArrowHead.DoubleArrow ? 14 : 7;
}
