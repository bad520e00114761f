using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Motions;
using Plimsoll.Reliability.Expressions;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Assets;

/// <summary>Reads which of an asset's formulas, motions and responses get columns.</summary>
internal sealed class PublishedReader(AssetSlots slots, Vocabulary vocabulary)
{
    public const string Key = "publish";

    private const int MaxValues = 50;

    // The columns, tags and fields that are neither variables nor figures.
    private static readonly string[] TakenNames =
    [
        "time",
        "start",
        "site",
        "asset",
        "status",
        "governing_limit_state",
        "observed_at",
        "source",
    ];

    private static readonly string[] DefiningKeys = ["variables", "formulas", "motions", "vessel", "spectrum"];

    private readonly List<PublishedValue> values = [];

    /// <summary>The names that can be published.</summary>
    public string[] Choices =>
        field ??= [.. vocabulary.Formulas.Keys.Union(MotionNames).Union(slots.Sources.Select(source => source.Name))];

    private IEnumerable<string> MotionNames =>
        vocabulary.Functions.Where(function => function.Value.Owner is Motion).Select(function => function.Key);

    public void Read(Setting? setting)
    {
        if (setting?.Node is Mapping)
        {
            foreach (var (name, side) in setting.Entries(MaxValues, "air_gap: lowest"))
            {
                Add(name, side, isLowest: side.OneOf("highest", "lowest") == "lowest");
            }

            return;
        }

        foreach (var item in setting?.Items(MaxValues) ?? [])
        {
            if (item.Text("the name of a formula, a motion or a response") is { } name)
            {
                Add(name, item, isLowest: false);
            }
        }
    }

    /// <summary>Publishes a value, unless it is already.</summary>
    public void Add(string name, Setting place, bool isLowest)
    {
        if (!Choices.Contains(name))
        {
            place.Fault(
                $"must name one of the asset's formulas, motions or responses. {Spelling.Suggest(name, Choices)}"
            );
            return;
        }

        if (TakenNames.Contains(name) || Catalogue.Find(name) is not null)
        {
            place.Fault($"would have the column of something else. Give '{name}' another name.");
            return;
        }

        var isMotion = !vocabulary.Formulas.ContainsKey(name) && MotionNames.Contains(name);
        var formula = ExpressionParser.Parse(isMotion ? $"{name}(hs, tp)" : name, slots.Names, out _, vocabulary);
        if (formula is not null && !values.Exists(value => value.Name == name))
        {
            values.Add(new PublishedValue(name, formula, isLowest, HasScatter(formula)));
        }
    }

    /// <summary>Whether a step with several seas shows the lowest value of a name that is published.</summary>
    public bool ShowsLowest(string name) => values.Exists(value => value.Name == name && value.IsLowest);

    public PublishedSettings Settings(Block asset, IEnumerable<Motion> motions)
    {
        if (values.Count == 0)
        {
            return PublishedSettings.None;
        }

        var medians = slots
            .Variables.Where(variable => variable.IsRandom)
            .ToDictionary(variable => variable.Slot, variable => variable.Distribution!.At(0));
        string?[] definitions =
        [
            .. DefiningKeys.Select(key => asset[key]?.Node.Canonical()),
            .. slots.Sources.Select(source => source.Definition),
            .. motions.Select(motion => motion.Fingerprint),
        ];
        return new PublishedSettings([.. values], medians, Digest.ShortHash(string.Join('\n', definitions)));
    }

    private bool HasScatter(Expression formula)
    {
        var known = MotionFormulas.WithOwnCalls(formula, (motion, score) =>
            [motion.Response.FixedMultiple is null ? score : default]
        );
        var randomSlots = slots.Variables.Where(variable => variable.IsRandom).Select(variable => variable.Slot);
        return known.Slots.Intersect(randomSlots.Concat(slots.Responses.Select(response => response.Slot))).Any();
    }
}
