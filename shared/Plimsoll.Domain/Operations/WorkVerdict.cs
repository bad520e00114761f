namespace Plimsoll.Domain.Operations;

/// <summary>Whether work may start.</summary>
internal enum WorkVerdict
{
    /// <summary>There is too little to go by. It never counts as a go.</summary>
    Unknown,
    NoGo,
    Marginal,
    Go,
}

internal static class WorkVerdicts
{
    /// <summary>As it is published.</summary>
    public static string Word(this WorkVerdict verdict) =>
        verdict switch
        {
            WorkVerdict.Go => "go",
            WorkVerdict.Marginal => "marginal",
            WorkVerdict.NoGo => "no_go",
            _ => "unknown",
        };
}
