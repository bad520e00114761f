namespace Plimsoll.Commands;

/// <summary>Says how far a study has got, at each tenth.</summary>
internal sealed class ProgressLines(Terminal terminal)
{
    private int tenthsShown;

    public void Show(double share)
    {
        var tenths = (int)(10 * Math.Min(1, share));
        if (tenths > tenthsShown)
        {
            tenthsShown = tenths;
            terminal.Error.WriteLine($"[{new string('#', tenths), -10}] {10 * tenths, 3}%");
        }
    }
}
