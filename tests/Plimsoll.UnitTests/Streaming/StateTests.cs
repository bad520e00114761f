using Plimsoll.Streaming.State;

namespace Plimsoll.UnitTests.Streaming;

public class StateTests
{
    private static readonly StateKey<List<int>> Numbers = new("numbers");
    private static readonly LogKey<string> Words = new("words");

    [Fact]
    public void A_value_that_a_step_edits_is_written_back_as_it_stands_at_the_end()
    {
        var first = new StateChanges();
        var numbers = first.Edit(Numbers, () => []);
        numbers.Add(1);
        first.Edit(Numbers, () => []).Add(2);
        numbers.Add(3);

        first.WriteBack();

        var (collection, _, bytes) = Assert.Single(first.All);
        Assert.Equal("numbers", collection);
        Assert.Equal("[1,2,3]"u8, bytes);
    }

    [Fact]
    public void A_value_that_a_step_only_reads_is_not_written()
    {
        var stored = new StateChanges();
        stored.Set(Numbers, [7]);
        stored.WriteBack();
        var step = new StateChanges(stored);

        Assert.Equal([7], step.Get(Numbers));
        step.WriteBack();

        Assert.Empty(step.All);
    }

    [Fact]
    public void A_step_reads_its_own_entries_and_trims_over_the_stored_ones()
    {
        var stored = new StateChanges();
        stored.Put(Words, -5, "old");
        stored.Put(Words, 10, "kept");
        stored.Put(Words, 5000, "replaced");
        var step = new StateChanges(stored);

        step.Put(Words, 5000, "new");
        step.Put(Words, 20, "added");
        step.Trim(Words, 0);

        Assert.Equal(["new", "added", "kept"], step.NewestFirst(Words, 1_000_000).Select(entry => entry.Value));
    }
}
