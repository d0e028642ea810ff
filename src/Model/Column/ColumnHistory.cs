using System.Text.RegularExpressions;
using Gcm.Io;
using Gcm.Io.Forcing;
using Gcm.Physics;

namespace Gcm.Model.Column;

/// <summary>What column.nc holds, and under which names. It knows nothing of stepping: each call adds one sample.</summary>
internal sealed partial class ColumnHistory
{
    private const double Percent = 100;
    private const string WaterFlux = "kg m-2 s-1";
    private const string Heating = "K s-1";

    private static readonly ColumnVariable Temperature = new("ta", "K", "Air temperature", "air_temperature"),
        Humidity = new("hus", "1", "Specific humidity", "specific_humidity"),
        CloudWater = new("clw", "kg kg-1", "Stratiform cloud water and ice"),
        U = new("ua", "m s-1", "Eastward wind", "eastward_wind"),
        V = new("va", "m s-1", "Northward wind", "northward_wind"),
        Height = new("zfull", "m", "Height above the ground", "height"),
        Omega = new("wap", "Pa s-1", "Large-scale vertical motion", "lagrangian_tendency_of_air_pressure"),
        Cover = new("cl", "%", "Cloud cover of all kinds", "cloud_area_fraction_in_atmosphere_layer"),
        TotalCover = new("clt", "%", "Cloud cover of the column, as radiation sees it", "cloud_area_fraction"),
        VapourPath = new("prw", "kg m-2", "Water vapour path", "atmosphere_mass_content_of_water_vapor"),
        CloudPath = new("clwvi", "kg m-2", "Stratiform cloud water path"),
        HeatSource = new("q1", Heating, "Apparent heat source, radiation included"),
        MoistureSink = new("q2", Heating, "Apparent moisture sink, times L/cp"),
        Rain = new("pr_obs", WaterFlux, "Observed precipitation"),
        RadarRain = new("pr_radar", WaterFlux, "Precipitation observed by radar"),
        ObservedTemperature = Observed(Temperature),
        ObservedHumidity = Observed(Humidity),
        ObservedHeatSource = Observed(HeatSource),
        ObservedMoistureSink = Observed(MoistureSink);

    /// <summary>These go into the file as they are, like the schemes' own variables that ask for it.</summary>
    private static readonly Variable[] Copied =
    [
        Shared.Precipitation,
        Shared.ConvectivePrecipitation,
        Shared.Snowfall,
        Shared.Evaporation,
        Shared.SensibleHeat,
        Shared.LatentHeat,
        Shared.SkinTemperature,
        Shared.BoundaryLayerDepth,
        Shared.IncomingShortwave,
        Shared.OutgoingShortwave,
        Shared.OutgoingLongwave,
        Shared.SurfaceShortwaveDown,
        Shared.SurfaceShortwaveUp,
        Shared.SurfaceLongwaveDown,
        Shared.SurfaceLongwaveUp,
        Shared.CumulusMassFlux,
        Shared.CloudBaseMassFlux,
        Shared.CumulusHeating,
        Shared.CumulusDrying,
    ];

    private readonly ColumnWriter file;
    private readonly Columns columns;
    private readonly ColumnForcing forcing;
    private readonly CaseObservations observed;
    private readonly double[] mass;
    private readonly (Variable Source, ColumnVariable Output)[] copies;

    public ColumnHistory(ColumnWriter file, Columns columns, ColumnForcing forcing, CaseObservations observed)
    {
        (this.file, this.columns, this.forcing, this.observed) = (file, columns, forcing, observed);
        mass = columns.Mass.ToArray();
        copies =
        [
            .. from variable in Copied.Union(columns.Variables.Where(variable => variable.IsInHistory))
            select (
                variable,
                new ColumnVariable(variable.Name, variable.Units, variable.Description, variable.StandardName)
            ),
        ];
        file.Set(new("ps", "Pa", "Surface pressure", "surface_air_pressure"), columns.SurfacePressure[0]);
        file.Set(new("pfull", "Pa", "Pressure at the middle of the layer", "air_pressure"), columns.Pressure.ToArray());
        file.Set(new("mass", "kg m-2", "Mass of the layer"), mass);
    }

    /// <summary>The names in this file that the globe's history does not have.</summary>
    [GeneratedRegex(
        $"^(clw|zfull|pfull|mass|q1|q2|pr_radar|published_.*|{InputChecksum.Prefix}.*|tn(t|hus|clw|ua|va)_.*|.*_(obs|initial|final))$"
    )]
    public static partial Regex OwnNames { get; }

    /// <summary>Writes the state of one instant, such as the "initial" one.</summary>
    public void SetState(string instant, Sounding air)
    {
        foreach ((ColumnVariable variable, double[] values) in Parts(air))
        {
            file.Set(
                variable with
                {
                    Name = $"{variable.Name}_{instant}",
                    Description = $"{variable.Description}, {instant}",
                },
                values
            );
        }
    }

    /// <summary>Adds the air, and what the schemes have left in the columns.</summary>
    public void AddState(Sounding air)
    {
        foreach ((ColumnVariable variable, double[] values) in Parts(air))
        {
            file.Add(variable, values);
        }
        (Profile stratiform, Profile cumulus) = (
            columns.Layers(Shared.StratiformCover),
            columns.Layers(Shared.CumulusCover)
        );
        file.Add(Cover, Layers.Of(mass.Length, k => Percent * (1 - (1.0 - stratiform[k, 0]) * (1.0 - cumulus[k, 0]))));
        file.Add(TotalCover, Percent * columns[Shared.TotalCloudCover][0]);
        file.Add(Height, columns.Height.ToArray());
        file.Add(Omega, columns.Layers(Shared.Omega).ToArray());
        file.Add(VapourPath, Path(air.Humidity));
        file.Add(CloudPath, Path(air.CloudWater));
        foreach ((Variable source, ColumnVariable output) in copies)
        {
            file.Add(output, columns.Layers(source).ToArray());
        }
    }

    public void AddTendencies(Process process, Sounding rate)
    {
        file.Add(process.Temperature, rate.Temperature);
        file.Add(process.Humidity, rate.Humidity);
        file.Add(process.CloudWater, rate.CloudWater);
        file.Add(process.U, rate.U);
        file.Add(process.V, rate.V);
    }

    /// <summary>Q1 and Q2 of Yanai et al. (1973).</summary>
    /// <param name="rate">The tendency due to all the physics.</param>
    public void AddApparentSources(Sounding rate)
    {
        file.Add(HeatSource, rate.Temperature);
        file.Add(MoistureSink, Array.ConvertAll(rate.Humidity, moistening => -Lv / Cp * moistening));
    }

    public void AddObserved(double time)
    {
        void AddProfile(ColumnVariable variable, ProfileSeries? profiles)
        {
            if (profiles is not null)
            {
                file.Add(variable, forcing.Sample(profiles, time, aloft: double.NaN));
            }
        }
        void AddValue(ColumnVariable variable, Series? series)
        {
            if (series is not null)
            {
                file.Add(variable, series.At(time));
            }
        }
        AddProfile(ObservedTemperature, observed.Temperature);
        AddProfile(ObservedHumidity, observed.Humidity);
        AddProfile(ObservedHeatSource, observed.HeatSource);
        AddProfile(ObservedMoistureSink, observed.MoistureSink);
        AddValue(Rain, observed.Rain);
        AddValue(RadarRain, observed.RadarRain);
    }

    private static ColumnVariable Observed(ColumnVariable variable) =>
        variable with
        {
            Name = $"{variable.Name}_obs",
            Description = $"{variable.Description}, observed",
        };

    private static (ColumnVariable, double[])[] Parts(Sounding air) =>
        [
            (Temperature, air.Temperature),
            (Humidity, air.Humidity),
            (CloudWater, air.CloudWater),
            (U, air.U),
            (V, air.V),
        ];

    private double Path(double[] ratio) => ratio.Zip(mass, (value, layer) => value * layer).Sum();
}
