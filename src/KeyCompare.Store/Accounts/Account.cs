namespace KeyCompare.Store.Accounts;

/// <summary>A person who can sign in. What they may see is decided per comparison, by their membership.</summary>
internal sealed record Account
{
    public string Id { get; init; } = Secrets.NewId();

    /// <summary>The name to sign in with, in lower case.</summary>
    public required string Email { get; init; }

    public required string Name { get; init; }

    /// <summary>Null until a password is chosen through a one-time link.</summary>
    public string? PasswordHash { get; init; }

    /// <summary>Every cookie carries this. A new one ends all of the account's sessions.</summary>
    public string SecurityStamp { get; init; } = Secrets.NewId();

    public bool IsAdministrator { get; init; }

    /// <summary>Whether the account may create comparisons.</summary>
    public bool MayPilot { get; init; }

    public bool IsDisabled { get; init; }

    public int FailedSignIns { get; init; }

    public DateTimeOffset? LockedUntil { get; init; }

    /// <summary>The person as the trail and the records name them.</summary>
    public string Signature => $"{Name} ({Email})";
}
