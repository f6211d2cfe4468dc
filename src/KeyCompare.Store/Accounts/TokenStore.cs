namespace KeyCompare.Store.Accounts;

internal static class TokenStore
{
    private static readonly Statement Owner =
        new("SELECT a.* FROM accounts a JOIN api_tokens t ON t.account_id = a.id WHERE t.secret_hash = @hash");

    private static readonly Statement OfAccount = new("SELECT * FROM api_tokens WHERE account_id = @accountId ORDER BY created");
    private static readonly Statement Delete = new("DELETE FROM api_tokens WHERE id = @Id");

    /// <summary>Stores a token and returns its secret, which cannot be had again.</summary>
    public static string IssueToken(this Session session, string accountId, string name)
    {
        var secret = "kc_" + Secrets.NewSecret();
        session.Insert(new ApiToken { SecretHash = Secrets.Sha256(secret), AccountId = accountId, Name = name, Created = session.Now });
        return secret;
    }

    public static Account? AccountByToken(this Session session, string secret) =>
        session.Find<Account>(Owner, new { hash = Secrets.Sha256(secret) });

    public static IReadOnlyList<ApiToken> Tokens(this Session session, string accountId) =>
        session.List<ApiToken>(OfAccount, new { accountId });

    public static void Revoke(this Session session, ApiToken token) => session.Execute(Delete, new { token.Id });
}
