using Plimsoll.Reliability.Resilience;

namespace Plimsoll.Domain.Assets;

/// <summary>A corroding pipe.</summary>
/// <param name="Model">The pipe, its pressure and the growth of its defects.</param>
/// <param name="Inspected">When the defects were sized, in Unix seconds.</param>
/// <param name="Defects">The defects as they were then.</param>
/// <param name="Recoveries">How each <see cref="PipeFailure"/> is repaired.</param>
/// <param name="Fingerprint">Changes whenever any other setting does.</param>
internal sealed record CorrosionSettings(
    Corrosion Model,
    long Inspected,
    Defect[] Defects,
    Recovery[] Recoveries,
    string Fingerprint
)
{
    public const int MaxDefects = 50;

    /// <summary>The range of every coefficient of variation of the model.</summary>
    public const double LeastVariation = 0.001;
    public const double MostVariation = 2;

    // In mm. No real defect is a metre deep or a hundred metres long.
    private const double DepthLimit = 1e3;
    private const double LengthLimit = 1e5;

    /// <summary>What is wrong with a defect's sizes; null if nothing is.</summary>
    public static string? FaultIn(Defect? defect)
    {
        var hasSizes = defect is { Depth: > 0 and < DepthLimit, Length: > 0 and < LengthLimit };
        if (hasSizes && IsVariation(defect!.DepthCov) && IsVariation(defect.LengthCov))
        {
            return null;
        }

        return "must have a depth and a length in mm, and a depth_cov and a length_cov "
            + $"from {LeastVariation} to {MostVariation}.";
    }

    public static bool IsVariation(double cov) => cov is >= LeastVariation and <= MostVariation;
}
