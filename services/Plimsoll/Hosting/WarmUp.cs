using System.Reflection;
using System.Runtime.CompilerServices;
using Plimsoll.Common;
using Plimsoll.Models;
using Plimsoll.Models.Forecasts;
using Plimsoll.Reliability.Forecasts;
using Plimsoll.Reliability.Kernels;
using Plimsoll.Statistics.Forecasts;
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
            _ = Task.Run(() =>
            {
                FitNoise();
                CompileForecasts();
            });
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

    // Nearly every replay runs nearly all of this code.
    private static void CompileForecasts()
    {
        const BindingFlags own =
            BindingFlags.DeclaredOnly
            | BindingFlags.Public
            | BindingFlags.NonPublic
            | BindingFlags.Instance
            | BindingFlags.Static;
        Type[] oneOfEachNamespace = [typeof(PeakLaw), typeof(WeatherOutlook), typeof(PathFailure), typeof(SeaJudge)];
        var methods = oneOfEachNamespace
            .SelectMany(one => one.Assembly.GetTypes().Where(type => type.Namespace == one.Namespace))
            .Where(type => !type.IsSubclassOf(typeof(Delegate)))
            .SelectMany(type => type.GetMethods(own).Concat<MethodBase>(type.GetConstructors(own)));
        foreach (var method in methods)
        {
            var isBoilerplate = method.IsDefined(typeof(CompilerGeneratedAttribute));
            var isInlined = method.MethodImplementationFlags.HasFlag(MethodImplAttributes.AggressiveInlining);
            if (!isBoilerplate && !isInlined && !method.IsAbstract && !method.ContainsGenericParameters)
            {
                RuntimeHelpers.PrepareMethod(method.MethodHandle);
            }
        }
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
