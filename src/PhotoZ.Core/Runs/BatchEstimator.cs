using System.Runtime.CompilerServices;
using PhotoZ.Catalogs.Tables;
using PhotoZ.Estimation;
using PhotoZ.Photometry;

namespace PhotoZ.Runs;

/// <summary>One thread's means of turning batches of input into batches of output.</summary>
internal sealed class BatchEstimator(EstimationRun run, PhotometryLayout layout, CatalogSchema output, int[] carried, PdfGrid? pdfGrid)
{
    private readonly PhotometryReader _photometry = new(layout);
    private readonly RedshiftEstimator _estimator = run.CreateEstimator();
    private readonly int _top = run.Options.Top;
    private readonly int _statisticCount = run.Statistics?.Names.Length ?? 0;

    // Not pooled: an array that another core has just used would stall the estimation of every row.
    private Estimate[] _estimates = [];
    private Solution[] _solutions = [];

    public void Read(ColumnBatch batch) => _photometry.Read(batch);

    /// <summary>Estimates the batch that was read last. The results use its buffers.</summary>
    public EstimatedBatch Estimate(ColumnBatch batch)
    {
        if (_estimates.Length < batch.Count)
        {
            (_estimates, _solutions) = (new Estimate[batch.Count], new Solution[batch.Count * _top]);
        }

        (Estimate[] estimates, Solution[] solutions) = (_estimates, _solutions);
        int pdfBytes = pdfGrid?.RowBytes ?? 0;
        byte[] pdfs = batch.Buffers.Rent<byte>(batch.Count * pdfBytes);
        double[] statistics = _statisticCount == 0 ? [] : batch.Buffers.Rent<double>(batch.Count * _statisticCount);
        EstimateTally tally = EstimateRows(estimates, solutions, statistics, pdfs);
        ColumnData[] columns =
        [
            .. carried.Select(column => batch.Columns[column]),
            .. run.Columns.Select(own => Fill(own, batch, estimates, solutions, statistics)),
        ];
        var rows = new ColumnBatch(output, columns, batch.Count, batch.FirstRow) { Buffers = batch.Buffers };
        return new EstimatedBatch(rows, pdfs.AsMemory(0, batch.Count * pdfBytes), tally, [.. _photometry.InvalidCells]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private EstimateTally EstimateRows(Estimate[] estimates, Solution[] solutions, double[] statistics, byte[] pdfs)
    {
        var tally = new EstimateTally();
        int pdfBytes = pdfGrid?.RowBytes ?? 0;
        for (int row = 0; row < _photometry.Count; row++)
        {
            estimates[row] = _estimator.Estimate(_photometry[row], solutions.AsSpan(row * _top, _top));
            tally.Add(estimates[row]);
            run.Statistics?.Compute(_estimator.Probabilities, statistics.AsSpan(row * _statisticCount, _statisticCount));
            pdfGrid?.Encode(estimates[row].Status.IsUsable() ? _estimator.Probabilities : [], pdfs.AsSpan(row * pdfBytes, pdfBytes));
        }

        return tally;
    }

    private ColumnData Fill(EstimateColumn column, ColumnBatch batch, Estimate[] estimates, Solution[] solutions, double[] statistics)
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        T[] Collect<T>(EstimateValue<T> get, T[] values)
        {
            Span<T> cells = values.AsSpan(0, batch.Count);
            for (int row = 0; row < cells.Length; row++)
            {
                cells[row] = get(estimates[row], solutions.AsSpan(row * _top, _top));
            }

            return values;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        double[] Extract(int position)
        {
            double[] values = batch.Buffers.Rent<double>(batch.Count);
            for (int row = 0; row < batch.Count; row++)
            {
                values[row] = statistics[(row * _statisticCount) + position];
            }

            return values;
        }

        return column switch
        {
            EstimateColumn.Statistic statistic => new ValueColumn<double>(Extract(statistic.Position), null),
            EstimateColumn.Number number => new ValueColumn<double>(Collect(number.Get, batch.Buffers.Rent<double>(batch.Count)), null),
            EstimateColumn.Flag flag => new ValueColumn<bool>(Collect(flag.Get, batch.Buffers.Rent<bool>(batch.Count)), null),
            _ => new TextColumn(Collect(((EstimateColumn.Text)column).Get, batch.Buffers.Rent<string?>(batch.Count))),
        };
    }
}

internal sealed record EstimatedBatch(ColumnBatch Rows, ReadOnlyMemory<byte> Distributions, EstimateTally Tally, InvalidCell[] InvalidCells);
