namespace Ktmm.Econometrics.Cointegration;

/// <summary>The asymptotic critical values of Osterwald-Lenum (1992), tables 0, 1*, 1, 2* and 2, for 1 to 11 common trends.</summary>
internal static class OsterwaldLenum
{
    public const int MostTrends = 11;
    public const string Source = "Osterwald-Lenum (1992)";

    // For each case, a row at 5% and a row at 1%.
    private static ReadOnlySpan<double> TraceTable =>
    [
        3.84, 12.53, 24.31, 39.89, 59.46, 82.49, 109.99, 141.20, 175.77, 212.67, 255.27,
        6.51, 16.31, 29.75, 45.58, 66.52, 90.45, 119.80, 152.32, 187.31, 226.40, 269.81,

        9.24, 19.96, 34.91, 53.12, 76.07, 102.14, 131.70, 165.58, 202.92, 244.15, 291.40,
        12.97, 24.60, 41.07, 60.16, 84.45, 111.01, 143.09, 177.20, 215.74, 257.68, 307.64,

        3.76, 15.41, 29.68, 47.21, 68.52, 94.15, 124.24, 156.00, 192.89, 233.13, 277.71,
        6.65, 20.04, 35.65, 54.46, 76.07, 103.18, 133.57, 168.36, 204.95, 247.18, 293.44,

        12.25, 25.32, 42.44, 62.99, 87.31, 114.90, 146.76, 182.82, 222.21, 263.42, 310.81,
        16.26, 30.45, 48.45, 70.05, 96.58, 124.75, 158.49, 196.08, 234.41, 279.07, 327.45,

        3.74, 18.17, 34.55, 54.64, 77.74, 104.94, 136.61, 170.80, 208.97, 250.84, 295.99,
        6.40, 23.46, 40.49, 61.24, 85.78, 114.36, 146.99, 182.51, 222.46, 263.94, 312.58,
    ];

    private static ReadOnlySpan<double> MaximumEigenvalueTable =>
    [
        3.84, 11.44, 17.89, 23.80, 30.04, 36.36, 41.51, 47.99, 53.69, 59.06, 65.30,
        6.51, 15.69, 22.99, 28.82, 35.17, 41.00, 47.15, 53.90, 59.78, 65.21, 72.36,

        9.24, 15.67, 22.00, 28.14, 34.40, 40.30, 46.45, 52.00, 57.42, 63.57, 69.74,
        12.97, 20.20, 26.81, 33.24, 39.79, 46.82, 51.91, 57.95, 63.71, 69.94, 76.63,

        3.76, 14.07, 20.97, 27.07, 33.46, 39.37, 45.28, 51.42, 57.12, 62.81, 68.83,
        6.65, 18.63, 25.52, 32.24, 38.77, 45.10, 51.57, 57.69, 62.80, 69.09, 75.95,

        12.25, 18.96, 25.54, 31.46, 37.52, 43.97, 49.42, 55.50, 61.29, 66.23, 72.72,
        16.26, 23.65, 30.34, 36.65, 42.36, 49.51, 54.71, 62.46, 67.88, 73.73, 79.23,

        3.74, 16.87, 23.78, 30.33, 36.41, 42.48, 48.45, 54.25, 60.29, 66.10, 71.68,
        6.40, 21.47, 28.83, 35.68, 41.58, 48.17, 54.48, 60.81, 66.91, 72.96, 78.51,
    ];

    public static CriticalValues? Trace(JohansenCase model, int trends) => Find(TraceTable, model, trends);

    public static CriticalValues? MaximumEigenvalue(JohansenCase model, int trends) => Find(MaximumEigenvalueTable, model, trends);

    private static CriticalValues? Find(ReadOnlySpan<double> table, JohansenCase model, int trends)
    {
        int atFive = (((int)model - 1) * 2 * MostTrends) + trends - 1;
        return trends > MostTrends ? null : new(table[atFive + MostTrends], table[atFive], null, Source);
    }
}
