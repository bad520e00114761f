namespace Plimsoll.Domain.Assets;

/// <summary>The values that an asset publishes beside its figures.</summary>
/// <param name="Values">In the order of their columns.</param>
/// <param name="Medians">The median of each random variable, by slot.</param>
/// <param name="Fingerprint">Changes whenever the values may.</param>
internal sealed record PublishedSettings(
    PublishedValue[] Values,
    IReadOnlyDictionary<int, double> Medians,
    string Fingerprint
)
{
    public static PublishedSettings None { get; } = new([], new Dictionary<int, double>(), Fingerprint: "");

    public IEnumerable<string> Names => Values.Select(value => value.Name);
}
