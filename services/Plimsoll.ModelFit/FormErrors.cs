using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Motions;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Models.History;
using Plimsoll.Streaming.State;

namespace Plimsoll.ModelFit;

/// <summary>Learns from a site's spectra how far its motions stray from those in the assumed form.</summary>
internal sealed class FormErrors(Site site, IState state)
{
    private readonly Motion[] motions = SiteMotions.Of(site);

    public void Add(SeaState sea) => LearnedErrors.Observe(state, motions, sea);

    /// <returns>The errors that have been learned anew from the steps before a time.</returns>
    public List<Message> Refit(long end)
    {
        var fits = new List<Message>();
        foreach (var motion in motions)
        {
            if (LearnedErrors.Refit(state, motion, end) is { } error)
            {
                fits.Add(new FormErrorFit(motion.ErrorFingerprint, error));
            }
        }

        return fits;
    }
}
