using TpnVerify.Checking;
using TpnVerify.Reports.Json;

namespace TpnVerify.Reports.Documents;

/// <summary>A short piece of text in a table or a list of facts.</summary>
internal sealed record Cell(string Text)
{
    public bool IsCode { get; init; }

    public Tone Tone { get; init; }

    /// <summary>A place in the page, or a file beside it.</summary>
    public string? Link { get; init; }

    /// <summary>Small lines under the text. A terminal has them in brackets after it.</summary>
    public IReadOnlyList<string> Details { get; init; } = [];

    public static implicit operator Cell(string text) => new(text);

    public static Cell Code(string text) => new(text) { IsCode = true };

    public static Cell Badge(Verdict verdict) => new(verdict.Word())
    {
        Tone = verdict switch
        {
            Verdict.Holds => Tone.Holds,
            Verdict.Violated => Tone.Violated,
            _ => Tone.Unknown,
        },
    };

    /// <summary>A property, a scope or a measure: its description if it has one, and its name.</summary>
    public static Cell Named(string name, string? description) =>
        description is null ? new Cell(name) : new Cell(description).WithDetails(name);

    /// <param name="details">Those that are null are left out.</param>
    public Cell WithDetails(params string?[] details) => this with { Details = [.. details.OfType<string>()] };
}
