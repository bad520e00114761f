using Plimsoll.Common;
using Plimsoll.Domain.Hooks;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Alerts;

/// <summary>Reads the hooks of a site file.</summary>
internal sealed class HookReader(IReadOnlyList<HookKind> kinds, string folder)
{
    public const int MaxHooks = 20;

    private const long DefaultTimeout = 15;
    private const long DefaultPeriod = Duration.Minute;
    private const long DefaultReminderPeriod = 30 * Duration.Minute;
    private const long LeastReminderPeriod = 10;

    private static readonly string[] OptionKeys = ["secret_env", "timeout", "every", "remind", .. MailReader.Keys];

    private readonly AddressKey[] addressKeys = [.. kinds.SelectMany(AddressKey.AllFor)];

    public List<Hook> ReadAll(Setting? setting)
    {
        var hooks = new List<Hook>();
        foreach (var item in setting?.Items(MaxHooks) ?? [])
        {
            foreach (var hook in Read(item))
            {
                if (hooks.Exists(earlier => earlier.Id == hook.Id))
                {
                    item.Fault("repeats an earlier hook. Remove one.");
                }

                hooks.Add(hook);
            }
        }

        return hooks;
    }

    private static long? ReadReminderPeriod(Setting? setting)
    {
        if (setting?.RawText == "off")
        {
            return null;
        }

        return setting?.Seconds(LeastReminderPeriod, Duration.Day) ?? DefaultReminderPeriod;
    }

    private List<Hook> Read(Setting setting)
    {
        var block = setting.Block([.. addressKeys.Select(key => key.Text), .. OptionKeys]);
        if (Array.FindAll(addressKeys, key => block.Has(key.Text)) is not [var addressKey])
        {
            setting.Fault($"must have exactly one of {ListKinds()}.");
            return [];
        }

        var kind = addressKey.Kind;
        var address = block[addressKey.Text]!;
        if (kind.HasSecretAddress && !addressKey.NamesVariable)
        {
            address.Fault(
                "is a secret address. Put it in an environment variable, "
                    + $"and name that here as '{kind.Key}_env: {kind.Key.ToUpperInvariant()}_URL'."
            );
        }

        CheckOptions(setting, block, kind);
        var hook = new Hook(
            kind,
            Url: addressKey.NamesVariable || kind.IsMail ? null : address.Url(),
            UrlVariable: addressKey.NamesVariable ? address.VariableName() : null,
            SecretVariable: block[kind.IsMail ? MailReader.PasswordKey : "secret_env"]?.VariableName(),
            Timeout: block["timeout"]?.Seconds(1, 5 * Duration.Minute) ?? DefaultTimeout,
            Every: block["every"]?.Seconds(1, Duration.Hour) ?? DefaultPeriod
        )
        {
            RemindEvery = kind.TakesReminders ? ReadReminderPeriod(block["remind"]) : null,
        };
        if (!kind.IsMail)
        {
            return [hook];
        }

        return new MailReader(block, folder).Read(address).ConvertAll(route => hook with { Mail = route });
    }

    private void CheckOptions(Setting hook, Block block, HookKind kind)
    {
        if (!kind.IsSigned)
        {
            block["secret_env"]?.Fault(AppliesOnlyTo(other => other.IsSigned));
        }
        else if (!block.Has("secret_env"))
        {
            hook.Warn($"this {kind.Key} has no secret_env, so its messages are not signed.");
        }

        if (!kind.IsPeriodic)
        {
            block["every"]?.Fault(AppliesOnlyTo(other => other.IsPeriodic));
        }

        if (!kind.TakesReminders)
        {
            block["remind"]?.Fault(AppliesOnlyTo(other => other.TakesReminders));
        }

        if (!kind.IsMail)
        {
            block.Refuse(MailReader.Keys, AppliesOnlyTo(other => other.IsMail));
        }
    }

    private string ListKinds()
    {
        string[] keys = [.. kinds.Select(kind => new AddressKey(kind, NamesVariable: kind.HasSecretAddress).Text)];
        return $"{string.Join(", ", keys[..^1])} and {keys[^1]}";
    }

    private string AppliesOnlyTo(Func<HookKind, bool> takesOption)
    {
        var titles = kinds.Where(takesOption).Select(kind => kind.Title).Order(StringComparer.OrdinalIgnoreCase);
        return $"applies only to {string.Join(" or to ", titles)}.";
    }

    /// <summary>A key that gives a hook its kind and its address, or the variable that holds the address.</summary>
    private sealed record AddressKey(HookKind Kind, bool NamesVariable)
    {
        public string Text => NamesVariable ? $"{Kind.Key}_env" : Kind.Key;

        public static AddressKey[] AllFor(HookKind kind) =>
            kind.IsMail
                ? [new(kind, NamesVariable: false)]
                : [new(kind, NamesVariable: false), new(kind, NamesVariable: true)];
    }
}
