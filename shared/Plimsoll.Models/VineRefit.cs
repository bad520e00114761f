using Plimsoll.Domain.Sea;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.Models;

/// <summary>How a vine is refitted.</summary>
/// <param name="MostRows">The most rows to fit it to.</param>
/// <param name="Earlier">
/// The last fits, whose columns are the numbers of <see cref="SeaVariable"/>s. The refit starts from the one that has
/// the same variables.
/// </param>
/// <param name="ReviewsFamilies">Whether other families are tried, or only the parameters are refitted.</param>
internal sealed record VineRefit(int MostRows, Vine[] Earlier, bool ReviewsFamilies);
