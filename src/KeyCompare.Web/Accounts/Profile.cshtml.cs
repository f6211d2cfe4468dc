namespace KeyCompare.Web.Accounts;

[Access(Permission.SignedIn, Permission.SignedIn)]
internal sealed class ProfilePage(Passwords passwords) : PortalPage
{
    public async Task<IActionResult> OnPostSignOutAsync()
    {
        await Database.WriteAsync(session => session.Record(Account, "Signed out"));
        await SignIns.SignOutAsync(HttpContext);
        return LocalRedirect("/sign-in");
    }

    public async Task<IActionResult> OnPostPasswordAsync(string? present, string? password)
    {
        var hash = Passwords.Hash(password);
        await passwords.CheckAsync(Account.Email, present, "Confirmed their password");
        await SignIns.SignInAsync(HttpContext, await Database.WriteAsync(session =>
        {
            session.Record(Account, "Changed their password");
            return Passwords.Set(session, session.Account(Account.Id)!, hash);
        }));
        return Done("Your password is changed, and your other sessions are ended.");
    }

    public async Task<IActionResult> OnPostTokenAsync(string? name)
    {
        var purpose = Typed.Line(name, "token's purpose");
        var secret = await Database.WriteAsync(session =>
        {
            session.Record(Account, "Created an API token", purpose);
            return session.IssueToken(Account.Id, purpose);
        });
        return Reveal("Copy this token now: it is not shown again.", secret);
    }

    public async Task<IActionResult> OnPostRevokeAsync(string? id)
    {
        await Database.WriteAsync(session =>
        {
            foreach (var token in session.Tokens(Account.Id).Where(token => token.Id == id))
            {
                session.Revoke(token);
                session.Record(Account, "Revoked an API token", token.Name);
            }
        });
        return Done("The token no longer works.");
    }
}
