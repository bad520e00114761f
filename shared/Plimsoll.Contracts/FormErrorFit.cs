using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Motions;

namespace Plimsoll.Contracts;

/// <summary>The error of a motion's assumed spectrum from here on.</summary>
/// <param name="Motion">The motion's fingerprint.</param>
/// <param name="Error">What the site's spectra have shown.</param>
internal sealed record FormErrorFit(
    [property: JsonPropertyName("motion")] string Motion,
    [property: JsonPropertyName("error")] FormError Error
) : Message;
