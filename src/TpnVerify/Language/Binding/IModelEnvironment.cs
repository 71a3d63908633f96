namespace TpnVerify.Language.Binding;

/// <summary>
/// An environment of a .htpn model, which has definitions, arrays and instances besides the flat names of its nodes.
/// </summary>
internal interface IModelEnvironment : IEnvironment
{
    LoadLimits Limits { get; }

    /// <summary>Where in the elaboration this is, for an error: the instance and the values of its loops.</summary>
    IEnumerable<string> Notes { get; }

    /// <summary>What the first word of a name stands for, not yet worked out.</summary>
    Value? Find(string word);
}
