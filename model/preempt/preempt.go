// Package preempt lets a program that serves many users make long work wait its turn (cooperative scheduling).
// Long work calls Check wherever it would ask whether its context has ended.
package preempt

import "context"

type hookKey struct{}

// WithHook returns a context under which Check calls wait. So does every context derived from it.
// Wait may block, may be called from several goroutines, and must return once the context has ended.
func WithHook(ctx context.Context, wait func()) context.Context {
	return context.WithValue(ctx, hookKey{}, wait)
}

// Check waits in the context's hook, if it has one, and then returns ctx.Err().
func Check(ctx context.Context) error {
	wait, ok := ctx.Value(hookKey{}).(func())
	if ok {
		wait()
	}
	return ctx.Err()
}
