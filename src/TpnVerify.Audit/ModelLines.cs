namespace TpnVerify.Audit;

/// <summary>The lines that a model, loaded afresh, would put in a certificate.</summary>
/// <param name="Properties">Those that a check decides. The certificate must have each.</param>
internal sealed record ModelLines(string[] Net, string[] Properties)
{
    public string[] Scopes { get; init; } = [];

    /// <summary>The properties that no check decides. They are required too, and count as not certified if the certificate omits them.</summary>
    public string[] Stochastic { get; init; } = [];

    /// <summary>The net must be the same, line for line. The certificate may have more properties than the model.</summary>
    /// <param name="statesScopes">The certificate's format has scopes, so they must be the model's too.</param>
    public (Line At, string Reason)? FirstDifference(List<Line> statement, Line next, bool statesScopes)
    {
        string[] expected = statesScopes ? [.. Net, .. Scopes] : Net;
        List<Line> net = [.. statement.Where(line => line.Keyword != "property"), statement.Find(line => line.Keyword == "property") ?? next];
        int same = net.Zip(expected).TakeWhile(pair => pair.First.Text == pair.Second).Count();
        if (same < expected.Length || same < net.Count - 1)
        {
            string subject = same < expected.Length ? $"the model has {Start(expected[same])}" : "the model's net ends";
            return (net[same], $"its net is not the model's, with the parameter values given: here {subject}");
        }

        return Lacking(Properties, statement).FirstOrDefault() is { } lacking
            ? (net[^1], $"it lacks, or states differently, the model's {Start(lacking.Text)}")
            : null;
    }

    public IEnumerable<Line> Omitted(List<Line> statement) => Lacking(Stochastic, statement);

    /// <summary>The positions of the properties that the model does not have.</summary>
    public IEnumerable<int> Foreign(List<Line> statement)
    {
        HashSet<string> own = [.. Properties, .. Stochastic];
        return statement.Where(line => line.Keyword == "property").Index().Where(line => !own.Contains(line.Item.Text)).Select(line => line.Index);
    }

    private static IEnumerable<Line> Lacking(string[] required, List<Line> statement) =>
        required.Except(statement.Select(line => line.Text)).Select(text => new Line(0, text));

    private static string Start(string line) => line.Length > 160 ? line[..160] + " ..." : line;
}
