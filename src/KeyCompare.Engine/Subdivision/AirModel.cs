using KeyCompare.Engine.Air;
using KeyCompare.Engine.Uncertainty;

namespace KeyCompare.Engine.Subdivision;

/// <summary>Air densities and temperatures that share the errors of the laboratory's instruments.</summary>
internal sealed class AirModel
{
    /// <summary>Steps for central differences, in the order of <see cref="AirConditions.Quantities"/>. The formula is nearly linear over them.</summary>
    private static readonly double[] Steps = [0, 0.01, 0.01, 0.1, 0.01, 1e-5];

    /// <summary>Each quantity's error in the same order, then the relative error of the formula.</summary>
    private readonly UncertainNumber[] errors;
    private readonly bool densityHasUncertainty;

    public AirModel(AirUncertainty u, SourceRegister register)
    {
        (double U, string Name)[] instruments =
        [
            (u.Density, "stated air density"), (u.Temperature, "thermometer"), (u.Pressure, "barometer"), (u.Humidity, "hygrometer"),
            (u.DewPoint, "dew point meter"), (u.CarbonDioxide, "carbon dioxide"), (u.Formula, "CIPM-2007 formula"),
        ];
        errors = [.. instruments.Select(instrument => register.Influence(0, instrument.U, BudgetSources.AirDensity, instrument.Name))];
        densityHasUncertainty = u.Density > 0;
    }

    /// <summary>The temperature above a reference temperature, K; exactly 0 if none is given.</summary>
    public UncertainNumber Warming(AirConditions air, double reference) => air.Temperature is double t ? errors[1].Map(t - reference, 1) : 0;

    /// <summary>kg/m³; null if the conditions do not give it. A stated density without a stated u takes that of the conditions beside it.</summary>
    public UncertainNumber? Density(AirConditions air)
    {
        if (!air.IsComplete || (air.Density is not null && densityHasUncertainty))
        {
            return air.Density is double stated ? errors[0].Map(stated, 1) : null;
        }

        var density = air.Density ?? Cipm2007.Density(air);
        double[] sensitivities = [1, .. Enumerable.Range(1, Steps.Length - 1).Select(q => Sensitivity(air, q)), density];
        return Propagation.WeightedSum(sensitivities, errors).Map(density, 1);
    }

    private double Sensitivity(AirConditions air, int quantity)
    {
        if (errors[quantity].Sources.Length == 0)
        {
            return 0;
        }

        var complete = air with { CarbonDioxide = air.CarbonDioxide ?? Cipm2007.UsualCarbonDioxide };
        return (Shifted(Steps[quantity]) - Shifted(-Steps[quantity])) / (2 * Steps[quantity]);

        double Shifted(double step) =>
            Cipm2007.Density(AirConditions.From([.. AirConditions.Quantities.Select((get, q) => get(complete) + (q == quantity ? step : 0))]));
    }
}
