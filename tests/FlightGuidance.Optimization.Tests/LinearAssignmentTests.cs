namespace FlightGuidance.Optimization.Tests;

internal sealed class LinearAssignmentTests
{
    [Test]
    public void ItFindsWhatTryingEveryOrderFinds()
    {
        Random random = new(1);
        LinearAssignment solver = new(7);
        for (int trial = 0; trial < 300; trial++)
        {
            int columns = random.Next(1, 8);
            int[] order = new int[random.Next(1, columns + 1)];
            double[] costs = [.. Enumerable.Range(0, order.Length * columns)
                .Select(_ => random.Next(4) == 0 ? double.PositiveInfinity : random.Next(-3, 10))];
            double Least(int row, int used) => row == order.Length ? 0 : Enumerable.Range(0, columns)
                .Where(column => (used >> column & 1) == 0)
                .Min(column => costs[(row * columns) + column] + Least(row + 1, used | (1 << column)));

            double found = solver.TrySolve(costs, columns, order) && order.Distinct().Count() == order.Length
                ? order.Select((column, row) => costs[(row * columns) + column]).Sum()
                : double.PositiveInfinity;

            Assert.That(found, Is.EqualTo(Least(0, 0)), $"trial {trial}");
        }
    }
}
