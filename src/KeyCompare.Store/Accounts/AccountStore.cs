namespace KeyCompare.Store.Accounts;

internal static class AccountStore
{
    private static readonly Statement ById = new("SELECT * FROM accounts WHERE id = @id");
    private static readonly Statement ByEmail = new("SELECT * FROM accounts WHERE email = @email");
    private static readonly Statement All = new("SELECT * FROM accounts ORDER BY email");
    private static readonly Statement Change = new("""
        UPDATE accounts SET name = @Name, password_hash = @PasswordHash, security_stamp = @SecurityStamp,
            is_administrator = @IsAdministrator, may_pilot = @MayPilot, is_disabled = @IsDisabled,
            failed_sign_ins = @FailedSignIns, locked_until = @LockedUntil
        WHERE id = @Id
        """);

    public static Account? Account(this Session session, string id) => session.Find<Account>(ById, new { id });

    public static Account? AccountByEmail(this Session session, string email) =>
        session.Find<Account>(ByEmail, new { email = email.Trim().ToLowerInvariant() });

    public static IReadOnlyList<Account> Accounts(this Session session) => session.List<Account>(All);

    /// <summary>Saves an account that was read in this same session.</summary>
    public static Account Update(this Session session, Account account)
    {
        session.Execute(Change, account);
        return account;
    }
}
