namespace TpnVerify.Cli.Verbs;

/// <summary>The help on options that several verbs declare.</summary>
internal static class Help
{
    public const string FullTraces = "Print every step and every place of a long trace. By default its middle is left out.";
}
