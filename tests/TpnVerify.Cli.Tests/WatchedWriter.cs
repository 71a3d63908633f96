namespace TpnVerify.Cli.Tests;

/// <summary>Lets a test act in the middle of a run: when the command first prints.</summary>
internal sealed class WatchedWriter(Action atFirstWrite) : StringWriter
{
    public override void Write(string value)
    {
        if (GetStringBuilder().Length == 0)
        {
            atFirstWrite();
        }

        base.Write(value);
    }
}
