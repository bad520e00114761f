namespace Plimsoll.TestHarness;

/// <summary>
/// Invented records in the layouts of instruments and models. Each starts at 2020-09-13 12:00 UTC with Hs 2.5 m.
/// </summary>
internal static class Layouts
{
    /// <summary>ERA5 on a grid of 2 by 3 points, whose east is land, with two versions of each hour.</summary>
    public const string Grid = """
        netcdf era5 {
        dimensions: time = UNLIMITED; expver = 2; latitude = 2; longitude = 3;
        variables:
          int time(time); time:units = "hours since 2020-09-13 12:00:00.0";
          int expver(expver);
          float latitude(latitude); latitude:units = "degrees_north";
          float longitude(longitude); longitude:units = "degrees_east";
          short swh(time, expver, latitude, longitude); swh:units = "m"; swh:scale_factor = 0.1;
            swh:_FillValue = -32767s;
          float u100(time, expver, latitude, longitude); u100:units = "m s**-1";
          float v100(time, expver, latitude, longitude); v100:units = "m s**-1";
        data:
          time = 0, 1; expver = 1, 5; latitude = 57, 56.5; longitude = 358.5, 359, 359.5;
          swh = 11, 12, _, 14, 25, _,  _, _, _, _, _, _,  _, _, _, _, _, _,  21, 22, _, 24, 35, _;
          u100 = 1, 1, 1, 1, 3, 1,  _, _, _, _, _, _,  _, _, _, _, _, _,  1, 1, 1, 1, 0, 1;
          v100 = 1, 1, 1, 1, 4, 1,  _, _, _, _, _, _,  _, _, _, _, _, _,  1, 1, 1, 1, -20, 1;
        }
        """;

    /// <summary>
    /// WAVEWATCH III's spectra of two points. The second has a triangle of area 0.390625 m2, which goes east.
    /// </summary>
    public const string PointSpectra = """
        netcdf ww3 {
        dimensions: time = UNLIMITED; station = 2; string8 = 8; frequency = 3; direction = 4;
        variables:
          double time(time); time:units = "days since 2020-09-13T00:00:00Z";
          char station_name(station, string8);
          float latitude(time, station); float longitude(time, station);
          float frequency(frequency); frequency:units = "s-1";
          float direction(direction); direction:standard_name = "sea_surface_wave_to_direction";
          float efth(time, station, frequency, direction); efth:units = "m2 s rad-1";
        data:
          time = 0.5; station_name = "north", "south"; latitude = 60, 50; longitude = 2, 2;
          frequency = 0.05, 0.1, 0.15; direction = 90, 0, 270, 180;
          efth = 0,0,0,0, 1,1,1,1, 0,0,0,0,  0,0,0,0, 4.973592,0,0,0, 0,0,0,0;
        }
        """;

    public static Dictionary<string, string> Texts { get; } =
        new()
        {
            ["toa5"] = """
                "TOA5","rig","CR1000X","1","Std.05","CPU:m.CR1X","1","Min10"
                "TIMESTAMP","RECORD","Hm0","WS_ms_S_WVT","WindDir_D1_WVT","WindDir_SD1_WVT","WS_ms"
                "TS","RN","cm","meters/second","Deg","Deg","meters/second"
                "","","Smp","WVc","WVc","WVc","Max"
                "2020-09-13 12:00:00",0,250,12,200,8,17
                "2020-09-13 12:10:00",1,"NAN",-7999,"NAN",8,"NAN"

                """,
            ["swan-table"] = """
                %
                % Run:A1    Table:P1          SWAN version:41.45
                %
                %       Time            Hswell        Hsig          TPsmoo        Dir           X-Windv       Y-Windv
                %       [ ]             [m]           [m]           [sec]         [degr]        [m/s]         [m/s]
                %
                20200913.120000         1.20000       2.50000       10.0000       30.000       -7.2000        9.6000
                20200913.130000        -9.00000      -9.00000       -9.0000     -999.000

                """,
            ["datawell-his"] = """
                2020-09-13T12:00:00.000,10.00,200.0,25.1,6.10,250,8.9,6.9,3.6,8.1,8.3,10.1,0.5,0.8,2.1,0.04,25.0,14.5,7

                """,
            ["datawell-hiw"] = """
                2020-09-13T12:00:00.000,100.0,410,9.1,315,8.9,250,8.5,160,6.1,0.7,290

                """,
            ["ww3-table"] = """
                    Date     Time        Hs     L      Tr    Dir.  Spr.     fp    p_dir  p_spr
                            h  m  s     (m)    (m)    (s)   (d.N)  (deg)   (Hz)   (d.N)  (deg)
                 ------------------------------------------------------------------------------
                  20200913 12 00 00    2.500  110.2   8.10  200.0  25.10  0.1000  210.0  20.00

                """,
            ["ww3-spectra"] = """
                'WAVEWATCH III SPECTRA'      3     4     1 'spectral resolution for points'
                 0.500E-01 0.100E+00 0.150E+00
                  0.1570796E+01  0.000E+00  0.471E+01  0.314E+01
                20200913 120000
                'P1        '  40.98-171.12      46.6  12.00 200.0   0.50  90.0
                  0.000E+00  0.4973592E+01  0.100-102  0.000E+00  0.000E+00  0.000E+00  0.000E+00
                  0.000E+00  0.000E+00  0.000E+00  0.000E+00  0.000E+00

                """,
            ["nora10"] = """
                 NORA10 DATA
                 LATITUDE: 56.50, LONGITUDE:   3.20
                                       WIND SPEED   WIND DIRECTION   TOTAL SEA        WIND SEA      SWELL
                YEAR  M  D  H   MSLP  W10  W50  D10 D100   HS   TP   TM DIRP DIRM   HS   TP DIRP   HS   TP DIRP
                2020  9 13 12  998.3 12.0 14.0 190. 195.  2.5 10.0  7.1 212. 200.  1.5  5.2 182.  2.0 10.0 227.

                """,
            ["simar"] = """
                 LISTA DE PARAMETROS
                 Hm0    : Altura significante Espectral                  (m)
                 DirM   : Direccion Media de PROCEDENCIA del Oleaje      (0=N,90=E)
                 VelV   : Velocidad Media del Viento                     (m/s)

                   AA MM DD HH    Hm0   Tm02     Tp   DirM  Hm0_V DirM_V Hm0_F1 Tm02_F1 DirM_F1   VelV   DirV
                 2020 09 13 12    2.5    6.1   10.0    200    1.5    180    2.0     8.0     220   12.0    190
                 2020 09 13 13  -99.9  -99.9  -99.9  -99.9  -99.9  -99.9  -99.9   -99.9   -99.9  -99.9  -99.9

                """,
            ["simar portal"] =
                "Valor nulo: -9999.9\n"
                + "Fecha (GMT)\tAltura Signif. del Oleaje(m)\tPeriodo Medio(s)\tPeriodo de Pico(s)\t"
                + "Direcc. Media de Proced.(0=N,90=E)\n2020 09 13 12\t2.5\t7\t10\t200\n"
                + "2020 09 13 13\t-9999.9\t-9999.9\t-9999.9\t-9999.9\n",
            ["nrel-csv"] = """
                Source,Location ID,Latitude,Longitude,Time Zone,Local Time Zone,Peak Period,Significant Wave Height
                WPTO,479519,44.57,-124.23,-8,-8,s,m
                Year,Month,Day,Hour,Minute,Significant Wave Height,Energy Period,Peak Period
                2020,9,13,4,0,2.5,8.5,10

                """,
            ["open-meteo-csv"] = """
                latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation
                56.5,3.2,0.0,7200,Europe/Oslo,GMT+2

                time,wave_height (m),swell_wave_height (m)
                2020-09-13T14:00,2.5,2
                2020-09-13T15:00,NaN,2

                time,wave_height_max (m),wave_period_max (s)
                2020-09-13,9,12

                """,
            ["open-meteo-json"] = """
                {"utc_offset_seconds": 7200, "current_units": {"wave_height": "m", "wind_speed_10m": "km/h"},
                 "current": {"time": "2020-09-13T14:00", "interval": 900, "wave_height": 2.5, "wind_speed_10m": 43.2}}
                """,
            ["csv long"] = """
                time,parameter,value,unit,qc
                2020-09-13T12:00Z,Hs,250,cm,1
                2020-09-13T12:00Z,u10,7.2,m/s,1
                2020-09-13T12:00Z,v10,9.6,m/s,1

                """,
        };
}
