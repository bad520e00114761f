using Plimsoll.Reliability.Expressions;

namespace Plimsoll.SiteFiles.Yaml;

/// <summary>A block of the site file with a fixed set of keys. Any other key is a fault.</summary>
internal sealed class Block
{
    private const int MaxEntries = 100;

    private readonly Setting whole;
    private readonly Dictionary<string, Setting> settings = [];

    public Block(Setting whole, string[] keys)
    {
        this.whole = whole;
        var entries = whole.Entries(MaxEntries, $"{keys[0]}: ...");
        foreach (var (key, value) in entries.Where(entry => keys.Contains(entry.Key)))
        {
            settings[key] = value;
        }

        foreach (var (key, value) in entries.Where(entry => !keys.Contains(entry.Key)))
        {
            ReportUnknownKey(key, value, keys);

            // Reading it as what was meant finds the faults inside it now, and spares a fault for the missing key.
            if (Spelling.Nearest(key, keys) is { } meant)
            {
                settings.TryAdd(meant, value);
            }
        }
    }

    /// <summary>The value of a key; null if the key is not given.</summary>
    public Setting? this[string key] => settings.GetValueOrDefault(key);

    public bool Has(string key) => settings.ContainsKey(key);

    /// <summary>Whether exactly one of two keys is given.</summary>
    public bool HasEither(string key, string otherKey) => Has(key) != Has(otherKey);

    /// <summary>The value of a key; null, with a fault that shows an example, if the key is not given.</summary>
    public Setting? Required(string key, string example)
    {
        // What is not a block at all has its fault already.
        if (!Has(key) && whole.Node is Mapping)
        {
            whole.Fault($"has no '{key}'. Add it, such as '{key}: {example}'.");
        }

        return this[key];
    }

    /// <summary>Records the same fault for each of some keys that is given.</summary>
    public void Refuse(IEnumerable<string> keys, string message)
    {
        foreach (var key in keys)
        {
            this[key]?.Fault(message);
        }
    }

    private static void ReportUnknownKey(string key, Setting value, string[] keys)
    {
        // Within braces, "mean: 1,5" reads as "mean: 1" and a key "5" with no value.
        var followsDecimalComma = value.IsNull && key.Length > 0 && key.All(char.IsAsciiDigit);
        var advice = followsDecimalComma
            ? "Is it part of a number? Write decimals with a point, not a comma."
            : Spelling.Suggest(key, keys);
        value.Fault($"is not a known key. {advice}");
    }
}
