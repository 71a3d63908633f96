using System.Text.Json;
using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Json;
using TpnVerify.Reports.Output;
using TpnVerify.StateClasses;
using TpnVerify.Verification;

namespace TpnVerify.Reports.Verbs;

/// <summary>A <see cref="VerbOutput{TRequest, TResponse}"/> of any verb.</summary>
internal interface IVerbOutput
{
    bool Serves(object requestOrResponse);

    VerbResponse Run(VerbRequest request, OutputContext context);

    IEnumerable<DocumentBlock> Page(VerbResponse response, OutputOptions options);

    string Json(VerbResponse response);

    string? JUnit(VerbResponse response);

    string StoppedJson(Stop stop);
}

/// <summary>How one verb shows its response, and the order in which it reserves and writes its files.</summary>
internal abstract class VerbOutput<TRequest, TResponse> : IVerbOutput
    where TRequest : VerbRequest
    where TResponse : VerbResponse
{
    /// <summary>The lists that its JSON has even when a limit leaves it no results.</summary>
    protected virtual string[] Lists => [];

    public bool Serves(object requestOrResponse) => requestOrResponse is TRequest or TResponse;

    public string StoppedJson(Stop stop) => JsonReport.Of(json =>
    {
        json.WriteCompletion(stop);
        WriteStopped(json);
        Array.ForEach(Lists, list => json.WriteStrings(list, []));
    });

    VerbResponse IVerbOutput.Run(VerbRequest request, OutputContext context) => Run((TRequest)request, context);

    IEnumerable<DocumentBlock> IVerbOutput.Page(VerbResponse response, OutputOptions options) =>
        Page((TResponse)response, options);

    string IVerbOutput.Json(VerbResponse response) => Json((TResponse)response);

    string? IVerbOutput.JUnit(VerbResponse response) => JUnit((TResponse)response);

    /// <summary>Reads the inputs, reserves the files, does the work and shows it, in that order.</summary>
    protected abstract TResponse Run(TRequest request, OutputContext context);

    /// <summary>The response for people, which a renderer makes into text or HTML.</summary>
    protected abstract IEnumerable<DocumentBlock> Page(TResponse response, OutputOptions options);

    protected abstract string Json(TResponse response);

    protected virtual string? JUnit(TResponse response) => null;

    protected virtual void WriteStopped(Utf8JsonWriter json)
    {
    }

    /// <summary>Prints the response as text or as JSON, whichever is wanted.</summary>
    protected TResponse Show(TResponse response, OutputContext context)
    {
        if (context.Options.Json)
        {
            context.Out.Raw(context.JsonOf(() => Json(response)));
        }
        else
        {
            context.Print(Page(response, context.Options));
        }

        return response;
    }
}
