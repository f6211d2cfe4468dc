namespace KeyCompare.Web.Security;

/// <summary>The one access rule of a route. A route without one is closed to everybody.</summary>
/// <param name="read">What GET and HEAD need.</param>
/// <param name="change">What every other method needs.</param>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class AccessAttribute(Permission read, Permission change = Permission.Nobody) : Attribute
{
    public Permission Read => read;

    public Permission Change => change;

    public static bool OnlyReads(HttpRequest request) => HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);
}
