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

    [Fact]
    public void A_series_overwrites_by_key_and_keeps_columns_that_its_writer_does_not_know()
    {
        var stored = new StateChanges();
        var first = new SeriesKey("s", ["a", "b"]);
        foreach (var key in new[] { -10L, 10, 20, 200_000 })
        {
            stored.Put(first, new SeriesRow(key, [key, 1], "old"));
        }

        stored.WriteBack();
        var changes = new StateChanges(stored);
        var second = new SeriesKey("s", ["c", "a"]);

        changes.Put(second, new SeriesRow(20, [7, 8]));
        changes.Put(second, new SeriesRow(100_000, [7, 8]));

        Assert.Equal(
            ["-10 -10,1,NaN old", "10 10,1,NaN old", "20 8,NaN,7 ", "100000 8,NaN,7 ", "200000 200000,1,NaN old"],
            changes
                .Rows(new SeriesKey("s", ["a", "b", "c"]), -10, 200_001)
                .Select(row => $"{row.Key} {string.Join(',', row.Values)} {row.Text}")
        );
    }
}
