using Plimsoll.Reliability.Expressions;

namespace Plimsoll.SiteFiles.Yaml;

/// <summary>A block of the site file with a fixed set of keys. Any other key is a fault.</summary>
internal sealed class Block
{
    private readonly Setting whole;
    private readonly Dictionary<string, Setting> settings = [];

    public Block(Setting whole, string[] keys)
    {
        this.whole = whole;
        var entries = whole.Entries(100, $"{keys[0]}: ...");
        foreach (var (key, value) in entries.OrderBy(entry => !keys.Contains(entry.Key)))
        {
            if (keys.Contains(key))
            {
                settings[key] = value;
                continue;
            }

            value.Fault(
                value.Node is Scalar { Text: null } && key.Length > 0 && key.All(char.IsAsciiDigit)
                    ? "is not a known key. Is it part of a number? Write decimals with a point, not a comma."
                    : $"is not a known key. {Spelling.Suggest(key, keys)}"
            );

            // Reading it as what was meant finds the faults inside it now, and spares a second one for the missing key.
            if (Spelling.Nearest(key, keys) is { } meant)
            {
                settings.TryAdd(meant, value);
            }
        }
    }

    public Setting? this[string key] => settings.GetValueOrDefault(key);

    public Setting? Required(string key, string example)
    {
        if (this[key] is null && whole.Node is Mapping)
        {
            whole.Fault($"has no '{key}'. Add it, such as '{key}: {example}'.");
        }

        return this[key];
    }
}
