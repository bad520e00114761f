using System.Runtime.ExceptionServices;

namespace Plimsoll.Statistics.Numerics;

/// <summary>
/// Runs independent pieces of one computation on such cores as are free. Neither the result nor what is thrown depends
/// on how many those are.
/// </summary>
internal static class Concurrently
{
    /// <summary>Maps the items in order. If several fail, the exception of the first of them is thrown.</summary>
    public static TResult[] Map<T, TResult>(T[] items, int threads, Converter<T, TResult> map)
    {
        if (threads == 1 || items.Length < 2)
        {
            return Array.ConvertAll(items, map);
        }

        var results = new TResult[items.Length];
        var faults = new ExceptionDispatchInfo?[items.Length];
        Parallel.For(0, items.Length, new ParallelOptions { MaxDegreeOfParallelism = threads }, i =>
        {
            try
            {
                results[i] = map(items[i]);
            }
            catch (Exception error)
            {
                faults[i] = ExceptionDispatchInfo.Capture(error);
            }
        });

        var firstFault = Array.Find(faults, fault => fault is not null);
        firstFault?.Throw();
        return results;
    }

    public static (TFirst First, TSecond Second) Both<TFirst, TSecond>(Func<TFirst> first, Func<TSecond> second)
    {
        Func<object?>[] jobs = [() => first(), () => second()];
        var results = Map(jobs, threads: 2, job => job());
        return ((TFirst)results[0]!, (TSecond)results[1]!);
    }
}
