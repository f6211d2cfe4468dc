namespace KeyCompare.Store.Comparisons;

internal static class MemberStore
{
    private static readonly Statement OfComparison = new(
        "SELECT * FROM members WHERE comparison_id = @comparisonId ORDER BY role, laboratory");
    private static readonly Statement OfAccount = new("SELECT * FROM members WHERE account_id = @accountId");
    private static readonly Statement OfBoth = new("SELECT * FROM members WHERE comparison_id = @comparisonId AND account_id = @accountId");
    private static readonly Statement Delete = new("DELETE FROM members WHERE id = @Id");

    public static IReadOnlyList<Member> Members(this Session session, string comparisonId) =>
        session.List<Member>(OfComparison, new { comparisonId });

    public static IReadOnlyList<Member> Memberships(this Session session, string accountId) =>
        session.List<Member>(OfAccount, new { accountId });

    public static IReadOnlyList<Member> Memberships(this Session session, string accountId, string comparisonId) =>
        session.List<Member>(OfBoth, new { accountId, comparisonId });

    public static void Remove(this Session session, Member member) => session.Execute(Delete, new { member.Id });
}
