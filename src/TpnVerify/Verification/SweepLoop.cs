using TpnVerify.Studies.Sweeps;
using TpnVerify.Text;

namespace TpnVerify.Verification;

/// <summary>Runs the points that a sweep's folder lacks, and saves each.</summary>
internal sealed class SweepLoop(SweepRequest request, VerbRun run, SweepStudy study)
{
    public SweepStore Store { get; } = new(request.Folder, study);

    /// <summary>Is told of each point that this process has run.</summary>
    public Action<SweepRow>? OnPoint { get; set; }

    public int Count => study.Points.Count;

    public SweepResponse Run()
    {
        var rows = request.Task is { } task ? [RunTask(task)] : RunAll();
        var stop = rows.Any(row => row.Result is null) ? run.Limits.Stop : null;
        stop ??= rows.Select(row => row.Result?.Stop).FirstOrDefault(found => found is not null);
        return new SweepResponse(new SweepResult(study, rows), stop);
    }

    private SweepRow[] RunAll()
    {
        run.OnWork?.Invoke();
        if (Store.Earlier() is var (earlier, changes))
        {
            run.Notify($"starting afresh, since {NameList.Of(changes)} changed; the earlier results stay in {earlier}");
        }

        Store.Create();
        var rows = SavedRows();
        int saved = rows.Count(row => row.Result is not null);
        if (saved > 0)
        {
            run.Notify($"resuming with {saved:N0} of {Plural.Of(Count, "point")} saved");
        }

        run.CountParts(saved, Count);
        if (request.Dispatch is { } dispatch && saved < Count)
        {
            dispatch(new SweepTasks(study, Store, run.Limits.Stopped));
            return SavedRows();
        }

        foreach (var (turn, point) in study.Points.Where(point => rows[point.Index].Result is null).Index())
        {
            if (turn > 0 && run.Limits.Stop is not null)
            {
                break;
            }

            rows[point.Index] = RunPoint(point, isFirst: turn == 0);
            saved += rows[point.Index].Result is null ? 0 : 1;
            run.CountParts(saved, Count);
        }

        return rows;
    }

    private SweepRow[] SavedRows() => [.. study.Points.Select(point => new SweepRow(point, Store.Find(point)))];

    private SweepRow RunTask(string task)
    {
        if (task.Split(':') is not [var fingerprint, var index] || fingerprint != Store.Fingerprint
            || study.Points.ElementAtOrDefault(Amounts.CountFromZero("--task", index)) is not { } point)
        {
            throw Usage.Error(
                "this job was submitted for another model, or by another build of TpnVerify",
                "every node must see the same files; run the sweep again");
        }

        return Store.Find(point) is { } saved ? new SweepRow(point, saved) : RunPoint(point, isFirst: true);
    }

    private SweepRow RunPoint(SweepPoint point, bool isFirst)
    {
        var row = new SweepRow(point, run.Search(study.Limits, options => study.Analyse(point, options)));
        if (row.Result is not { } result)
        {
            return row;
        }

        // A point that got only the end of the run's time is not saved, so that the same request tries it again.
        bool hadItsTime = run.Limits.Stop is null || (isFirst && request.TimeoutEach is null);
        if (result.StoppedUnder is null || hadItsTime)
        {
            Store.Save(point, result);
        }

        OnPoint?.Invoke(row);
        return row;
    }
}
