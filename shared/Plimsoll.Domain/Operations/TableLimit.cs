using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Domain.Operations;

/// <summary>
/// The highest value of a variable by the waves' period and direction. Beyond its periods none is workable.
/// </summary>
/// <param name="Name">Its key in the site file.</param>
/// <param name="Variable">The variable that is limited.</param>
/// <param name="Period">Which period the table goes by.</param>
/// <param name="Periods">Rising, in seconds.</param>
/// <param name="Directions">
/// Where the waves of each row come from, rising from 0 to below 360; none for a single row.
/// </param>
/// <param name="Rows">For each direction, the limit at each period.</param>
internal sealed record TableLimit(
    string Name,
    SeaVariable Variable,
    SeaVariable Period,
    double[] Periods,
    double[] Directions,
    double[][] Rows
) : WorkLimit(Name, Directions.Length == 0 ? [Variable, Period] : [Variable, Period, SeaVariable.WaveDir])
{
    public override void Mark(SeaPoints seas, Span<byte> marks)
    {
        var values = seas[Variable];
        var periods = seas[Period];
        var directions = Directions.Length == 0 ? null : seas[SeaVariable.WaveDir];
        for (var point = 0; point < marks.Length; point++)
        {
            var holds = values[point] <= Raised(At(periods[point], directions?[point] ?? 0));
            marks[point] |= holds ? (byte)0 : Broken;
        }
    }

    public override IEnumerable<string> CaveatsIn(SeaPoints seas) =>
        Array.Exists(seas[Period], IsBeyond) ? [Reason.BeyondTable.Word] : [];

    public bool IsBeyond(double period) => period < Periods[0] || period > Periods[^1];

    /// <summary>The limit in one sea; NaN beyond the table's periods.</summary>
    public double At(double period, double direction)
    {
        if (IsBeyond(period) || double.IsNaN(period + direction))
        {
            return double.NaN;
        }

        if (Rows.Length == 1)
        {
            return Piecewise.Linear(Periods, Rows[0], period);
        }

        var after = Piecewise.CountBelow(Directions, SectorLimit.Wrapped(direction)) % Rows.Length;
        var before = (after + Rows.Length - 1) % Rows.Length;
        var share =
            SectorLimit.Wrapped(direction - Directions[before])
            / SectorLimit.Wrapped(Directions[after] - Directions[before]);
        return double.Lerp(
            Piecewise.Linear(Periods, Rows[before], period),
            Piecewise.Linear(Periods, Rows[after], period),
            share
        );
    }
}
