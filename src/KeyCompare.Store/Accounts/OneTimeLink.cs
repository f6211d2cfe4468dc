using KeyCompare.Store.Comparisons;

namespace KeyCompare.Store.Accounts;

/// <summary>The numbers are stored: never change one.</summary>
internal enum LinkPurpose
{
    Administrator = 1,
    Pilot = 2,
    Member = 3,
    Password = 4,
}

/// <summary>A link that works once and expires. Only the hash of its secret is kept.</summary>
internal sealed record OneTimeLink
{
    public string Id { get; init; } = Secrets.NewId();

    public string SecretHash { get; init; } = "";

    public required LinkPurpose Purpose { get; init; }

    /// <summary>Whose password it sets.</summary>
    public string? AccountId { get; init; }

    /// <summary>With <see cref="Role"/> and <see cref="Laboratory"/>, the membership that it grants.</summary>
    public string? ComparisonId { get; init; }

    public Role? Role { get; init; }

    public string? Laboratory { get; init; }

    /// <summary>The account that made it; null if the server printed it.</summary>
    public string? IssuerId { get; init; }

    public required DateTimeOffset Expires { get; init; }
}
