using System.Globalization;
using TpnVerify.Cli;
using TpnVerify.Cli.Output;

// The build turns cultures off, but a variable of .NET can turn them on again.
CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
using var interruption = new Interruption();
var invocation = new Invocation(StandardChannels.Output(), StandardChannels.Error(), interruption.Token)
{
    IsHangUp = () => interruption.IsHangUp,
    OwnsProcess = true,
};
return (int)Tool.Run(args, invocation);
