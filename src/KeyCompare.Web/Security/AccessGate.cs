using Microsoft.AspNetCore.Authorization;

namespace KeyCompare.Web.Security;

/// <summary>The authorisation policy of every route: it passes a request only if the route's <see cref="AccessAttribute"/> does.</summary>
internal sealed class AccessGate(Database database) : AuthorizationHandler<AccessGate.Requirement, HttpContext>
{
    public static AuthorizationPolicy Policy { get; } = new AuthorizationPolicyBuilder().AddRequirements(new Requirement()).Build();

    protected override Task HandleRequirementAsync(AuthorizationHandlerContext context, Requirement requirement, HttpContext resource)
    {
        var scope = database.Read(session => Scope.Resolve(session, SignIns.AccountOf(resource), resource.Request));
        if (resource.GetEndpoint()?.Metadata.GetMetadata<AccessAttribute>() is { } rule
            && scope.Allows(AccessAttribute.OnlyReads(resource.Request) ? rule.Read : rule.Change))
        {
            resource.Features.Set(scope);
            context.Succeed(requirement);
        }

        return Task.CompletedTask;
    }

    internal sealed class Requirement : IAuthorizationRequirement;
}
