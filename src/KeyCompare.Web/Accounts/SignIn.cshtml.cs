using Microsoft.AspNetCore.RateLimiting;

namespace KeyCompare.Web.Accounts;

[Access(Permission.Anyone, Permission.Anyone)]
[EnableRateLimiting(RequestLimits.Passwords)]
internal sealed class SignInPage(Passwords passwords) : PortalPage
{
    public bool HasNoAdministrator =>
        Database.Read(session => session.OpenLinks().Any(link => link is { Purpose: LinkPurpose.Administrator, IssuerId: null }));

    public async Task<IActionResult> OnPostAsync(string? email, string? password, string? returnUrl)
    {
        await SignIns.SignInAsync(HttpContext, await passwords.CheckAsync(email, password, "Signed in"));
        return LocalRedirect(Url.IsLocalUrl(returnUrl) && System.Text.Ascii.IsValid(returnUrl) ? returnUrl : "/");
    }
}
