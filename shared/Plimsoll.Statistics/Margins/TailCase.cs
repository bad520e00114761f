namespace Plimsoll.Statistics.Margins;

/// <summary>
/// Which of a margin's three tables to use. A figure computed under all three carries the fit's uncertainty.
/// </summary>
internal enum TailCase
{
    Central,
    Light,
    Heavy,
}
