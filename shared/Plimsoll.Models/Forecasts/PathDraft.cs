using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Forecasts;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Models.Forecasts;

/// <summary>The paths of one forecast while they are being made, with each variable on its moving scale.</summary>
internal sealed class PathDraft
{
    /// <summary>How many paths make a sudden change, where the paths have a direction or a period.</summary>
    public const int SuddenPaths = 16;

    /// <summary>A period grows with this power of the wave height.</summary>
    public const double PeriodGrowth = 0.42;

    // A sudden change of the period reaches this factor's log, either way.
    private const double LargestPeriodChange = 0.85;

    // Sudden changes have this weight together, and more after a short record, which has shown less of what can happen.
    private const double SuddenWeight = 0.002;
    private const double SuddenDays = 0.5;
    private const double DaysWithoutHistory = 30;

    // The paths that change suddenly are copied from the others at this stride.
    private const int CopyStride = 7;

    private readonly WeatherModel model;
    private readonly double[] weights;
    private readonly Lanes[]?[] places = new Lanes[SeaVariables.All.Length][];

    /// <summary>Paths of equal weight, with no variable yet.</summary>
    public PathDraft(WeatherModel model, int count)
    {
        this.model = model;
        weights = [.. Enumerable.Repeat(1.0 / count, count)];
    }

    public int Groups => weights.Length / Lane.Count;

    /// <summary>A variable's places, by group and then by stop; null if the paths lack it so far.</summary>
    public Lanes[]? this[SeaVariable variable]
    {
        get => places[(int)variable];
        set => places[(int)variable] = value;
    }

    /// <summary>Whether paths of these variables include some with sudden changes.</summary>
    public static bool HasSuddenPaths(IEnumerable<SeaVariable> variables) =>
        variables.Any(variable => variable.IsDirection() || variable.IsPeriod());

    /// <summary>
    /// Takes past stretches that began like the present, and moves each to start from it. The difference fades as the
    /// variable's memory does.
    /// </summary>
    /// <param name="present">The present value of each sea variable; NaN where unknown.</param>
    /// <param name="earlier">The values <see cref="AnalogueSearch.TendencyRows"/> stops before, if known.</param>
    /// <param name="random">The source of the draw.</param>
    public void TakeAnalogues(double[] present, double[]? earlier, RandomStream random)
    {
        var columns = model.Library!.Columns;
        var now = Array.ConvertAll(columns, column => column.Scale.From(present[(int)column.Scale.Variable]));
        var lead = columns[0].Scale;
        var tendency = earlier is null ? double.NaN : now[0] - lead.From(earlier[(int)lead.Variable]);
        var sudden = HasSuddenPaths(model.Scales.Select(scale => scale.Variable)) ? SuddenPaths : 0;
        var (drawn, drawnWeights) = model.Search!.Draw(now, tendency, weights.Length - sudden, random);

        // The paths that will change suddenly are copies of some of the others.
        int[] rows = [.. drawn, .. Enumerable.Range(0, sudden).Select(i => drawn[i * CopyStride % drawn.Length])];
        drawnWeights.CopyTo(weights, 0);
        for (var column = 0; column < model.Scales.Length; column++)
        {
            this[model.Scales[column].Variable] = Move(columns[column], model.Search.Values[column], rows, now[column]);
        }
    }

    /// <summary>
    /// Finishes the paths, once. The last ones veer to every side and take longer and shorter periods, with a small
    /// weight: a sector or a resonance that no like stretch has reached is unlikely, but not impossible.
    /// </summary>
    public PathBundle Finish(RandomStream random)
    {
        SeaVariable[] variables = [.. SeaVariables.All.Where(variable => this[variable] is not null)];
        var finalWeights = (double[])weights.Clone();
        if (HasSuddenPaths(variables))
        {
            AddSuddenChanges(variables, random);
            var share = SuddenWeight + (SuddenDays / (model.Library?.IndependentDays ?? DaysWithoutHistory));
            var ordinary = finalWeights.AsSpan(..^SuddenPaths);
            Simd.Affine(ordinary, (1 - share) / weights[..^SuddenPaths].Sum(), 0, ordinary);
            finalWeights.AsSpan(^SuddenPaths..).Fill(share / SuddenPaths);
        }

        foreach (var scale in model.Scales)
        {
            scale.Restore(places[(int)scale.Variable]);
        }

        Lanes[] groupWeights = [.. Enumerable.Range(0, Groups).Select(g => Lane.Load(finalWeights, g * Lane.Count))];

        // The paths with sudden changes may be as steep as any sea, and the others only as the site's have been.
        var physical = SeaLimits.Among(variables);
        var seen = Array.ConvertAll(physical, limit =>
            limit with
            {
                Factor = Math.Max(limit.Factor, model.ShortestPeriods.GetValueOrDefault((SeaVariable)limit.Larger)),
            }
        );
        var limits = Enumerable
            .Range(0, Groups)
            .Select(group => group < Groups - (SuddenPaths / Lane.Count) ? seen : physical);
        return new PathBundle(groupWeights, places, model.Stops, [.. limits]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes[] Move(LibraryColumn column, double[] past, int[] rows, double now)
    {
        var stops = model.Stops;
        var moved = GC.AllocateUninitializedArray<Lanes>(Groups * stops);
        var flat = Lane.Flat(moved);
        for (var path = 0; path < rows.Length; path++)
        {
            var course = past.AsSpan(rows[path], stops + 1);
            var difference = double.IsNaN(now) ? 0 : column.FirstMemory * column.Scale.Change(course[0], now);
            var first = (path / Lane.Count * stops * Lane.Count) + (path % Lane.Count);
            for (var stop = 0; stop < stops; stop++)
            {
                flat[first + (stop * Lane.Count)] = course[stop + 1] + difference;
                difference *= column.LaterMemory;
            }
        }

        return moved;
    }

    private void AddSuddenChanges(SeaVariable[] variables, RandomStream random)
    {
        const double GoldenShare = 0.618034;
        var turnPhase = random.Uniform();
        var periodPhase = random.Uniform();
        for (var group = 0; group < SuddenPaths / Lane.Count; group++)
        {
            var paths = Lanes.Indices + Lane.All(group * Lane.Count);
            var turn = 360 * (paths + Lane.All(turnPhase)) / SuddenPaths;
            var spread = (GoldenShare * paths) + Lane.All(periodPhase);
            var stretch = LargestPeriodChange * ((2 * (spread - Vector512.Floor(spread))) - Lanes.One);
            var first = (Groups - 1 - group) * model.Stops;
            foreach (var variable in variables.Where(variable => variable.IsDirection() || variable.IsPeriod()))
            {
                foreach (ref var place in places[(int)variable].AsSpan(first, model.Stops))
                {
                    place += variable.IsDirection() ? turn : stretch;
                }
            }
        }
    }
}
