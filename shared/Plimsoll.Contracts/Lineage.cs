using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Reliability.Methods;

namespace Plimsoll.Contracts;

/// <summary>What an asset's figures are computed from, from here on.</summary>
/// <param name="Asset">The asset's name.</param>
/// <param name="Release">The release of Plimsoll that computes them.</param>
/// <param name="Text">Its block of the site file, on one line.</param>
/// <param name="Step">The site's step, in seconds.</param>
/// <param name="Window">Its window.</param>
internal sealed record Definition(
    [property: JsonPropertyName("asset")] string Asset,
    [property: JsonPropertyName("release")] string Release,
    [property: JsonPropertyName("text")] string Text,
    [property: JsonPropertyName("step")] long Step,
    [property: JsonPropertyName("window")] long Window
) : Message;

/// <summary>What a row rests on that is not among its columns.</summary>
/// <param name="Method">How its pf_now was found.</param>
/// <param name="Issued">When the weather forecast that it had was issued, if it had one.</param>
internal readonly record struct RowBasis(
    [property: JsonPropertyName("method")] SolvedBy Method,
    [property: JsonPropertyName("issued")] long? Issued
);
