using Plimsoll.Common;
using Plimsoll.Models;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.Hosting;

/// <summary>
/// A replay starts with half a second of reading on one core, and would then wait as long again for its fitting code to
/// be compiled. A small fit of noise on another core lets both happen at once. Its result is thrown away.
/// </summary>
internal static class WarmUp
{
    // Just enough to run through the fits of a margin and of a vine with two trees.
    private const int RowCount = 100;
    private const int ColumnCount = 3;

    private static bool hasBegun;

    public static void Begin()
    {
        if (Environment.ProcessorCount == 1)
        {
            return;
        }

        var hadBegun = Interlocked.Exchange(ref hasBegun, true);
        if (!hadBegun)
        {
            _ = Task.Run(FitNoise);
        }
    }

    private static void FitNoise()
    {
        SQLitePCL.Batteries_V2.Init();
        var columns = DrawDependentColumns();
        var margin = MarginFit.FitSteps(columns[0], Support.NonNegative, 1);
        var vine = VineFit.SelectOnRanks(columns, JointFit.Options);
        var stored = StoredJson.Plain.Encode(new JointModel([default], [margin], vine));
        StoredJson.Plain.Decode<JointModel>(stored);
    }

    private static double[][] DrawDependentColumns()
    {
        var random = new RandomStream(0);
        var common = Enumerable.Range(0, RowCount).Select(_ => random.Uniform()).ToArray();
        var columns = new double[ColumnCount][];
        for (var column = 0; column < ColumnCount; column++)
        {
            columns[column] = Array.ConvertAll(common, value => value + random.Uniform());
        }

        return columns;
    }
}
