namespace FlightGuidance.TestSupport;

/// <summary>The checkout from which the tests were built.</summary>
internal static class Checkout
{
    public static string Root => Find(new(AppContext.BaseDirectory));

    private static string Find(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "FlightGuidance.sln"))
            ? folder.FullName
            : Find(folder.Parent ?? throw new DirectoryNotFoundException("The tests do not run inside a checkout."));
}
