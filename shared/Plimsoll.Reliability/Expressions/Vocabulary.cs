namespace Plimsoll.Reliability.Expressions;

/// <summary>What formulas may use besides variables and the built-in functions.</summary>
internal sealed record Vocabulary(Dictionary<string, Function> Functions)
{
    /// <summary>Formulas that have a name. Each is written out wherever its name stands.</summary>
    public Dictionary<string, Expression> Formulas { get; init; } = [];

    /// <summary>The tables that formulas have stated, by their content. A table stated twice is one function.</summary>
    public Dictionary<string, Function> Tables { get; } = [];
}
