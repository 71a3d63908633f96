using System.Runtime.CompilerServices;

namespace TpnVerify.Nets;

internal static class JitHints
{
    /// <summary>
    /// For the explorer's inner loops, which should not begin as unoptimised code. A method marked for aggressive optimisation is never
    /// compiled ahead of time, so a package, which is, leaves the mark off and starts sooner.
    /// </summary>
#if PRECOMPILED
    public const MethodImplOptions Hot = 0;
#else
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
#endif
}
