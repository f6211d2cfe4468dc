namespace KeyCompare.Store.Tests;

/// <summary>The real time, and as much more as a test has skipped.</summary>
internal sealed class ManualClock : TimeProvider
{
    private TimeSpan skipped;

    public void Skip(TimeSpan time) => skipped += time;

    public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + skipped;
}
