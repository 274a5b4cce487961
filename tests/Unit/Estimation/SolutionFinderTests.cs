using PhotoZ.Estimation;
using PhotoZ.Relations;

namespace PhotoZ.Tests.Estimation;

public class SolutionFinderTests
{
    // Eight cells, so the threshold is 0.125. The cell at 0.7 is left out.
    private static readonly RedshiftGrid Grid = new(0.1, [1, 2, 3, 4, 5, 6, 8, 9]);
    private static readonly double[] TwoPeaks = [0.3125, 0, 0.1875, 0.25, 0.125, 0, 0.125, 0];

    [Fact]
    public void Runs_rank_by_their_sums_and_not_their_peaks() =>
        Assert.Equal([new(0.4, 0.25, 0.45, 0.4375), new(0.1, 0.05, 0.15, 0.3125), Solution.None], Find(TwoPeaks, 3));

    [Fact]
    public void Only_as_many_are_kept_as_were_asked_for() => Assert.Equal([new Solution(0.4, 0.25, 0.45, 0.4375)], Find(TwoPeaks, 1));

    [Fact]
    public void A_gap_in_the_grid_ends_a_run() =>
        Assert.Equal([new(0.6, 0.45, 0.65, 0.625), new(0.8, 0.75, 0.85, 0.375)], Find([0, 0, 0, 0, 0.25, 0.375, 0.375, 0], 2));

    [Fact]
    public void A_lower_threshold_widens_the_range() =>
        Assert.Equal(new Solution(0.4, 0.25, 0.55, 0.5625), Find(TwoPeaks, 1, threshold: 0.5)[0]);

    [Fact]
    public void The_first_cells_alone_have_their_count_as_N() => Assert.Equal(new Solution(0.2, 0.15, 0.25, 0.625), Find([0.375, 0.625], 1)[0]);

    [Fact]
    public void With_no_cell_above_the_threshold_the_most_probable_ones_answer()
    {
        Assert.Equal(new Solution(0.1, 0.05, 0.45, 1), Find([0.25, 0.25, 0.25, 0.25], 1)[0]);
        Assert.Equal(new Solution(0.1, 0.05, 0.15, 0.3125), Find(TwoPeaks, 1, threshold: 100)[0]);
    }

    [Fact]
    public void The_run_of_a_chosen_cell_ranks_first() =>
        Assert.Equal([0.1, 0.4], Find(TwoPeaks, 2, chosenCell: 0).Select(solution => solution.ZPhot));

    [Fact]
    public void The_solution_of_a_chosen_cell_is_the_same_however_many_are_asked_for()
    {
        var random = new Random(2026);
        for (int trial = 0; trial < 500; trial++)
        {
            double[] p = [.. Enumerable.Range(0, random.Next(1, 9)).Select(_ => 0.01 + (0.25 * random.NextDouble()))];
            int cell = random.Next(p.Length);
            Assert.Equal(Find(p, 3, chosenCell: cell)[0], Find(p, 1, chosenCell: cell)[0]);
        }
    }

    [Fact]
    [Trait("Category", "Vector")]
    public void Long_grids_give_the_runs_that_a_cell_by_cell_search_gives()
    {
        var random = new Random(2004);
        for (int trial = 0; trial < 300; trial++)
        {
            var grid = new RedshiftGrid(0.05, Enumerable.Range(1, random.Next(2, 300)).Where(multiple => multiple < 3 || random.Next(100) > 0));
            double period = 1 + (60 * random.NextDouble());
            double[] heights =
                [.. Enumerable.Range(0, grid.Count).Select(cell => Math.Exp(Math.Sin(cell / period)) + (0.1 * random.NextDouble()))];
            double[] p = [.. heights.Select(height => height / heights.Sum())];

            // Within one run, a cell's multiple less its rank among the cells above the level is constant.
            Solution[] expected = [.. Enumerable.Range(0, p.Length).Where(cell => p[cell] > 1.0 / p.Length)
                .Select((cell, rank) => (Cell: cell, Run: grid.Multiples[cell] - rank)).GroupBy(pair => pair.Run, pair => pair.Cell)
                .Select(run => new Solution(grid.Centers[run.MaxBy(cell => p[cell])], grid.Low(run.First()), grid.High(run.Last()), run.Sum(cell => p[cell])))
                .OrderByDescending(solution => solution.Confidence)];
            var found = new Solution[p.Length];
            Assert.Equal(expected, found[..new SolutionFinder(grid, 1).Find(p, -1, found)]);
        }
    }

    private static Solution[] Find(double[] probabilities, int count, double threshold = 1, int chosenCell = -1)
    {
        var solutions = new Solution[count];
        new SolutionFinder(Grid, threshold).Find(probabilities, chosenCell, solutions);
        return solutions;
    }
}
