// Package memory tunes the garbage collector of the process, and watches its use of memory.
package memory

import (
	"context"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

const (
	liveHeap = "/gc/heap/live:bytes"
	mapped   = "/memory/classes/total:bytes"
	released = "/memory/classes/heap/released:bytes"
)

// CollectLazily lets the heap grow by 48 MiB between collections, and a large
// one by a quarter. By default the collector starts at 4 MiB, and would run many times while a small
// problem loads. GOGC overrides it.
func CollectLazily() {
	if os.Getenv("GOGC") == "" {
		retune(struct{}{})
	}
}

func retune(struct{}) {
	const headroom, smallestHeap, leastPercent = 48 << 20, 4 << 20, 25
	debug.SetGCPercent(int(max(leastPercent, 100*headroom/max(read(liveHeap), smallestHeap))))
	// This object dies in the next collection. It holds a pointer so that it shares no block.
	runtime.AddCleanup(new(*byte), retune, struct{}{})
}

// Watch has exceeded called once if the process nears the limit, in bytes, before the context ends.
// From now on the collector works to stay below it.
func Watch(ctx context.Context, limit uint64, exceeded func()) {
	// The last quarter is for what is allocated between two looks, and for printing the answer.
	soft := limit / 4 * 3
	near := func() bool { return read(liveHeap) >= soft || read(mapped)-read(released) >= limit }
	if near() {
		exceeded()
		return
	}
	debug.SetMemoryLimit(int64(soft))
	go func() {
		ticker := time.NewTicker(5 * time.Millisecond)
		defer ticker.Stop()
		for !near() {
			select {
			case <-ctx.Done():
				return
			case <-ticker.C:
			}
		}
		exceeded()
	}()
}

func read(metric string) uint64 {
	sample := []metrics.Sample{{Name: metric}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}
