using Plimsoll.Domain.Sea;
using Plimsoll.Offshore;
using Plimsoll.Reliability.Annual;

namespace Plimsoll.Models.Storms;

/// <summary>
/// Gives the sea states of storms: rows of the record, rescaled to each storm's peaks and turned with it.
/// </summary>
internal sealed class StormScaling(StormClimate climate)
{
    private const double FullCircle = 360;

    /// <summary>The record as it was observed.</summary>
    public SeaSteps Observed() => new(climate.Steps.Times.Length, climate.Steps.ColumnsBySlot());

    /// <summary>The record with all its waves higher by a factor, and their periods longer to suit.</summary>
    public SeaSteps Enlarged(double factor)
    {
        var seas = Observed();
        seas.BySlot[(int)SeaVariable.Hs] = Array.ConvertAll(climate.Steps[SeaVariable.Hs], height => factor * height);
        foreach (var (period, powers) in climate.PeriodPowers)
        {
            seas.BySlot[(int)period] =
            [
                .. climate.Steps[period].Zip(powers, (value, power) => value * Math.Pow(factor, power)),
            ];
        }

        return seas;
    }

    /// <param name="variables">The variables that are wanted.</param>
    /// <param name="storms">For each step, its storm.</param>
    /// <param name="rows">For each step, the row of the record that it repeats.</param>
    public SeaSteps Of(IEnumerable<SeaVariable> variables, Storm[] storms, int[] rows)
    {
        var bySlot = new double[]?[SeaVariables.All.Length];
        double[] Column(SeaVariable variable) => bySlot[(int)variable] ??= Scale(variable);

        double[] Scale(SeaVariable variable)
        {
            var observed = climate.Steps[variable];
            var driver = Array.FindIndex(climate.Drivers, each => each.Variable == variable);
            var heights = climate.PeriodPowers.ContainsKey(variable) ? Column(SeaVariable.Hs) : null;
            var scaling = heights is null ? null : new PeriodScaling(climate, variable);
            var values = new double[rows.Length];
            for (var step = 0; step < values.Length; step++)
            {
                var storm = storms[step];
                var value = observed[rows[step]];
                if (ReferenceEquals(storm.Likeness, Likeness.Observed))
                {
                    values[step] = value;
                }
                else if (driver >= 0)
                {
                    values[step] = variable.IsLevel()
                        ? ScaleLevel(value, storm, driver)
                        : ScaleFromZero(value, storm, driver);
                }
                else
                {
                    values[step] = scaling?.At(rows[step], heights![step], storm) ?? Turned(variable, value, storm);
                }
            }

            return values;
        }

        foreach (var variable in variables)
        {
            Column(variable);
        }

        return new SeaSteps(rows.Length, bySlot);
    }

    /// <summary>A direction of a storm's episode, as the storm has it.</summary>
    public static double Turned(SeaVariable variable, double direction, Storm storm)
    {
        var misalignment = variable switch
        {
            SeaVariable.WindDir => storm.Misalignment,
            SeaVariable.CurrentDir => -storm.Misalignment,
            _ => 0,
        };
        var turned = direction + storm.Turn + misalignment;
        return turned - (FullCircle * Math.Floor(turned / FullCircle));
    }

    private double ScaleFromZero(double value, Storm storm, int driver)
    {
        var peak = climate.Drivers[driver].Peaks[storm.Episode];
        return peak > 0
            ? storm.Peaks[driver] * Math.Pow(Math.Max(0, value) / peak, storm.Sharpness)
            : storm.Peaks[driver];
    }

    // A level has a lowest value as well, whose driver follows that of its highest and is negated.
    private double ScaleLevel(double value, Storm storm, int driver)
    {
        var highest = climate.Drivers[driver].Peaks[storm.Episode];
        var lowest = -climate.Drivers[driver + 1].Peaks[storm.Episode];
        var share = highest > lowest ? (value - lowest) / (highest - lowest) : 0.5;
        return double.Lerp(-storm.Peaks[driver + 1], storm.Peaks[driver], share);
    }

    private sealed class PeriodScaling(StormClimate climate, SeaVariable period)
    {
        private readonly double[] heights = climate.Steps[SeaVariable.Hs];
        private readonly double[] periods = climate.Steps[period];
        private readonly double[] powers = climate.PeriodPowers[period];
        private readonly double steepestAtUnitHeight = SeaLimits.Among([SeaVariable.Hs, period])[0].LeastLarger(1);

        // No sea is made steeper than waves can be, unless it was observed so.
        public double At(int row, double height, Storm storm)
        {
            var growth = height / heights[row];
            var shortest = Math.Min(
                steepestAtUnitHeight * Math.Sqrt(height),
                Waves.PeriodAtEqualSteepness(periods[row], growth)
            );
            return Math.Max(shortest, periods[row] * Math.Pow(growth, powers[row]) * storm.PeriodFactor);
        }
    }
}
