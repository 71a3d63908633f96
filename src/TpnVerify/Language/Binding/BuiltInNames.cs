using TpnVerify.Nets.Expressions;

namespace TpnVerify.Language.Binding;

/// <summary>The conditions and functions that every model has.</summary>
internal static class BuiltInNames
{
    public static readonly IReadOnlyDictionary<string, Expression> Conditions = new Dictionary<string, Expression>
    {
        ["true"] = Constant.True,
        ["false"] = Constant.False,
        ["deadlock"] = new IsDeadlock(),
    };

    /// <summary>Without 'stepOf', so that a model may define a function of that name.</summary>
    public static readonly string[] Functions = ["all", "any", "sum", "min", "max", "floor", "ceil", "abs", "enabled", "size"];

    public static bool Has(string word, bool asFunction) =>
        Conditions.ContainsKey(word) || (asFunction && Functions.Contains(word));
}
