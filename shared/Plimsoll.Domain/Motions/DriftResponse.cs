using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Offshore;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Domain.Motions;

/// <summary>
/// A moored body's slow drift. Its size in any spectrum is the mean offset plus four standard deviations. The shape of
/// its distribution is costly, and is that in a JONSWAP sea of the same peak period.
/// </summary>
internal sealed class DriftResponse : IMotionResponse
{
    private const double DeviationsInSize = 4;

    // Shapes are computed at peak periods 2% apart, from 1 s to the longest, and interpolated.
    private const double NodesPerLogPeriod = 50;
    private const double LongestPeriod = 60;

    // The size is summed over these frequencies, in rad/s, each a fixed share above the last.
    private const double LowestFrequency = 0.05;
    private const double FrequencyGrowth = 1.02;
    private const int FrequencyCount = 310;

    private const double MostShareBeyondTable = 0.25;

    private readonly double[] frequencies;
    private readonly double[] forces;
    private readonly Cell[] cells;
    private readonly Lazy<SpectralResponse>[] shapes;

    /// <param name="frequencies">Rising, in rad/s.</param>
    /// <param name="forces">The mean drift force over the squared amplitude at each.</param>
    /// <param name="body">What the force moves.</param>
    public DriftResponse(double[] frequencies, double[] forces, Oscillator body)
    {
        this.frequencies = frequencies;
        this.forces = forces;
        Body = body;
        cells =
        [
            .. Enumerable
                .Range(0, FrequencyCount)
                .Select(cell => LowestFrequency * Math.Pow(FrequencyGrowth, cell))
                .Select(frequency => new Cell(frequency, ForceAt(frequency), ForceAt(frequency + body.Frequency))),
        ];
        shapes =
        [
            .. Enumerable
                .Range(0, (int)(NodesPerLogPeriod * Math.Log(LongestPeriod)) + 2)
                .Select(node => new Lazy<SpectralResponse>(() => ShapeAt(Math.Exp(node / NodesPerLogPeriod)))),
        ];
    }

    public Oscillator Body { get; }

    public int HeightPower => 2;

    public int Angles => 1;

    public VesselHeading? Heading => null;

    public bool IsFromWorstSide => false;

    public double? FixedMultiple => null;

    public (double Lowest, double Highest) Range => (frequencies[0], frequencies[^1]);

    /// <summary>Beyond its ends the table keeps its last value, since 0 would be the unsafe guess.</summary>
    public double ForceAt(double frequency) => Piecewise.Linear(frequencies, forces, frequency);

    public (MotionLevel[] AtAngles, double MeanSquare) InForm(Func<double, double> spectrum, double tp)
    {
        var size = SizeIn(spectrum);
        return ([new MotionLevel(size, tp)], size * size);
    }

    public (MotionLevel Level, double Unresolved) InSpectrum(SpectralSea sea, List<Reason> remarks)
    {
        var spectrum = sea.Spectrum!;
        var outside = 0.0;
        var total = 0.0;
        for (var band = 0; band < spectrum.Frequencies.Length; band++)
        {
            var frequency = spectrum.Frequencies[band];
            var force = spectrum.Variances[band] * ForceAt(frequency);
            outside += frequency < Range.Lowest || frequency > Range.Highest ? force : 0;
            total += force;
        }

        if (outside > MostShareBeyondTable * total)
        {
            remarks.Add(Reason.BeyondTable);
        }

        // Short waves push hardest, so the spectrum's tail beyond the last band counts.
        var last = spectrum.Frequencies[^1];
        var lastDensity = spectrum.At(last);
        var size = SizeIn(frequency =>
            frequency <= last ? spectrum.At(frequency) : lastDensity * FifthPower(last / frequency)
        );
        return (new MotionLevel(size, spectrum.Tp), Unresolved: 1);
    }

    public double Multiple(double period, double seconds, double score)
    {
        var place = NodesPerLogPeriod * Math.Log(Math.Clamp(period, 1, LongestPeriod));
        var node = (int)place;
        var shape = shapes[node].Value.Towards(shapes[node + 1].Value, place - node);
        return Math.Max(0, shape.Peak(LoadFunctions.Rarity(shape.Period, seconds, score)));
    }

    private static double FifthPower(double x) => x * x * x * x * x;

    // The statistics in a JONSWAP sea, for each unit of their size.
    private SpectralResponse ShapeAt(double tp)
    {
        // The spectrum is negligible below half its peak frequency, and above four times that frequency.
        double Spectrum(double frequency) => Jonswap.At(frequency, 1, tp);
        var response = SpectralResponse.SlowDrift(ForceAt, Body, Spectrum, (Math.PI / tp, 4 * Math.Tau / tp));
        var size = Math.Max(SizeIn(Spectrum), double.Epsilon);
        return response with { Mean = response.Mean / size, Deviation = response.Deviation / size };
    }

    // The slow force is nearly white across the resonance, and is driven by waves one natural frequency apart.
    private double SizeIn(Func<double, double> spectrum)
    {
        var meanForce = 0.0;
        var forceDensity = 0.0;
        foreach (var (frequency, force, forceAbove) in cells)
        {
            var variance = spectrum(frequency) * frequency * Math.Log(FrequencyGrowth);
            if (variance > 0)
            {
                var pairForce = force + forceAbove;
                meanForce += 2 * variance * force;
                forceDensity += 2 * variance * spectrum(frequency + Body.Frequency) * pairForce * pairForce;
            }
        }

        var deviation = Math.Sqrt(Math.PI * forceDensity * Body.Frequency / (4 * Body.Damping));
        return (meanForce + (DeviationsInSize * deviation)) / Body.Stiffness;
    }

    /// <summary>A frequency, the force there, and the force one natural frequency higher.</summary>
    private readonly record struct Cell(double Frequency, double Force, double ForceAbove);
}
