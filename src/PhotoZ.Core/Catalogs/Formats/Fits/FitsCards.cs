using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;
using PhotoZ.Catalogs.Tables;

namespace PhotoZ.Catalogs.Formats.Fits;

/// <summary>A FITS header that is being written.</summary>
internal sealed class FitsCards
{
    /// <summary>The characters of a string that fit on one card.</summary>
    public const int LongestString = 68;

    private readonly StringBuilder _cards = new();
    private readonly HashSet<string> _keys = ["END", "COMMENT", "HISTORY", "CONTINUE", "LONGSTRN", "DATE", "EPOCH", "EQUINOX", "BLANK", "THEAP"];

    public int Count => _cards.Length / FitsHeader.CardSize;

    /// <summary>A primary header with no data, which every file starts with.</summary>
    public static byte[] Primary() => new FitsCards().Raw("SIMPLE", "T").Add("BITPIX", 8).Add("NAXIS", 0).Raw("EXTEND", "T").ToBytes();

    public static FitsCards Table(long rowBytes, long rows, int fields) => new FitsCards()
        .Add("XTENSION", "BINTABLE").Add("BITPIX", 8).Add("NAXIS", 2).Add("NAXIS1", rowBytes).Add("NAXIS2", rows)
        .Add("PCOUNT", 0).Add("GCOUNT", 1).Add("TFIELDS", fields);

    /// <summary>Fills the last block of the data that end at the stream's position.</summary>
    public static void Pad(Stream stream) => stream.Write(new byte[FitsHeader.Padded(stream.Position) - stream.Position]);

    /// <summary>Short text gets a plain loop, since the runtime's search costs more to call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsPrintable(ReadOnlySpan<char> text)
    {
        if (text.Length >= Vector128<ushort>.Count)
        {
            return !text.ContainsAnyExceptInRange(' ', '~');
        }

        foreach (char letter in text)
        {
            if (letter is < ' ' or > '~')
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>FITS allows only printable ASCII, so any other character is written as \u and its four hexadecimal digits.</summary>
    public static string Escape(string text) =>
        IsPrintable(text) ? text : string.Concat(text.Select(c => c is >= ' ' and <= '~' ? c.ToString() : $"\\u{(int)c:x4}"));

    public FitsCards Add(string key, long value) => Raw(key, value.ToString(CultureInfo.InvariantCulture));

    public FitsCards Raw(string key, string value) => Append(key, $"{key,-8}= {value,20}");

    /// <summary>A string, continued over as many cards as it needs.</summary>
    public FitsCards Add(string key, string value, string? comment = null)
    {
        string rest = Escape(value).Replace("'", "''", StringComparison.Ordinal).PadRight(8);
        string tail = comment is null ? "" : $" / {comment}";
        string start = $"{key,-8}= ";
        while (rest.Length + tail.Length > LongestString)
        {
            if (_keys.Remove("LONGSTRN"))
            {
                Append("", "LONGSTRN= 'OGIP 1.0'");
            }

            // A doubled quote must not be parted.
            int length = Math.Min(rest.Length, LongestString - 1);
            length -= rest.AsSpan(0, length).Count('\'') % 2;
            Append(key, $"{start}'{rest[..length]}&'");
            (start, rest) = ("CONTINUE  ", rest[length..]);
        }

        return Append(key, $"{start}'{rest}'{tail}");
    }

    /// <summary>Each entry goes under the first eight letters of its name, with the full name as the comment.</summary>
    public FitsCards AddProvenance(Provenance provenance)
    {
        foreach ((string name, string value) in provenance)
        {
            string stem = string.Concat(name.Where(char.IsAsciiLetterOrDigit).Take(8)).ToUpperInvariant();
            string key = stem;
            for (int n = 2; key.Length == 0 || _keys.Contains(key); n++)
            {
                key = FormattableString.Invariant($"{stem[..Math.Min(stem.Length, 5)]}_{n}");
            }

            Add(key, value, FitsHeader.ProvenanceMark + string.Concat(Escape(name).Take(40)));
        }

        return this;
    }

    /// <param name="cards">The least number of cards, reached with blank ones, so that a header can be rewritten in its place.</param>
    public byte[] ToBytes(int cards = 0)
    {
        string text = _cards.ToString().PadRight(cards * FitsHeader.CardSize) + "END";
        return Encoding.ASCII.GetBytes(text.PadRight((int)FitsHeader.Padded(text.Length)));
    }

    private FitsCards Append(string key, string card)
    {
        _keys.Add(key);
        _cards.Append(card.PadRight(FitsHeader.CardSize));
        return this;
    }
}
