namespace Gfl.IO.Files;

/// <summary>
/// Makes a gzip file that was cut short an error, which <see cref="System.IO.Compression.GZipStream"/> does only under
/// a switch of the whole process. After the file comes one zero. A whole file stops there, as at any trailing rubbish,
/// and one that was cut short asks for more.
/// </summary>
internal sealed class PaddedStream(Stream file) : Stream
{
    private bool isPadded;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        int read = file.Read(buffer, offset, count);
        if (read > 0 || count == 0)
        {
            return read;
        }

        if (isPadded)
        {
            throw new EndOfStreamException("its packed data end too soon");
        }

        isPadded = true;
        buffer[offset] = 0;
        return 1;
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        file.Dispose();
        base.Dispose(disposing);
    }
}
