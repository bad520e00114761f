using Plimsoll.Models.History;
using Plimsoll.Statistics.Contours;
using Plimsoll.Studies.Inputs;

namespace Plimsoll.Studies.Contours;

/// <summary>An environmental contour to draw.</summary>
/// <param name="Climate">All that was recorded.</param>
/// <param name="Record">The steps of two variables, from <see cref="ContourStudy.SelectRecord"/>.</param>
/// <param name="Method">How the contour is defined.</param>
/// <param name="Years">The return period.</param>
/// <param name="SeaStateSeconds">The length of one sea state; null for the record's usual interval.</param>
/// <param name="ReadTestClimate">Reads another record to test the contour on, once it is drawn; or null.</param>
internal sealed record ContourRequest(
    RecordedClimate Climate,
    SeaRecord Record,
    ContourMethod Method,
    double Years,
    long? SeaStateSeconds,
    Func<RecordedClimate>? ReadTestClimate
);
