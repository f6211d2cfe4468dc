namespace KeyCompare.Web.Audit;

[Access(Permission.Administer)]
internal sealed class PortalTrailPage : PortalPage;
