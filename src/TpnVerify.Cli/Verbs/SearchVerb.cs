namespace TpnVerify.Cli.Verbs;

/// <summary>A verb that searches the state space of one model.</summary>
internal abstract class SearchVerb : ModelVerb, ILimitOptions
{
    public string? Threads { get; set; }

    public string? MaxClasses { get; set; }

    public bool NoReductions { get; set; }
}
