using Plimsoll.Domain.Sea;
using Plimsoll.Models.History;
using Plimsoll.Streaming.State;

namespace Plimsoll.UnitTests.Services;

public class StepPeaksTests
{
    [Fact]
    public void An_own_variable_keeps_its_peaks_and_its_troughs_wherever_in_a_step_they_fall()
    {
        var history = new SeaHistory(new StateChanges());
        history.Add(Sea(0, 10, 19, 10));
        history.Add(Sea(3600, 2, 10, 11));
        history.Add(Sea(7200, 10, 10, 10));

        var record = StepPeaks.Read(history, [SeaVariable.Own1, SeaVariable.Hs], 0, 10_800, step: 3600);

        Assert.Equal([19, 2, 10], record[SeaVariable.Own1]);
        Assert.Equal([19, 11, 10], record[SeaVariable.Hs]);
    }

    private static SeaState Sea(long start, params double[] readings)
    {
        var parts = Array.ConvertAll(readings, reading =>
        {
            var values = SeaVariables.Padded([reading]);
            values[(int)SeaVariable.Own1] = reading;
            return new SeaPart(start, 1.0 / readings.Length, values);
        });
        return new SeaState(start, start, parts[^1].Values) { Parts = parts };
    }
}
