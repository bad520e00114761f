using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;

namespace Plimsoll.Risk.Alerts;

/// <summary>The values of a sea state that quality control doubts, and that so clear no alert.</summary>
internal static class SuspectValues
{
    public static bool Include(SeaState? sea, SeaVariable variable)
    {
        if (sea?.Notes is not { } notes)
        {
            return false;
        }

        // A collapsed value is not used, so it casts no doubt on that of a feed which stands in.
        var remarks = notes.Where(note => note.About == variable.Name()).Select(note => note.Remark).ToList();
        var hasStandIn = remarks.Exists(remark => remark.Reason == Reason.From);
        return remarks.Exists(remark =>
            remark.Reason == Reason.Suspect && !(hasStandIn && remark.Subjects is [QualitySettings.CollapseTestName])
        );
    }
}
