using TpnVerify.Cli;
using TpnVerify.Cli.Limits;
using TpnVerify.Cli.Output;
using TpnVerify.Text;

// The build turns cultures off, but a variable of .NET can turn them on again.
using var culture = new InvariantScope();
using var interruption = new Interruption();
var invocation = new Invocation(Channel.StandardOutput(), Channel.StandardError(), interruption.Token)
{
    IsHangUp = () => interruption.IsHangUp,
    Grace = ProcessLimits.Grace,
    OwnsProcess = true,
};
return (int)Tool.Run(args, invocation);
