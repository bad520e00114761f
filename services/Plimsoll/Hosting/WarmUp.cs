using Plimsoll.Common;
using Plimsoll.Models;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.Hosting;

/// <summary>
/// A replay starts with half a second of reading on one core, and then waits as long again for its fitting code to be compiled.
/// A small fit of noise on another core does both at once. Its result is thrown away.
/// </summary>
internal static class WarmUp
{
    private static int begun;

    public static void Begin()
    {
        if (Environment.ProcessorCount > 1 && Interlocked.Exchange(ref begun, 1) == 0)
        {
            _ = Task.Run(Fit);
        }
    }

    private static void Fit()
    {
        SQLitePCL.Batteries_V2.Init();
        var random = new RandomStream(0);
        var rows = Enumerable.Range(0, 100);
        var shared = rows.Select(_ => random.Uniform()).ToArray();
        double[][] columns =
        [
            .. Enumerable.Range(0, 3).Select(_ => Array.ConvertAll(shared, value => value + random.Uniform())),
        ];
        var model = new JointModel(
            [default],
            [MarginFit.OfSteps(columns[0], Support.NonNegative, 1)],
            VineFit.OfRanks(columns, JointFit.Options)
        );
        StoredJson.Plain.Decode<JointModel>(StoredJson.Plain.Encode(model));
    }
}
