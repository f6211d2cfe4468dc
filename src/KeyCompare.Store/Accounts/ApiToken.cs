namespace KeyCompare.Store.Accounts;

/// <summary>Lets a script act as an account until it is revoked. Only the hash of its secret is kept.</summary>
internal sealed record ApiToken
{
    public string Id { get; init; } = Secrets.NewId();

    public required string SecretHash { get; init; }

    public required string AccountId { get; init; }

    public required string Name { get; init; }

    public required DateTimeOffset Created { get; init; }
}
