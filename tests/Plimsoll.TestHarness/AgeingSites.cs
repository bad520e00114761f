using Plimsoll.Common;

namespace Plimsoll.TestHarness;

/// <summary>Site files of ageing assets whose right answers are known by quadrature.</summary>
internal static class AgeingSites
{
    /// <summary>
    /// The largest load of an hour, if storms pass a level x at the rate exp(-(x - 8) / 0.8) a year. Its location is
    /// 8 - 0.8 ln 8766.
    /// </summary>
    public const string StormVariable =
        "storm: {distribution: gev, location: 0.737091, scale: 0.8, shape: 0, per: step}";

    public const string Capacity = "capacity: {distribution: lognormal, mean: 14, sd: 1.4}";

    /// <summary>
    /// The crack of Leroy and others (2023): ln C is normal (-35.2, 0.5), and the range normal (70, 10).
    /// </summary>
    public const string BenchmarkCrack =
        "stress_error: {distribution: normal, mean: 1, sd: 0.142857}, "
        + "crack: {initial_depth: {distribution: exponential, mean: 1}, critical_depth: 20, m: 3.5, unit: mm, "
        + "c: {distribution: lognormal, mean: 5.84948e-16, sd: 3.11742e-16}, geometry: 1}";

    public const string BenchmarkLoad = "assumed: {range: 70, cycles_per_year: 1e6}";

    public const string StressError = "stress_error: {distribution: lognormal, mean: 1, sd: 0.25}";

    /// <summary>An asset with one detail, 'weld', and a coarse and a fine method of inspection.</summary>
    /// <param name="detail">The keys of the detail.</param>
    /// <param name="inService">When it was new.</param>
    /// <param name="more">Further lines of the asset.</param>
    public static string WithDetail(string detail, long inService, params string[] more) =>
        $$$"""
            site: test
            horizons: []
            assets:
              - name: a
                in_service: {{{IsoTime.Format(inService)}}}
                design_life: 30y
                target: 1e-3
                inspection_methods: {coarse: {mean: 8}, fine: {x0: 0.45, b: 0.9}}
                details:
                  weld: { {{{detail}}} }
            {{{string.Concat(more.Select(line => $"    {line}\n"))}}}
            """;
}
