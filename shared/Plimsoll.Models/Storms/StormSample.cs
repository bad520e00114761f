using System.Numerics.Tensors;
using MathNet.Numerics;
using Plimsoll.Reliability.Annual;
using Plimsoll.Statistics.Extremes;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Models.Storms;

/// <summary>
/// Storms from the mildest to the unheard-of, and how often each comes in each of many equally likely climates. Each
/// peak in turn leads, and runs through all its sizes. The climates differ in their tails, in how often each observed
/// episode comes (the bootstrap of Rubin 1981), and in how closely storms repeat the episodes.
/// </summary>
internal sealed class StormSample
{
    private const int Climates = PeakTail.Draws;

    // For each storm of a stratum of size, its index among the likenesses that are drawn.
    private static readonly int[] LikenessPattern = [0, 1, 2, 0, 1, 2, 3, 0, 1, 2, 0, 1, 2, 3, 0, 1, 2, 0];

    // The edges of the strata, in normal scores. They are closest where most figures are decided.
    private static readonly double[] FineEdges =
    [
        .. Generate.LinearRange(-2.5, 0.125, 0.375),
        .. Generate.LinearRange(0.5, 0.0625, 4.9375),
        .. Generate.LinearRange(5, 0.125, 7),
    ];

    // On average the close, the fair and the loose likeness have about 45%, 35% and 20% of a climate.
    private static readonly double[] LikenessLogOdds = [0, -0.6, -1.8];
    private const double LikenessLogOddsSd = 3;

    // Storms of an unseen kind count as this share of one of the episodes that have their size.
    private const double UnseenEpisodes = 0.2;

    private const int BalancingRounds = 2;
    private const int RakingRounds = 3;
    private const double MostRaking = 3;

    private readonly StormClimate climate;
    private readonly RandomStream random;
    private readonly QuasiRandom[] departures;
    private readonly int[] drawnSoFar = new int[Likeness.Drawn.Length];
    private readonly double[] edges;
    private readonly int[] pattern;

    // How much of each likeness, and of each episode, each climate has. Episodes get theirs when they are first drawn.
    private readonly double[][] likenessShares;
    private readonly double[] meanLikenessShares;
    private readonly double[]?[] episodeShares;

    private readonly List<double[]> rates = [];
    private readonly List<double[]> scores = [];

    /// <param name="climate">The episodes and their tails.</param>
    /// <param name="relevance">
    /// How much each episode matters to the asset. It steers the sample, and not its mean.
    /// </param>
    /// <param name="effort">How many times the usual number of storms to draw.</param>
    /// <param name="random">Their source.</param>
    public StormSample(StormClimate climate, double[] relevance, int effort, RandomStream random)
    {
        this.climate = climate;
        this.random = random;
        departures = Array.ConvertAll(Likeness.Drawn, _ => new QuasiRandom(Storm.DrawnDimension, random));
        edges = climate.Drivers.Length == 1 ? FineEdges : [.. FineEdges.Where((_, index) => index % 2 == 0)];
        pattern = [.. Enumerable.Repeat(LikenessPattern, effort).SelectMany(indices => indices)];
        likenessShares = DrawLikenessShares();
        meanLikenessShares = Array.ConvertAll(likenessShares, shares => shares.Average());
        episodeShares = new double[climate.Episodes.Length][];
        var strataRates = climate.Drivers.Select((_, leader) => AddStormsLedBy(leader, relevance)).ToArray();
        for (var round = 0; round < RakingRounds && strataRates.Length > 1; round++)
        {
            foreach (var (driver, wanted) in strataRates.Index())
            {
                Rake(driver, wanted);
            }
        }

        Rates = new StormRates(First: 0, [.. rates]);
    }

    public List<Storm> Storms { get; } = [];

    public StormRates Rates { get; }

    // Most climates have mainly one of the three likenesses of observed episodes. Half have no storms of an unseen
    // kind, and the mean of that share is 1.
    private double[][] DrawLikenessShares()
    {
        var shares = Array.ConvertAll(Likeness.Drawn, _ => new double[Climates]);
        var sequence = new QuasiRandom(shares.Length, random);
        for (var draw = 0; draw < Climates; draw++)
        {
            double[] odds =
            [
                .. LikenessLogOdds.Select(
                    (logOdds, i) => Math.Exp(logOdds + (LikenessLogOddsSd * sequence.Normal(draw, i)))
                ),
            ];
            foreach (var (likeness, own) in odds.Index())
            {
                shares[likeness][draw] = own / odds.Sum();
            }

            shares[^1][draw] = 2 * Math.Pow(Math.Max(0, sequence.Normal(draw, shares.Length - 1)), 2);
        }

        return shares;
    }

    /// <returns>The mean annual rate of each stratum.</returns>
    private double[] AddStormsLedBy(int leader, double[] relevance)
    {
        var driver = climate.Drivers[leader];
        var companions = new Companions(climate, leader);
        var choices = Array.ConvertAll(Likeness.Drawn, likeness => new EpisodeChoice(
            climate,
            driver,
            likeness,
            relevance
        ));
        var strataRates = new double[edges.Length - 1];
        var passingLower = driver.Tail.RatesByDraw(driver.RateAbove(double.NegativeInfinity));
        for (var stratum = 0; stratum < strataRates.Length; stratum++)
        {
            var isLast = stratum == strataRates.Length - 1;
            var passingUpper = isLast
                ? new double[Climates]
                : driver.Tail.RatesByDraw(driver.RateAbove(edges[stratum + 1]));
            double[] within = [.. passingLower.Zip(passingUpper, (lower, upper) => Math.Max(0, lower - upper))];
            AddRates(DrawStratum(stratum, choices, companions), within);
            strataRates[stratum] = within.Average();
            passingLower = passingUpper;
        }

        return strataRates;
    }

    private List<Member> DrawStratum(int stratum, EpisodeChoice[] choices, Companions companions)
    {
        var from = edges[stratum];
        var width = edges[stratum + 1] - from;
        var members = new List<Member>();
        foreach (var (index, likeness) in Likeness.Drawn.Index())
        {
            int[] places = [.. Enumerable.Range(0, pattern.Length).Where(place => pattern[place] == index)];
            var (chosen, among) = choices[index].Choose(from + (width / 2), places.Length, random);
            var share = (likeness == Likeness.Unseen ? UnseenEpisodes / among : 1) / places.Length;
            foreach (var (place, (episode, weight)) in places.Zip(chosen))
            {
                var score = from + (width * (place + 0.5) / pattern.Length);
                var (all, companionsWeight) = companions.Draw(episode, score, likeness, random);
                double[] peaks = [.. climate.Drivers.Zip(all, (driver, each) => driver.PeakAt(each))];
                Storms.Add(Storm.Draw(episode, likeness, peaks, departures[index], drawnSoFar[index]++));
                scores.Add(all);

                // Any of the peaks could have led to this storm, so it is shared out among them by their rarity.
                var ownShare = 1 / all.Sum(each => StandardNormal.Cdf(-score) / StandardNormal.Cdf(-each));
                var density = Math.Exp(((from * from) - (score * score)) / 2);
                members.Add(new Member(episode, index, share * weight * companionsWeight * density, ownShare));
            }
        }

        return members;
    }

    // In every climate the storms of a stratum share just its rate, so nothing but the tail decides how often a peak is
    // passed.
    private void AddRates(List<Member> members, double[] stratumRates)
    {
        var shares = members.ConvertAll(DrawShares);
        var meanShares = members.ConvertAll(member =>
            member.Weight * member.OwnShare * meanLikenessShares[member.Likeness]
        );
        ShareOut(shares);

        // Sharing out favours the rarest storms, so each is given back its mean share, and they are shared out again.
        for (var round = 0; round < BalancingRounds; round++)
        {
            foreach (var (own, mean) in shares.Zip(meanShares))
            {
                var present = own.Sum();
                Simd.Affine(own, present > 0 ? mean / present : 0, 0, own);
            }

            ShareOut(shares);
        }

        var led = members.Sum(member => member.Weight * member.OwnShare) / members.Sum(member => member.Weight);
        var ledRates = Array.ConvertAll(stratumRates, rate => led * rate);
        foreach (var own in shares)
        {
            TensorPrimitives.Multiply(own, ledRates, own);
            rates.Add(own);
        }
    }

    private double[] DrawShares(Member member)
    {
        var ofEpisode = episodeShares[member.Episode] ??= Generate.Map(new double[Climates], _ =>
            -Math.Log(random.Uniform())
        );
        var ofLikeness = likenessShares[member.Likeness];
        var shares = new double[Climates];
        for (var draw = 0; draw < Climates; draw++)
        {
            // The last factor brings the error of this sample itself into the interval.
            shares[draw] = member.Weight * member.OwnShare * ofLikeness[draw] * ofEpisode[draw] * random.Uniform();
        }

        return shares;
    }

    // Makes the shares of each climate sum to 1.
    private static void ShareOut(List<double[]> shares)
    {
        var totals = new double[Climates];
        foreach (var own in shares)
        {
            Simd.AddScaled(totals, 1, own);
        }

        var factors = Array.ConvertAll(totals, total => double.IsNormal(total) ? 1 / total : 0);
        foreach (var own in shares)
        {
            TensorPrimitives.Multiply(own, factors, own);
        }
    }

    // The leaders' views of the climate differ a little. This restores the rate of each stratum of one peak.
    private void Rake(int driver, double[] wanted)
    {
        int StratumOf(double[] all) => Math.Clamp(Piecewise.CountBelow(edges, all[driver]) - 1, 0, wanted.Length - 1);

        var present = new double[wanted.Length];
        foreach (var (all, own) in scores.Zip(rates))
        {
            present[StratumOf(all)] += own.Average();
        }

        foreach (var (all, own) in scores.Zip(rates))
        {
            var stratum = StratumOf(all);
            var factor = present[stratum] > 0 ? wanted[stratum] / present[stratum] : 1;
            Simd.Affine(own, Math.Clamp(factor, 1 / MostRaking, MostRaking), 0, own);
        }
    }

    private sealed record Member(int Episode, int Likeness, double Weight, double OwnShare);
}
