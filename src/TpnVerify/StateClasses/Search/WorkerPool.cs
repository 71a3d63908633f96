using System.Runtime.ExceptionServices;

namespace TpnVerify.StateClasses.Search;

/// <summary>Shares numbered tasks among threads. Workers are made only when there is work for them.</summary>
internal sealed class WorkerPool(int threads, Func<Worker> newWorker)
{
    public List<Worker> Workers { get; } = [newWorker()];

    /// <summary>Runs every task once, each on some worker, and returns when all are done.</summary>
    public void Run(int tasks, bool inParallel, Action<Worker, int> work)
    {
        int threadsUsed = inParallel ? Math.Min(threads, tasks) : 1;
        if (threadsUsed > 1)
        {
            RunInParallel(threadsUsed, tasks, work);
            return;
        }

        for (int task = 0; task < tasks; task++)
        {
            work(Workers[0], task);
        }
    }

    private void RunInParallel(int threadsUsed, int tasks, Action<Worker, int> work)
    {
        while (Workers.Count < threadsUsed)
        {
            Workers.Add(newWorker());
        }

        int taken = -1;
        try
        {
            Parallel.For(0, threadsUsed, thread =>
            {
                for (int task; (task = Interlocked.Increment(ref taken)) < tasks;)
                {
                    work(Workers[thread], task);
                }
            });
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
