using Dapper;
using KeyCompare.Store.Files;
using KeyCompare.Store.Trail;

namespace KeyCompare.Store.Tests;

/// <summary>The owner of a database can drop its triggers. What they then change must show.</summary>
public class TamperingTests
{
    [Theory]
    [InlineData("UPDATE trail SET detail = 'other' WHERE number = 2", 2)]
    [InlineData("UPDATE trail SET actor = 'other' WHERE number = 3", 3)]
    [InlineData("UPDATE trail SET audience = 4 WHERE number = 1", 1)]
    [InlineData("UPDATE trail SET created = '2020-01-01T00:00:00.0000000Z' WHERE number = 1", 1)]
    [InlineData("DELETE FROM trail WHERE number = 2", 2)]
    [InlineData("DELETE FROM trail WHERE number = 3", 3)]
    [InlineData("DELETE FROM trail", 1)]
    public async Task A_changed_or_missing_entry_is_named(string change, int entry)
    {
        using var scratch = new ScratchDatabase();
        using var database = scratch.Open();
        await database.WriteAsync(session => Array.ForEach(["a", "b", "c"], detail => session.Record(Sample.Entry("chain", detail))));
        Assert.Null(database.Read(s => s.FirstBrokenEntry("chain")));

        using var connection = database.Engine.Connect();
        connection.Execute("DROP TRIGGER trail_no_update; DROP TRIGGER trail_no_delete; " + change);

        Assert.Equal(entry, database.Read(s => s.FirstBrokenEntry("chain")));
    }

    [Fact]
    public async Task A_changed_file_is_never_handed_out()
    {
        using var scratch = new ScratchDatabase();
        using var database = scratch.Open();
        var sample = await database.WriteAsync(Sample.Fill);

        using var connection = database.Engine.Connect();
        connection.Execute("DROP TRIGGER blobs_no_update; UPDATE blobs SET content = x'00'");

        Assert.Throws<StoreException>(() => database.Read(s => s.Files(sample.Submission.Id)));
    }

    [Fact]
    public void The_hash_of_an_entry_is_the_documented_one()
    {
        var entry = new TrailEntry { Chain = "c", Number = 1, Created = DateTimeOffset.UnixEpoch, Actor = "é", Action = "a", Salt = "s" };

        // printf '1:c1:128:1970-01-01T00:00:00.0000000Z2:é1:a0:1:10:1:s0:' | sha256sum
        Assert.Equal("2595545225083800ead40caac5c1b0bf0cf3f597e9d75dd266ccee2f20d55020", entry.ComputeHash());
    }
}
