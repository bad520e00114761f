using Plimsoll.Common;

namespace Plimsoll.Domain.Details;

/// <summary>An inspection of some details as an operator states it, in a site file or in a command.</summary>
/// <param name="Details">The names of the details.</param>
/// <param name="Time">When it was made.</param>
/// <param name="Method">The name of the method.</param>
/// <param name="Found">One of <see cref="Outcomes"/>.</param>
/// <param name="Depth">The measured depth in mm.</param>
/// <param name="DepthSd">Its standard error.</param>
/// <param name="IsRepaired">Whether the details were then made as new.</param>
internal sealed record FindingForm(
    string[] Details,
    long Time,
    string? Method,
    string? Found,
    double? Depth,
    double? DepthSd,
    bool IsRepaired
)
{
    public const string Nothing = "nothing";
    public const string Crack = "crack";

    public static string[] Outcomes { get; } = [Nothing, Crack];

    private bool IsRepairAlone => IsRepaired && this is { Method: null, Found: null, Depth: null, DepthSd: null };

    /// <summary>What is wrong with it, as a sentence; null if nothing is.</summary>
    public string? FaultAt(DetailSettings settings)
    {
        if (Time < settings.InService)
        {
            return $"Its time is before the asset was in service, on {IsoTime.Format(settings.InService)}.";
        }

        if (settings.FaultInNames(Details) is { } fault)
        {
            return fault;
        }

        return IsRepairAlone ? null : FaultInOutcome() ?? FaultInMethod(settings);
    }

    /// <summary>A finding for each detail. The form must have no fault.</summary>
    public Finding[] FindingsAt(DetailSettings settings)
    {
        var method = IsRepairAlone ? null : Method ?? settings.Methods.Keys.Single();
        return
        [
            .. Details
                .Distinct()
                .Select(detail => new Finding(detail, Time, method, method is null ? null : settings.Methods[method])
                {
                    IsFound = Found == Crack || Depth is not null,
                    Depth = Depth,
                    DepthSd = DepthSd,
                    IsRepaired = IsRepaired,
                }),
        ];
    }

    private static bool IsSize(double? size) => size is >= Finding.LeastDepth and <= Finding.MostDepth;

    private string? FaultInOutcome()
    {
        var isSized = Depth is not null || DepthSd is not null;
        if (Found is null ? !isSized : !Outcomes.Contains(Found))
        {
            return "Say what was found: nothing, a crack, or the crack's depth.";
        }

        if (isSized && Found == Nothing)
        {
            return "It found nothing, and so can have no depth.";
        }

        if (isSized && !(IsSize(Depth) && IsSize(DepthSd)))
        {
            return "A sized crack needs its depth, and the standard error of that as depth_sd, "
                + $"each from {Finding.LeastDepth} to {Finding.MostDepth} mm.";
        }

        return null;
    }

    private string? FaultInMethod(DetailSettings settings)
    {
        if (settings.Methods.Count == 0)
        {
            return "The asset has no inspection_methods, which say how likely a crack is to be found. Add one.";
        }

        var isKnown = Method is null ? settings.Methods.Count == 1 : settings.Methods.ContainsKey(Method);
        return isKnown ? null : $"Its method must be one of: {string.Join(", ", settings.Methods.Keys)}.";
    }
}
