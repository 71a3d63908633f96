using System.Globalization;
using System.Text;
using TpnVerify.Formats;
using TpnVerify.Formats.Contest;
using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Language.Writing;
using TpnVerify.Machines;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>
/// Turns .htpn files into one flat net with its properties. It declares every name, then works out the definitions, then the
/// transitions, and last the properties, which need to know whether the delays have units.
/// </summary>
internal sealed class Elaborator
{
    private readonly LoadOptions _options;
    private readonly ElaborationContext _context;
    private readonly FileTable _files;
    private readonly ParameterTable _parameters;
    private readonly TransitionTable _transitions;
    private readonly CaseTable _cases;
    private readonly ImportedNetTable _importedNets;
    private readonly MachineTable _machines;
    private readonly ClaimTable _claims;

    private Elaborator(LoadOptions options)
    {
        _options = options;
        _context = new ElaborationContext(options.Cancellation);
        _files = new FileTable(_context, options.Reader, options.Symbols);
        _parameters = new ParameterTable(_context);
        _cases = new CaseTable(_context);
        _transitions = new TransitionTable(_context, _cases);
        _importedNets = new ImportedNetTable(_context, _files);
        _machines = new MachineTable(_context);
        _claims = new ClaimTable(_context, _files);
        _context.Declarer = new Declarer(_context, _parameters, _transitions, _importedNets, _machines, _claims);
    }

    private DiagnosticLog Log => _context.Log;

    private NodeTable Nodes => _context.Nodes;

    /// <param name="foreign">The net in <paramref name="source"/>, if that is in another tool's format.</param>
    /// <exception cref="InputException">With every error that was found.</exception>
    public static Model Load(SourceText source, Model? foreign, LoadOptions options) =>
        LargeStack.Run(() => new Elaborator(options).BuildOrReport(source, foreign));

    private Model BuildOrReport(SourceText source, Model? foreign)
    {
        try
        {
            var model = Build(source, foreign);
            if (!Log.HasErrors)
            {
                // What failed was left out of the net, so it must never pass in silence.
                return Log.HasFailures
                    ? throw new InvalidOperationException("A part of the model was dropped without an error.")
                    : model with { Warnings = Log.Warnings() };
            }
        }
        catch (LimitException limit)
        {
            Log.Add(limit.Diagnostic);
        }

        throw new InputException(Log.ErrorsWithExplanations());
    }

    private Model Build(SourceText source, Model? foreign)
    {
        _files.NoteInputs(source, foreign);
        _parameters.ReadSettings(_options.Settings);
        var (block, usage) = foreign is null ? _files.Parse(source) : (Block.Empty, new NameUsage());
        var top = _files.Open(new Instance(source, InstanceRole.Net, null, "", null), block);
        DeclareNames(top, foreign);

        _context.Definitions.ForceAll();
        var parameters = _parameters.Collect(top, foreign?.Parameters ?? []);
        CompleteTransitions();

        var model = (foreign ?? new Model(source.Name, NetOf(source))) with { Parameters = parameters, Machines = _machines.Machines };
        model = _claims.AddTo(model, top, _options, RefuseNext);
        foreach (var (name, noun) in usage.Unused(_files.Usages))
        {
            top.Warn(Problem.Unused, name.Span, $"the {noun} '{name.Text}' is never used", "use it, or remove it");
        }

        return model;
    }

    private void DeclareNames(Frame top, Model? foreign)
    {
        if (foreign is not null)
        {
            Log.AddRange(foreign.Warnings);
            foreign.Net.Places.ToList().ForEach(place => Nodes.Add(place, top, default));
            foreign.Net.Transitions.ToList().ForEach(transition => Nodes.Add(transition, top, default));
        }

        top.Run();
        foreach (string path in _options.PropertyFiles.Where(ModelRecognition.HasHtpnExtension))
        {
            Log.Attempt(new object(), () => _files.OpenProperties(path, top))?.Run();
        }
    }

    /// <summary>Machines, cases and 'above' each need the priority levels of all that comes before them.</summary>
    private void CompleteTransitions()
    {
        _transitions.Complete();
        _importedNets.Connect();
        int outsideMachines = Nodes.Transitions.Count;
        _machines.Translate(_options.ReducesMachines);
        _cases.Complete();
        MachineUsage.Check(_context, _machines, _transitions, outsideMachines);
        new PriorityBinder(_context).Rank(_transitions.Declared);
        _importedNets.ReportUnknownFusions();
        _importedNets.WarnOfAssumedSeconds();
    }

    private Net NetOf(SourceText source) =>
        new(Path.GetFileNameWithoutExtension(source.Name), Nodes.Places, Nodes.Transitions) { TimeUnit = _context.TimeUnit.Current };

    /// <summary>Cases and machines make one step of several firings, which only 'next' can tell.</summary>
    private void RefuseNext(IEnumerable<Property> properties)
    {
        Property[] withNext = [.. properties.Where(UsesNext)];
        Array.ForEach(withNext, _cases.RefuseNext);
        Array.ForEach(withNext, _machines.RefuseNext);

        static bool UsesNext(Property property) =>
            property.Claim is EveryRun run && run.Formula.Parts().Any(part => part is Formula.Next);
    }
}
