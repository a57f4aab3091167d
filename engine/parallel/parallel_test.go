package parallel

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync/atomic"
	"testing"
)

func TestEachVisitsEveryIndexOnce(t *testing.T) {
	var sum atomic.Int64
	if err := Each(t.Context(), 1000, nil, func(i int) error { sum.Add(int64(i)); return nil }); err != nil || sum.Load() != 999*1000/2 {
		t.Errorf("sum %d, %v", sum.Load(), err)
	}
}

func TestEachReturnsTheFirstFault(t *testing.T) {
	err := Each(t.Context(), 1000, nil, func(i int) error {
		if i >= 400 {
			panic(fmt.Sprint("row ", i))
		}
		return nil
	})
	if err == nil || !strings.HasSuffix(err.Error(), "row 400") {
		t.Errorf("got %v", err)
	}
	ctx, cancel := context.WithCancel(WithWorkers(t.Context(), 1))
	calls := 0
	if err := Each(ctx, 1000, nil, func(int) error { calls++; cancel(); return nil }); !errors.Is(err, context.Canceled) || calls != 1 {
		t.Errorf("%d calls, %v", calls, err)
	}
}
