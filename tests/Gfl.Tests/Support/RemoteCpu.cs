using Gfl.Kernels.Backends;

namespace Gfl.Tests;

/// <summary>Is treated as a GPU is, and counts what one would be asked to do. The CPU does the arithmetic.</summary>
internal sealed class RemoteCpu(long freeBytes = 1L << 32) : Backend
{
    private readonly CpuBackend cpu = new(threads: 1, CpuBackend.WidestVectorBits);
    private readonly IdleGpu gpu = new();
    private long queuedBytes;
    private long heldBytes;

    public int Launches => gpu.Launches;

    public int BlockingCopies { get; private set; }

    public long MaxBytes { get; private set; }

    public override string Description => cpu.Description;

    public override long FreeBytes => freeBytes;

    public override int PartialSums => cpu.PartialSums;

    public override DeviceMemory Allocate(long bytes)
    {
        heldBytes += bytes;
        MaxBytes = Math.Max(MaxBytes, heldBytes);
        return new CountedMemory(cpu.Allocate(bytes), bytes, this);
    }

    public override void Run<TOperation>(in TOperation operation)
    {
        gpu.Run(operation);
        cpu.Run(operation);
    }

    protected override void Close()
    {
        cpu.Dispose();
        gpu.Dispose();
    }

    /// <summary>An upload waits only when the staging memory is full.</summary>
    private void CountUpload(long bytes)
    {
        queuedBytes += bytes;
        if (queuedBytes > UploadQueue.Capacity)
        {
            BlockingCopies++;
            queuedBytes = bytes;
        }
    }

    private sealed unsafe class CountedMemory(DeviceMemory memory, long length, RemoteCpu owner) : DeviceMemory
    {
        public override long Address => memory.Address;

        public override void Write(long offset, void* host, long bytes)
        {
            owner.CountUpload(bytes);
            memory.Write(offset, host, bytes);
        }

        public override void Read(long offset, void* host, long bytes)
        {
            owner.BlockingCopies++;
            memory.Read(offset, host, bytes);
        }

        public override void Clear() => memory.Clear();

        public override void Dispose()
        {
            owner.heldBytes -= length;
            memory.Dispose();
        }
    }

    private sealed class IdleGpu : GpuBackend
    {
        public int Launches { get; private set; }

        public override string Description => "counts launches";

        public override long FreeBytes => 0;

        public override GroupShape LargestGroup => new(Threads: 1024, SharedQuads: 6336);

        public override DeviceMemory Allocate(long bytes) => throw new NotSupportedException();

        protected override void Start<TKernel>(in GroupRange<TKernel> range, int groups, GroupShape shape) =>
            Launches++;

        protected override void Close() { }
    }
}
