// Package parallel spreads independent pieces of work over the cores that a context allows.
package parallel

import (
	"context"
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"

	"overhaul/model/preempt"
)

type workersKey struct{}

// WithWorkers returns a context under which the engines use at most n cores at once.
func WithWorkers(ctx context.Context, n int) context.Context {
	return context.WithValue(ctx, workersKey{}, max(1, n))
}

// Each calls work for every i from 0 to n-1. It stops at the first error or panic, and returns that of
// the lowest i, so the outcome does not depend on the number of cores. Progress may be nil; otherwise it
// is told the share that is done, from any goroutine.
func Each(ctx context.Context, n int, progress func(done float64), work func(i int) error) error {
	workers := runtime.GOMAXPROCS(0)
	allowed, ok := ctx.Value(workersKey{}).(int)
	if ok {
		workers = min(workers, allowed)
	}
	var (
		next, done atomic.Int64
		group      sync.WaitGroup
		lock       sync.Mutex
		first      = n
		fault      error
	)
	for range min(workers, n) {
		group.Go(func() {
			for i := int(next.Add(1)) - 1; i < n && preempt.Check(ctx) == nil; i = int(next.Add(1)) - 1 {
				err := guarded(work, i)
				if err != nil {
					next.Store(int64(n))
					lock.Lock()
					if i < first {
						first, fault = i, err
					}
					lock.Unlock()
				} else if progress != nil {
					progress(float64(done.Add(1)) / float64(n))
				}
			}
		})
	}
	group.Wait()
	if preempt.Check(ctx) != nil {
		return ctx.Err()
	}
	return fault
}

func guarded(work func(int) error, i int) (err error) {
	defer func() {
		fault := recover()
		if fault != nil {
			err = fmt.Errorf("overhaul has a fault of its own with this input: %v", fault)
		}
	}()
	return work(i)
}
