using Microsoft.AspNetCore.Identity;

namespace KeyCompare.Web.Accounts;

/// <summary>Hashes and checks passwords with the framework's hasher, and locks an account against guessing.</summary>
internal sealed class Passwords(Database database)
{
    public const int ShortestLength = 12;
    public const int FailuresAllowed = 5;
    public const int LockMinutes = 15;

    private static readonly PasswordHasher<string> Hasher = new();

    // Checked when there is no such account, so that the time taken does not tell who has one.
    private static readonly Lazy<string> Decoy = new(() => Hash(Secrets.NewSecret()));

    public static string Hash(string? password) => password is { Length: >= ShortestLength and <= 1000 }
        ? Hasher.HashPassword("", password)
        : throw Refusal.Because(
            "That password cannot be used.", Invariant($"Use {ShortestLength} to 1000 characters; a few unrelated words do well."));

    /// <summary>Sets a password, which ends the account's sessions, its lock and any link to reset it.</summary>
    public static Account Set(Session session, Account account, string hash)
    {
        session.EndLinks(link => link.AccountId == account.Id);
        return session.Update(account with { PasswordHash = hash, SecurityStamp = Secrets.NewId(), FailedSignIns = 0, LockedUntil = null });
    }

    /// <summary>The account, if the password is its own and it is not locked. Every refusal reads the same.</summary>
    public async Task<Account> CheckAsync(string? email, string? password, string action)
    {
        var known = database.Read(session => session.AccountByEmail(Typed.Clean(email)));
        var right =
            Hasher.VerifyHashedPassword("", known?.PasswordHash ?? Decoy.Value, password ?? "") != PasswordVerificationResult.Failed;
        var account = known is null ? null : await database.WriteAsync(session => Count(session, known, right, action));
        return account ?? throw Refusal.Because(
            "That address and password were not accepted.",
            Invariant($"After {FailuresAllowed} failures an account is locked for {LockMinutes} minutes. ")
                + "The administrator can send you a link to choose a new password.");
    }

    // The lock is read in the writer's turn, so guesses sent all at once get no more tries than guesses sent in a row.
    private static Account? Count(Session session, Account known, bool right, string action)
    {
        var account = session.Account(known.Id)!;
        if (account.IsDisabled || account.LockedUntil > session.Now || account.PasswordHash != known.PasswordHash)
        {
            return null;
        }

        var failures = right ? 0 : account.FailedSignIns + 1;
        var locks = failures >= FailuresAllowed;
        session.Update(
            account with { FailedSignIns = locks ? 0 : failures, LockedUntil = locks ? session.Now.AddMinutes(LockMinutes) : null });
        session.Record(account, right ? action : locks ? "Locked out after wrong passwords" : "Gave a wrong password");
        return right ? account : null;
    }
}
