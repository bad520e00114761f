using Plimsoll.Domain.Motions;
using Plimsoll.Offshore.Spectra;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Motions;

/// <summary>Reads a 'spectrum' block: what is assumed of a sea whose spectrum was not measured.</summary>
internal static class SpectrumReader
{
    private const string Jonswap = "jonswap";
    private const string Torsethaugen = "torsethaugen";
    private const string OchiHubble = "ochi_hubble";

    private const double LargestError = 1.5;
    private const double WindSeaShape = 1;
    private const double SwellShape = 3;

    public static SpectrumSettings Read(Setting? setting)
    {
        if (setting is null)
        {
            return SpectrumSettings.Usual;
        }

        var block = setting.Block("form", "gamma", "shape", "swell", "spreading", "error");
        var form = ReadForm(block);
        if (block["swell"] is { } swell)
        {
            form = WithSwell(form, swell.Block("share", "tp", "shape"));
        }

        string[] formKeys = ["form", "gamma", "shape", "swell"];
        var text = string.Concat(formKeys.Where(block.Has).Select(key => $"{key} {block[key]!.Node.Canonical()} "));
        var spreading = ReadSpreading(block["spreading"]);
        return new SpectrumSettings(form, spreading, block["error"]?.Between(0, LargestError), text);
    }

    private static SpectralForm ReadForm(Block block)
    {
        var name = block["form"]?.OneOf(Jonswap, Torsethaugen, OchiHubble) ?? Jonswap;
        block.Refuse(name == Jonswap ? [] : ["gamma"], $"applies only to the form {Jonswap}.");
        block.Refuse(name == OchiHubble ? [] : ["shape"], $"applies only to the form {OchiHubble}.");
        return name switch
        {
            Torsethaugen => new TorsethaugenForm(),
            OchiHubble => ReadOchiHubble(block, WindSeaShape),
            _ when block["gamma"]?.Between(1, JonswapForm.MostPeakedness) is { } gamma => new JonswapForm(gamma),
            _ => new JonswapForm(),
        };
    }

    private static OchiHubbleForm ReadOchiHubble(Block block, double usualShape) =>
        new(block["shape"]?.Between(OchiHubbleForm.LeastShape, OchiHubbleForm.MostShape) ?? usualShape);

    private static SpectralForm WithSwell(SpectralForm main, Block swell)
    {
        var share = swell.Required("share", "0.2")?.Number(share => share is > 0 and < 1, "a share between 0 and 1");
        var period = swell.Required("tp", "16")?.Between(2, 30);
        var second = ReadOchiHubble(swell, SwellShape);
        return share is null || period is null ? main : new SwellForm(main, second, period.Value, share.Value);
    }

    private static Spreading ReadSpreading(Setting? setting)
    {
        const string Expected = "none, {n: 2} for cos^n of the angle, or {s: 5} for cos^2s of half the angle";
        if (setting?.Node is not Mapping)
        {
            var isNone = setting?.Matching(text => text == "none", Expected) is not null;
            return isNone ? Spreading.None : SpectrumSettings.Usual.Spreading;
        }

        var block = setting.Block("n", "s");
        if (!block.HasEither("n", "s"))
        {
            setting.Fault($"must be {Expected}.");
        }

        var exponent = (block["n"] ?? block["s"])?.Between(0.5, Spreading.MostExponent) ?? 1;
        return block.Has("n") ? Spreading.CosN(exponent) : Spreading.Cos2S(exponent);
    }
}
