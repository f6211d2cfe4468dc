using KeyCompare.Store.Files;

namespace KeyCompare.Store.Comparisons;

internal static class ComparisonStore
{
    private static readonly Statement ById = new("SELECT * FROM comparisons WHERE id = @id");
    private static readonly Statement OfAccount = new("""
        SELECT * FROM comparisons WHERE id IN (SELECT comparison_id FROM members WHERE account_id = @accountId) ORDER BY created DESC
        """);

    private static readonly Statement NextProtocol =
        new("UPDATE comparisons SET name = @name, protocol = protocol + 1 WHERE id = @comparisonId AND protocol = @replaces");

    private static readonly Statement ProtocolByNumber = new("SELECT * FROM protocols WHERE comparison_id = @Id AND number = @Protocol");

    public static StoredComparison? Comparison(this Session session, string id) => session.Find<StoredComparison>(ById, new { id });

    /// <summary>The comparisons in which an account has a role, newest first.</summary>
    public static IReadOnlyList<StoredComparison> ComparisonsOf(this Session session, string accountId) =>
        session.List<StoredComparison>(OfAccount, new { accountId });

    public static ProtocolVersion Protocol(this Session session, StoredComparison comparison) =>
        session.Find<ProtocolVersion>(ProtocolByNumber, new { comparison.Id, comparison.Protocol })!;

    /// <summary>Stores the protocol that follows number <paramref name="replaces"/>, and returns the fingerprint of its files.</summary>
    /// <exception cref="ConflictException">That one is no longer the current protocol.</exception>
    public static string SaveProtocol(
        this Session session, string comparisonId, int replaces, string name, string author, IEnumerable<StoredFile> files)
    {
        if (session.Execute(NextProtocol, new { comparisonId, replaces, name }) == 0)
        {
            var other = session.Protocol(session.Comparison(comparisonId)!).Author;
            throw new ConflictException($"{other} changed this comparison while you were editing it.");
        }

        var version = new ProtocolVersion { ComparisonId = comparisonId, Number = replaces + 1, Author = author, Created = session.Now };
        return session.AddFiles(session.Insert(version).Id, files);
    }
}
