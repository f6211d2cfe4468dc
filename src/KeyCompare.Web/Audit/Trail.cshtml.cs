namespace KeyCompare.Web.Audit;

[Access(Permission.Member)]
internal sealed class TrailPage : PortalPage;
