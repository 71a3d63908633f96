using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using NetArchTest.Rules;
using TpnVerify.Testing;

namespace TpnVerify.Cli.Tests;

/// <summary>Holds the compiled code to the diagram in docs/architecture.md.</summary>
internal sealed class ArchitectureTests
{
    private static readonly Assembly Library = typeof(Models.Model).Assembly;

    private static readonly string[] Layers =
    [
        .. Regex.Matches(File.ReadAllText(Repository.PathOf("docs/architecture.md")), @"^[├└]─ (\w+)", RegexOptions.Multiline)
            .Select(line => $"TpnVerify.{line.Groups[1].Value}"),
    ];

    [Test]
    public void TheDiagramHasEveryFolderOfTheLibrary() => Assert.That(
        Library.GetTypes().Select(type => type.Namespace).Where(name => name?.StartsWith("TpnVerify", StringComparison.Ordinal) == true)
            .Select(name => string.Join('.', name.Split('.').Take(2))).Distinct(),
        Is.EquivalentTo(Layers));

    [Test]
    public void AFolderUsesOnlyThoseAboveIt()
    {
        foreach (var (index, layer) in Layers.SkipLast(1).Index())
        {
            Assert.That(Users(layer, Layers[(index + 1)..]), Is.Empty, layer);
            Assert.That(Users(Layers[index + 1], Layers[..(index + 1)]), Is.Not.Empty, "The search for uses finds none at all.");
        }
    }

    [Test]
    public void OnlyTheCommandWritesToTheConsole() => Assert.That(
        new[] { Library, Assembly.Load("TpnVerify.Reports"), Assembly.Load("TpnVerify.Audit"), typeof(Tool).Assembly }
            .Where(assembly => assembly.GetReferencedAssemblies().Any(used => used.Name == "System.Console")),
        Is.EqualTo(new[] { typeof(Tool).Assembly }));

    [Test]
    public void TheAuditorUsesOnlyTheRuntime() =>
        Assert.That(Assembly.Load("TpnVerify.Audit").GetReferencedAssemblies().Select(used => used.Name), Is.All.StartsWith("System."));

    [Test]
    public void OnlyThePackagesHavePublicTypes() =>
        Assert.That(new[] { "Audit", "Cli" }.SelectMany(name => Assembly.Load($"TpnVerify.{name}").GetExportedTypes()), Is.Empty);

    [TestCase("TpnVerify", "TpnVerify.Reports")]
    [TestCase("TpnVerify.Audit", "TpnVerify TpnVerify.Reports")]
    [TestCase("TpnVerify.Reports", "")]
    [TestCase("TpnVerify.Cli", "")]
    public void NoFrontEndSeesTheInternalsOfAnotherProject(string project, string friends)
    {
        var granted = Assembly.Load(project).GetCustomAttributes<InternalsVisibleToAttribute>().Select(friend => friend.AssemblyName);
        var outsideTests = granted.Where(name => !name.Contains("Test", StringComparison.Ordinal));
        Assert.That(outsideTests, Is.EquivalentTo(friends.Split(' ', StringSplitOptions.RemoveEmptyEntries)));
    }

    [Test]
    public void TheCommandCallsNoAnalysisItself()
    {
        Type[] analyses =
        [
            typeof(Language.ModelLoader), typeof(Checking.Checker), typeof(StateClasses.Explorer),
            typeof(Stochastic.Numerical.Solver), typeof(Stochastic.Simulation.Simulator),
        ];
        Assert.That(CommandTypesUsing([.. analyses.Select(type => type.FullName)]), Is.Empty);
        Assert.That(CommandTypesUsing(typeof(TpnVerify.Reports.Reporter).FullName), Is.Not.Empty, "The search for uses finds none at all.");
    }

    private static IEnumerable<string> CommandTypesUsing(params string[] used) =>
        Types.InAssembly(typeof(Tool).Assembly).That().HaveDependencyOnAny(used).GetTypes().Select(type => type.FullName);

    private static IEnumerable<string> Users(string layer, string[] used) =>
        Types.InAssembly(Library).That().ResideInNamespace(layer).And().HaveDependencyOnAny(used).GetTypes().Select(type => type.FullName);
}
