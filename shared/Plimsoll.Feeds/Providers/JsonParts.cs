using System.Text.Json;

namespace Plimsoll.Feeds.Providers;

/// <summary>Takes JSON apart into the cells of a table. A null is treated as if it were absent.</summary>
internal static class JsonParts
{
    /// <summary>A property's value; null if the element is no object, or lacks the property.</summary>
    public static JsonElement? Part(this JsonElement element, string name)
    {
        if (element.ValueKind != JsonValueKind.Object || !element.TryGetProperty(name, out var part))
        {
            return null;
        }

        return part.ValueKind == JsonValueKind.Null ? null : part;
    }

    public static string Cell(JsonElement? value) =>
        value?.ValueKind switch
        {
            JsonValueKind.String => value.Value.GetString()!,
            JsonValueKind.Null or null => "",
            _ => value.Value.GetRawText(),
        };

    /// <exception cref="InvalidOperationException">The value is there, and is no array.</exception>
    public static IEnumerable<JsonElement> Items(JsonElement? list) => list is { } array ? array.EnumerateArray() : [];

    /// <inheritdoc cref="Items" path="/exception"/>
    public static string[] Cells(JsonElement? list) => [.. Items(list).Select(item => Cell(item))];
}
