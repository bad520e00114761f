using MathNet.Numerics.Distributions;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sites;
using Plimsoll.Hosting;

namespace Plimsoll.TestHarness;

internal static class SampleSites
{
    /// <summary>The smallest complete site file.</summary>
    public const string Jacket = """
        site: bering
        feeds:
          - ndbc: 46035
        assets:
          - name: jacket
            variables:
              capacity: {distribution: lognormal, mean: 14, sd: 1.4}
            limit_states:
              overload: capacity - hs

        """;

    /// <summary>A site that uses every figure and every kind of variable, so that all stored state matters.</summary>
    public const string Everything =
        Jacket
        + """
                gaidai: {limits: {hs: 18, wind_speed: 38}, horizon: 1y}
                resilience: {acceptable_reliability: 0.9, delay: 1y, repair: 1y, since: 1990-01-01}
              - name: mooring
                variables:
                  strength: {distribution: lognormal, mean: 300, sd: 30}
                  scatter: {distribution: gumbel, mean: 1, sd: 0.1, per: step}
                limit_states:
                  tension: strength - scatter*(hs^2 + 0.05*wind_speed^2)
                resilience: {acceptable_reliability: 0.99, delay: 6mo, repair: 30d, since: 1990-03-01}

            """;

    /// <summary>The closed form of the jacket's failure probability.</summary>
    public static double JacketFailure(double hs) =>
        LogNormal.WithMeanVariance(14, 1.4 * 1.4).CumulativeDistribution(hs);

    public static Site Parse(string text)
    {
        var file = SiteLoader.Parse("site.yaml", text);
        Assert.Empty(file.Errors);
        return file.Site;
    }

    /// <summary>A site with one asset, from the YAML of its variables and its limit states.</summary>
    public static string With(string variables, params string[] limitStates)
    {
        var formulas = string.Concat(limitStates.Select((formula, i) => $"      g{i}: '{formula}'\n"));
        return $"site: test\nassets:\n  - name: a\n    variables: {{{variables}}}\n    limit_states:\n{formulas}";
    }

    public static Asset Asset(string variables, params string[] limitStates) =>
        Parse(With(variables, limitStates)).Assets[0];
}
