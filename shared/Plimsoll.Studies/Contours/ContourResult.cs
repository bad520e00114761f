using Plimsoll.Domain.Sea;
using Plimsoll.Models.History;
using Plimsoll.Statistics.Contours;

namespace Plimsoll.Studies.Contours;

/// <summary>An environmental contour, and the observations outside it.</summary>
/// <param name="Record">The steps of the two variables that it was fitted to.</param>
/// <param name="Method">How the contour is defined.</param>
/// <param name="Years">The return period.</param>
/// <param name="SeaStateSeconds">The length of one sea state.</param>
/// <param name="Contour">The ring, with the record's first variable as X.</param>
/// <param name="Outside">The record's observations outside the ring, in time order.</param>
/// <param name="ExpectedOutside">How many the model expects there.</param>
/// <param name="Test">The same counts for the test record, if there is one.</param>
/// <param name="Warnings">Why the contour should be read with care.</param>
internal sealed record ContourResult(
    SeaRecord Record,
    ContourMethod Method,
    double Years,
    long SeaStateSeconds,
    Contour Contour,
    List<OutsideObservation> Outside,
    double ExpectedOutside,
    ContourTest? Test,
    List<string> Warnings
)
{
    public string[] Names => Array.ConvertAll(Record.Variables, SeaVariables.Name);
}

internal sealed record OutsideObservation(long Time, double X, double Y);

/// <summary>How a contour fares on other data. Its properties are in the JSON of the contour command.</summary>
internal sealed record ContourTest(int Rows, int OutsideCount, double ExpectedOutside);
