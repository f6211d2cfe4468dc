using System.IO.Compression;
using KeyCompare.Store.Backups;
using KeyCompare.Store.Trail;

namespace KeyCompare.Store.Tests;

public sealed class BackupTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public static MatrixTheoryData<string, string> Pairs => new(ScratchDatabase.Engines, ScratchDatabase.Engines);

    private string Backup => folder.Path("backup.zip");

    public void Dispose() => folder.Dispose();

    [Theory, MemberData(nameof(Pairs))]
    public async Task Everything_moves_between_any_two_databases(string from, string to)
    {
        var rows = await WriteBackupAsync(from);
        using var scratch = new ScratchDatabase(to);
        using var target = scratch.Open();

        using var backup = BackupReader.Open(Backup);
        await backup.RestoreAsync(target, CancellationToken.None);

        Assert.All(backup.Manifest.Tables, table => Assert.True(table.Rows > 0, table.Name));
        Assert.Equal(rows, Sample.Dump(target));
        Assert.Equal("Restored a backup", target.Read(s => s.Trail(TrailEntry.Portal))[^1].Action);
    }

    [Fact]
    public async Task Neither_a_backup_nor_a_database_is_overwritten()
    {
        await WriteBackupAsync(ScratchDatabase.Sqlite);
        using var scratch = new ScratchDatabase();
        using var target = scratch.Open();
        await target.WriteAsync(Sample.Fill);
        var before = Sample.Dump(target);
        using var backup = BackupReader.Open(Backup);

        Assert.Contains("exists", Assert.Throws<StoreException>(() => BackupWriter.Write(target, Backup, CancellationToken.None)).Message);
        Assert.Contains(
            "in use", (await Assert.ThrowsAsync<StoreException>(() => backup.RestoreAsync(target, CancellationToken.None))).Message);
        Assert.Equal(before, Sample.Dump(target));
    }

    [Fact]
    public async Task A_changed_or_cut_backup_is_refused()
    {
        await WriteBackupAsync(ScratchDatabase.Sqlite);
        var cut = folder.Write("cut.zip", File.ReadAllBytes(Backup)[..^200]);
        using (var archive = ZipFile.Open(Backup, ZipArchiveMode.Update))
        using (var notes = archive.GetEntry("notes.jsonl").Open())
        {
            notes.SetLength(0);
        }

        Assert.Contains("notes has changed", Assert.Throws<StoreException>(() => BackupReader.Open(Backup)).Message);
        Assert.Contains("cannot be unpacked", Assert.Throws<StoreException>(() => BackupReader.Open(cut)).Message);
    }

    private async Task<List<string>> WriteBackupAsync(string engine)
    {
        using var scratch = new ScratchDatabase(engine);
        using var source = scratch.Open();
        await source.WriteAsync(Sample.Fill);
        BackupWriter.Write(source, Backup, CancellationToken.None);
        return Sample.Dump(source);
    }
}
