using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace Plimsoll.TestHarness;

internal enum AssetKind
{
    Plain,
    Sector,
    Resonance,
    LongSwell,
    Steepness,
    WavesAndWind,
    Parts,
    Network,
    Scatter,

    /// <summary>A resonance that only beam seas excite, with scatter in each step.</summary>
    BeamRoll,

    /// <summary>A network that fails when a part under waves and a part under wind both have.</summary>
    MixedNetwork,
}

/// <summary>A load as a site file states it, and the same in C#, which owes nothing to the product.</summary>
internal sealed record KnownLoad(string Formula, Func<KnownSea, double> At);

/// <summary>
/// An invented asset whose probability of failure over any sea states is known. Each of its parts has a load and a
/// lognormal capacity of its own, and it fails when enough of them have failed.
/// </summary>
/// <param name="Kind">What sets it apart.</param>
/// <param name="Loads">The load on each part.</param>
/// <param name="CapacitySpread">The standard deviation of the logarithm of a capacity; 0 if it is fixed.</param>
/// <param name="ScatterSpread">The same of a factor on the load that is drawn in each step.</param>
/// <param name="NeedsAll">Whether it is a network that fails only once all its parts have.</param>
internal sealed record KnownAsset(
    AssetKind Kind,
    KnownLoad[] Loads,
    double CapacitySpread,
    double ScatterSpread = 0,
    bool NeedsAll = false
)
{
    /// <summary>The median capacity of each part.</summary>
    public double Capacity { get; init; } = 1;

    /// <summary>An asset of a kind, with its sides, periods and spreads drawn at random.</summary>
    public static KnownAsset Draw(AssetKind kind, Random random)
    {
        var side = random.Next(360);
        var spread = random.Next(2) == 0 ? 0 : Math.Round(0.05 + (0.15 * random.NextDouble()), 3);
        var someSpread = Math.Round(0.1 + (0.15 * random.NextDouble()), 3);
        var period = random.Next(5, 15);
        var lines = random.Next(3, 9);
        return kind switch
        {
            AssetKind.Plain => new(kind, [new("hs", sea => sea.Hs)], spread),
            AssetKind.Sector => new(kind, [Sector(side, halfWidth: random.Next(20, 60))], spread),
            AssetKind.Resonance => new(kind, [Resonance(period)], spread),
            AssetKind.LongSwell => new(kind, [LongSwell(random.Next(13, 17))], spread),
            AssetKind.Steepness => new(kind, [new("100*hs^2/tp^2", sea => 100 * Math.Pow(sea.Hs / sea.Tp, 2))], spread),
            AssetKind.WavesAndWind => new(kind, [WavesAndWind(random.Next(5, 30) / 100.0)], spread),
            AssetKind.Parts => new(
                kind,
                [.. Enumerable.Range(0, lines).Select(i => Line(side + (360 * i / lines)))],
                someSpread
            ),
            AssetKind.Network => new(kind, [Line(side), Line(side + random.Next(60, 181))], someSpread, NeedsAll: true),
            AssetKind.Scatter => new(kind, [new("hs^2", sea => sea.Hs * sea.Hs)], spread, someSpread),
            AssetKind.BeamRoll => new(kind, [BeamRoll(period, side)], spread, someSpread / 2),
            _ => new(
                kind,
                [Line(side), new("0.1*wind_speed^2", sea => 0.1 * sea.WindSpeed * sea.WindSpeed)],
                someSpread,
                NeedsAll: true
            ),
        };
    }

    /// <summary>The asset as an item of a site file's list of assets.</summary>
    public string Yaml(string name) => $"  - name: {name}\n" + (NeedsAll ? NetworkYaml() : LimitStatesYaml());

    /// <summary>The worst load on each part over some sea states, with one draw of the scatter in each.</summary>
    public double[] WorstLoads(ReadOnlySpan<KnownSea> seas, Random random)
    {
        // Scatter of over eight standard deviations is never drawn, so a load that would need it is passed over.
        var mostScatter = Math.Exp(8 * ScatterSpread);
        var worst = new double[Loads.Length];
        foreach (var sea in seas)
        {
            for (var part = 0; part < worst.Length; part++)
            {
                var load = Loads[part].At(sea);
                if (load * mostScatter > worst[part])
                {
                    var scatter = ScatterSpread > 0 ? Math.Exp(Normal.Sample(random, 0, ScatterSpread)) : 1;
                    worst[part] = Math.Max(worst[part], load * scatter);
                }
            }
        }

        return worst;
    }

    /// <summary>The probability that the asset fails, given the worst load on each part.</summary>
    public double FailureUnder(double[] worstLoads)
    {
        var failure = NeedsAll ? 1.0 : 0.0;
        foreach (var load in worstLoads)
        {
            var part = PartFailure(load);
            failure = NeedsAll ? failure * part : failure + (part * (1 - failure));
        }

        return failure;
    }

    /// <summary>The same asset with the capacity at which it fails in a share of some periods.</summary>
    /// <param name="share">The probability of failure that is wanted.</param>
    /// <param name="worstLoads">For each period, such as a year, the worst load on each part.</param>
    public KnownAsset FailingIn(double share, IReadOnlyList<double[]> worstLoads)
    {
        var weak = 1e-3;
        var strong = 1e4;
        while (strong / weak > 1.001)
        {
            var middle = this with { Capacity = Math.Sqrt(weak * strong) };
            if (worstLoads.Average(middle.FailureUnder) > share)
            {
                weak = middle.Capacity;
            }
            else
            {
                strong = middle.Capacity;
            }
        }

        return this with
        {
            Capacity = weak,
        };
    }

    private static double Cosine(KnownSea sea, int side) => Math.Cos((sea.WaveDir - side) * Math.PI / 180);

    private static string CosineText(int side) => $"cos((wave_dir - {side})*pi/180)";

    private static KnownLoad Sector(int side, int halfWidth)
    {
        var edge = Math.Round(Math.Cos(halfWidth * Math.PI / 180), 4);
        return new(Invariant($"hs*({CosineText(side)} > {edge})"), sea => Cosine(sea, side) > edge ? sea.Hs : 0);
    }

    private static KnownLoad Resonance(int period) =>
        new($"hs/sqrt((1 - ({period}/tp)^2)^2 + (0.2*{period}/tp)^2)", sea =>
            sea.Hs / double.Hypot(1 - (period * period / (sea.Tp * sea.Tp)), 0.2 * period / sea.Tp)
        );

    private static KnownLoad LongSwell(int period) => new($"hs*(tp > {period})", sea => sea.Tp > period ? sea.Hs : 0);

    private static KnownLoad WavesAndWind(double area) =>
        new(Invariant($"hs^2 + {area}*wind_speed^2"), sea =>
            (sea.Hs * sea.Hs) + (area * sea.WindSpeed * sea.WindSpeed)
        );

    private static KnownLoad Line(int side) =>
        new($"hs^2*max(0, {CosineText(side)})", sea => sea.Hs * sea.Hs * Math.Max(0, Cosine(sea, side)));

    private static KnownLoad BeamRoll(int period, int beam)
    {
        var resonance = Resonance(period);
        return new($"abs({CosineText(beam)})*{resonance.Formula}", sea =>
            Math.Abs(Cosine(sea, beam)) * resonance.At(sea)
        );
    }

    private double PartFailure(double load)
    {
        if (CapacitySpread == 0 || load <= 0)
        {
            return load >= Capacity ? 1 : 0;
        }

        return Normal.CDF(0, CapacitySpread, Math.Log(load / Capacity));
    }

    private string NetworkYaml()
    {
        var variation = Math.Sqrt(Math.Exp(CapacitySpread * CapacitySpread) - 1);
        var parts = Loads.Select(
            (load, i) => Invariant($"p{i}: {{load: '{load.Formula}', median: {Capacity}, cov: {variation}}}")
        );
        var names = string.Join(", ", Loads.Select((_, i) => $"p{i}"));
        return $"    network: {{fails_with: top, components: {{{string.Join(", ", parts)}, top: {{all: [{names}]}}}}}}\n";
    }

    private string LimitStatesYaml()
    {
        var variables = Loads.Select((_, i) => $"c{i}: {Lognormal(Capacity, CapacitySpread, "")}").ToList();
        variables.Add($"e: {Lognormal(1, ScatterSpread, ", per: step")}");
        var limitStates = Loads.Select((load, i) => $"g{i}: 'c{i} - e*({load.Formula})'");
        return $"    variables: {{{string.Join(", ", variables)}}}\n"
            + $"    limit_states: {{{string.Join(", ", limitStates)}}}\n";
    }

    private static string Lognormal(double median, double spread, string more)
    {
        var law = new LogNormal(Math.Log(median), spread);
        return spread == 0
            ? Invariant($"{median}")
            : Invariant($"{{distribution: lognormal, mean: {law.Mean}, sd: {law.StdDev}{more}}}");
    }
}
