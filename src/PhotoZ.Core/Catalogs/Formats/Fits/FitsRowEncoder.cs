using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using PhotoZ.Catalogs.Tables;

namespace PhotoZ.Catalogs.Formats.Fits;

/// <summary>What was met in a column while it was encoded.</summary>
[Flags]
internal enum Encountered
{
    Nothing = 0,
    Null = 1,

    /// <summary>The integer that stands for null, as a value.</summary>
    NullMarker = 2,
    EscapedText = 4,
}

/// <summary>Encodes the typed columns of a batch as the rows of a FITS binary table.</summary>
internal readonly struct FitsRowEncoder(byte[] bytes, int offset, int stride, int count)
{
    /// <summary>The bytes that the longest cell needs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int WidthOf(ColumnData cells, int count)
    {
        int width = 1;
        for (int row = 0; row < count; row++)
        {
            ReadOnlySpan<char> text = TextOf(cells, row);
            width = Math.Max(width, FitsCards.IsPrintable(text) ? text.Length : FitsCards.Escape(text.ToString()).Length);
        }

        return width;
    }

    /// <summary>Writes a column into rows that are filled with zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Encountered Encode(ColumnData cells)
    {
        switch (cells)
        {
            case ValueColumn<double> doubles:
                for (int row = 0; row < count; row++)
                {
                    BinaryPrimitives.WriteDoubleBigEndian(Cell(row), doubles.IsNull(row) ? double.NaN : doubles.Values[row]);
                }

                return Encountered.Nothing;
            case ValueColumn<float> singles:
                for (int row = 0; row < count; row++)
                {
                    BinaryPrimitives.WriteSingleBigEndian(Cell(row), singles.IsNull(row) ? float.NaN : singles.Values[row]);
                }

                return Encountered.Nothing;
            case ValueColumn<bool> booleans:
                for (int row = 0; row < count; row++)
                {
                    Cell(row)[0] = (byte)(booleans.IsNull(row) ? '\0' : booleans.Values[row] ? 'T' : 'F');
                }

                return Encountered.Nothing;
            default:
                return cells switch
                {
                    ValueColumn<int> integers => Integers(integers, int.MinValue, 0),
                    ValueColumn<long> integers => Integers(integers, long.MinValue, 0),
                    ValueColumn<ulong> integers => Integers(integers, ulong.MaxValue, 1UL << 63),
                    _ => Text(cells),
                };
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<char> TextOf(ColumnData cells, int row) => cells is TextColumn texts ? texts.Values[row] : cells.GetText(row);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Cell(int row) => bytes.AsSpan(offset + (row * stride));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Encountered Integers<T>(ValueColumn<T> cells, T marker, T zero)
        where T : struct, IBinaryInteger<T>
    {
        Encountered met = Encountered.Nothing;
        for (int row = 0; row < count; row++)
        {
            bool isNull = cells.IsNull(row);
            T value = isNull ? marker : cells.Values[row];
            met |= isNull ? Encountered.Null : value == marker ? Encountered.NullMarker : Encountered.Nothing;
            (value - zero).TryWriteBigEndian(Cell(row), out _);
        }

        return met;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Encountered Text(ColumnData cells)
    {
        Encountered met = Encountered.Nothing;
        for (int row = 0; row < count; row++)
        {
            ReadOnlySpan<char> text = TextOf(cells, row);
            if (!FitsCards.IsPrintable(text))
            {
                text = FitsCards.Escape(text.ToString());
                met = Encountered.EscapedText;
            }

            if (!text.IsEmpty)
            {
                Ascii.FromUtf16(text, Cell(row)[..text.Length], out _);
            }
        }

        return met;
    }
}
