using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Motions;
using Plimsoll.Domain.Sea;
using Plimsoll.Streaming.State;

namespace Plimsoll.Models.History;

/// <summary>
/// What a site's spectra show of the errors of its motions' assumed forms. Each is kept under the motion's fingerprint,
/// so it outlasts any edit of the site file that leaves the motion as it is. After an edit of the stated error,
/// the law is learned anew from the same observations.
/// </summary>
internal static class LearnedErrors
{
    // An error is learned anew when the days behind it have grown by this share, or by this many.
    private const double Growth = 0.4;
    private const int MostNewDays = 90;

    private static readonly string[] Columns = ["hs", "tp", "error", "has_directions"];

    public static FormError Of(IStateReader state, Motion motion) =>
        state.Get(ErrorKey(motion.ErrorFingerprint)) ?? FormError.Stated;

    public static void Set(IState state, string fingerprint, FormError error) =>
        state.Set(ErrorKey(fingerprint), error);

    /// <inheritdoc cref="SiteMotions.UnderErrors"/>
    public static Asset UnderErrors(this Asset asset, IStateReader state, long step, long lasting) =>
        asset.UnderErrors(motion => Of(state, motion), step, lasting);

    /// <summary>Notes each motion's error in a step. A step that comes again replaces itself.</summary>
    public static void Observe(IState state, Motion[] motions, SeaState sea)
    {
        // A step loses its spectrum only to quality control or an operator, and both leave a note.
        if (motions.Length == 0 || (sea.Spectra is null && sea.Notes is null))
        {
            return;
        }

        var measured = Array.FindLast(SpectralSea.AllIn(sea), each => each.Spectrum is not null);
        foreach (var motion in motions)
        {
            state.Put(SeriesOf(motion), new SeriesRow(sea.Start, ValuesOf(motion, measured)));
        }
    }

    /// <summary>Learns a motion's error from the steps before a time, and stores it.</summary>
    /// <returns>Null if there is too little news since it was last learned.</returns>
    public static FormError? Refit(IState state, Motion motion, long end)
    {
        var observed = state
            .Rows(SeriesOf(motion), end - SeaHistory.ClimateLength, end)
            .Where(row => double.IsFinite(row.Values[2]))
            .Select(row => new ObservedError(
                row.Key,
                Hs: row.Values[0],
                Tp: row.Values[1],
                Error: row.Values[2],
                HasDirections: row.Values[3] == 1
            ))
            .ToList();
        var progressKey = new StateKey<Progress>($"form_error_progress/{motion.ErrorFingerprint}");
        var last = state.Get(progressKey) ?? new Progress(End: long.MinValue, Sum: 0);
        var lastDays = Of(state, motion).Days;
        var newDays = observed.DistinctBy(each => IsoTime.Floor(each.Time, Duration.Day)).Count() - lastDays;
        var hasGrown = newDays > Math.Min(Growth * lastDays, MostNewDays);
        var wasRevised = observed.Where(each => each.Time < last.End).Sum(each => each.Error) != last.Sum;
        if (!hasGrown && !wasRevised)
        {
            return null;
        }

        var error = ErrorLearning.Learn(motion, observed);
        Set(state, motion.ErrorFingerprint, error);
        state.Set(progressKey, new Progress(end, observed.Sum(each => each.Error)));
        return error;
    }

    /// <summary>A value for each of the <see cref="Columns"/>; all NaN if no spectrum was measured.</summary>
    private static double[] ValuesOf(Motion motion, SpectralSea? measured)
    {
        if (measured is null)
        {
            return [double.NaN, double.NaN, double.NaN, double.NaN];
        }

        return
        [
            measured.Values[(int)SeaVariable.Hs],
            measured.Values[(int)SeaVariable.Tp],
            motion.ErrorIn(measured),
            measured.Spectrum!.HasDirections ? 1 : 0,
        ];
    }

    private static StateKey<FormError> ErrorKey(string fingerprint) => new($"form_error/{fingerprint}");

    private static SeriesKey SeriesOf(Motion motion) => new($"form_errors/{motion.Fingerprint}", Columns);

    /// <summary>
    /// The end of the record that was last learned from, and the sum of its errors, which shows a revision.
    /// </summary>
    private sealed record Progress(
        [property: JsonPropertyName("end")] long End,
        [property: JsonPropertyName("sum")] double Sum
    );
}
