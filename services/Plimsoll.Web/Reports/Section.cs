namespace Plimsoll.Web.Reports;

internal sealed record Plot(
    string Title,
    string XTitle,
    string YTitle,
    Trace[] Traces,
    bool LogX = false,
    bool LogY = false
)
{
    /// <summary>Whether the logarithmic Y axis is a probability, and is labelled as "1 in 100".</summary>
    public bool ChanceY { get; init; }

    /// <summary>The same for the X axis.</summary>
    public bool ChanceX { get; init; }
}

/// <summary>
/// A part of a page: some words, then plots side by side, then a table whose first row is its heading.
/// </summary>
internal sealed record Section(string Title, string? Text = null, Plot[]? Plots = null, string[][]? Table = null)
{
    /// <summary>A conclusion, in large type under the title.</summary>
    public string? Lead { get; init; }

    /// <summary>A list of points, under the text.</summary>
    public string[]? Points { get; init; }
}
