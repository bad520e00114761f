using Plimsoll.Domain.Operations;
using Plimsoll.Domain.Sea;
using Plimsoll.Models.LookAhead;

namespace Plimsoll.Simulation.LookAhead;

/// <summary>The verdict on one start.</summary>
/// <param name="Verdict">Whether the work may start.</param>
/// <param name="Probability">That its limits hold throughout; NaN if unknown.</param>
/// <param name="Governing">The place of the governing limit among the operation's, if there is one.</param>
internal readonly record struct StartVerdict(WorkVerdict Verdict, double Probability, int? Governing)
{
    public static StartVerdict Unknown => new(WorkVerdict.Unknown, double.NaN, Governing: null);

    public static StartVerdict Impossible(int limit) => new(WorkVerdict.NoGo, 0, limit);
}

/// <summary>Judges the starts of one operation on the coming weather.</summary>
internal sealed class StartForecast
{
    private const int Decimals = 3;

    // A few hundred paths cannot show that the weather is surer than this, either way.
    private const double Resolution = 0.002;

    private readonly MarineOperation operation;
    private readonly ComingWeather coming;
    private readonly int guidedStops;
    private readonly bool isProven;
    private readonly bool isUnchecked;
    private readonly Lazy<PathMarks?> own;
    private readonly Lazy<PathMarks> guided;
    private readonly Lazy<PathMarks?> ownUnderAlpha;
    private readonly Lazy<PathMarks> guidedUnderAlpha;

    public StartForecast(MarineOperation operation, ComingWeather coming)
    {
        this.operation = operation;
        this.coming = coming;
        var variables = operation.Variables;
        guidedStops = coming.GuidedStops(variables);
        isProven = coming.IsProven(variables);
        isUnchecked = !isProven && !Array.TrueForAll(variables, coming.IsMeasured);
        own = new(() => coming.Own(variables) is { } paths ? new PathMarks(paths, operation.Limits) : null);
        guided = new(() => new PathMarks(coming.Guided!, operation.Limits));
        ownUnderAlpha = new(() => coming.Own(variables) is { } paths ? UnderAlpha(paths) : null);

        // The rule is about the weather forecast as it was issued. Where that lacks a variable, the paths stand in.
        guidedUnderAlpha = new(() => UnderAlpha(ForecastAsIssued() ?? coming.Guided!));
    }

    private WorkLimit[] LimitsOnHeight =>
        field ??= Array.FindAll(operation.Limits, limit => limit.Variables.Contains(SeaVariable.Hs));

    /// <summary>The verdict of the weather alone on work that starts at a time after the present step.</summary>
    public StartVerdict At(long start)
    {
        // Daylight is all that limits it.
        if (operation.Limits.Length == 0)
        {
            return new StartVerdict(WorkVerdict.Go, 1, Governing: null);
        }

        var spacing = coming.Model.Spacing;
        var first = (int)((start - coming.Origin) / spacing);
        var end = (int)((start + operation.Length - coming.Origin + spacing - 1) / spacing);
        if (end > coming.Model.Stops || HoldingThrough(first, end) is not { } holding)
        {
            return StartVerdict.Unknown;
        }

        var probability = Math.Round(Math.Clamp(holding.Probability, Resolution, 1 - Resolution), Decimals);
        var verdict = VerdictOn(probability);
        if (verdict != WorkVerdict.NoGo && LimitPassedUnderAlpha(first, end) is { } limit)
        {
            return new StartVerdict(WorkVerdict.NoGo, probability, limit);
        }

        return new StartVerdict(verdict, probability, holding.Governing);
    }

    // A weather forecast that is not yet proven may close a window, and opens none that the site's own paths deny.
    private Holding? HoldingThrough(int first, int end)
    {
        if (end > guidedStops)
        {
            return own.Value?.Through(first, end);
        }

        var forecast = guided.Value.Through(first, end);
        var measured = isProven ? null : own.Value?.Through(first, end);
        return measured?.Probability < forecast.Probability ? measured : forecast;
    }

    private WorkVerdict VerdictOn(double probability)
    {
        // Neither past errors nor a present measurement would vouch for the weather forecast.
        if (probability >= operation.Confidence && !isUnchecked)
        {
            return WorkVerdict.Go;
        }

        return probability >= MarineOperation.LeastMarginal ? WorkVerdict.Marginal : WorkVerdict.NoGo;
    }

    // Paths stand for a forecast by what most of them do.
    private int? LimitPassedUnderAlpha(int first, int end)
    {
        if (operation.Alpha is null)
        {
            return null;
        }

        var marks = end > guidedStops ? ownUnderAlpha.Value! : guidedUnderAlpha.Value;
        var holding = marks.Through(first, end);
        return holding.Probability < 0.5
            ? Array.IndexOf(operation.Limits, LimitsOnHeight[holding.Governing!.Value])
            : null;
    }

    /// <summary>The weather forecast as one path; null if it lacks a variable of the limits on height.</summary>
    private PathSet? ForecastAsIssued()
    {
        var variables = LimitsOnHeight.SelectMany(limit => limit.Variables).Distinct().ToArray();
        return coming.Forecast(variables) is { } issued ? new PathSet([1], issued) : null;
    }

    private PathMarks UnderAlpha(PathSet paths) => new(paths, LimitsOnHeight, operation.Alpha);
}
