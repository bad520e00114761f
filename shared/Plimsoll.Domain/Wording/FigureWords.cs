using System.Globalization;
using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;

namespace Plimsoll.Domain.Wording;

/// <summary>What one column of an asset's rows says, in plain words.</summary>
internal sealed class FigureWords(Site site, Asset asset, string column)
{
    // A question mark stands for the amount. A figure that is not here goes by its column's name.
    private static readonly Dictionary<string, Quantity> Quantities = new()
    {
        ["hs"] = new("the significant wave height is ?", "m"),
        ["hmax"] = new("the highest wave is ?", "m"),
        ["tp"] = new("the peak wave period is ?", "s"),
        ["tz"] = new("the zero-crossing wave period is ?", "s"),
        ["wave_dir"] = new("the waves come from ?", "degrees"),
        ["wind_speed"] = new("the wind is ?", "m/s"),
        ["wind_gust"] = new("the gusts are ?", "m/s"),
        ["wind_dir"] = new("the wind comes from ?", "degrees"),
        ["current_speed"] = new("the current is ?", "m/s"),
        ["current_dir"] = new("the current sets towards ?", "degrees"),
        ["pressure"] = new("the air pressure is ?", "hPa"),
        ["air_temp"] = new("the air temperature is ?", "deg C"),
        ["sea_temp"] = new("the sea temperature is ?", "deg C"),
        ["resilience"] = new("its resilience index is ?"),
        ["absorptive"] = new("its absorptive capacity is ?"),
        ["adaptive"] = new("its adaptive capacity is ?"),
        ["restorative"] = new("its restorative capacity is ?"),
        ["exposure"] = new("its exposure so far is ?"),
        ["coverage"] = new("the observed share of its service is ?"),
        ["years_left"] = new("? until its reliability falls to the acceptable level", "year", HasPlural: true),
        ["weather_window_in"] = new("the next weather window opens in ?", "hour", HasPlural: true),
        ["pipe_resilience"] = new("the pipe's resilience index is ?"),
        ["riser_damage"] = new("the riser's fatigue damage is ?"),
        ["riser_damage_per_year"] = new("the riser's fatigue damage grows by ? a year"),
        ["riser_years_left"] = new("? of the riser's fatigue life left", "year", HasPlural: true),
        ["gaidai_level"] = new("the share of their limits that its sensors may reach is ?"),
        ["fatigue_damage"] = new("the fatigue damage is ?"),
        ["fatigue_crack_depth"] = new("the expected depth of a crack is ?", "mm"),
        ["fatigue_inspection_days"] = new("an inspection is due in ?", "day", HasPlural: true),
        ["fatigue_inspection_date"] = new("an inspection is due on ?"),
        ["fatigue_used"] = new("the used share of its fatigue life is ?"),
        ["fatigue_years_left"] = new("? of its fatigue life left", "year", HasPlural: true),
    };

    // What each probability is the chance of, where that needs nothing of the site.
    private static readonly Dictionary<string, string> Events = new()
    {
        ["pf_year"] = "of failure within a year",
        ["pf_year_counted"] = "of failure within a year, as counted in the record",
        ["weather_window_pf"] = "of failure during the next weather window",
        ["pipe_pf"] = "that the pipe has failed since its inspection",
        ["pipe_pf_leak"] = "that the pipe has leaked since its inspection",
        ["pipe_pf_burst"] = "that the pipe has burst since its inspection",
        ["pipe_pf_rupture"] = "that the pipe has ruptured since its inspection",
        ["pipe_pf_year"] = "that the pipe fails within a year",
        ["fatigue_pf"] = "that a detail has failed in fatigue since it was new",
        ["fatigue_pf_year"] = "of a fatigue failure within a year",
        ["fatigue_crack_pf_year"] = "of a through crack within a year",
        ["gaidai_pf_year"] = "that a sensor passes its limit within a year",
    };

    private readonly FigureDefinition? figure = site.OwnNames.Contains(column) ? null : Catalogue.Find(column);

    private bool IsProbability => figure?.Kind == FigureKind.Probability;

    /// <summary>The column of the worst detail for that of one detail, and otherwise the figure's own.</summary>
    private string Meaning => DetailFamily?.Worst.Column ?? figure?.Column ?? column;

    private (FigureDefinition Family, FigureDefinition Worst)? DetailFamily =>
        DetailFigures.IsOfOneDetail(column)
            ? Array.Find(DetailFigures.Families, each =>
                column.StartsWith(each.Family.Column, StringComparison.Ordinal)
            )
            : null;

    private string Place => DetailFamily is { } each ? $" at {figure!.Column[each.Family.Column.Length..]}" : "";

    private Quantity Kind => Quantities.GetValueOrDefault(Meaning) ?? new Quantity($"{column} is ?");

    private string ThisStep => site.Step == Duration.Hour ? "this hour" : $"this step of {Phrases.Span(site.Step)}";

    /// <summary>A value of the column alone, such as a rule's level.</summary>
    public string Amount(double value) =>
        figure?.Kind switch
        {
            FigureKind.Probability => Chance.InWords(value),
            FigureKind.Date => value.ToString("0000-00-00", CultureInfo.InvariantCulture),
            _ => Kind.Amount(value),
        };

    /// <summary>A value with its meaning and its time basis, as "1 in 41 chance of failure in this hour".</summary>
    public string Reading(double value, RowStatus status)
    {
        if (figure == Catalogue.WeatherWindowIn && asset.WeatherWindow is { } window)
        {
            if (double.IsPositiveInfinity(value))
            {
                return $"no weather window is foreseen in the next {Phrases.Span(window.Within)}";
            }

            if (value == 0)
            {
                return "a weather window is open now";
            }
        }

        if (Meaning == DetailFigures.InspectionDays.Column && value < 0)
        {
            return $"an inspection is overdue by {Amount(-value)}{Place}";
        }

        var amount = Bound(status) + Amount(value);
        return IsProbability
            ? $"{amount} chance {Event()}{Place}{IntervalEnd()}"
            : Kind.Pattern.Replace("?", amount) + Place;
    }

    private string Bound(RowStatus status)
    {
        var reasons = status.NotesOn(figure?.Column ?? column).Select(note => note.Remark.Reason).ToList();
        if (reasons.Contains(Reason.LowerBound) && figure != Catalogue.YearsLeft)
        {
            return "at least ";
        }

        return reasons.Contains(Reason.UpperBound) && !IsProbability ? "at most " : "";
    }

    private string IntervalEnd()
    {
        if (column == figure!.Column)
        {
            return "";
        }

        return $", at the {(column == figure.High ? "high" : "low")} end of its 95% interval";
    }

    private string Event()
    {
        var name = figure!.Column;
        if (Array.Find(site.Horizons, horizon => horizon.Figure.Column == name) is { } ahead)
        {
            return $"of failure in the next {Phrases.Span(ahead.Seconds)}";
        }

        if (name.StartsWith(Catalogue.PfOf.Column, StringComparison.Ordinal))
        {
            return $"that {name[Catalogue.PfOf.Column.Length..]} fails in {ThisStep}";
        }

        if (figure == Catalogue.PfWindow || figure == Catalogue.PfWindowIndependent)
        {
            return $"of failure within {Phrases.Span(site.Step)}, "
                + $"in the weather of the last {Phrases.Span(site.Window)}";
        }

        if (figure == Catalogue.GaidaiPf && asset.Gaidai is { } gaidai)
        {
            return $"that a channel passes its limit within {Phrases.Span(gaidai.Horizon)}";
        }

        return figure == Catalogue.PfNow
            ? $"of failure in {ThisStep}"
            : Events.GetValueOrDefault(Meaning, $"by {name}");
    }

    private sealed record Quantity(string Pattern, string Unit = "", bool HasPlural = false)
    {
        public string Amount(double value) =>
            HasPlural ? Phrases.Count(value, Unit) : $"{Phrases.Number(value)} {Unit}".TrimEnd();
    }
}
