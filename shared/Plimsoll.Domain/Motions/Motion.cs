using System.Collections.Concurrent;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Reliability.Expressions;

namespace Plimsoll.Domain.Motions;

/// <summary>
/// A response that follows from the wave spectrum: the measured one, or else an assumed one with its error.
/// </summary>
internal sealed class Motion
{
    // The band that holds most of a sea's energy, as multiples of its peak frequency. The table should cover it.
    private const double BandStart = 0.8;
    private const double BandEnd = 1.25;

    // The peak periods of most storms lie between these, in seconds.
    private const double ShortStormPeriod = 8;
    private const double LongStormPeriod = 16;

    // A spectrum whose bands show less of a motion than this says nothing of its error.
    private const double MostUnresolvedToLearn = 2;

    // Each refit brings a new error, and the stages hold a few of them at a time.
    private const int MostTables = 12;

    private readonly Lazy<AssumedLevels> levels;
    private readonly ErrorLaw?[] statedLaws = new ErrorLaw[SeaClasses.Count];
    private readonly ConcurrentDictionary<(string Error, long Step, long Lasting), MultipleTable> tables = [];

    /// <param name="response">Its physics.</param>
    /// <param name="spectrum">What is assumed of a sea without a spectrum.</param>
    /// <param name="tableText">The numbers of its table, for fingerprints.</param>
    /// <param name="definition">Whatever else decides its size in a measured sea.</param>
    public Motion(IMotionResponse response, SpectrumSettings spectrum, string tableText, string definition)
    {
        Response = response;
        Spectrum = spectrum;
        TableText = tableText;
        Fingerprint = Digest.ShortHash($"{tableText}\n{definition}\n{spectrum.Text}\n{response.Heading?.Text}");
        ErrorFingerprint = spectrum.Error is { } stated
            ? Digest.ShortHash(FormattableString.Invariant($"{Fingerprint}\n{stated}"))
            : Fingerprint;
        levels = new(() => new AssumedLevels(response, spectrum.Form));
        Variables = [.. response.Heading?.Variables.Union([SeaVariable.Hs, SeaVariable.Tp]).Order() ?? OwnVariables];
    }

    public IMotionResponse Response { get; }

    public SpectrumSettings Spectrum { get; }

    /// <summary>Its part of an asset's fingerprint. Data folders depend on this exact text.</summary>
    public string TableText { get; }

    /// <summary>Changes whenever the errors that spectra have shown no longer apply.</summary>
    public string Fingerprint { get; }

    /// <summary>Also changes with the stated error, on which a learned law leans where spectra are few.</summary>
    public string ErrorFingerprint { get; }

    /// <summary>The sea-state variables that it reads.</summary>
    public SeaVariable[] Variables { get; }

    /// <summary>Whether its table covers the periods of usual storms.</summary>
    public bool CoversStorms => !IsBeyondTable(ShortStormPeriod) && !IsBeyondTable(LongStormPeriod);

    private static IEnumerable<SeaVariable> OwnVariables => [SeaVariable.Hs, SeaVariable.Tp];

    /// <summary>The formulas' NAME(hs, tp), in a sea without a spectrum.</summary>
    /// <param name="step">The length of a step in seconds.</param>
    /// <param name="score">Gives the normal score of the step's largest peak and the form's error together.</param>
    /// <param name="error">What has been learned of that error, if anything.</param>
    /// <param name="lasting">For how many seconds the error lasts; by default, for one step.</param>
    public Function AsFunction(long step, Instruction score, FormError? error = null, long? lasting = null)
    {
        var known = error ?? FormError.Stated;
        var multiples = new Lazy<MultipleTable>(() => TableFor(known, step, lasting ?? step));
        var isUnderError = IsUnderError(known);
        var hasAngle = Response.Angles > 1;
        return new Function(["hs", "tp"], hasAngle ? "+??++" : "+?++", Compute)
        {
            Hidden = [.. hasAngle ? Response.Heading!.Program : [], new Instruction(Operation.Number, step), score],
            Caveat = x => IsBeyondTable(tp: x[1]) ? Reason.BeyondTable.Word : null,
            InLanes = operands => new MotionCall(
                levels.Value,
                multiples.Value,
                Response.HeightPower,
                isUnderError,
                operands
            ),

            // A slow drift answers to wave groups, which every period has.
            Resonance = Response is DriftResponse ? Resonance.None : Resonance.Broad,
            Owner = this,
        };

        double Compute(ReadOnlySpan<double> x)
        {
            var hs = x[0];
            var tp = x[1];
            if (hs < 0 || tp <= 0)
            {
                return double.NaN;
            }

            var level = levels.Value.At(hs, tp, hasAngle ? x[2] : 0, isUnderError);
            var multiple = HasError(known)
                ? multiples.Value.At(hs, tp, x[^1])
                : Response.Multiple(level.Period, step, x[^1]);
            return level.Size * multiple;
        }
    }

    /// <summary>
    /// The multiple of an assumed size in one step, with the error, from hs, tp, the step and a score.
    /// </summary>
    public Function MultipleUnder(FormError error, long step)
    {
        var multiples = TableFor(error, step, step);
        return new Function(["hs", "tp"], "??++", x => multiples.At(x[0], x[1], x[^1]))
        {
            Hidden = [new Instruction(Operation.Number, step), default],
            InLanes = operands => new MotionCall(levels: null, multiples, 1, isUnderError: false, operands),
        };
    }

    /// <summary>The multiple of a size that is known, from the level's period, the step and a score.</summary>
    public Function MultipleOfKnownSize =>
        field ??= new Function(["period"], "?++", x => Response.Multiple(x[0], x[1], x[2]))
        {
            Hidden = [default, default],
        };

    /// <summary>Whether its error was learned from spectra that could not show a swell from another side.</summary>
    public bool LacksDirections(FormError error) =>
        Response.Heading is not null && error is { IsLearned: true, KnowsDirections: false };

    /// <summary>Whether the assumed form has any error.</summary>
    public bool HasError(FormError error) => error.Days > 0 || Spectrum.Error != 0;

    /// <summary>The error in one of the <see cref="SeaClasses"/>, before any has been learned.</summary>
    public ErrorLaw StatedLaw(int number) =>
        statedLaws[number] ??= Spectrum.Error is { } deviation
            ? ErrorLaw.Normal(deviation)
            : PlausibleSeas.ErrorOf(
                SeaClasses.HeightOf(number),
                SeaClasses.PeriodOf(number),
                levels.Value,
                Response.HeightPower
            );

    /// <summary>The motion in each sea of a step; none if the step has neither a spectrum nor hs and tp.</summary>
    public MotionInSea[] InStep(SeaState sea, FormError error) =>
        [.. SpectralSea.AllIn(sea).Select(each => In(each, error)).OfType<MotionInSea>()];

    /// <returns>Null if the sea has neither a spectrum nor hs and tp.</returns>
    public MotionInSea? In(SpectralSea sea, FormError error)
    {
        if (sea.Spectrum is null)
        {
            return InAssumedSea(sea.Values, error) is { } assumed ? assumed with { Share = sea.Share } : null;
        }

        var remarks = new List<Reason>();
        var (level, unresolved) = Response.InSpectrum(sea, remarks);
        var size = level.Size * Math.Pow(sea.HeightRatio, Response.HeightPower);
        return new MotionInSea(level with { Size = size }, sea.Share, Error: null, remarks)
        {
            IsMeasured = true,
            Unresolved = unresolved,
        };
    }

    /// <param name="sea">A value for each <see cref="SeaVariable"/>.</param>
    /// <param name="error">What has been learned of the form's error.</param>
    /// <returns>Null if the sea lacks hs or tp.</returns>
    public MotionInSea? InAssumedSea(double[] sea, FormError error)
    {
        var hs = sea[(int)SeaVariable.Hs];
        var tp = sea[(int)SeaVariable.Tp];
        if (!(hs >= 0 && tp > 0))
        {
            return null;
        }

        var angle = AngleIn(sea);
        var remarks = new List<Reason>();
        if (IsBeyondTable(tp))
        {
            remarks.Add(Reason.BeyondTable);
        }

        if (!error.IsLearnedIn(hs, tp))
        {
            remarks.Add(Reason.AssumedSpectrum);
        }

        if (LacksDirections(error))
        {
            remarks.Add(Reason.AssumedSpreading);
        }

        if (Response.IsFromWorstSide || !double.IsFinite(angle))
        {
            remarks.Add(Reason.WorstHeading);
        }

        var level = levels.Value.At(hs, tp, angle, IsUnderError(error));
        return new MotionInSea(level, Share: 1, HasError(error) ? LawIn(hs, tp, error) : null, remarks);
    }

    /// <summary>
    /// ln(measured size / assumed size) in a sea with a spectrum; NaN if there is nothing to learn from.
    /// </summary>
    public double ErrorIn(SpectralSea sea)
    {
        var tp = sea.Values[(int)SeaVariable.Tp];
        if (!(tp > 0))
        {
            return double.NaN;
        }

        var assumed = levels.Value.At(sea.Values[(int)SeaVariable.Hs], tp, AngleIn(sea.Values), isUnderError: true);
        var measured = In(sea, FormError.Stated)!;
        var error = Math.Log(measured.Level.Size * measured.Unresolved / assumed.Size);
        return double.IsFinite(error) && measured.Unresolved <= MostUnresolvedToLearn ? error : double.NaN;
    }

    // An error that the user states is about the form as it stands.
    private bool IsUnderError(FormError error) => error.Days > 0 || Spectrum.Error is null;

    private double AngleIn(double[] sea) => Response.Heading?.AngleIn(sea) ?? 0;

    private ErrorLaw LawOf(int number, FormError error) => error.Laws.GetValueOrDefault(number) ?? StatedLaw(number);

    private ErrorLaw LawIn(double hs, double tp, FormError error)
    {
        var quantiles = new double[ErrorLaw.Scores.Length];
        var tailSlope = 0.0;
        foreach (var (number, weight) in SeaClasses.Around(hs, tp))
        {
            var law = LawOf(number, error);
            tailSlope += weight * law.TailSlope;
            for (var node = 0; node < quantiles.Length; node++)
            {
                quantiles[node] += weight * law.Quantiles[node];
            }
        }

        return new ErrorLaw(quantiles, tailSlope, Days: 0);
    }

    private MultipleTable TableFor(FormError error, long step, long lasting)
    {
        if (tables.Count > MostTables)
        {
            tables.Clear();
        }

        Func<int, ErrorLaw>? lawOf = HasError(error) ? number => LawOf(number, error) : null;
        return tables.GetOrAdd((error.Digest, step, lasting), _ => new(Response, levels.Value, lawOf, step, lasting));
    }

    private bool IsBeyondTable(double tp) =>
        BandStart * Math.Tau / tp < Response.Range.Lowest || BandEnd * Math.Tau / tp > Response.Range.Highest;
}
