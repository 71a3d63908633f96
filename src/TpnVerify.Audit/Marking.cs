namespace TpnVerify.Audit;

/// <summary>Token counts, and the transitions that they enable, in order.</summary>
/// <param name="Enabled">Empty for the terms of a transition, which may not ask what is enabled.</param>
internal readonly record struct Marking(Tokens Tokens, Transition[] Enabled);
