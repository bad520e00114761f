using System.Text.Json.Serialization;
using Plimsoll.Common;

namespace Plimsoll.Contracts;

/// <summary>What an asset's figures are computed from, from here on.</summary>
/// <param name="Asset">The asset's name.</param>
/// <param name="Release">The release of Plimsoll that computes them.</param>
/// <param name="Text">The asset's block of the site file, on one line.</param>
/// <param name="Step">The site's step, in seconds.</param>
/// <param name="Window">The site's window, in seconds.</param>
internal sealed record Definition(
    [property: JsonPropertyName("asset")] string Asset,
    [property: JsonPropertyName("release")] string Release,
    [property: JsonPropertyName("text")] string Text,
    [property: JsonPropertyName("step")] long Step,
    [property: JsonPropertyName("window")] long Window
) : Message;
