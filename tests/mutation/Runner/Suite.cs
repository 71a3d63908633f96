using System.Reflection;
using NUnit;
using NUnit.Framework.Api;
using NUnit.Framework.Interfaces;
using NUnit.Framework.Internal;

namespace TpnVerify.Mutation;

/// <summary>The quick tests of some fixtures or methods, to be run one at a time in this process.</summary>
internal sealed class Suite
{
    private readonly NUnitTestAssemblyRunner _runner = new(new DefaultTestAssemblyBuilder());
    private readonly Dictionary<string, string> _ids = [];

    public Suite(Assembly assembly, string[] names)
    {
        Add(_runner.Load(assembly, new Dictionary<string, object>
        {
            [FrameworkPackageSettings.LOAD] = names,
            [FrameworkPackageSettings.NumberOfTestWorkers] = 0,
        }));
        Absent = [.. names.Where(name => !Tests.Any(test => test.StartsWith(name, StringComparison.Ordinal)))];
    }

    public IEnumerable<string> Tests => _ids.Keys;

    /// <summary>The names that match no test.</summary>
    public string[] Absent { get; }

    public bool HasRun { get; private set; }

    /// <summary>Null if the test is still running after that much processor time, or after ten times as long on the clock.</summary>
    public bool? Passes(string test, TimeSpan limit)
    {
        var (used, started) = (Environment.CpuUsage.TotalTime, DateTime.UtcNow);
        HasRun = true;
        var run = Task.Run(() => _runner.Run(TestListener.NULL, TestFilter.FromXml($"<filter><id>{_ids[test]}</id></filter>")));
        while (!run.Wait(100))
        {
            if (Environment.CpuUsage.TotalTime - used > limit || DateTime.UtcNow - started > 10 * limit)
            {
                return null;
            }
        }

        return run.Result.PassCount == 1;
    }

    private void Add(ITest test)
    {
        var categories = test.Properties[PropertyNames.Category];
        if (categories.Contains("Validation") || categories.Contains("Release"))
        {
            return;
        }

        if (!test.IsSuite)
        {
            // NUnit shortens long arguments, so two cases can have one name.
            _ids[_ids.ContainsKey(test.FullName) ? $"{test.FullName} {test.Parent.Tests.IndexOf(test)}" : test.FullName] = test.Id;
        }

        test.Tests.ToList().ForEach(Add);
    }
}
