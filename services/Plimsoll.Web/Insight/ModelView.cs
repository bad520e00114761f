using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Models.History;

namespace Plimsoll.Web.Insight;

/// <summary>The record that a model was fitted to, with its times written out.</summary>
internal sealed record InputsView(string[] Variables, string First, string Last, int Steps, string Digest)
{
    public static InputsView From(FitInputs inputs) =>
        new(inputs.Variables, IsoTime.Format(inputs.First), IsoTime.Format(inputs.Last), inputs.Steps, inputs.Digest);
}

/// <summary>One fit of one model. Its version is a hash of its inputs and of all that its report says.</summary>
internal sealed record ModelView(
    string Model,
    string Version,
    string Fitted,
    InputsView? Inputs,
    string[] Parts,
    string[] Failures
)
{
    public static ModelView From(FitReport fit)
    {
        var inputs = fit.Inputs is null ? null : InputsView.From(fit.Inputs);
        return new ModelView(fit.Model, VersionOf(fit), IsoTime.Format(fit.Time), inputs, fit.Parts, fit.Failures);
    }

    public static string VersionOf(FitReport fit)
    {
        var numbers = fit.Numbers.Select(number => $"{number.Key} {number.Value:R}");
        return Digest.ShortHash(
            string.Join('\n', [fit.Model, fit.Time, fit.Inputs?.Digest, .. fit.Parts, .. fit.Failures, .. numbers])
        );
    }
}
