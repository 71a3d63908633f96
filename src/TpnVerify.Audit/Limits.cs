namespace TpnVerify.Audit;

/// <summary>Lets the caller end an audit early. Every loop that can run long calls <see cref="Check"/>.</summary>
/// <param name="whyStop">Null while the audit may go on. Several threads may ask at once.</param>
/// <param name="outOfMemory">What to say when the runtime has no more memory to give.</param>
internal sealed class Limits(Func<string?> whyStop, string outOfMemory = "the memory ran out")
{
    public static Limits None { get; } = new(() => null);

    public void Check()
    {
        if (whyStop() is { } reason)
        {
            throw new OperationCanceledException(reason);
        }
    }

    /// <summary>The limit that a cancellation, or a lack of memory, stands for.</summary>
    public string StopFor(Exception cause) => cause is OutOfMemoryException ? outOfMemory : whyStop() ?? cause.Message;
}
