namespace TpnVerify.Testing;

internal static class Categories
{
    /// <summary>Long tests. Plain `dotnet test` leaves them out; `dotnet test -p:Validation=true` runs them alone.</summary>
    public const string Validation = "Validation";

    /// <summary>Giant cases and full campaigns, too long for CI. `dotnet test -p:Release=true` runs them alone.</summary>
    public const string Release = "Release";
}
