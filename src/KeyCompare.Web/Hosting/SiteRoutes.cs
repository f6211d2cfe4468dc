using System.Data.Common;

namespace KeyCompare.Web.Hosting;

/// <summary>The routes that belong to no feature: assets, health and progress.</summary>
internal static class SiteRoutes
{
    private static readonly Dictionary<string, StoredFile> Assets = Embedded.Files("assets/").ToDictionary(file => file.Name);
    private static readonly string Edition = Secrets.Sha256([.. Assets.Values.SelectMany(file => file.Content)])[..8];

    /// <summary>An asset's address, which changes with the assets so that browsers may keep them.</summary>
    public static string Asset(string name) => $"/assets/{name}?{Edition}";

    public static void MapSiteRoutes(this IEndpointRouteBuilder routes)
    {
        var site = routes.MapGroup("").ExcludeFromDescription();
        site.MapGet("/assets/{name}", SendAsset).Needs(Permission.Anyone);
        site.MapMethods("/health", [HttpMethods.Get, HttpMethods.Head], Health).Needs(Permission.Anyone);
        site.MapGet("/progress", (Scope scope, Workshop workshop) => workshop.StepOf(scope.Account!))
            .Needs(Permission.SignedIn);
    }

    private static IResult SendAsset(string name, HttpResponse response)
    {
        if (!Assets.TryGetValue(name, out var asset))
        {
            return Results.NotFound();
        }

        response.Headers.CacheControl = "public, max-age=31536000";
        return Results.Bytes(asset.Content, ContentTypes.Of(name));
    }

    private static IResult Health(Database database)
    {
        try
        {
            database.Read(session => session.Account(""));
            return Results.Ok(new { status = "healthy" });
        }
        catch (DbException)
        {
            return Results.Json(new { status = "unhealthy" }, statusCode: StatusCodes.Status503ServiceUnavailable);
        }
    }
}
