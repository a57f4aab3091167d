// Package budget lets a program that serves many users refuse work that is too large, before the work starts.
// Work whose memory grows with its input claims that memory first. Under a context with no Limiter, all is granted.
package budget

import "context"

// Use is what memory is claimed for. One piece of work holds its largest claim for each use.
type Use string

// The uses of memory.
const (
	Input   Use = "the input"
	Solving Use = "solving"
	Results Use = "the results"
)

// Count is something of which a Limiter allows only so many.
type Count string

// The counts.
const (
	SweepValues Count = "values in a sweep"
	FleetRows   Count = "rows in a fleet"
)

// Limiter grants or refuses claims. Its errors name the limit. It may be called from several goroutines.
type Limiter interface {
	Claim(use Use, bytes int64) error
	Allow(what Count, n int) error
}

type limiterKey struct{}

// With returns a context under which claims go to a limiter.
func With(ctx context.Context, l Limiter) context.Context {
	return context.WithValue(ctx, limiterKey{}, l)
}

// Limited reports whether a context has a limiter, and so whether an estimate is worth making.
func Limited(ctx context.Context) bool { return ctx.Value(limiterKey{}) != nil }

// Claim asks for an estimated number of bytes.
func Claim(ctx context.Context, use Use, bytes int64) error {
	l, ok := ctx.Value(limiterKey{}).(Limiter)
	if ok {
		return l.Claim(use, bytes)
	}
	return nil
}

// Allow asks for n of something.
func Allow(ctx context.Context, what Count, n int) error {
	l, ok := ctx.Value(limiterKey{}).(Limiter)
	if ok {
		return l.Allow(what, n)
	}
	return nil
}
