using System.Text.Json.Serialization;

namespace Plimsoll.Domain.Sites;

internal enum Severity
{
    [JsonStringEnumMemberName("info")]
    Info,

    [JsonStringEnumMemberName("warning")]
    Warning,

    [JsonStringEnumMemberName("critical")]
    Critical,
}
