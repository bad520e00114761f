namespace Plimsoll.Web.Reports;

internal sealed record Plot(
    string Title,
    string XTitle,
    string YTitle,
    Trace[] Traces,
    bool LogX = false,
    bool LogY = false
);

/// <summary>
/// A part of a page: some words, then plots side by side, then a table whose first row is its heading.
/// </summary>
internal sealed record Section(string Title, string? Text = null, Plot[]? Plots = null, string[][]? Table = null);
