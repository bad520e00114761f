using Plimsoll.Contracts;
using Plimsoll.Contracts.Messages;
using Plimsoll.Contracts.Sites;
using Plimsoll.Feeds;
using Plimsoll.Streaming.State;

namespace Plimsoll.Simulation;

/// <summary>Adds up the fatigue that the observed currents give a riser. The steps are kept by their current, so that a changed model applies to the past too.</summary>
internal sealed class RiserLife(Site site, Asset asset, RiserSettings settings, IState state)
{
    // Classes of current, each 1% wide.
    private const double PerLog = 100, Calm = 1e-3;

    private readonly string collection = $"riser/{asset.Name}";
    private Tally? tally;

    /// <summary>Adds a step, in place of any earlier version of it, and the figures after it.</summary>
    /// <returns>Their notes.</returns>
    public IEnumerable<string> AddTo(Dictionary<string, double> values, SeaState sea)
    {
        var (current, fatigue) = (sea.Values[(int)SeaVariable.CurrentSpeed], settings.Fatigue);
        var (first, steps, last, lastClass) = tally ?? state.Load<Tally>(collection) ?? new Tally(null, [], sea.Start, null);
        if (last == sea.Start && lastClass is { } revised)
        {
            steps[revised]--;
        }

        int? place = double.IsNaN(current) ? null : (int)Math.Round(PerLog * Math.Log(Math.Max(Calm, current)));
        if (place is { } known)
        {
            (steps[known], first, values[Figures.RiserRate]) = (steps.GetValueOrDefault(known) + 1, first ?? sea.Start, Duration.Year * fatigue.Rate(current));
        }

        tally = new Tally(first, steps, sea.Start, place);
        var (count, seen) = (steps.Values.Sum(), steps.Where(each => each.Value > 0).OrderBy(each => each.Key).Select(each => (Current: Math.Exp(each.Key / PerLog), Steps: each.Value)).ToList());
        List<string> remarks = [.. place is null ? (string[])[Reasons.Missing([SeaVariable.CurrentSpeed])] : [], .. count == 0 ? [] : settings.Caveats(seen[^1].Current)];
        if (count > 0)
        {
            // Time that was not observed is charged at the mean rate, and so is the future.
            var rate = seen.Sum(each => each.Steps * fatigue.Rate(each.Current)) / count;
            var damage = values[Figures.RiserDamage] = settings.Before + (rate * (sea.Start + site.Step - first!.Value));
            values[Figures.RiserYearsLeft] = Math.Clamp((settings.Allowed - damage) / rate / Duration.Year, 0, 1e6);
            remarks.AddRange(count * site.Step < 300 * Duration.Day ? [Reasons.ShortRecord] : []);
        }

        // The simulation can run away where the model does not hold.
        Array.ForEach(Figures.OfRiser, figure => remarks.AddRange(!double.IsFinite(values.GetValueOrDefault(figure)) && values.Remove(figure) ? [Reasons.FitFailed] : []));
        return remarks.Distinct().Select(remark => Reasons.Note(Figures.RiserDamage, remark));
    }

    public void Save()
    {
        if (tally is not null)
        {
            state.Save(collection, tally);
        }
    }

    private sealed record Tally(long? First, Dictionary<int, long> Steps, long Last, int? LastClass);
}
