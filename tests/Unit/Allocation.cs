namespace PhotoZ.Tests;

internal static class Allocation
{
    /// <summary>The bytes that an action allocates every time. The runtime's count can also jump once while other tests run beside it.</summary>
    public static long Of(Action action) => Enumerable.Range(0, 3).Min(_ =>
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    });
}
