using TpnVerify.Nets;

namespace TpnVerify.StateClasses.Successors;

/// <summary>A firing from the class with the given index whose update failed.</summary>
internal sealed record OutOfRange(int Class, int Transition, RangeError Error);

/// <summary>
/// Where a search could not go on: firings that the model does not define, and states outside its scopes. With any, a search proves
/// nothing absent. Threads share it, and it keeps the first in search order.
/// </summary>
internal sealed class Truncations
{
    private readonly Lock _lock = new();
    private (int Class, string Message)? _undefined;
    private (int Class, Scope Scope)? _outside;

    public OutOfRange? FirstOutOfRange { get; private set; }

    public bool HasLeftScope => _outside is not null;

    public void NoteOutside(int index, Scope scope)
    {
        lock (_lock)
        {
            if (index < (_outside?.Class ?? int.MaxValue))
            {
                _outside = (index, scope);
            }
        }
    }

    public void NoteOutOfRange(int index, int transition, RangeError error)
    {
        lock (_lock)
        {
            if (index < (FirstOutOfRange?.Class ?? int.MaxValue))
            {
                FirstOutOfRange = new OutOfRange(index, transition, error);
            }
        }
    }

    public void NoteUndefined(int index, string message)
    {
        lock (_lock)
        {
            if (index < (_undefined?.Class ?? int.MaxValue))
            {
                _undefined = (index, message);
            }
        }
    }

    public Stop? AsStop(Net net)
    {
        string? cause = FirstOutOfRange is { } first ? first.Error.Describe(net, first.Transition) : _undefined?.Message;
        return cause is not null ? Stop.Undefined(cause)
            : _outside is { } outside ? Stop.OutOfScope([outside.Scope])
            : null;
    }
}
