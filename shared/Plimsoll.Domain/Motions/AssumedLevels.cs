using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Plimsoll.Offshore.Spectra;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Domain.Motions;

/// <summary>
/// A motion's level in the assumed form, as a table by period, by the waves' angle from the bow, and by height if the
/// form changes with it. The table is filled where it is read, and no result depends on what was read before.
/// </summary>
internal sealed class AssumedLevels
{
    // A real sea is never as narrow as its form, so an error is a factor on a size that takes this share of its energy
    // from all sides. Without that, no factor could give a ship any roll in long-crested head seas.
    private const double ShareFromAllSides = 0.1;

    // From 1 s to 60 s, and from 0.25 m to 32 m.
    private static readonly LogAxis Periods = new(LogFirst: 0, LogSpacing: 0.01, Count: 411);
    private static readonly LogAxis Heights = new(Math.Log(0.25), Math.Log(2) / 4, Count: 29);

    private readonly IMotionResponse response;
    private readonly SpectralForm form;
    private readonly bool variesWithHeight;

    // A node holds each angle, and the first again.
    private readonly int stride;

    // The squared size in a sea of 1 m and the period, by node and angle; and by node, the mean square over all sides.
    private readonly double[] squares;
    private readonly double[] periods;
    private readonly double[] meanSquares;

    // By node: the mean over its angles of the level that an error is a factor on.
    private readonly MotionLevel[] typical;
    private readonly bool[] isComputed;

    // By node: whether the nodes above it in period and height are computed too.
    private readonly bool[] isCellReady;

    public AssumedLevels(IMotionResponse response, SpectralForm form)
    {
        this.response = response;
        this.form = form;
        variesWithHeight = !form.IsSameAtAllHeights;
        stride = response.Angles + 1;
        var nodes = Periods.Count * (variesWithHeight ? Heights.Count : 1);
        squares = new double[nodes * stride];
        periods = new double[nodes * stride];
        meanSquares = new double[nodes];
        typical = new MotionLevel[nodes];
        isComputed = new bool[nodes];
        isCellReady = new bool[nodes];
    }

    /// <param name="hs">The wave height, 0 or more.</param>
    /// <param name="tp">The peak period, above 0.</param>
    /// <param name="angle">Where the waves come from, clockwise from the bow. If NaN, the worst is taken.</param>
    /// <param name="isUnderError">Whether an error is to be a factor on it.</param>
    public MotionLevel At(double hs, double tp, double angle, bool isUnderError)
    {
        if (response.Angles > 1 && !double.IsFinite(angle))
        {
            var angles = Enumerable.Range(0, response.Angles).Select(node => node * 360.0 / response.Angles);
            return angles.Select(each => At(hs, tp, each, isUnderError)).MaxBy(level => level.Size);
        }

        var turns = response.Angles > 1 ? angle / 360 : 0;
        var anglePlace = Math.Min((turns - Math.Floor(turns)) * response.Angles, response.Angles - 1e-9);
        var first = (int)anglePlace;
        var (square, period) = Interpolate(hs, Math.Log(tp), node =>
        {
            var place = (node * stride) + first;
            var own = double.Lerp(squares[place], squares[place + 1], anglePlace - first);
            var withAllSides = double.Lerp(own, meanSquares[node], isUnderError ? ShareFromAllSides : 0);
            return (withAllSides, double.Lerp(periods[place], periods[place + 1], anglePlace - first));
        });
        return new MotionLevel(Math.Pow(hs, response.HeightPower) * Math.Sqrt(square), period);
    }

    /// <summary>
    /// The level under an error, as a mean over the angles, for each metre of height raised to its power.
    /// </summary>
    public MotionLevel Typical(double hs, double logTp)
    {
        var (size, period) = Interpolate(hs, logTp, node => (typical[node].Size, typical[node].Period));
        return new MotionLevel(size, period);
    }

    /// <summary>The size in eight seas, for each metre of height raised to its power.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes UnitSizes(Lanes logHs, Lanes logTp, Lanes angles, bool isUnderError)
    {
        var periodPlace = Periods.PlaceOfLog(logTp);
        var heightPlace = variesWithHeight ? Heights.PlaceOfLog(logHs) : Lanes.Zero;
        var nodes = (Vector512.Floor(heightPlace) * Periods.Count) + Vector512.Floor(periodPlace);
        var cells = new LaneValues(nodes);
        for (var lane = 0; lane < Lane.Count; lane++)
        {
            Prepare(double.ConvertToIntegerNative<int>(cells[lane]));
        }

        var turns = angles * (1.0 / 360);
        var anglePlace = Lane.Clamp((turns - Vector512.Floor(turns)) * response.Angles, 0, response.Angles - 1e-9);
        var alongPeriod = periodPlace - Vector512.Floor(periodPlace);
        var square = SquaresInRow(nodes, alongPeriod, anglePlace, isUnderError);
        if (variesWithHeight)
        {
            var above = SquaresInRow(nodes + Lane.All(Periods.Count), alongPeriod, anglePlace, isUnderError);
            square = Lane.Lerp(square, above, heightPlace - Vector512.Floor(heightPlace));
        }

        return Vector512.Sqrt(square);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes SquaresInRow(Lanes nodes, Lanes alongPeriod, Lanes anglePlace, bool isUnderError)
    {
        var place = (nodes * stride) + anglePlace;
        Lanes own;
        if (response.Angles > 1)
        {
            var next = Lane.Interpolate(squares.AsSpan(stride), place);
            own = Lane.Lerp(Lane.Interpolate(squares, place), next, alongPeriod);
        }
        else
        {
            var entries = Vector512.ConvertToInt64Native(nodes * stride);
            own = Lane.Lerp(Lane.Gather(squares, entries), Lane.Gather(squares.AsSpan(stride), entries), alongPeriod);
        }

        if (!isUnderError)
        {
            return own;
        }

        return Lane.Lerp(own, Lane.Interpolate(meanSquares, nodes + alongPeriod), Lane.All(ShareFromAllSides));
    }

    private (double, double) Interpolate(double hs, double logTp, Func<int, (double, double)> valuesAt)
    {
        var periodPlace = Periods.PlaceOfLog(logTp);
        var heightPlace = variesWithHeight ? Heights.PlaceOf(hs) : 0;
        var cell = ((int)heightPlace * Periods.Count) + (int)periodPlace;
        Prepare(cell);
        var lower = Mix(valuesAt(cell), valuesAt(cell + 1), periodPlace % 1);
        if (!variesWithHeight)
        {
            return lower;
        }

        var upper = Mix(valuesAt(cell + Periods.Count), valuesAt(cell + Periods.Count + 1), periodPlace % 1);
        return Mix(lower, upper, heightPlace % 1);

        static (double, double) Mix(
            (double First, double Second) from,
            (double First, double Second) to,
            double share
        ) => (double.Lerp(from.First, to.First, share), double.Lerp(from.Second, to.Second, share));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Prepare(int cell)
    {
        if (!Volatile.Read(ref isCellReady[cell]))
        {
            ComputeCorners(cell);
        }
    }

    private void ComputeCorners(int cell)
    {
        lock (isComputed)
        {
            var above = variesWithHeight ? cell + Periods.Count : cell;
            foreach (var node in (int[])[cell, cell + 1, above, above + 1])
            {
                if (!isComputed[node])
                {
                    Compute(node);
                }
            }

            Volatile.Write(ref isCellReady[cell], true);
        }
    }

    private void Compute(int node)
    {
        var hs = variesWithHeight ? Heights.ValueAt(node / Periods.Count) : 1;
        var tp = Periods.ValueAt(node % Periods.Count);
        var (levels, meanSquare) = response.InForm(form.Spectrum(hs, tp), tp);
        var perUnit = Math.Pow(hs, -2 * response.HeightPower);
        for (var angle = 0; angle < stride; angle++)
        {
            var level = levels[angle % levels.Length];
            squares[(node * stride) + angle] = perUnit * level.Size * level.Size;
            periods[(node * stride) + angle] = level.Period;
        }

        meanSquares[node] = perUnit * meanSquare;
        var ownSquare = perUnit * levels.Average(level => level.Size * level.Size);
        var typicalSize = Math.Sqrt(double.Lerp(ownSquare, meanSquares[node], ShareFromAllSides));
        typical[node] = new MotionLevel(typicalSize, levels.MaxBy(level => level.Size).Period);
        isComputed[node] = true;
    }
}
