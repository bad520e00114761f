namespace Plimsoll.Domain.Figures;

/// <summary>The fitted model that a figure rests on.</summary>
internal enum FittedModel
{
    None,
    Climate,
    Window,
    Storms,
    Forecast,
    GaidaiTail,
}

/// <summary>The time that goes into a seed.</summary>
internal enum SeedTime
{
    /// <summary>The start of the row's step.</summary>
    Step,

    /// <summary>The end of the record of the figure's model.</summary>
    Fit,

    /// <summary>The time of the last inspection.</summary>
    Inspection,

    /// <summary>None: one sample serves for the asset's whole life.</summary>
    Fixed,
}

/// <summary>Where the random numbers behind a figure come from.</summary>
/// <param name="Name">What is hashed with the site, the asset and the time. Results depend on this exact text.</param>
/// <param name="Time">Which time that is.</param>
internal sealed record SeedSource(string Name, SeedTime Time)
{
    public static SeedSource Now { get; } = new("pf_now", SeedTime.Step);
    public static SeedSource Components { get; } = new("pf_of_", SeedTime.Step);
    public static SeedSource Window { get; } = new("pf_window", SeedTime.Fit);
    public static SeedSource Forecast { get; } = new("pf_next_", SeedTime.Step);
    public static SeedSource Exposure { get; } = new("exposure", SeedTime.Fixed);
    public static SeedSource Pipe { get; } = new("pipe_pf", SeedTime.Inspection);
}

/// <summary>How a figure is computed, as a trace tells it.</summary>
/// <param name="Method">In words.</param>
/// <param name="Model">The model that it rests on.</param>
/// <param name="Seed">Null if nothing is sampled for it.</param>
internal sealed record FigureOrigin(string Method, FittedModel Model = FittedModel.None, SeedSource? Seed = null)
{
    public static FigureOrigin Inferred { get; } =
        new(
            "Integration over the asset's variables, "
                + "with the missing sea-state variables drawn from the climate's vine",
            FittedModel.Climate,
            SeedSource.Now
        );

    public static FigureOrigin Window { get; } =
        new("Integration over the window's margins and vine", FittedModel.Window, SeedSource.Window);

    public static FigureOrigin WindowMargins { get; } =
        new("Integration over the window's margins", FittedModel.Window, SeedSource.Window);

    public static FigureOrigin Storms { get; } =
        new(
            "Every observed storm, rescaled to peaks with Pareto tails; the capacity drawn once; "
                + "never below the record's own count",
            FittedModel.Storms
        );

    public static FigureOrigin Counted { get; } =
        new(
            "The observed storms that fail the asset, in a year of the record on average; "
                + "one that came after the fit counts at once",
            FittedModel.Storms
        );

    public static FigureOrigin RaisedToCount { get; } =
        new("Raised to pf_year_counted, since the record has failed more often than predicted", FittedModel.Storms);

    public static FigureOrigin Forecast { get; } =
        new(
            "The asset judged on the site's weighted paths of whole sea states, from like stretches of its past "
                + "or a weather forecast, scaled to the forecast peaks; the capacity drawn once",
            FittedModel.Forecast,
            SeedSource.Forecast
        );

    public static FigureOrigin Network { get; } =
        new("Inference in the failure network, averaged over the asset's variables", Seed: SeedSource.Components);

    public static FigureOrigin GaidaiTail { get; } =
        new(
            "Conditioned exceedance counts of the merged, scaled peaks, extrapolated to the limits (Gaidai 2024)",
            FittedModel.GaidaiTail
        );

    public static FigureOrigin GaidaiBySea { get; } =
        new("Gaidai rates of all samples so far, by metre of wave height, weighted by the site's history");

    public static FigureOrigin Corrosion { get; } =
        new("Simulated growth of the defects since the last inspection", Seed: SeedSource.Pipe);

    public static FigureOrigin Riser { get; } = new("Wake-oscillator damage rates, summed over the observed currents");

    public static FigureOrigin Rainflow { get; } =
        new("Rainflow counts of all samples so far, on the detail's S-N curve, summed by Miner's rule");

    public static FigureOrigin Coverage { get; } = new("The observed share of the time in service");

    public static FigureOrigin Survival { get; } =
        new(
            "The survival of one sample of capacities through every observed step in service, "
                + "and pf_year for the rest and the future",
            FittedModel.Storms,
            SeedSource.Exposure
        );
}
