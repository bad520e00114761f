using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Plimsoll.Common;

/// <summary>
/// The JSON of messages and of stored state. Numbers come back exactly, NaN included. Every property of an internal
/// type must spell out its stored name, so that a rename in C# cannot change stored data.
/// </summary>
internal sealed class StoredJson
{
    private const string TypeProperty = "type";

    private readonly JsonDerivedType[] messageTypes;
    private readonly JsonSerializerOptions options;

    /// <param name="messageTypes">The types that a <see cref="Message"/> may have, each with its stored name.</param>
    public StoredJson(params JsonDerivedType[] messageTypes)
    {
        this.messageTypes = messageTypes;
        options = new JsonSerializerOptions
        {
            // The policies give the stored names of public types, whose members can never be renamed.
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false) },
            NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { RequireSpeltNames, AddMessageTypes } },
        };
    }

    /// <summary>For values whose type the reader knows.</summary>
    public static StoredJson Plain { get; } = new();

    public byte[] Encode<T>(T value) => JsonSerializer.SerializeToUtf8Bytes(value, options);

    /// <exception cref="JsonException">The bytes are not such a value.</exception>
    public T Decode<T>(ReadOnlySpan<byte> bytes) =>
        JsonSerializer.Deserialize<T>(bytes, options) ?? throw new JsonException("The value is null.");

    private static void RequireSpeltNames(JsonTypeInfo type)
    {
        if (type.Type.IsPublic)
        {
            return;
        }

        foreach (var property in type.Properties)
        {
            var isStored = property.Get is not null;
            if (!isStored || property.AttributeProvider is not MemberInfo member)
            {
                continue;
            }

            if (!member.IsDefined(typeof(JsonPropertyNameAttribute)))
            {
                throw new NotSupportedException(
                    $"{type.Type.Name}.{member.Name} is stored, and needs a JsonPropertyName."
                );
            }
        }
    }

    private void AddMessageTypes(JsonTypeInfo type)
    {
        if (type.Type != typeof(Message))
        {
            return;
        }

        type.PolymorphismOptions = new JsonPolymorphismOptions { TypeDiscriminatorPropertyName = TypeProperty };
        foreach (var messageType in messageTypes)
        {
            type.PolymorphismOptions.DerivedTypes.Add(messageType);
        }
    }
}
