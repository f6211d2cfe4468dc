using System.Text;

namespace KeyCompare.Store.Trail;

/// <summary>Who may read an entry, beside the pilots. The numbers are stored and hashed: never change one.</summary>
internal enum Audience
{
    /// <summary>Auditors of the whole comparison, once results are open to them.</summary>
    Pilots = 1,

    /// <summary>Those too, and the participants and auditors of the entry's laboratory.</summary>
    Laboratory = 2,

    /// <summary>The participants, and never an auditor: what concerns Draft A.</summary>
    Participants = 3,

    Everyone = 4,
}

/// <summary>One action. Its hash covers all of it and the hash of the entry before, so none can be changed or dropped unnoticed.</summary>
internal sealed record TrailEntry
{
    /// <summary>The chain of what concerns no comparison: accounts, tokens, sign-ins.</summary>
    public const string Portal = "portal";

    /// <summary>A comparison's key, or <see cref="Portal"/>.</summary>
    public required string Chain { get; init; }

    public int Number { get; init; }

    public DateTimeOffset Created { get; init; }

    public required string Actor { get; init; }

    public required string Action { get; init; }

    public string Detail { get; init; } = "";

    public Audience Audience { get; init; } = Audience.Pilots;

    public string? Laboratory { get; init; }

    /// <summary>Random, so that the hash of an entry which somebody may not read does not let them test a guess at it.</summary>
    public string Salt { get; init; } = "";

    public string PreviousHash { get; init; } = "";

    public string Hash { get; init; } = "";

    /// <summary>The SHA-256 of the fields in UTF-8, each written as its length in bytes, a colon and itself.</summary>
    public string ComputeHash()
    {
        string[] fields =
        [
            Chain, Invariant($"{Number}"), TimeHandler.Format(Created), Actor, Action, Detail, Invariant($"{(int)Audience}"),
            Laboratory ?? "", Salt, PreviousHash,
        ];
        return Secrets.Sha256(string.Concat(fields.Select(field => Invariant($"{Encoding.UTF8.GetByteCount(field)}:{field}"))));
    }
}

/// <summary>The end of a chain, kept apart so that entries cut off the end are missed.</summary>
internal sealed record TrailHead
{
    public required string Chain { get; init; }

    public required int Number { get; init; }

    public required string Hash { get; init; }
}
