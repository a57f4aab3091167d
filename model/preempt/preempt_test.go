package preempt

import (
	"context"
	"errors"
	"testing"
)

func TestADerivedContextKeepsTheHook(t *testing.T) {
	waits := 0
	ctx, cancel := context.WithCancel(WithHook(t.Context(), func() { waits++ }))
	if err := Check(ctx); err != nil || waits != 1 {
		t.Errorf("got %v after %d waits, want no error after 1", err, waits)
	}
	cancel()
	if err := Check(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v from a cancelled context", err)
	}
}
