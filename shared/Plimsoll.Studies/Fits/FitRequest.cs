using Plimsoll.Models.Files;
using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.Studies.Fits;

/// <summary>Data to fit a joint model to, or to set beside a saved model.</summary>
/// <param name="Data">The rows to fit, or to compare with the saved model.</param>
/// <param name="TestData">Other rows of the same variables, to score the vine on; or null.</param>
/// <param name="IsUniform">Whether the data are pseudo-observations between 0 and 1, which need no margins.</param>
/// <param name="Saved">The model to use in place of a fit; or null.</param>
/// <param name="Vine">How to fit the vine.</param>
/// <param name="Given">The values that draws will be conditioned on, each as NAME=NUMBER.</param>
/// <param name="Years">The return periods.</param>
/// <param name="Sectors">How many sectors have return levels of their own.</param>
internal sealed record FitRequest(
    FitData Data,
    FitData? TestData,
    bool IsUniform,
    SavedModel? Saved,
    VineRequest Vine,
    string[] Given,
    double[] Years,
    int Sectors
);

/// <summary>A model, and the file that it was read from.</summary>
internal sealed record SavedModel(string Path, ModelFile Model);

/// <summary>The user's choices for the fit of a vine.</summary>
/// <param name="Families">
/// Gives the candidates for each pair. It is called only if a vine is fitted, so a saved model ignores a bad list.
/// </param>
/// <param name="Shape">An R-, C- or D-vine.</param>
/// <param name="MostTrees">Null for all of them.</param>
/// <param name="Threads">How many pairs to fit at once.</param>
internal sealed record VineRequest(Func<CopulaFamily[]> Families, VineShape Shape, int? MostTrees, int Threads);
