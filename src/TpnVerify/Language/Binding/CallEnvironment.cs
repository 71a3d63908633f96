using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Language.Binding;

/// <summary>The body of a function in one call: its arguments, and then the environment in which it was defined.</summary>
internal sealed class CallEnvironment(FunctionValue function, Dictionary<string, Value> arguments, SourceLocation call)
    : IModelEnvironment
{
    public LoadLimits Limits => function.Environment.Limits;

    public Unit TimeUnit => function.Environment.TimeUnit;

    public IEnumerable<string> Notes => function.Environment.Notes.Prepend($"in the call at {call}");

    public IEnumerable<string> ValueNames => arguments.Keys.Concat(function.Environment.ValueNames);

    public IEnumerable<string> TransitionNames => function.Environment.TransitionNames;

    public Value? Find(string word) => arguments.GetValueOrDefault(word) ?? function.Environment.Find(word);

    public Quantity? FindValue(string name) => function.Environment.FindValue(name);

    public int? FindTransition(string name) => function.Environment.FindTransition(name);

    public bool IsFault(int transition) => function.Environment.IsFault(transition);
}
