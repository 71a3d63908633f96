using TpnVerify.Studies.Sweeps;
using TpnVerify.Text;

namespace TpnVerify.Verification;

/// <summary>A sweep as a scheduler sees it: numbered points, which other processes save into one folder.</summary>
public sealed class SweepTasks
{
    private readonly SweepStudy _study;
    private readonly SweepStore _store;

    internal SweepTasks(SweepStudy study, SweepStore store, CancellationToken stopped) =>
        (_study, _store, Stopped) = (study, store, stopped);

    /// <summary>The points, whose indices count from 0.</summary>
    public int Count => _study.Points.Count;

    /// <summary>Stands for the model, the options and the build. A task with another one is refused.</summary>
    public string Fingerprint => _store.Fingerprint;

    /// <summary>Where the points are saved.</summary>
    public string Folder => _store.Folder;

    /// <summary>Cancelled at the sweep's timeout, or when the sweep is cancelled.</summary>
    public CancellationToken Stopped { get; }

    /// <summary>Whether a point's result is in the folder.</summary>
    public bool IsSaved(int index) => _store.Find(_study.Points[index]) is not null;

    /// <summary>Keeps another file with the points, such as a job's script.</summary>
    public void Keep(string name, string text) => _store.Write(name, text);

    /// <summary>Call it before more tasks are handed out.</summary>
    /// <exception cref="InputException">The model's files are no longer those that the sweep began with.</exception>
    public void RequireUnchanged() => _study.RequireUnchanged();
}
