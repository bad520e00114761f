using Plimsoll.Common;
using Plimsoll.Domain.Operations;
using Plimsoll.Domain.Sea;
using Plimsoll.Models.History;

namespace Plimsoll.Studies.Planning;

/// <summary>
/// The steps of one month of one year, from <paramref name="First"/> to before <paramref name="End"/>.
/// </summary>
internal readonly record struct MonthSpan(int Month, int First, int End);

/// <summary>A record on an even grid of steps, from its first step to its last, gaps and all.</summary>
internal sealed class WorkRecord
{
    /// <summary>A century of ten-minute steps.</summary>
    public const int MostSteps = 5_300_000;

    /// <param name="observations">Every usable observation, in time order. There must be some.</param>
    /// <param name="step">The length of a step in seconds.</param>
    /// <exception cref="BadInputException">It spans too many steps.</exception>
    public WorkRecord(SeaRecord observations, long step)
    {
        Step = step;
        Start = IsoTime.Floor(observations.Times[0], step);
        var count = ((observations.Times[^1] - Start) / step) + 1;
        if (count > MostSteps)
        {
            throw new BadInputException(
                $"the record runs from {IsoTime.Format(Start)} to {IsoTime.Format(observations.Times[^1])}, which is "
                    + $"{count} steps, and the most is {MostSteps}. Check its dates, or give the site a longer 'step'."
            );
        }

        Count = (int)count;
        StepOfPoint = Array.ConvertAll(observations.Times, time => (int)((time - Start) / step));
        var columns = Array.ConvertAll(SeaVariables.All, variable =>
            observations.Variables.Contains(variable) ? observations[variable] : null
        );
        Seas = new SeaPoints(columns, StepOfPoint.Length);
        Months = [.. CutIntoMonths()];
    }

    public long Start { get; }

    public long Step { get; }

    public int Count { get; }

    public double HoursInStep => (double)Step / Duration.Hour;

    /// <summary>The observations, of which a step may have none or several.</summary>
    public SeaPoints Seas { get; }

    public int[] StepOfPoint { get; }

    /// <summary>The calendar months in UTC, in time order.</summary>
    public MonthSpan[] Months { get; }

    public long TimeOf(int step) => Start + (step * Step);

    private IEnumerable<MonthSpan> CutIntoMonths()
    {
        for (var first = 0; first < Count; )
        {
            var date = DateTimeOffset.FromUnixTimeSeconds(TimeOf(first));
            var daysLeft = DateTime.DaysInMonth(date.Year, date.Month) - date.Day + 1;
            var next = IsoTime.Floor(TimeOf(first), Duration.Day) + (daysLeft * Duration.Day);
            var end = (int)Math.Min(Count, (next - Start) / Step);
            yield return new MonthSpan(date.Month, first, end);
            first = end;
        }
    }
}
