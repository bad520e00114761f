namespace Plimsoll.TestHarness;

internal static class Check
{
    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static void Near(double expected, double actual, double relative) =>
        Assert.True(
            Math.Abs(actual - expected) <= relative * Math.Abs(expected),
            $"Expected {expected} within {relative:P2}, but found {actual}."
        );

    /// <summary>Waits for something that another task or process brings about. The limit only ends a hang.</summary>
    public static async Task EventuallyAsync(Func<Task<bool>> condition, Func<string> what)
    {
        var deadline = DateTime.UtcNow.AddMinutes(3);
        while (!await condition())
        {
            Assert.True(DateTime.UtcNow < deadline, $"Never happened: {what()}");
            await Task.Delay(50, Cancellation);
        }
    }

    public static Task EventuallyAsync(Func<bool> condition, string what) =>
        EventuallyAsync(() => Task.FromResult(condition()), () => what);
}
