using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Streaming.State;

namespace Plimsoll.Simulation;

/// <summary>Adds up the fatigue that the observed currents give a riser. The steps are kept by their current, so that a changed model applies to the past too.</summary>
internal sealed class RiserLife(Site site, Asset asset, RiserSettings settings, IState state)
{
    // Classes of current, each 1% wide.
    private const double PerLog = 100,
        Calm = 1e-3;

    private readonly string collection = $"riser/{asset.Name}";
    private Tally? tally;

    /// <summary>Adds a step, in place of any earlier version of it, and the figures after it.</summary>
    /// <returns>Their notes.</returns>
    public IEnumerable<StatusNote> AddTo(Dictionary<string, double> values, SeaState sea)
    {
        var current = sea.Values[(int)SeaVariable.CurrentSpeed];
        var fatigue = settings.Fatigue;
        var kept = tally
            ?? state.Load<Tally>(collection)
            ?? new Tally(settings.Fingerprint, null, [], 0, sea.Start, double.NaN);
        var steps = kept.Steps;
        var sum =
            kept.Model == settings.Fingerprint
                ? kept.Sum
                : kept
                    .Steps.Where(each => each.Value > 0)
                    .Sum(each => each.Value * fatigue.Rate(Math.Exp(each.Key / PerLog)));
        foreach (
            var (speed, sign) in ((double Speed, int Sign)[])
                [(kept.Last == sea.Start ? kept.LastCurrent : double.NaN, -1), (current, 1)]
        )
        {
            if (!double.IsNaN(speed))
            {
                var place = (int)Math.Round(PerLog * Math.Log(Math.Max(Calm, speed)));
                (steps[place], sum) = (
                    steps.GetValueOrDefault(place) + sign,
                    Math.Max(0, sum + (sign * fatigue.Rate(speed)))
                );
            }
        }

        tally = new Tally(
            settings.Fingerprint,
            kept.First ?? (double.IsNaN(current) ? null : sea.Start),
            steps,
            sum,
            sea.Start,
            current
        );
        var count = steps.Values.Sum();
        List<Remark> remarks = double.IsNaN(current) ? [Reason.Missing.Naming([SeaVariable.CurrentSpeed])] : [];
        if (count > 0)
        {
            // Time that was not observed is charged at the mean rate, and so is the future.
            var damage = values[Catalogue.RiserDamage.Column] =
                settings.Before + (sum / count * (sea.Start + site.Step - tally.First!.Value));
            values[Catalogue.RiserYearsLeft.Column] = Math.Clamp(
                (settings.Allowed - damage) * count / sum / Duration.Year,
                0,
                1e6
            );
            remarks.AddRange(
                settings.Caveats(Math.Exp(steps.Where(each => each.Value > 0).Max(each => each.Key) / PerLog))
            );
            remarks.AddRange(count * site.Step < 300 * Duration.Day ? [Reason.ShortRecord] : []);
        }

        if (!double.IsNaN(current))
        {
            values[Catalogue.RiserRate.Column] = Duration.Year * fatigue.Rate(current);
        }

        // The simulation can run away where the model does not hold.
        Array.ForEach(
            [Catalogue.RiserRate.Column, Catalogue.RiserDamage.Column, Catalogue.RiserYearsLeft.Column],
            figure =>
                remarks.AddRange(
                    !double.IsFinite(values.GetValueOrDefault(figure)) && values.Remove(figure)
                        ? [Reason.FitFailed]
                        : []
                )
        );
        return remarks.Distinct().Select(remark => Catalogue.RiserDamage.Note(remark));
    }

    public void Save()
    {
        if (tally is not null)
        {
            state.Save(collection, tally);
        }
    }

    /// <param name="Model">The model that <paramref name="Sum"/> is of.</param>
    /// <param name="First">The first step that had a current.</param>
    /// <param name="Steps">How many steps had a current of each class.</param>
    /// <param name="Sum">The sum of their rates of damage.</param>
    /// <param name="Last">The newest step.</param>
    /// <param name="LastCurrent">Its current.</param>
    private sealed record Tally(
        [property: JsonPropertyName("model")] string Model,
        [property: JsonPropertyName("first")] long? First,
        [property: JsonPropertyName("steps")] Dictionary<int, long> Steps,
        [property: JsonPropertyName("sum")] double Sum,
        [property: JsonPropertyName("last")] long Last,
        [property: JsonPropertyName("last_current")] double LastCurrent
    );
}
